import { defineRegisters } from '../../registers.js';
import {
  type ExposureFields,
  VGA_FAMILY_REGISTERS,
  VGA_FAMILY_SYNC,
} from '../omnivision/registers.js';

export const OV7670_I2C_ADDRESS = 0x21;

/** The picture area, and where it starts in a line and in a frame. */
export const OV7670_ARRAY = { x: 158, y: 10, width: 640, height: 480 };

/** With no dummy pixels and rows. */
export const OV7670_LINE_PIXELS = 784;
export const OV7670_FRAME_ROWS = 510;

/** The middle of the stable range that gives the scene as it is. */
export const OV7670_NEUTRAL_TARGET = 0x6c;

/** The chroma matrix that leaves the colours as they are, and its signs. */
export const OV7670_NEUTRAL_MATRIX = [0x80, 0x80, 0x00, 0x22, 0x5e, 0x80] as const;
export const OV7670_NEUTRAL_SIGNS = 0x1e;

/** Colours are wrong unless COLOUR_FIX holds this. */
export const OV7670_COLOUR_FIX = 0x84;

export const OV7670_PACKING = { RGB565: 1, RGB555: 3 };
export const OV7670_FULL_RANGE = 3;

export const OV7670 = defineRegisters(8, {
  ...VGA_FAMILY_REGISTERS,
  ROW_BITS: {
    address: 0x03,
    fields: { START: { lsb: 0, width: 2 }, STOP: { lsb: 2, width: 2 } },
  },
  COMMON_1: { address: 0x04, fields: { EXPOSURE: { lsb: 0, width: 2 }, BT656: { lsb: 6 } } },
  EXPOSURE_HIGH: { address: 0x07, fields: { LINES: { lsb: 0, width: 6 } } },
  CHIP_ID: { address: 0x0a, width: 16, reset: 0x7673, access: 'ro' },
  SCALER: {
    address: 0x0c,
    fields: { DOWNSAMPLE: { lsb: 2 }, ZOOM: { lsb: 3 }, REVERSE_BITS: { lsb: 6 } },
  },
  EXPOSURE: { address: 0x10, reset: 0x40 },
  MODE: {
    address: 0x12,
    fields: {
      RAW: { lsb: 0 },
      BARS: { lsb: 1 },
      RGB: { lsb: 2 },
      QCIF: { lsb: 3 },
      QVGA: { lsb: 4 },
      CIF: { lsb: 5 },
      SOFT_RESET: { lsb: 7, access: 'trigger' },
    },
  },
  SYNC: { address: 0x15, fields: VGA_FAMILY_SYNC },
  COLUMN_START: { address: 0x17, reset: 0x11 },
  COLUMN_STOP: { address: 0x18, reset: 0x61 },
  ROW_START: { address: 0x19, reset: 0x03 },
  ROW_STOP: { address: 0x1a, reset: 0x7b },
  ORIENTATION: { address: 0x1e, reset: 0x01, fields: { FLIP: { lsb: 4 }, MIRROR: { lsb: 5 } } },
  DUMMY_PIXELS_HIGH: { address: 0x2a, fields: { PIXELS: { lsb: 4, width: 4 } } },
  COLUMN_BITS: {
    address: 0x32,
    reset: 0x80,
    fields: { START: { lsb: 0, width: 3 }, STOP: { lsb: 3, width: 3 } },
  },
  OUTPUT: {
    address: 0x3a,
    reset: 0x0d,
    fields: {
      AUTO_WINDOW: { lsb: 0 },
      SWAP_BYTES: { lsb: 3 },
      FIXED_UV: { lsb: 4 },
      NEGATIVE: { lsb: 5 },
    },
  },
  NIGHT: { address: 0x3b, fields: { IS_50HZ: { lsb: 3 }, ON: { lsb: 7 } } },
  COLOUR: { address: 0x3d, reset: 0x88, fields: { V_FIRST: { lsb: 0 } } },
  PCLK: {
    address: 0x3e,
    fields: { DIVIDER_LOG2: { lsb: 0, width: 3 }, MANUAL_SCALING: { lsb: 3 }, DIVIDE: { lsb: 4 } },
  },
  RGB: {
    address: 0x40,
    reset: 0xc0,
    fields: { PACKING: { lsb: 4, width: 2 }, RANGE: { lsb: 6, width: 2 } },
  },
  STAGES: {
    address: 0x41,
    reset: 0x08,
    fields: { DOUBLE_MATRIX: { lsb: 1 }, WHITE_BALANCE: { lsb: 3 } },
  },
  DSP: { address: 0x42, fields: { BARS: { lsb: 3 } } },
  MATRIX_1: { address: 0x4f, reset: 0x40 },
  MATRIX_2: { address: 0x50, reset: 0x34 },
  MATRIX_3: { address: 0x51, reset: 0x0c },
  MATRIX_4: { address: 0x52, reset: 0x17 },
  MATRIX_5: { address: 0x53, reset: 0x29 },
  MATRIX_6: { address: 0x54, reset: 0x40 },
  BRIGHTNESS: { address: 0x55, fields: { AMOUNT: { lsb: 0, width: 7 }, SUBTRACT: { lsb: 7 } } },
  CONTRAST: { address: 0x56, reset: 0x40 },
  CONTRAST_CENTRE: { address: 0x57, reset: 0x80 },
  MATRIX_SIGNS: { address: 0x58, reset: 0x1e },
  FIXED_U: { address: 0x67, reset: 0x80 },
  FIXED_V: { address: 0x68, reset: 0x80 },
  GREEN_GAIN: { address: 0x6a },
  PLL: { address: 0x6b, reset: 0x0a, fields: { FACTOR: { lsb: 6, width: 2 } } },
  WHITE_BALANCE: { address: 0x6f, reset: 0x9a, fields: { UP_TO_4X: { lsb: 2 } } },
  COLUMN_ZOOM: {
    address: 0x70,
    reset: 0x3a,
    fields: { DIVISOR: { lsb: 0, width: 7 }, PATTERN: { lsb: 7 } },
  },
  ROW_ZOOM: {
    address: 0x71,
    reset: 0x35,
    fields: { DIVISOR: { lsb: 0, width: 7 }, PATTERN: { lsb: 7 } },
  },
  DOWNSAMPLE: {
    address: 0x72,
    reset: 0x11,
    fields: { COLUMNS_LOG2: { lsb: 0, width: 2 }, ROWS_LOG2: { lsb: 4, width: 2 } },
  },
  SCALER_CLOCK: { address: 0x73 },
  RGB444: { address: 0x8c, fields: { PAD_LOW: { lsb: 0 }, ON: { lsb: 1 } } },
  DUMMY_ROWS_LOW: { address: 0x92 },
  DUMMY_ROWS_HIGH: { address: 0x93 },
  FLICKER_50HZ: { address: 0x9d, reset: 0x99 },
  FLICKER_60HZ: { address: 0x9e, reset: 0x7f },
  SCALER_DELAY: { address: 0xa2, reset: 0x02 },
  EXPOSURE_METHOD: { address: 0xaa, reset: 0x14, fields: { HISTOGRAM: { lsb: 7 } } },
  COLOUR_FIX: { address: 0xb0 },
});

/** The numbers that lie in several registers. */
export const OV7670_SPLIT = {
  columnStart: [OV7670.COLUMN_START, OV7670.COLUMN_BITS.START],
  columnStop: [OV7670.COLUMN_STOP, OV7670.COLUMN_BITS.STOP],
  rowStart: [OV7670.ROW_START, OV7670.ROW_BITS.START],
  rowStop: [OV7670.ROW_STOP, OV7670.ROW_BITS.STOP],
  dummyPixels: [OV7670.DUMMY_PIXELS_HIGH.PIXELS, OV7670.DUMMY_PIXELS_LOW],
  dummyRows: [OV7670.DUMMY_ROWS_HIGH, OV7670.DUMMY_ROWS_LOW],
  vsyncRows: [OV7670.VSYNC_ROWS_HIGH, OV7670.VSYNC_ROWS_LOW],
};

export const OV7670_EXPOSURE: ExposureFields = {
  isAutoExposure: OV7670.AUTO.EXPOSURE,
  isAutoGain: OV7670.AUTO.GAIN,
  avoidsFlicker: OV7670.AUTO.FLICKER_FILTER,
  exposure: [OV7670.EXPOSURE_HIGH.LINES, OV7670.EXPOSURE, OV7670.COMMON_1.EXPOSURE],
  gain: OV7670.GAIN,
  gainCeiling: OV7670.GAIN_LIMIT.CEILING,
  stableHigh: OV7670.STABLE_HIGH,
  stableLow: OV7670.STABLE_LOW,
};
