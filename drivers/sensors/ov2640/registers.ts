import { defineRegisters } from '../../registers.js';
import type { ExposureFields } from '../omnivision/registers.js';

export const OV2640_I2C_ADDRESS = 0x30;

/** Each shows the whole field. `pll` is the value of PLL that goes with it. */
export const OV2640_READOUTS = {
  UXGA: { width: 1600, height: 1200, lineClocks: 1922, frameLines: 1248, gapLines: 14, pll: 0x34 },
  SVGA: { width: 800, height: 600, lineClocks: 1190, frameLines: 672, gapLines: 6, pll: 0x38 },
  CIF: { width: 400, height: 296, lineClocks: 1190, frameLines: 336, gapLines: 6, pll: 0x38 },
};

export type Ov2640Readout = typeof OV2640_READOUTS.UXGA;

/** The middle of the stable range that gives the scene as it is. */
export const OV2640_NEUTRAL_TARGET = 0x3c;

export const OV2640_FORMAT = { YUV: 0, RAW: 1, RGB565: 2 };

/** What the PLL makes of MCLK, for a value of PLL.FACTOR. */
export const pllFactorOf = (value: number): number => (64 - value) / 8;

/** The DSP's registers are at their numbers, and the sensor's at 0x100 + theirs. */
export const OV2640 = defineRegisters(8, {
  BANK: { address: 0xff, reset: 0x7f, fields: { SENSOR: { lsb: 0 } } },

  BYPASS: { address: 0x05, reset: 0x01, fields: { ON: { lsb: 0 } } },
  JPEG_SCALE: { address: 0x44, reset: 0x0c },
  PRE_DIVIDER: {
    address: 0x50,
    fields: { COLUMNS_LOG2: { lsb: 0, width: 3 }, ROWS_LOG2: { lsb: 3, width: 3 } },
  },
  WINDOW_WIDTH: { address: 0x51, reset: 0x40 },
  WINDOW_HEIGHT: { address: 0x52, reset: 0xf0 },
  WINDOW_X: { address: 0x53 },
  WINDOW_Y: { address: 0x54 },
  WINDOW_BITS: {
    address: 0x55,
    reset: 0x08,
    fields: {
      X: { lsb: 0, width: 3 },
      WIDTH: { lsb: 3 },
      Y: { lsb: 4, width: 3 },
      HEIGHT: { lsb: 7 },
    },
  },
  WINDOW_TOP_BIT: { address: 0x57, fields: { WIDTH: { lsb: 7 } } },
  OUTPUT_WIDTH: { address: 0x5a, reset: 0x58 },
  OUTPUT_HEIGHT: { address: 0x5b, reset: 0x48 },
  OUTPUT_BITS: { address: 0x5c, fields: { WIDTH: { lsb: 0, width: 2 }, HEIGHT: { lsb: 2 } } },
  EFFECT_INDEX: { address: 0x7c, fields: { INDEX: { lsb: 0, width: 4 } } },
  EFFECT_DATA: { address: 0x7d },
  STAGES: { address: 0x86, reset: 0x0d, fields: { EFFECTS: { lsb: 4 }, PRE_DIVIDER: { lsb: 5 } } },
  INPUT_BITS: {
    address: 0x8c,
    fields: { HEIGHT: { lsb: 0, width: 3 }, WIDTH: { lsb: 3, width: 3 } },
  },
  INPUT_WIDTH: { address: 0xc0, reset: 0x80 },
  INPUT_HEIGHT: { address: 0xc1, reset: 0x60 },
  CHROMA: { address: 0xc2, reset: 0x0c, fields: { V_FIRST: { lsb: 4 } } },
  CORRECTIONS: { address: 0xc3, reset: 0xff, fields: { WHITE_BALANCE: { lsb: 2 } } },
  WHITE_BALANCE: { address: 0xc7, fields: { MANUAL: { lsb: 6 } } },
  RED_GAIN: { address: 0xcc, reset: 0x40 },
  GREEN_GAIN: { address: 0xcd, reset: 0x40 },
  BLUE_GAIN: { address: 0xce, reset: 0x40 },
  PCLK: { address: 0xd3, reset: 0x82, fields: { DIVIDER: { lsb: 0, width: 7 }, AUTO: { lsb: 7 } } },
  FORMAT: {
    address: 0xda,
    fields: {
      SWAP_BYTES: { lsb: 0 },
      STEADY_HREF: { lsb: 1 },
      KIND: { lsb: 2, width: 2 },
      JPEG: { lsb: 4 },
      Y8: { lsb: 6 },
    },
  },
  RESETS: { address: 0xe0, reset: 0x04, fields: { DVP: { lsb: 2 }, JPEG: { lsb: 4 } } },
  SCCB: { address: 0xf8, fields: { INCREMENT: { lsb: 5 } } },

  GAIN: { address: 0x100 },
  ROW_BITS: {
    address: 0x103,
    reset: 0x0f,
    fields: { START: { lsb: 0, width: 2 }, END: { lsb: 2, width: 2 }, NIGHT: { lsb: 6, width: 2 } },
  },
  ORIENTATION: {
    address: 0x104,
    reset: 0x20,
    fields: {
      EXPOSURE: { lsb: 0, width: 2 },
      NEXT_ROW: { lsb: 4 },
      FLIP: { lsb: 6 },
      MIRROR: { lsb: 7 },
    },
  },
  STANDBY: { address: 0x109, fields: { ON: { lsb: 4 } } },
  CHIP_ID: { address: 0x10a, width: 16, reset: 0x2642, access: 'ro' },
  MAINS: { address: 0x10c, reset: 0x38, fields: { IS_50HZ: { lsb: 2 } } },
  EXPOSURE: { address: 0x110, reset: 0x33 },
  CLOCK: { address: 0x111, fields: { DIVIDER_LESS_1: { lsb: 0, width: 6 }, DOUBLER: { lsb: 7 } } },
  MODE: {
    address: 0x112,
    fields: {
      BARS: { lsb: 1 },
      CIF: { lsb: 4, width: 2 },
      SVGA: { lsb: 6 },
      SOFT_RESET: { lsb: 7, access: 'trigger' },
    },
  },
  AUTO: {
    address: 0x113,
    reset: 0xc7,
    fields: { EXPOSURE: { lsb: 0 }, GAIN: { lsb: 2 }, FLICKER_FILTER: { lsb: 5 } },
  },
  GAIN_LIMIT: { address: 0x114, reset: 0x50, fields: { CEILING: { lsb: 5, width: 3 } } },
  SYNC: {
    address: 0x115,
    fields: { VSYNC_HIGH: { lsb: 1 }, HREF_LOW: { lsb: 3 }, PCLK_FALLING: { lsb: 4 } },
  },
  COLUMN_START: { address: 0x117, reset: 0x11 },
  COLUMN_END: { address: 0x118, reset: 0x75 },
  ROW_START: { address: 0x119, reset: 0x01 },
  ROW_END: { address: 0x11a, reset: 0x97 },
  MAKER_ID: { address: 0x11c, width: 16, reset: 0x7fa2, access: 'ro' },
  STABLE_HIGH: { address: 0x124, reset: 0x78 },
  STABLE_LOW: { address: 0x125, reset: 0x68 },
  DUMMY_PIXELS_HIGH: { address: 0x12a, fields: { PIXELS: { lsb: 4, width: 4 } } },
  DUMMY_PIXELS_LOW: { address: 0x12b },
  VSYNC_LINES_LOW: { address: 0x12d },
  VSYNC_LINES_HIGH: { address: 0x12e },
  MEAN_LUMA: { address: 0x12f },
  COLUMN_BITS: {
    address: 0x132,
    reset: 0x36,
    fields: { START: { lsb: 0, width: 3 }, END: { lsb: 3, width: 3 } },
  },
  PLL: { address: 0x13d, reset: 0x34, fields: { FACTOR: { lsb: 0, width: 6 } } },
  EXPOSURE_HIGH: { address: 0x145, fields: { LINES: { lsb: 0, width: 6 } } },
  DUMMY_LINES_LOW: { address: 0x146 },
  DUMMY_LINES_HIGH: { address: 0x147 },
  FLICKER_BITS: {
    address: 0x14e,
    fields: { AT_60HZ: { lsb: 4, width: 2 }, AT_50HZ: { lsb: 6, width: 2 } },
  },
  FLICKER_50HZ: { address: 0x14f, reset: 0xca },
  FLICKER_60HZ: { address: 0x150, reset: 0xa8 },

  // These have no number: EFFECT_INDEX chooses one by its last digit, and EFFECT_DATA writes it.
  EFFECTS: {
    address: 0x200,
    fields: {
      SATURATION: { lsb: 1 },
      CONTRAST: { lsb: 2 },
      FIXED_U: { lsb: 3 },
      FIXED_V: { lsb: 4 },
      NEGATIVE: { lsb: 6 },
    },
  },
  U_SATURATION: { address: 0x203, reset: 0x40 },
  V_SATURATION: { address: 0x204, reset: 0x40 },
  FIXED_U: { address: 0x205, reset: 0x80 },
  FIXED_V: { address: 0x206, reset: 0x80 },
  CONTRAST_CENTRE: { address: 0x207, reset: 0x20 },
  CONTRAST: { address: 0x208, reset: 0x20 },
  BRIGHTNESS: { address: 0x209, reset: 0x20 },
  SIGNS: { address: 0x20a, fields: { BRIGHTNESS: { lsb: 3 } } },
});

/** The numbers that lie in several registers. */
export const OV2640_SPLIT = {
  inputWidth: [OV2640.INPUT_WIDTH, OV2640.INPUT_BITS.WIDTH],
  inputHeight: [OV2640.INPUT_HEIGHT, OV2640.INPUT_BITS.HEIGHT],
  windowX: [OV2640.WINDOW_BITS.X, OV2640.WINDOW_X],
  windowY: [OV2640.WINDOW_BITS.Y, OV2640.WINDOW_Y],

  // These four count in fours.
  windowWidth: [OV2640.WINDOW_TOP_BIT.WIDTH, OV2640.WINDOW_BITS.WIDTH, OV2640.WINDOW_WIDTH],
  windowHeight: [OV2640.WINDOW_BITS.HEIGHT, OV2640.WINDOW_HEIGHT],
  outputWidth: [OV2640.OUTPUT_BITS.WIDTH, OV2640.OUTPUT_WIDTH],
  outputHeight: [OV2640.OUTPUT_BITS.HEIGHT, OV2640.OUTPUT_HEIGHT],

  // And these in twos.
  columnStart: [OV2640.COLUMN_START, OV2640.COLUMN_BITS.START],
  columnEnd: [OV2640.COLUMN_END, OV2640.COLUMN_BITS.END],
  rowStart: [OV2640.ROW_START, OV2640.ROW_BITS.START],
  rowEnd: [OV2640.ROW_END, OV2640.ROW_BITS.END],

  dummyPixels: [OV2640.DUMMY_PIXELS_HIGH.PIXELS, OV2640.DUMMY_PIXELS_LOW],
  dummyLines: [OV2640.DUMMY_LINES_HIGH, OV2640.DUMMY_LINES_LOW],
  vsyncLines: [OV2640.VSYNC_LINES_HIGH, OV2640.VSYNC_LINES_LOW],
  flicker50Hz: [OV2640.FLICKER_BITS.AT_50HZ, OV2640.FLICKER_50HZ],
  flicker60Hz: [OV2640.FLICKER_BITS.AT_60HZ, OV2640.FLICKER_60HZ],
};

export const OV2640_EXPOSURE: ExposureFields = {
  isAutoExposure: OV2640.AUTO.EXPOSURE,
  isAutoGain: OV2640.AUTO.GAIN,
  avoidsFlicker: OV2640.AUTO.FLICKER_FILTER,
  exposure: [OV2640.EXPOSURE_HIGH.LINES, OV2640.EXPOSURE, OV2640.ORIENTATION.EXPOSURE],
  gain: OV2640.GAIN,
  gainCeiling: OV2640.GAIN_LIMIT.CEILING,
  stableHigh: OV2640.STABLE_HIGH,
  stableLow: OV2640.STABLE_LOW,
};
