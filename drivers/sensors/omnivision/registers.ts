// What OmniVision's sensors with 8-bit register numbers have in common.

import { clamp } from '../../../adapter/index.js';
import type { Field, SplitField } from '../../registers.js';

/** The exposure at which, with a gain of 1, the picture is as bright as the scene. */
export const NEUTRAL_EXPOSURE_US = 20_000;

export const MAX_GAIN = 31;

/** The value of a white balance or saturation gain that changes nothing. */
export const UNITY = 0x40;

/** The same on each chip, but in other places. */
export interface ExposureFields {
  readonly isAutoExposure: Field;
  readonly isAutoGain: Field;
  readonly avoidsFlicker: Field;
  /** In lines. */
  readonly exposure: SplitField;
  readonly gain: Field;
  /** The automatic gain goes up to 2 << this. */
  readonly gainCeiling: Field;
  /** Automatic exposure holds the mean between these two. */
  readonly stableHigh: Field;
  readonly stableLow: Field;
}

/** The registers that the OV7670 and the OV7725 have at the same numbers, and with the same bits. */
export const VGA_FAMILY_REGISTERS = {
  GAIN: { address: 0x00 },
  BLUE_GAIN: { address: 0x01, reset: 0x80 },
  RED_GAIN: { address: 0x02, reset: 0x80 },
  STANDBY: { address: 0x09, reset: 0x01, fields: { ON: { lsb: 4 } } },
  CLOCK: {
    address: 0x11,
    reset: 0x80,
    fields: { DIVIDER_LESS_1: { lsb: 0, width: 6 }, NO_PRESCALER: { lsb: 6 }, DOUBLER: { lsb: 7 } },
  },
  AUTO: {
    address: 0x13,
    reset: 0x8f,
    fields: {
      EXPOSURE: { lsb: 0 },
      WHITE_BALANCE: { lsb: 1 },
      GAIN: { lsb: 2 },
      FLICKER_FILTER: { lsb: 5 },
    },
  },
  GAIN_LIMIT: {
    address: 0x14,
    reset: 0x4a,
    fields: { FREEZE: { lsb: 0 }, CEILING: { lsb: 4, width: 3 } },
  },
  MAKER_ID: { address: 0x1c, width: 16, reset: 0x7fa2, access: 'ro' },
  STABLE_HIGH: { address: 0x24, reset: 0x75 },
  STABLE_LOW: { address: 0x25, reset: 0x63 },
  DUMMY_PIXELS_LOW: { address: 0x2b },
  VSYNC_ROWS_LOW: { address: 0x2d },
  VSYNC_ROWS_HIGH: { address: 0x2e },
  MEAN_LUMA: { address: 0x2f },
} as const;

/** Register 0x15 of both. */
export const VGA_FAMILY_SYNC = {
  VSYNC_HIGH: { lsb: 1 },
  HREF_LOW: { lsb: 3 },
  PCLK_FALLING: { lsb: 4 },
  GATE_PCLK: { lsb: 5 },
  HSYNC_ON_HREF: { lsb: 6 },
} as const;

/** The low four bits add sixteenths, and each of the high four doubles the gain. */
export function gainOf(code: number): number {
  const doublings = [4, 5, 6, 7].filter((bit) => (code >> bit) & 1).length;
  return (1 + (code & 0xf) / 16) * 2 ** doublings;
}

export function gainCodeFor(gain: number): number {
  const doublings = clamp(Math.floor(Math.log2(gain)), 0, 4);
  const sixteenths = clamp(Math.round(16 * (gain / 2 ** doublings - 1)), 0, 15);

  return ((2 ** doublings - 1) << 4) | sixteenths;
}
