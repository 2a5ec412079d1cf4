import type { BayerOrder, YuvOrder } from '../../formats.js';
import { defineRegisters } from '../../registers.js';

export const OV5640_I2C_ADDRESS = 0x3c;

/** The picture area, and where it starts in window addresses. */
export const OV5640_ARRAY = { x: 16, y: 4, width: 2592, height: 1944 };

/** The high nibble of 0x4300. */
export const OV5640_FORMAT = {
  BAYER: 0x0,
  Y8: 0x1,
  RGB888: 0x2,
  YUV422: 0x3,
  RGB565: 0x6,
  BYPASS: 0xf,
};

/** Indexed by the low nibble of 0x4300. */
export const OV5640_YUV_ORDERS: readonly YuvOrder[] = ['YUYV', 'YVYU', 'UYVY', 'VYUY'];
export const OV5640_BAYER_ORDERS: readonly BayerOrder[] = ['BGGR', 'GBRG', 'GRBG', 'RGGB'];

/** Where in the ISP the formatter takes its pixels: 0x501F. */
export const OV5640_SOURCE = { YUV: 0, RGB: 1, DITHERED: 2, CORRECTED_RAW: 3, SENSOR_RAW: 4 };

/** The exposure at which, with a gain of 1, the picture is as bright as the scene. */
export const OV5640_NEUTRAL_EXPOSURE_US = 20_000;

/** The AEC target that gives this exposure. The chip meters before gamma, which lifts the mid-tones. */
export const OV5640_NEUTRAL_TARGET = { withGamma: 44, withoutGamma: 112 };

export const OV5640_FOCUS_COMMAND = {
  ONCE: 0x03,
  CONTINUOUS: 0x04,
  PAUSE: 0x06,
  RELEASE: 0x08,
  SET_STEP: 0x1a,
  GET_STEP: 0x1b,
};

export const OV5640_FOCUS_STATUS = {
  FOCUSING: 0x00,
  FOCUSED: 0x10,
  IDLE: 0x70,
  STARTING: 0x7e,
  NO_FIRMWARE: 0x7f,
};

export const OV5640_STROBE_MODE = { XENON: 0, STEADY: 3 };

const ODD_EVEN = { EVEN: { lsb: 0, width: 4 }, ODD: { lsb: 4, width: 4 } } as const;

export const OV5640 = defineRegisters(8, {
  // System and pads
  RESETS: { address: 0x3000, reset: 0x30, fields: { MCU: { lsb: 5 } } },
  RESETS_1: { address: 0x3001, reset: 0x08 },
  RESETS_2: { address: 0x3002, reset: 0x1c, fields: { JPEG_PATH: { lsb: 2, width: 3 } } },
  CLOCKS: { address: 0x3004, reset: 0xcf },
  CLOCKS_1: { address: 0x3005, reset: 0xf7 },
  CLOCKS_2: { address: 0x3006, reset: 0xe3, fields: { JPEG: { lsb: 3 }, JPEG_2X: { lsb: 5 } } },
  CLOCKS_3: { address: 0x3007, reset: 0xff },
  SYSTEM: {
    address: 0x3008,
    reset: 0x02,
    fields: { STANDBY: { lsb: 6 }, SOFT_RESET: { lsb: 7, access: 'trigger' } },
  },
  CHIP_ID: { address: 0x300a, width: 16, reset: 0x5640, access: 'ro' },
  INTERFACE: { address: 0x300e, reset: 0x58, fields: { MIPI: { lsb: 2 } } },
  STROBE_PAD: { address: 0x3016, fields: { OUTPUT: { lsb: 1 } } },
  PADS: {
    address: 0x3017,
    width: 16,
    fields: {
      D1_D0: { lsb: 2, width: 2 },
      D9_D2: { lsb: 4, width: 8 },
      PCLK: { lsb: 12 },
      SYNC: { lsb: 13, width: 2 },
    },
  },
  REVISION: { address: 0x302a, reset: 0xb0, access: 'ro' },
  PAD_DRIVE: { address: 0x302c, reset: 0x02 },
  BUS_ADDRESS: { address: 0x3100, reset: 0x78 },

  // Clocks
  PLL_BIT_MODE: { address: 0x3034, reset: 0x1a, fields: { BITS: { lsb: 0, width: 4 } } },
  PLL_DIVIDERS: { address: 0x3035, reset: 0x11, fields: { SYSTEM: { lsb: 4, width: 4 } } },
  PLL_MULTIPLIER: { address: 0x3036, reset: 0x69 },
  PLL_PRE: {
    address: 0x3037,
    reset: 0x03,
    fields: { DIVIDER: { lsb: 0, width: 4 }, HALVE_ROOT: { lsb: 4 } },
  },
  PLL_BYPASS: { address: 0x3039, fields: { ENABLE: { lsb: 7 } } },
  CLOCK_SOURCE: { address: 0x3103, fields: { FROM_PLL: { lsb: 1 } } },
  ROOT_DIVIDERS: {
    address: 0x3108,
    reset: 0x16,
    fields: { SCLK_LOG2: { lsb: 0, width: 2 }, PCLK_LOG2: { lsb: 4, width: 2 } },
  },
  PCLK_DIVIDER: { address: 0x3824, width: 5, reset: 0x01 },

  // Group hold
  GROUP_STARTS: { address: 0x3200, width: 32, reset: 0x404a545e },
  GROUP_ACCESS: {
    address: 0x3212,
    access: 'trigger',
    fields: { GROUP: { lsb: 0, width: 4 }, END: { lsb: 4 }, LAUNCH: { lsb: 5 } },
  },
  GROUP_STATUS: {
    address: 0x3213,
    access: 'ro',
    fields: { GROUP: { lsb: 0, width: 3 }, LAUNCH: { lsb: 4 }, HOLD: { lsb: 5 } },
  },

  // Geometry and timing
  X_START: { address: 0x3800, width: 12 },
  Y_START: { address: 0x3802, width: 11 },
  X_END: { address: 0x3804, width: 12, reset: 0x0a3f },
  Y_END: { address: 0x3806, width: 11, reset: 0x079f },
  OUTPUT_WIDTH: { address: 0x3808, width: 12, reset: 0x0a20 },
  OUTPUT_HEIGHT: { address: 0x380a, width: 11, reset: 0x0798 },
  HTS: { address: 0x380c, width: 13, reset: 0x0b1c },
  VTS: { address: 0x380e, width: 16, reset: 0x07b0 },
  X_OFFSET: { address: 0x3810, width: 12, reset: 0x0010 },
  Y_OFFSET: { address: 0x3812, width: 11, reset: 0x0004 },
  X_INCREMENT: { address: 0x3814, reset: 0x11, fields: ODD_EVEN },
  Y_INCREMENT: { address: 0x3815, reset: 0x11, fields: ODD_EVEN },
  VERTICAL: {
    address: 0x3820,
    reset: 0x40,
    fields: { BINNING: { lsb: 0 }, SENSOR_FLIP: { lsb: 1 }, ISP_FLIP: { lsb: 2 } },
  },
  HORIZONTAL: {
    address: 0x3821,
    fields: {
      BINNING: { lsb: 0 },
      SENSOR_MIRROR: { lsb: 1 },
      ISP_MIRROR: { lsb: 2 },
      JPEG: { lsb: 5 },
    },
  },

  // Output
  FRAMES_PASSED: { address: 0x4201, width: 4 },
  FRAMES_MASKED: { address: 0x4202, width: 4 },
  FORMAT: {
    address: 0x4300,
    reset: 0xf8,
    fields: { ORDER: { lsb: 0, width: 4 }, FAMILY: { lsb: 4, width: 4 } },
  },
  FIFO: {
    address: 0x460c,
    reset: 0x20,
    fields: { MANUAL_PCLK: { lsb: 1 }, NO_FOOTER: { lsb: 2 } },
  },
  VSYNC_WIDTH: { address: 0x4709, reset: 0x02 },
  VSYNC_MODE: { address: 0x471d, reset: 0x01 },
  BT656: { address: 0x4730, fields: { ENABLE: { lsb: 0 }, NO_CLIP: { lsb: 1 } } },
  POLARITY: {
    address: 0x4740,
    reset: 0x20,
    fields: {
      VSYNC_HIGH: { lsb: 0 },
      HREF_LOW: { lsb: 1 },
      GATE_PCLK: { lsb: 2, width: 2 },
      PCLK_RISING: { lsb: 5 },
    },
  },
  DATA_ORDER: { address: 0x4745, width: 3 },
  ISP: { address: 0x5000, reset: 0x06, fields: { GAMMA: { lsb: 5 } } },
  ISP_1: { address: 0x5001, reset: 0x01, fields: { SCALER: { lsb: 5 }, EFFECTS: { lsb: 7 } } },
  ISP_3: { address: 0x5003, reset: 0x08, fields: { SOLARIZE: { lsb: 0 } } },
  SOURCE: { address: 0x501f, width: 3 },
  PATTERN: {
    address: 0x503d,
    fields: {
      KIND: { lsb: 0, width: 2 },
      BAR_STYLE: { lsb: 2, width: 2 },
      BLACK_AND_WHITE: { lsb: 4 },
      BLEND: { lsb: 5 },
      ROLLING: { lsb: 6 },
      ENABLE: { lsb: 7 },
    },
  },

  // JPEG
  JPEG_CONTROL: { address: 0x4400, reset: 0x81 },
  JPEG_TABLES: { address: 0x4403, reset: 0x33 },
  JPEG_HEADER: { address: 0x4404, reset: 0x24 },
  JPEG_SCALE: { address: 0x4407, width: 6, reset: 0x0c },
  JPEG_LENGTH: { address: 0x4414, width: 24, access: 'ro' },
  JPEG_OVERFLOW: { address: 0x4417, width: 1, access: 'ro' },
  JPEG_FIFO: { address: 0x4600, reset: 0x80, fields: { FIXED_LINES: { lsb: 5 } } },
  JPEG_LINE_LENGTH: { address: 0x4602, width: 16, reset: 0x0400 },
  JPEG_LINE_COUNT: { address: 0x4604, width: 16, reset: 0x0300 },
  JPEG_PAD: { address: 0x460d },
  JPEG_MODE: { address: 0x4713, width: 3, reset: 0x02 },
  JPEG_GAP: { address: 0x471f, reset: 0x40 },

  // Exposure and white balance. Each gain is 1 at its reset value.
  RED_GAIN: { address: 0x3400, width: 12, reset: 0x400 },
  GREEN_GAIN: { address: 0x3402, width: 12, reset: 0x400 },
  BLUE_GAIN: { address: 0x3404, width: 12, reset: 0x400 },
  MANUAL_WHITE_BALANCE: { address: 0x3406, width: 1 },
  /** In sixteenths of a line. */
  EXPOSURE: { address: 0x3500, width: 20, reset: 0x200 },
  MANUAL: { address: 0x3503, fields: { EXPOSURE: { lsb: 0 }, GAIN: { lsb: 1 } } },
  GAIN: { address: 0x350a, width: 10, reset: 0x10 },
  EXTRA_LINES: { address: 0x350c, width: 16 },
  AEC: { address: 0x3a00, reset: 0x78, fields: { FREEZE: { lsb: 0 }, BANDING: { lsb: 5 } } },
  LONGEST_60HZ: { address: 0x3a02, width: 16, reset: 0x3d80 },
  BAND_50HZ: { address: 0x3a08, width: 10, reset: 0x127 },
  BAND_60HZ: { address: 0x3a0a, width: 10, reset: 0x0f6 },
  MOST_BANDS_60HZ: { address: 0x3a0d, width: 6, reset: 0x08 },
  MOST_BANDS_50HZ: { address: 0x3a0e, width: 6, reset: 0x06 },
  STABLE_HIGH: { address: 0x3a0f, reset: 0x78 },
  STABLE_LOW: { address: 0x3a10, reset: 0x68 },
  FAST_HIGH: { address: 0x3a11, reset: 0xd0 },
  LONGEST_50HZ: { address: 0x3a14, width: 16, reset: 0x0e40 },
  GAIN_CEILING: { address: 0x3a18, width: 10, reset: 0x3e0 },
  RESTART_HIGH: { address: 0x3a1b, reset: 0x78 },
  RESTART_LOW: { address: 0x3a1e, reset: 0x68 },
  FAST_LOW: { address: 0x3a1f, reset: 0x40 },
  MAINS: { address: 0x3c00, fields: { IS_50HZ: { lsb: 2 } } },
  MAINS_CHOICE: { address: 0x3c01, fields: { MANUAL: { lsb: 7 } } },
  /** 1 for 50 Hz, which is what the board's lamps are on. */
  MAINS_DETECTED: { address: 0x3c0c, width: 1, reset: 1, access: 'ro' },
  MEAN_LUMA: { address: 0x56a1, access: 'ro' },

  // Effects
  EFFECTS: {
    address: 0x5580,
    fields: {
      HUE: { lsb: 0 },
      SATURATION: { lsb: 1 },
      CONTRAST: { lsb: 2 },
      FIXED_U: { lsb: 3 },
      FIXED_V: { lsb: 4 },
      GREY: { lsb: 5 },
      NEGATIVE: { lsb: 6 },
      FIXED_Y: { lsb: 7 },
    },
  },
  HUE_COS: { address: 0x5581, reset: 0x80 },
  HUE_SIN: { address: 0x5582 },
  /** These two are saturations, or the fixed values. */
  U_VALUE: { address: 0x5583, reset: 0x40 },
  V_VALUE: { address: 0x5584, reset: 0x40 },
  /** The centre of contrast, or the fixed value. */
  Y_VALUE: { address: 0x5585 },
  CONTRAST: { address: 0x5586, reset: 0x20 },
  BRIGHTNESS: { address: 0x5587 },
  SIGNS: {
    address: 0x5588,
    reset: 0x01,
    fields: {
      SIN_IN_U: { lsb: 0 },
      SIN_IN_V: { lsb: 1 },
      CENTRE: { lsb: 2 },
      BRIGHTNESS: { lsb: 3 },
      COS_IN_U: { lsb: 4 },
      COS_IN_V: { lsb: 5 },
      MANUAL_SATURATION: { lsb: 6 },
    },
  },

  // Autofocus and strobe
  FOCUS_COMMAND: { address: 0x3022 },
  FOCUS_BUSY: { address: 0x3023 },
  FOCUS_ZONES: { address: 0x3024, width: 32 },
  FOCUS_PARAMETER: { address: 0x3028 },
  FOCUS_STATUS: { address: 0x3029, reset: 0x7f },
  LENS_LOW: { address: 0x3602, reset: 0x50, fields: { CURRENT: { lsb: 4, width: 4 } } },
  LENS_HIGH: { address: 0x3603, reset: 0x01, fields: { CURRENT: { lsb: 0, width: 6 } } },
  FIRMWARE: { address: 0x8000 },
  STROBE: { address: 0x3b00, fields: { MODE: { lsb: 0, width: 2 }, REQUEST: { lsb: 7 } } },
});
