import type { BayerOrder, YuvOrder } from '../../formats.js';
import { defineRegisters } from '../../registers.js';

export const GC2145_I2C_ADDRESS = 0x3c;

/** The picture area, without the dummy rows and columns around it. */
export const GC2145_ARRAY = { width: 1600, height: 1200 };

/** Registers from here up are the same on every page. */
export const GC2145_FIRST_SYSTEM_REGISTER = 0xf0;

/** Indexed by the values 0 to 3 of OUTPUT.FORMAT. */
export const GC2145_YUV_ORDERS: readonly YuvOrder[] = ['UYVY', 'VYUY', 'YUYV', 'YVYU'];
export const GC2145_FORMAT_RGB565 = 0x06;
export const GC2145_FORMAT_BAYER = 0x17;

/** Indexed by SYNC.BAYER_PHASE. */
export const GC2145_BAYER_ORDERS: readonly BayerOrder[] = ['BGGR', 'GRBG', 'GBRG', 'RGGB'];

/** The exposure at which, with every gain at 1, the picture is as bright as the scene. */
export const GC2145_NEUTRAL_EXPOSURE_US = 20_000;

/** The AEC target that gives this exposure. */
export const GC2145_NEUTRAL_TARGET = 0x78;

/** The bits of 0x17 besides mirror and flip must keep this value. */
export const GC2145_ORIENTATION_FIXED_BITS = 0x14;

export const GC2145_SATURATION_ONE = 0x20;

/** An address is the page × 0x100 + the register number. */
export const GC2145 = defineRegisters(8, {
  CHIP_ID: { address: 0xf0, width: 16, reset: 0x2145, access: 'ro' },
  PADS: { address: 0xf2, reset: 0x0f, fields: { OUTPUTS: { lsb: 0, width: 4 } } },
  I2C_OPEN: { address: 0xf3, reset: 0x01 },
  PAD_PULL: { address: 0xf6 },
  PLL_MODE: {
    address: 0xf7,
    reset: 0x05,
    fields: {
      ENABLE: { lsb: 0 },
      HALVE_MCLK: { lsb: 1 },
      FIXED_X32: { lsb: 2 },
      DOUBLE_CLOCK: { lsb: 3 },
      MIPI_DIVIDER: { lsb: 4, width: 3 },
      DVP_MODE: { lsb: 7 },
    },
  },
  PLL_MULTIPLIER: {
    address: 0xf8,
    reset: 0x81,
    fields: { FACTOR_LESS_1: { lsb: 0, width: 6 }, ENABLE: { lsb: 7 } },
  },
  CLOCK_GATES: { address: 0xf9, reset: 0xfe },
  CLOCK_DIVIDER: {
    address: 0xfa,
    reset: 0x11,
    fields: { DUTY: { lsb: 0, width: 4 }, DIVIDER_LESS_1: { lsb: 4, width: 4 } },
  },
  BUS_ADDRESS: { address: 0xfb, reset: 0x78, access: 'ro' },
  ANALOG_POWER: { address: 0xfc, reset: 0x06, fields: { POWER_DOWN: { lsb: 0 } } },
  SCALER: { address: 0xfd, fields: { ENABLE: { lsb: 0 }, COLUMNS_ONLY: { lsb: 1 } } },
  RESET_PAGE: {
    address: 0xfe,
    fields: {
      PAGE: { lsb: 0, width: 3 },
      BLOCK_RESETS: { lsb: 4, width: 3, access: 'trigger' },
      SOFT_RESET: { lsb: 7, access: 'trigger' },
    },
  },

  EXPOSURE: { address: 0x03, width: 13, reset: 0x0100 },
  H_BLANK: { address: 0x05, width: 12, reset: 0x00aa },
  V_BLANK: { address: 0x07, width: 13, reset: 0x000c },
  ROW_START: { address: 0x09, width: 11 },
  COLUMN_START: { address: 0x0b, width: 11, reset: 0x0004 },
  WINDOW_HEIGHT: { address: 0x0d, width: 11, reset: 0x04d0 },
  WINDOW_WIDTH: { address: 0x0f, width: 11, reset: 0x0328 },
  SH_DELAY: { address: 0x11, width: 10, reset: 0x002e },
  ROWS_BEFORE: { address: 0x13, reset: 2 },
  ROWS_AFTER: { address: 0x14, reset: 2 },
  ORIENTATION: { address: 0x17, fields: { MIRROR: { lsb: 0 }, FLIP: { lsb: 1 } } },
  READOUT: { address: 0x18, reset: 0x0a, fields: { ROW_SKIP: { lsb: 6 } } },
  PAD_DRIVE: { address: 0x24, reset: 0x55 },

  ISP_BLOCKS: { address: 0x80, reset: 0x08 },
  ISP_BLOCKS_2: { address: 0x81, reset: 0x28 },
  AUTO_BLOCKS: { address: 0x82, fields: { WHITE_BALANCE: { lsb: 1 } } },
  EFFECT: {
    address: 0x83,
    fields: { NEGATIVE: { lsb: 0 }, FIXED_CHROMA: { lsb: 1 }, TINT: { lsb: 4, width: 4 } },
  },
  OUTPUT: { address: 0x84, reset: 0x02, fields: { FORMAT: { lsb: 0, width: 5 } } },
  SYNC: {
    address: 0x86,
    reset: 0x0f,
    fields: {
      VSYNC_HIGH: { lsb: 0 },
      HREF_HIGH: { lsb: 1 },
      PCLK_FALLING: { lsb: 2 },
      GATE_PCLK: { lsb: 3 },
      BAYER_PHASE: { lsb: 4, width: 2 },
    },
  },
  BYPASS: { address: 0x89, reset: 0x03, fields: { SWAP_BYTES: { lsb: 5 } } },
  PATTERN: { address: 0x8c, fields: { ENABLES: { lsb: 0, width: 3 } } },
  PATTERN_COLOUR: {
    address: 0x8d,
    reset: 0x01,
    fields: { SOLID: { lsb: 3 }, COLOUR: { lsb: 4, width: 4 } },
  },

  CROP: { address: 0x90, fields: { ENABLE: { lsb: 0 } } },
  CROP_Y: { address: 0x91, width: 11 },
  CROP_X: { address: 0x93, width: 11 },
  CROP_HEIGHT: { address: 0x95, width: 11, reset: 0x04b0 },
  CROP_WIDTH: { address: 0x97, width: 11, reset: 0x0640 },
  SUBSAMPLE: {
    address: 0x99,
    reset: 0x11,
    fields: { COLUMN_GROUP: { lsb: 0, width: 4 }, ROW_GROUP: { lsb: 4, width: 4 } },
  },
  SUBSAMPLE_MODE: { address: 0x9a, reset: 0x06 },
  /** Eight nibbles each: the positions in a group that are kept, besides position 0. */
  KEPT_ROWS: { address: 0x9b, width: 32, reset: 0x02040000 },
  KEPT_COLUMNS: { address: 0x9f, width: 32, reset: 0x02040000 },

  // Each gain is 1 at its reset value.
  GLOBAL_GAIN: { address: 0xb0, reset: 0x40 },
  PRE_GAIN: { address: 0xb1, reset: 0x20 },
  POST_GAIN: { address: 0xb2, reset: 0x40 },
  RED_GAIN: { address: 0xb3, reset: 0x40 },
  GREEN_GAIN: { address: 0xb4, reset: 0x40 },
  BLUE_GAIN: { address: 0xb5, reset: 0x40 },
  AEC: { address: 0xb6, fields: { ENABLE: { lsb: 0 } } },

  AEC_WINDOW: { address: 0x101, width: 32, reset: 0x04600248 },
  AEC_PACE: { address: 0x10b, reset: 0x21 },
  AEC_TARGET: { address: 0x113, reset: 0x50 },
  MEAN_LUMA: { address: 0x114, reset: 0x10, access: 'ro' },
  AEC_MAX_PRE_GAIN: { address: 0x11f, reset: 0x30 },
  AEC_MAX_POST_GAIN: { address: 0x120, reset: 0xc0 },
  FLICKER_STEP: { address: 0x125, width: 13, reset: 0x0168 },
  LEVEL_1: { address: 0x127, width: 13, reset: 0x0438 },
  LEVEL_2: { address: 0x129, width: 13, reset: 0x05a0 },
  LEVEL_3: { address: 0x12b, width: 13, reset: 0x09d8 },
  LEVEL_4: { address: 0x12d, width: 13, reset: 0x0e10 },
  LEVEL_5: { address: 0x12f, width: 13, reset: 0x10e0 },
  LEVEL_6: { address: 0x131, width: 13, reset: 0x1c20 },
  LEVEL_7: { address: 0x133, width: 13, reset: 0x1c20 },
  AEC_LIMITS: {
    address: 0x13c,
    width: 16,
    reset: 0x2004,
    fields: { SHORTEST: { lsb: 0, width: 13 }, TOP_LEVEL: { lsb: 13, width: 2 } },
  },

  SHARPNESS: { address: 0x297, reset: 0x48 },
  GLOBAL_SATURATION: { address: 0x2d0, reset: 0x40 },
  CB_SATURATION: { address: 0x2d1, reset: 0x30 },
  CR_SATURATION: { address: 0x2d2, reset: 0x30 },
  CONTRAST: { address: 0x2d3, reset: 0x40 },
  CONTRAST_CENTRE: { address: 0x2d4, reset: 0x80 },
  BRIGHTNESS: { address: 0x2d5 },
  FIXED_CB: { address: 0x2da },
  FIXED_CR: { address: 0x2db },
});
