// The constants of Linux's videodev2.h that video0 uses. Formats are in ../format-codes.ts.

export const VIDEO_MAX_FRAME = 32;

export const V4L2_CAP_VIDEO_CAPTURE = 0x1;
export const V4L2_CAP_EXT_PIX_FORMAT = 0x200000;
export const V4L2_CAP_READWRITE = 0x1000000;
export const V4L2_CAP_STREAMING = 0x4000000;
export const V4L2_CAP_DEVICE_CAPS = 0x80000000;
export const V4L2_CAP_TIMEPERFRAME = 0x1000;

export const V4L2_BUF_TYPE_VIDEO_CAPTURE = 1;
export const V4L2_MEMORY_MMAP = 1;
export const V4L2_MEMORY_USERPTR = 2;
export const V4L2_MEMORY_DMABUF = 4;
export const V4L2_BUF_CAP_SUPPORTS_MMAP = 0x1;
export const V4L2_BUF_CAP_SUPPORTS_ORPHANED_BUFS = 0x10;

export const V4L2_BUF_FLAG_MAPPED = 0x1;
export const V4L2_BUF_FLAG_QUEUED = 0x2;
export const V4L2_BUF_FLAG_DONE = 0x4;
export const V4L2_BUF_FLAG_ERROR = 0x40;
export const V4L2_BUF_FLAG_TIMESTAMP_MASK = 0xe000;
export const V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC = 0x2000;

export const V4L2_YCBCR_ENC_601 = 1;
export const V4L2_QUANTIZATION_FULL_RANGE = 1;
export const V4L2_QUANTIZATION_LIM_RANGE = 2;
export const V4L2_FMT_FLAG_COMPRESSED = 1;
export const V4L2_PIX_FMT_PRIV_MAGIC = 0xfeedcafe;
export const V4L2_FRMSIZE_TYPE_DISCRETE = 1;
export const V4L2_FRMIVAL_TYPE_DISCRETE = 1;

export const V4L2_SEL_TGT_CROP = 0;
export const V4L2_SEL_TGT_CROP_DEFAULT = 1;
export const V4L2_SEL_TGT_CROP_BOUNDS = 2;
export const V4L2_SEL_TGT_NATIVE_SIZE = 3;

export const V4L2_INPUT_TYPE_CAMERA = 2;
export const V4L2_IN_ST_NO_SIGNAL = 2;
export const V4L2_IN_CAP_STD = 4;
export const V4L2_STD_NTSC_M = 0x1000;
export const V4L2_STD_NTSC = 0xb000;
export const V4L2_STD_PAL = 0xff;
export const V4L2_STD_SECAM = 0xff0000;
export const V4L2_STD_525_60 = 0xf900;
export const V4L2_STD_625_50 = 0xff06ff;

export const V4L2_CTRL_WHICH_CUR_VAL = 0;
export const V4L2_CTRL_WHICH_DEF_VAL = 0x0f000000;

export const V4L2_CTRL_TYPE_INTEGER = 1;
export const V4L2_CTRL_TYPE_BOOLEAN = 2;
export const V4L2_CTRL_TYPE_MENU = 3;
export const V4L2_CTRL_TYPE_BUTTON = 4;
export const V4L2_CTRL_TYPE_CTRL_CLASS = 6;
export const V4L2_CTRL_TYPE_INTEGER_MENU = 9;
export const V4L2_CTRL_FLAG_READ_ONLY = 0x4;
export const V4L2_CTRL_FLAG_SLIDER = 0x20;
export const V4L2_CTRL_FLAG_WRITE_ONLY = 0x40;
export const V4L2_CTRL_FLAG_NEXT_CTRL = 0x80000000;
export const V4L2_CTRL_FLAG_NEXT_COMPOUND = 0x40000000;

export const V4L2_CID_USER_CLASS = 0x00980001;
export const V4L2_CID_BRIGHTNESS = 0x00980900;
export const V4L2_CID_CONTRAST = 0x00980901;
export const V4L2_CID_SATURATION = 0x00980902;
export const V4L2_CID_HUE = 0x00980903;
export const V4L2_CID_GAIN = 0x00980913;
export const V4L2_CID_HFLIP = 0x00980914;
export const V4L2_CID_VFLIP = 0x00980915;
export const V4L2_CID_POWER_LINE_FREQUENCY = 0x00980918;
export const V4L2_CID_COLORFX = 0x0098091f;
export const V4L2_CID_CAMERA_CLASS = 0x009a0001;
export const V4L2_CID_EXPOSURE_AUTO = 0x009a0901;
export const V4L2_CID_EXPOSURE_ABSOLUTE = 0x009a0902;
export const V4L2_CID_FOCUS_AUTO = 0x009a090c;
export const V4L2_CID_AUTO_EXPOSURE_BIAS = 0x009a0913;
export const V4L2_CID_AUTO_N_PRESET_WHITE_BALANCE = 0x009a0914;
export const V4L2_CID_AUTO_FOCUS_START = 0x009a091c;
export const V4L2_CID_FLASH_CLASS = 0x009c0001;
export const V4L2_CID_FLASH_LED_MODE = 0x009c0901;
export const V4L2_CID_IMAGE_PROC_CLASS = 0x009f0001;
export const V4L2_CID_TEST_PATTERN = 0x009f0903;
