// The values of VICAP's register fields, under the SDK's names.

export const VICAP_WORKMODE_FRAME_ONEFRAME = 0;
export const VICAP_WORKMODE_FRAME_PINGPONG = 1;
export const VICAP_WORKMODE_BLOCK_PINGPONG = 2;

export const VICAP_AXIBURST_TYPE1 = 0;
export const VICAP_AXIBURST_TYPE2 = 1;
export const VICAP_AXIBURST_TYPE3 = 2;
export const VICAP_AXIBURST_TYPE4 = 3;
export const VICAP_AXIBURST_TYPE5 = 4;
export const VICAP_AXIBURST_TYPE6 = 5;
export const VICAP_AXIBURST_TYPE7 = 6;
export const VICAP_AXIBURST_TYPE8 = 7;
export const VICAP_AXIBURST_TYPE9 = 8;
export const VICAP_AXIBURST_TYPE10 = 9;
export const VICAP_AXIBURST_TYPE11 = 10;
export const VICAP_AXIBURST_TYPE12 = 11;
export const VICAP_AXIBURST_TYPE13 = 12;
export const VICAP_AXIBURST_TYPE14 = 13;
export const VICAP_AXIBURST_TYPE15 = 14;
export const VICAP_AXIBURST_TYPE16 = 15;

export const VICAP_VSYNC_POL_LOW_ACTIVE = 0;
export const VICAP_VSYNC_POL_HIGH_ACTIVE = 1;
export const VICAP_HREF_POL_HIGH_ACTIVE = 0;
export const VICAP_HREF_POL_LOW_ACTIVE = 1;

export const VICAP_INPUTMODE_YUV = 0;
export const VICAP_INPUTMODE_PAL = 2;
export const VICAP_INPUTMODE_NTSC = 3;
export const VICAP_INPUTMODE_RAW = 4;
export const VICAP_INPUTMODE_JPEG = 5;
export const VICAP_INPUTMODE_BT1120 = 6;

export const VICAP_YUV_IN_ORDER_UYVY = 0;
export const VICAP_YUV_IN_ORDER_YVYU = 1;
export const VICAP_YUV_IN_ORDER_VYUY = 2;
export const VICAP_YUV_IN_ORDER_YUYV = 3;

export const VICAP_FIELD_ORDER_ODD_FIRST = 0;
export const VICAP_FIELD_ORDER_EVEN_FIRST = 1;
export const VICAP_JPEG_OTHERS = 0;
export const VICAP_JPEG_MODE_1 = 1;

export const VICAP_RAW_WIDTH_8BIT = 0;
export const VICAP_RAW_WIDTH_10BIT = 1;
export const VICAP_RAW_WIDTH_12BIT = 2;

export const VICAP_OUTPUT_IS_422 = 0;
export const VICAP_OUTPUT_IS_420 = 1;
export const VICAP_OUT_420_ORDER_UV_EVEN = 0;
export const VICAP_OUT_420_ORDER_UV_ODD = 1;
export const VICAP_RAW_END_LITTLE = 0;
export const VICAP_RAW_END_BIG = 1;
export const VICAP_UV_STORE_ORDER_UVUV = 0;
export const VICAP_UV_STORE_ORDER_VUVU = 1;

export const VICAP_PATH_SEL_RAW = 0;
export const VICAP_PATH_SEL_YUV = 1;

export const VICAP_WATER_LINE_75_PERCENT = 0;
export const VICAP_WATER_LINE_50_PERCENT = 1;
export const VICAP_WATER_LINE_25_PERCENT = 2;
export const VICAP_WATER_LINE_0_PERCENT = 3;
