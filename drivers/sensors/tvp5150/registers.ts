import type { Size } from '../../formats.js';
import { defineRegisters } from '../../registers.js';

/** With the pin I2CSEL low. */
export const TVP5150_I2C_ADDRESS = 0x5c;

/** The timing of 525-line or 625-line video, whatever its colour system. */
export interface Raster extends Size {
  readonly lines: number;
  readonly fps: number;
  /** Clocks of 27 MHz in a line. */
  readonly lineClocks: number;
  /** The most active lines that a field has. */
  readonly activeLines: number;
}

export const RASTER_525: Raster = {
  width: 720,
  height: 480,
  lines: 525,
  fps: 30000 / 1001,
  lineClocks: 1716,
  activeLines: 244,
};

export const RASTER_625: Raster = {
  width: 720,
  height: 576,
  lines: 625,
  fps: 25,
  lineClocks: 1728,
  activeLines: 288,
};

export interface VideoStandard {
  /** What is written to 0x28 to force it. 0x8C reports 1 less. */
  readonly code: number;
  readonly raster: Raster;
  /** Whether its colour changes from line to line. Such a standard has no hue. */
  readonly alternates: boolean;
}

export const VIDEO_STANDARDS = {
  ntsc: { code: 0x02, raster: RASTER_525, alternates: false },
  pal: { code: 0x04, raster: RASTER_625, alternates: true },
  'pal-m': { code: 0x06, raster: RASTER_525, alternates: true },
  'pal-nc': { code: 0x08, raster: RASTER_625, alternates: true },
  'ntsc-443': { code: 0x0a, raster: RASTER_525, alternates: false },
  secam: { code: 0x0c, raster: RASTER_625, alternates: true },
} satisfies Record<string, VideoStandard>;

/** After a change of input or standard, a signal that is there has locked within this time. */
export const TVP5150_LOCK_MS = 100;

export const TVP5150_EMBEDDED_SYNC = 0b111;

/** A value of COLOUR_KILLER.MODE. */
export const TVP5150_FORCE_GREY = 0b10;

export const TVP5150 = defineRegisters(8, {
  INPUT: { address: 0x00, fields: { SOURCE: { lsb: 0, width: 2 }, FORCE_BLACK: { lsb: 3 } } },
  ANALOG: { address: 0x01, reset: 0x15 },
  MODE: { address: 0x02, fields: { POWER_DOWN: { lsb: 0 } } },
  OUTPUTS: {
    address: 0x03,
    reset: 0x01,
    fields: { CLOCK: { lsb: 0 }, SYNC: { lsb: 2 }, DATA: { lsb: 3 } },
  },
  AUTOSWITCH: {
    address: 0x04,
    reset: 0xdc,
    fields: {
      NO_PAL_M: { lsb: 2 },
      NO_PAL_N: { lsb: 3 },
      NO_NTSC_443: { lsb: 4 },
      NO_SECAM: { lsb: 5 },
    },
  },
  SOFT_RESET: { address: 0x05, width: 1, access: 'trigger' },
  COLOUR_KILLER: { address: 0x06, reset: 0x10, fields: { MODE: { lsb: 5, width: 2 } } },
  BRIGHTNESS: { address: 0x09, reset: 0x80 },
  SATURATION: { address: 0x0a, reset: 0x80 },
  HUE: { address: 0x0b },
  CONTRAST: { address: 0x0c, reset: 0x80 },
  FORMAT: {
    address: 0x0d,
    reset: 0x47,
    fields: { SYNC: { lsb: 0, width: 3 }, SIGNED_CHROMA: { lsb: 5 }, EXTENDED_CODES: { lsb: 6 } },
  },
  SHARED_PINS: { address: 0x0f, reset: 0x08 },
  CLEAR_B: { address: 0x1c, access: 'trigger' },
  ENABLE_B: { address: 0x1d },
  STANDARD: { address: 0x28, width: 4 },
  REVISION: { address: 0x30 },

  CHIP_ID: { address: 0x80, width: 16, reset: 0x5150, access: 'ro' },
  ROM_VERSION: { address: 0x82, width: 16, reset: 0x0400, access: 'ro' },
  LINE_COUNT: { address: 0x84, width: 16, access: 'ro' },
  INTERRUPT_B: {
    address: 0x86,
    reset: 0x80,
    access: 'ro',
    fields: {
      SYNC_LOCK: { lsb: 1 },
      COLOUR_LOCK: { lsb: 2 },
      ALTERNATION: { lsb: 3 },
      FIELD_RATE: { lsb: 4 },
      INITIALISED: { lsb: 7 },
    },
  },
  INTERRUPT_B_ACTIVE: { address: 0x87, width: 1, access: 'ro' },
  STATUS_1: {
    address: 0x88,
    access: 'ro',
    fields: {
      VCR: { lsb: 0 },
      H_LOCK: { lsb: 1 },
      V_LOCK: { lsb: 2 },
      COLOUR_LOCK: { lsb: 3 },
      LOCK_LOST: { lsb: 4 },
      IS_50HZ: { lsb: 5 },
      ALTERNATES: { lsb: 6 },
    },
  },
  STATUS_2: { address: 0x89, access: 'ro', fields: { ODD_FIELD: { lsb: 4 } } },
  AGC_GAIN: { address: 0x8a, reset: 0x80, access: 'ro' },
  SUBCARRIER_PHASE: { address: 0x8b, access: 'ro' },
  STATUS_5: {
    address: 0x8c,
    access: 'ro',
    fields: { STANDARD: { lsb: 0, width: 4 }, AUTODETECT: { lsb: 7 } },
  },
  INTERRUPT_A: {
    address: 0xc0,
    fields: {
      VBI: { lsb: 0, width: 3, access: 'w1c' },
      LOCK_CHANGED: { lsb: 6, access: 'w1c' },
      LOCKED: { lsb: 7, access: 'ro' },
    },
  },
  ENABLE_A: { address: 0xc1 },
  INTERRUPT_PIN: { address: 0xc2, reset: 0x04 },
});
