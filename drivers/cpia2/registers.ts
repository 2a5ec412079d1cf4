// The STV0672 and STV0676 USB video coprocessors. An address is its block × 0x100 + its number.

import type { Size } from '../formats.js';
import { defineRegisters } from '../registers.js';

export const CPIA2_VENDOR = 0x0553;
export const CPIA2_ASIC_ID = 0x67;

export const CPIA2_BLOCK = { SYSTEM: 0, VC: 1, VP: 2 } as const;

/** A request is a mode, ORed with a block. */
export const CPIA2_MODE = { BLOCK: 0x00, RANDOM: 0x04, MASK: 0x08, REPEAT: 0x0c };
export const CPIA2_MAX_MESSAGE = 64;

/** What SERIAL_ADDRESS holds to send block 2 to the sensor. */
export const CPIA2_SENSOR_ADDRESS = 0x20;

/** By alternate setting. Each packet ends with two bytes of checksum. */
export const CPIA2_PACKET_BYTES: readonly number[] = [0, 0, 128, 384, 640, 768, 896, 1023];
export const CPIA2_CHECKSUM_BYTES = 2;

/** By the position of their bit in the frame-rate register. */
export const CPIA2_RATES: readonly number[] = [6.25, 7.5, 12.5, 15, 25, 30, 50, 60];

/** SENSOR_FLAGS, by the sensor's number. */
export const CPIA2_SENSOR_FLAGS: Readonly<Record<number, number>> = { 410: 0x08, 500: 0x10 };

export interface UserMode extends Size {
  readonly code: number;
  readonly sensor: number;
  readonly readout: 'full' | 'subsampled' | 'window';
}

export const CPIA2_USER_MODES = {
  CIF: { code: 0x01, sensor: 410, readout: 'full', width: 352, height: 288 },
  QCIF: { code: 0x02, sensor: 410, readout: 'subsampled', width: 176, height: 144 },
  QCIF_WINDOW: { code: 0x04, sensor: 410, readout: 'window', width: 176, height: 144 },
  QVGA: { code: 0x08, sensor: 500, readout: 'subsampled', width: 320, height: 240 },
  QVGA_WINDOW: { code: 0x10, sensor: 500, readout: 'window', width: 320, height: 240 },
  VGA: { code: 0x20, sensor: 500, readout: 'full', width: 640, height: 480 },
} satisfies Record<string, UserMode>;

export function cpia2Checksum(payload: Uint8Array): number {
  return payload.reduce((sum, byte) => sum + byte, 0) & 0xffff;
}

const FRACTION = { DENOMINATOR: { lsb: 0, width: 4 }, NUMERATOR: { lsb: 4, width: 4 } } as const;

/** What both chips have. */
export const CPIA2 = defineRegisters(8, {
  DEVICE: { address: 0x000, width: 16, reset: 0x0100, access: 'ro' },
  SYSTEM_CONTROL: {
    address: 0x002,
    fields: {
      HIGH_POWER: { lsb: 0 },
      SERIAL_ERROR: { lsb: 4, access: 'ro' },
      CLEAR_ERROR: { lsb: 7, access: 'trigger' },
    },
  },
  INT_PACKET_CTRL: { address: 0x004 },
  SERIAL_ADDRESS: { address: 0x008 },
  USB_VENDOR: { address: 0x030, width: 16, reset: CPIA2_VENDOR, access: 'ro' },
  USB_PRODUCT: { address: 0x032, width: 16, access: 'ro' },
  FIRMWARE: { address: 0x034, width: 16, reset: 0x0100, access: 'ro' },

  ASIC_ID: { address: 0x180, reset: CPIA2_ASIC_ID, access: 'ro' },
  ASIC_REV: { address: 0x181, access: 'ro' },
  PW_CTRL: { address: 0x182, reset: 0x1e, fields: { VC_RESET_N: { lsb: 4 } } },
  WAKEUP: { address: 0x183 },
  MP_DIR: { address: 0x190 },
  MP_DATA: { address: 0x191 },
  ST_CTRL: {
    address: 0x1a0,
    fields: {
      SOURCE: { lsb: 0, width: 2 },
      DESTINATION: { lsb: 3, width: 2 },
      FIFO_ENABLE: { lsb: 5 },
    },
  },
  ST_STATUS: { address: 0x1a4, access: 'ro', fields: { EMPTY: { lsb: 0 } } },
  USB_STRM: { address: 0x1a9, fields: { STREAMS: { lsb: 0, width: 3 } } },
  USB_SETTINGS: {
    address: 0x1af,
    reset: 0x01,
    access: 'ro',
    fields: { ALTERNATE: { lsb: 4, width: 3 } },
  },
  ISO_LIMIT: { address: 0x1b0 },
  ISO_MAX_PAYLOAD: { address: 0x1b2, width: 16 },
  VC_CTRL: {
    address: 0x1c0,
    reset: 0x01,
    fields: { NO_HUFFMAN: { lsb: 4 }, NO_QUANTISERS: { lsb: 5 } },
  },
  RESTART_INTERVAL: { address: 0x1c1, width: 16 },
  FORMAT: { address: 0x1c3, fields: { MONO: { lsb: 1 }, DECIMATE: { lsb: 2 } } },
  CLOCKS: { address: 0x1c4 },
  IHSIZE: { address: 0x1c5 },
  XLIM: { address: 0x1c6, width: 16 },
  YLIM: { address: 0x1c8, width: 16 },
  /** Sizes and crops are in units of 4 pixels. */
  OHSIZE: { address: 0x1ca },
  OVSIZE: { address: 0x1cb },
  HCROP: { address: 0x1cc },
  VCROP: { address: 0x1cd },
  HPHASE: { address: 0x1ce },
  VPHASE: { address: 0x1cf },
  HISPAN: { address: 0x1d0 },
  VISPAN: { address: 0x1d1 },
  HICROP: { address: 0x1d2 },
  VICROP: { address: 0x1d3 },
  HFRACT: { address: 0x1d4, fields: FRACTION },
  VFRACT: { address: 0x1d5, fields: FRACTION },
  JPEG_OPT: { address: 0x1d6, reset: 0x05, fields: { AUTO_SQUEEZE: { lsb: 2 } } },
  CREEP_PERIOD: { address: 0x1d7, reset: 2 },
  USER_SQUEEZE: { address: 0x1d8, reset: 20 },
  TARGET_KB: { address: 0x1d9 },
  AUTO_SQUEEZE: { address: 0x1e6, reset: 20, access: 'ro' },

  VP_DEVICE: { address: 0x200, width: 16, access: 'ro' },
  VP_STATE: { address: 0x202, reset: 0x01, access: 'ro', fields: { ALIVE: { lsb: 0 } } },
  VP_CONTROL: { address: 0x203, reset: 0x03, fields: { HOUSEKEEPING: { lsb: 1 } } },
  SENSOR_FLAGS: { address: 0x205, access: 'ro' },
  SENSOR_REV: { address: 0x206, access: 'ro' },
  DEVICE_CONFIG: { address: 0x207, fields: { BRIDGE: { lsb: 0 } } },
  RAM_ADDRESS_HIGH: { address: 0x20a },
  RAM_ADDRESS_LOW: { address: 0x20b },
  RAM_DATA: { address: 0x20c },
  DO_CALL: { address: 0x20d },
  PATCH_REV: { address: 0x20f, access: 'ro' },
  FLICKER_MODES: { address: 0x21b },
  UMISC: { address: 0x21d, fields: { FORCE_MONO: { lsb: 7 } } },
  GAMMA: { address: 0x225, reset: 0x10 },
  CONTRAST: { address: 0x226, reset: 0x93 },
});

const EFFECTS = {
  BARS: { lsb: 0 },
  GRADED_BARS: { lsb: 1 },
  MIRROR: { lsb: 2 },
  FLIP: { lsb: 6 },
} as const;

export const VP4 = defineRegisters(8, {
  USER_MODE: { address: 0x210 },
  FRAMERATE: { address: 0x211 },
  USER_EFFECTS: { address: 0x212, fields: EFFECTS },
  EXPOSURE_MODES: { address: 0x215, fields: { INHIBIT_FLICKER: { lsb: 5 } } },
  BRIGHTNESS: { address: 0x216, reset: 0x46 },
  SATURATION: { address: 0x227, reset: 0x7f },
  REHASH: { address: 0x260 },
});

export const VP5 = defineRegisters(8, {
  USER_MODE: { address: 0x213 },
  FRAMERATE: { address: 0x214 },
  USER_EFFECTS: { address: 0x215, fields: EFFECTS },
  BRIGHTNESS: { address: 0x220, reset: 0x46 },
  ANTI_FLICKER: { address: 0x222 },
  BLACK_LEVEL: { address: 0x23a, reset: 0x10 },
  Y_RANGE: { address: 0x23b, reset: 0x80 },
  Y_CEILING: { address: 0x23c, reset: 0xf0 },
  SATURATION: { address: 0x23d, reset: 0x7f },
});

export interface Cpia2Chip {
  readonly name: 'stv0672' | 'stv0676';
  readonly product: number;
  readonly vpAddress: number;
  /** The video processor's registers that differ between the two. */
  readonly vp: typeof VP4 | typeof VP5;
  readonly isVp4: boolean;
}

export const STV0672: Cpia2Chip = {
  name: 'stv0672',
  product: 0x0100,
  vpAddress: 0x88,
  vp: VP4,
  isVp4: true,
};
export const STV0676: Cpia2Chip = {
  name: 'stv0676',
  product: 0x0140,
  vpAddress: 0x8a,
  vp: VP5,
  isVp4: false,
};
