// The VV6410 and VV6500. They share one register layout, and differ in the numbers of `VvlPart`.

import type { BayerOrder, Size } from '../../formats.js';
import { defineRegisters } from '../../registers.js';

export const VVL_I2C_ADDRESS = 0x10;

/** The bit of the index byte that turns auto-increment on. */
export const VVL_AUTO_INCREMENT = 0x80;

/** With odd offsets, and no mirror. */
export const VVL_BAYER_ORDER: BayerOrder = 'GRBG';

/** The exposure at which, with a gain of 1, the picture is as bright as the scene. */
export const VVL_NEUTRAL_EXPOSURE_US = 30_000;

/** SETUP0.MODE. 1 acts as 0. */
export const VVL_MODE = { FULL: 0, WINDOW: 2, SUBSAMPLED: 3 };

/** An exposure ends at least this many lines before its frame does. */
export const VVL_COARSE_MARGIN = 2;

export interface VvlReadout extends Size {
  /** Array pixels to each output pixel. */
  readonly step: 1 | 2;
  /** Clocks to each pixel period. */
  readonly clockDivider: number;
  /** Pixel periods in a line, with the rate bit at 25 and at 30 fps. */
  readonly lineLength: readonly [number, number];
  readonly fieldLength: number;
  /** The part of a line that FINE cannot take. */
  readonly fineMargin: number;
  /** The offsets that centre it. */
  readonly x: number;
  readonly y: number;
}

export interface VvlPart {
  readonly name: string;
  readonly number: number;
  readonly nominalClockHz: number;
  readonly physicalArray: Size;
  readonly full: VvlReadout;
  readonly subsampled: VvlReadout;
  readonly window: VvlReadout;
  /** Where reset values differ between the parts. */
  readonly resets: { readonly setup0: number; readonly coarse: number; readonly gain: number };
  readonly hasFrameCount: boolean;
}

const QCIF = {
  width: 180,
  height: 148,
  clockDivider: 8,
  lineLength: [250, 208],
  fieldLength: 160,
  fineMargin: 23,
} as const;

export const VV6410: VvlPart = {
  name: 'vvl6410',
  number: 410,
  nominalClockHz: 16_000_000,
  physicalArray: { width: 364, height: 296 },
  full: {
    width: 356,
    height: 292,
    step: 1,
    clockDivider: 4,
    lineLength: [500, 416],
    fieldLength: 320,
    fineMargin: 51,
    x: 5,
    y: 3,
  },
  subsampled: { ...QCIF, step: 2, x: 3, y: 1 },
  window: { ...QCIF, step: 1, x: 93, y: 75 },
  resets: { setup0: 0x09, coarse: 318, gain: 0xf0 },
  hasFrameCount: false,
};

const QVGA = {
  width: 324,
  height: 244,
  clockDivider: 8,
  lineLength: [381, 381],
  fieldLength: 262,
  fineMargin: 23,
} as const;

export const VV6500: VvlPart = {
  name: 'vvl6500',
  number: 500,
  nominalClockHz: 24_000_000,
  physicalArray: { width: 656, height: 496 },
  full: {
    width: 644,
    height: 484,
    step: 1,
    clockDivider: 2,
    lineLength: [762, 762],
    fieldLength: 524,
    fineMargin: 51,
    x: 7,
    y: 7,
  },
  subsampled: { ...QVGA, step: 2, x: 5, y: 5 },
  window: { ...QVGA, step: 1, x: 167, y: 127 },
  resets: { setup0: 0x21, coarse: 522, gain: 0x00 },
  hasFrameCount: true,
};

/** What CLK_DIV's value divides the pixel rate by. */
export function vvlClockDivisor(value: number): number {
  return value < 2 ? value + 1 : 2 * (Math.floor(value / 2) + 1);
}

/** ANALOG_GAIN's low nibble as a factor. */
export function vvlGain(value: number): number {
  return 16 / (16 - value);
}

export const VVL = defineRegisters(8, {
  DEVICE: {
    address: 0x00,
    width: 16,
    access: 'ro',
    fields: { REVISION: { lsb: 0, width: 4 }, PART: { lsb: 4, width: 12 } },
  },
  STATUS0: {
    address: 0x02,
    reset: 0x10,
    access: 'ro',
    fields: {
      FINE_PENDING: { lsb: 0 },
      COARSE_PENDING: { lsb: 1 },
      GAIN_PENDING: { lsb: 2 },
      CLOCK_PENDING: { lsb: 3 },
      ODD_FRAME: { lsb: 4 },
      TIMING_PENDING: { lsb: 7 },
    },
  },
  LINE_COUNT: { address: 0x03, width: 10, access: 'ro' },
  X_END: { address: 0x05, width: 10, access: 'ro' },
  Y_END: { address: 0x07, width: 10, access: 'ro' },
  DARK_AVG: { address: 0x09, width: 16, access: 'ro' },
  BLACK_AVG: { address: 0x0b, width: 16, access: 'ro' },
  STATUS1: {
    address: 0x0d,
    access: 'ro',
    fields: { X_CLIPPED: { lsb: 0 }, Y_CLIPPED: { lsb: 1 } },
  },
  FRAME_COUNT: { address: 0x0e, access: 'ro' },

  SETUP0: {
    address: 0x10,
    fields: {
      LOW_POWER: { lsb: 0 },
      SLEEP: { lsb: 1 },
      SOFT_RESET: { lsb: 2, access: 'trigger' },
      RATE_30: { lsb: 3 },
      MODE: { lsb: 6, width: 2 },
    },
  },
  SETUP1: {
    address: 0x11,
    reset: 0xc0,
    fields: { CLOCK_AT_ONCE: { lsb: 3 }, GAIN_AT_ONCE: { lsb: 4 }, SHUFFLE: { lsb: 7 } },
  },
  SYNC_VALUE: { address: 0x12 },
  FG_MODES: {
    address: 0x14,
    fields: { QCK: { lsb: 2, width: 2 }, LST: { lsb: 4, width: 2 }, FST: { lsb: 6, width: 2 } },
  },
  PIN_MAPPING: { address: 0x15 },
  DATA_FORMAT: {
    address: 0x16,
    reset: 0x01,
    fields: { MIRROR: { lsb: 3 }, FLIP: { lsb: 4 }, DIVIDE_BY_1_5: { lsb: 7 } },
  },
  OP_FORMAT: {
    address: 0x17,
    reset: 0x18,
    fields: { BUS: { lsb: 0, width: 2 }, NO_CODES: { lsb: 2 }, TRISTATE: { lsb: 5 } },
  },
  MODE_SELECT: { address: 0x18, reset: 0x02, fields: { PLAIN_GAIN: { lsb: 1 } } },

  FINE: { address: 0x20, width: 10 },
  COARSE: { address: 0x22, width: 10 },
  ANALOG_GAIN: { address: 0x24, fields: { GAIN: { lsb: 0, width: 4 } } },
  CLK_DIV: { address: 0x25, width: 4 },
  DARK_OFFSET: { address: 0x2c, width: 16 },
  DARK_SETUP: { address: 0x2e },

  /** Both lengths are 1 less than the count. Offsets count from 1. */
  LINE_LENGTH: { address: 0x52, width: 10 },
  X_OFFSET: { address: 0x57, width: 10 },
  Y_OFFSET: { address: 0x59, width: 10 },
  FIELD_LENGTH: { address: 0x61, width: 10 },

  BLACK_OFFSET: { address: 0x70, width: 16 },
  BLACK_SETUP: { address: 0x72 },
  CR0: { address: 0x75 },
  CR1: {
    address: 0x76,
    fields: { VIDEO_OFF: { lsb: 0, width: 4 }, REFERENCES_OFF: { lsb: 5, width: 2 } },
  },
  AS0: { address: 0x77 },
  AT0: { address: 0x78 },
  AT1: { address: 0x79 },
});
