/* Pixel formats, with V4L2's fourccs. Drivers get them through video.h. */

#ifndef CAMBOARD_ZEPHYR_DRIVERS_VIDEO_FORMATS_H
#define CAMBOARD_ZEPHYR_DRIVERS_VIDEO_FORMATS_H

#define VIDEO_FOURCC(a, b, c, d) \
    ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)
#define video_fourcc VIDEO_FOURCC
#define VIDEO_FOURCC_FROM_STR(text) VIDEO_FOURCC((text)[0], (text)[1], (text)[2], (text)[3])
#define VIDEO_FOURCC_TO_STR(fourcc) \
    ((char[]){ (fourcc) & 0xff, (fourcc) >> 8 & 0xff, (fourcc) >> 16 & 0xff, (fourcc) >> 24, 0 })

#define VIDEO_PIX_FMT_RGB565 VIDEO_FOURCC('R', 'G', 'B', 'P')
#define VIDEO_PIX_FMT_RGB565X VIDEO_FOURCC('R', 'G', 'B', 'R')
#define VIDEO_PIX_FMT_RGB24 VIDEO_FOURCC('R', 'G', 'B', '3')
#define VIDEO_PIX_FMT_BGR24 VIDEO_FOURCC('B', 'G', 'R', '3')
#define VIDEO_PIX_FMT_XRGB32 VIDEO_FOURCC('B', 'X', '2', '4')
#define VIDEO_PIX_FMT_YUYV VIDEO_FOURCC('Y', 'U', 'Y', 'V')
#define VIDEO_PIX_FMT_YVYU VIDEO_FOURCC('Y', 'V', 'Y', 'U')
#define VIDEO_PIX_FMT_UYVY VIDEO_FOURCC('U', 'Y', 'V', 'Y')
#define VIDEO_PIX_FMT_VYUY VIDEO_FOURCC('V', 'Y', 'U', 'Y')
#define VIDEO_PIX_FMT_XYUV32 VIDEO_FOURCC('X', 'Y', 'U', 'V')
#define VIDEO_PIX_FMT_GREY VIDEO_FOURCC('G', 'R', 'E', 'Y')
#define VIDEO_PIX_FMT_Y10P VIDEO_FOURCC('Y', '1', '0', 'P')
#define VIDEO_PIX_FMT_JPEG VIDEO_FOURCC('J', 'P', 'E', 'G')
#define VIDEO_PIX_FMT_SBGGR8 VIDEO_FOURCC('B', 'A', '8', '1')
#define VIDEO_PIX_FMT_SGBRG8 VIDEO_FOURCC('G', 'B', 'R', 'G')
#define VIDEO_PIX_FMT_SGRBG8 VIDEO_FOURCC('G', 'R', 'B', 'G')
#define VIDEO_PIX_FMT_SRGGB8 VIDEO_FOURCC('R', 'G', 'G', 'B')
#define VIDEO_PIX_FMT_SBGGR10 VIDEO_FOURCC('B', 'G', '1', '0')
#define VIDEO_PIX_FMT_SGBRG10 VIDEO_FOURCC('G', 'B', '1', '0')
#define VIDEO_PIX_FMT_SGRBG10 VIDEO_FOURCC('B', 'A', '1', '0')
#define VIDEO_PIX_FMT_SRGGB10 VIDEO_FOURCC('R', 'G', '1', '0')
#define VIDEO_PIX_FMT_SBGGR10P VIDEO_FOURCC('p', 'B', 'A', 'A')
#define VIDEO_PIX_FMT_SGBRG10P VIDEO_FOURCC('p', 'G', 'A', 'A')
#define VIDEO_PIX_FMT_SGRBG10P VIDEO_FOURCC('p', 'g', 'A', 'A')
#define VIDEO_PIX_FMT_SRGGB10P VIDEO_FOURCC('p', 'R', 'A', 'A')

/* Their names up to Zephyr 4.1. */
#define VIDEO_PIX_FMT_BGGR8 VIDEO_PIX_FMT_SBGGR8
#define VIDEO_PIX_FMT_GBRG8 VIDEO_PIX_FMT_SGBRG8
#define VIDEO_PIX_FMT_GRBG8 VIDEO_PIX_FMT_SGRBG8
#define VIDEO_PIX_FMT_RGGB8 VIDEO_PIX_FMT_SRGGB8

#define VIDEO_MIPI_CSI2_DT_YUV422_8 0x1e
#define VIDEO_MIPI_CSI2_DT_RGB565 0x22
#define VIDEO_MIPI_CSI2_DT_RGB888 0x24
#define VIDEO_MIPI_CSI2_DT_RAW8 0x2a
#define VIDEO_MIPI_CSI2_DT_RAW10 0x2b

#endif
