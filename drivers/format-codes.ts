// Pixel and bus format numbers, with the names and values that Linux and the SDK give them.

/** The first character is the low byte. */
export function v4l2_fourcc(text: string): number {
  return [...text.padEnd(4)].reduceRight((code, letter) => code * 256 + letter.charCodeAt(0), 0);
}

export const V4L2_PIX_FMT_NV12 = v4l2_fourcc('NV12');
export const V4L2_PIX_FMT_NV21 = v4l2_fourcc('NV21');
export const V4L2_PIX_FMT_NV16 = v4l2_fourcc('NV16');
export const V4L2_PIX_FMT_NV61 = v4l2_fourcc('NV61');
export const V4L2_PIX_FMT_YUYV = v4l2_fourcc('YUYV');
export const V4L2_PIX_FMT_YVYU = v4l2_fourcc('YVYU');
export const V4L2_PIX_FMT_UYVY = v4l2_fourcc('UYVY');
export const V4L2_PIX_FMT_VYUY = v4l2_fourcc('VYUY');
export const V4L2_PIX_FMT_GREY = v4l2_fourcc('GREY');
export const V4L2_PIX_FMT_Y16 = v4l2_fourcc('Y16');
export const V4L2_PIX_FMT_RGB565 = v4l2_fourcc('RGBP');
export const V4L2_PIX_FMT_RGB565X = v4l2_fourcc('RGBR');
export const V4L2_PIX_FMT_RGB555 = v4l2_fourcc('RGBO');
export const V4L2_PIX_FMT_RGB555X = v4l2_fourcc('RGBQ');
export const V4L2_PIX_FMT_RGB444 = v4l2_fourcc('R444');

// Sensors send these three, and V4L2 has no codes for them. An X is for the high byte first.
export const V4L2_PIX_FMT_RGB444X = v4l2_fourcc('R44X');
export const V4L2_PIX_FMT_BGR565 = v4l2_fourcc('B565');
export const V4L2_PIX_FMT_BGR565X = v4l2_fourcc('B56X');

export const V4L2_PIX_FMT_XBGR32 = v4l2_fourcc('XR24');
export const V4L2_PIX_FMT_RGB24 = v4l2_fourcc('RGB3');
export const V4L2_PIX_FMT_BGR666 = v4l2_fourcc('BGRH');
export const V4L2_PIX_FMT_SBGGR8 = v4l2_fourcc('BA81');
export const V4L2_PIX_FMT_SGBRG8 = v4l2_fourcc('GBRG');
export const V4L2_PIX_FMT_SGRBG8 = v4l2_fourcc('GRBG');
export const V4L2_PIX_FMT_SRGGB8 = v4l2_fourcc('RGGB');
export const V4L2_PIX_FMT_SBGGR10 = v4l2_fourcc('BG10');
export const V4L2_PIX_FMT_SGBRG10 = v4l2_fourcc('GB10');
export const V4L2_PIX_FMT_SGRBG10 = v4l2_fourcc('BA10');
export const V4L2_PIX_FMT_SRGGB10 = v4l2_fourcc('RG10');
export const V4L2_PIX_FMT_SBGGR12 = v4l2_fourcc('BG12');
export const V4L2_PIX_FMT_SGBRG12 = v4l2_fourcc('GB12');
export const V4L2_PIX_FMT_SGRBG12 = v4l2_fourcc('BA12');
export const V4L2_PIX_FMT_SRGGB12 = v4l2_fourcc('RG12');
export const V4L2_PIX_FMT_SBGGR16 = v4l2_fourcc('BYR2');
export const V4L2_PIX_FMT_JPEG = v4l2_fourcc('JPEG');
export const V4L2_PIX_FMT_MJPEG = v4l2_fourcc('MJPG');

export const MEDIA_BUS_FMT_RGB444_2X8_PADHI_BE = 0x1001;
export const MEDIA_BUS_FMT_RGB444_2X8_PADHI_LE = 0x1002;
export const MEDIA_BUS_FMT_RGB555_2X8_PADHI_BE = 0x1003;
export const MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE = 0x1004;
export const MEDIA_BUS_FMT_BGR565_2X8_BE = 0x1005;
export const MEDIA_BUS_FMT_BGR565_2X8_LE = 0x1006;
export const MEDIA_BUS_FMT_RGB565_2X8_BE = 0x1007;
export const MEDIA_BUS_FMT_RGB565_2X8_LE = 0x1008;
export const MEDIA_BUS_FMT_BGR888_3X8 = 0x101b;
export const MEDIA_BUS_FMT_RGB888_3X8 = 0x101c;
export const MEDIA_BUS_FMT_Y8_1X8 = 0x2001;
export const MEDIA_BUS_FMT_UYVY8_2X8 = 0x2006;
export const MEDIA_BUS_FMT_VYUY8_2X8 = 0x2007;
export const MEDIA_BUS_FMT_YUYV8_2X8 = 0x2008;
export const MEDIA_BUS_FMT_YVYU8_2X8 = 0x2009;
export const MEDIA_BUS_FMT_Y10_1X10 = 0x200a;
export const MEDIA_BUS_FMT_Y12_1X12 = 0x2013;
export const MEDIA_BUS_FMT_SBGGR8_1X8 = 0x3001;
export const MEDIA_BUS_FMT_SGBRG8_1X8 = 0x3013;
export const MEDIA_BUS_FMT_SGRBG8_1X8 = 0x3002;
export const MEDIA_BUS_FMT_SRGGB8_1X8 = 0x3014;
export const MEDIA_BUS_FMT_SBGGR10_1X10 = 0x3007;
export const MEDIA_BUS_FMT_SGBRG10_1X10 = 0x300e;
export const MEDIA_BUS_FMT_SGRBG10_1X10 = 0x300a;
export const MEDIA_BUS_FMT_SRGGB10_1X10 = 0x300f;
export const MEDIA_BUS_FMT_SBGGR12_1X12 = 0x3008;
export const MEDIA_BUS_FMT_SGBRG12_1X12 = 0x3010;
export const MEDIA_BUS_FMT_SGRBG12_1X12 = 0x3011;
export const MEDIA_BUS_FMT_SRGGB12_1X12 = 0x3012;
export const MEDIA_BUS_FMT_JPEG_1X8 = 0x4001;

export const V4L2_FIELD_ANY = 0;
export const V4L2_FIELD_NONE = 1;
/** Both fields in one buffer. The one with the top row is the older. */
export const V4L2_FIELD_INTERLACED_TB = 8;

/** BT.601 in limited range: luma from 16 to 235. */
export const V4L2_COLORSPACE_SMPTE170M = 1;
/** BT.601 in full range. */
export const V4L2_COLORSPACE_JPEG = 7;
export const V4L2_COLORSPACE_SRGB = 8;
export const V4L2_COLORSPACE_RAW = 11;
