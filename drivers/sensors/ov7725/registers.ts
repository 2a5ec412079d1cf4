import { defineRegisters } from '../../registers.js';
import {
  type ExposureFields,
  VGA_FAMILY_REGISTERS,
  VGA_FAMILY_SYNC,
} from '../omnivision/registers.js';

export const OV7725_I2C_ADDRESS = 0x21;

/** `x` and `y` are the first good column and row. Both readouts show the whole field. */
export const OV7725_READOUTS = {
  VGA: { x: 140, y: 14, width: 640, height: 480, linePixels: 784, frameLines: 510, gapLines: 18 },
  QVGA: { x: 252, y: 6, width: 320, height: 240, linePixels: 576, frameLines: 278, gapLines: 22 },
};

/** Any middle of the stable range between these gives the scene as it is. */
export const OV7725_NEUTRAL_TARGETS = { lowest: 0x38, highest: 0x6c };

export const OV7725_NEUTRAL_CONTRAST = 0x20;

export const OV7725_FORMAT = { YUV: 0, PROCESSED_RAW: 1, RGB: 2, RAW: 3 };
export const OV7725_PACKING = { rgb565: 1, rgb555: 2, rgb444: 3 };
export const OV7725_DSP_OUTPUT = { COLOUR: 0, RAW8: 2, RAW10: 3 };

export const OV7725 = defineRegisters(8, {
  ...VGA_FAMILY_REGISTERS,
  GREEN_GAIN: { address: 0x03 },
  EXPOSURE_HIGH: { address: 0x08 },
  CHIP_ID: { address: 0x0a, width: 16, reset: 0x7721, access: 'ro' },
  OUTPUT: {
    address: 0x0c,
    reset: 0x10,
    fields: {
      BARS: { lsb: 0 },
      REVERSE_BITS: { lsb: 3 },
      LUMA_FIRST: { lsb: 4 },
      SWAP_RED_BLUE: { lsb: 5 },
      MIRROR: { lsb: 6 },
      FLIP: { lsb: 7 },
    },
  },
  PLL: { address: 0x0d, reset: 0x41, fields: { FACTOR: { lsb: 6, width: 2 } } },
  NIGHT: { address: 0x0e, reset: 0x01, fields: { ON: { lsb: 7 } } },
  WINDOW: { address: 0x0f, reset: 0x43, fields: { AUTO: { lsb: 0 } } },
  EXPOSURE_LOW: { address: 0x10, reset: 0x40 },
  MODE: {
    address: 0x12,
    fields: {
      FORMAT: { lsb: 0, width: 2 },
      PACKING: { lsb: 2, width: 2 },
      SENSOR_RAW: { lsb: 4 },
      BT656: { lsb: 5 },
      QVGA: { lsb: 6 },
      SOFT_RESET: { lsb: 7, access: 'trigger' },
    },
  },
  SYNC: {
    address: 0x15,
    fields: { LIMIT_RANGE: { lsb: 0 }, ...VGA_FAMILY_SYNC, INVERT_DATA: { lsb: 7 } },
  },
  COLUMN_START: { address: 0x17, reset: 0x23 },
  WINDOW_WIDTH: { address: 0x18, reset: 0xa0 },
  ROW_START: { address: 0x19, reset: 0x07 },
  WINDOW_HEIGHT: { address: 0x1a, reset: 0xf0 },
  FLICKER_STEP: { address: 0x22, reset: 0xff },
  MOST_STEPS: { address: 0x23, reset: 0x01 },
  OUTPUT_WIDTH: { address: 0x29, reset: 0xa0 },
  OUTPUT_BITS: {
    address: 0x2a,
    fields: { WIDTH: { lsb: 0, width: 2 }, HEIGHT: { lsb: 2 }, DUMMY_PIXELS: { lsb: 4, width: 4 } },
  },
  OUTPUT_HEIGHT: { address: 0x2c, reset: 0xf0 },
  WINDOW_BITS: {
    address: 0x32,
    fields: {
      WIDTH: { lsb: 0, width: 2 },
      HEIGHT: { lsb: 2 },
      COLUMN: { lsb: 4, width: 2 },
      ROW: { lsb: 6 },
    },
  },
  DUMMY_ROWS_LOW: { address: 0x33 },
  DUMMY_ROWS_HIGH: { address: 0x34 },
  FIXED_U: { address: 0x60, reset: 0x80 },
  FIXED_V: { address: 0x61, reset: 0x80 },
  STAGES: { address: 0x64, reset: 0x1f, fields: { EFFECTS: { lsb: 5 } } },
  SCALER: {
    address: 0x65,
    fields: {
      ZOOM_COLUMNS: { lsb: 0 },
      ZOOM_ROWS: { lsb: 1 },
      DOWNSAMPLE_COLUMNS: { lsb: 2 },
      DOWNSAMPLE_ROWS: { lsb: 3 },
    },
  },
  DSP: { address: 0x66, fields: { BARS: { lsb: 5 }, V_FIRST: { lsb: 7 } } },
  DSP_OUTPUT: { address: 0x67, fields: { KIND: { lsb: 0, width: 2 } } },
  WHITE_BALANCE: { address: 0x69, reset: 0x5c, fields: { UP_TO_4X: { lsb: 2 } } },
  BRIGHTNESS: { address: 0x9b },
  CONTRAST: { address: 0x9c, reset: 0x40 },
  DOWNSAMPLE: {
    address: 0xa0,
    fields: { COLUMNS_LOG2: { lsb: 0, width: 2 }, ROWS_LOG2: { lsb: 2, width: 2 } },
  },
  COLUMN_ZOOM: { address: 0xa1, reset: 0x40 },
  ROW_ZOOM: { address: 0xa2, reset: 0x40 },
  EFFECTS: {
    address: 0xa6,
    fields: {
      HUE: { lsb: 0 },
      SATURATION: { lsb: 1 },
      CONTRAST: { lsb: 2 },
      FIXED_U: { lsb: 3 },
      FIXED_V: { lsb: 4 },
      GREY: { lsb: 5 },
      NEGATIVE: { lsb: 6 },
    },
  },
  U_SATURATION: { address: 0xa7, reset: 0x40 },
  V_SATURATION: { address: 0xa8, reset: 0x40 },
  HUE_COS: { address: 0xa9, reset: 0x80 },
  HUE_SIN: { address: 0xaa, reset: 0x80 },
  SIGNS: {
    address: 0xab,
    reset: 0x06,
    fields: { SIN_IN_V: { lsb: 0 }, SIN_IN_U: { lsb: 1 }, BRIGHTNESS: { lsb: 3 } },
  },
  DSP_AUTO: { address: 0xac, reset: 0xff, fields: { SCALING: { lsb: 2, width: 2 } } },
});

/** The numbers that lie in several registers. */
export const OV7725_SPLIT = {
  columnStart: [OV7725.COLUMN_START, OV7725.WINDOW_BITS.COLUMN],
  rowStart: [OV7725.ROW_START, OV7725.WINDOW_BITS.ROW],
  windowWidth: [OV7725.WINDOW_WIDTH, OV7725.WINDOW_BITS.WIDTH],
  windowHeight: [OV7725.WINDOW_HEIGHT, OV7725.WINDOW_BITS.HEIGHT],
  outputWidth: [OV7725.OUTPUT_WIDTH, OV7725.OUTPUT_BITS.WIDTH],
  outputHeight: [OV7725.OUTPUT_HEIGHT, OV7725.OUTPUT_BITS.HEIGHT],
  dummyPixels: [OV7725.OUTPUT_BITS.DUMMY_PIXELS, OV7725.DUMMY_PIXELS_LOW],
  dummyRows: [OV7725.DUMMY_ROWS_HIGH, OV7725.DUMMY_ROWS_LOW],
  vsyncRows: [OV7725.VSYNC_ROWS_HIGH, OV7725.VSYNC_ROWS_LOW],
};

export const OV7725_EXPOSURE: ExposureFields = {
  isAutoExposure: OV7725.AUTO.EXPOSURE,
  isAutoGain: OV7725.AUTO.GAIN,
  avoidsFlicker: OV7725.AUTO.FLICKER_FILTER,
  exposure: [OV7725.EXPOSURE_HIGH, OV7725.EXPOSURE_LOW],
  gain: OV7725.GAIN,
  gainCeiling: OV7725.GAIN_LIMIT.CEILING,
  stableHigh: OV7725.STABLE_HIGH,
  stableLow: OV7725.STABLE_LOW,
};
