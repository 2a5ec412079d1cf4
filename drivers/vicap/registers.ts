// VICAP's registers, and the values of their fields, under the SDK's names.

import type { YuvOrder } from '../formats.js';
import { defineRegisters } from '../registers.js';

export * from './enums.js';

/** Indexed by FOR.YUV_IN_ORDER. */
export const VICAP_YUV_ORDERS: readonly YuvOrder[] = ['UYVY', 'YVYU', 'VYUY', 'YUYV'];

/** Indexed by FOR.RAW_WIDTH. */
export const VICAP_RAW_WIDTHS: readonly number[] = [8, 10, 12];

const INTERRUPTS = {
  DMA_FRAME_END: { lsb: 0 },
  LINE_END: { lsb: 1 },
  LINE_ERR: { lsb: 2 },
  PIX_ERR: { lsb: 3 },
  IFIFO_OF: { lsb: 4 },
  DFIFO_OF: { lsb: 5 },
  BUS_ERR: { lsb: 6 },
  FRAME_START: { lsb: 7 },
  PRE_INF_FRAME_END: { lsb: 8 },
  PST_INF_FRAME_END: { lsb: 9 },
  BLOCK0_END: { lsb: 10 },
  BLOCK1_END: { lsb: 11 },
  LINE0_END: { lsb: 12 },
  LINE1_END: { lsb: 13 },
  BLOCK_ERR: { lsb: 14 },
} as const;

/** Each interrupt's bit, in INTEN and INTSTAT alike. */
export const VICAP_INT = Object.fromEntries(
  Object.entries(INTERRUPTS).map(([name, { lsb }]) => [name, 1 << lsb]),
) as Readonly<Record<keyof typeof INTERRUPTS, number>>;

const INTERRUPT_ENABLES = Object.fromEntries(
  Object.entries(INTERRUPTS).map(([name, bit]) => [`${name}_EN`, bit]),
);

const LOW_13 = { lsb: 0, width: 13 } as const;
const HIGH_13 = { lsb: 16, width: 13 } as const;

/** Addresses are offsets from the block's base. */
export const VICAP_DVP = defineRegisters(32, {
  CTRL: {
    address: 0x00,
    fields: {
      CAP_EN: { lsb: 0 },
      WORK_MODE: { lsb: 1, width: 2 },
      AXI_BURST_TYPE: { lsb: 12, width: 4 },
    },
  },
  INTEN: { address: 0x04, fields: INTERRUPT_ENABLES },
  INTSTAT: { address: 0x08, access: 'w1c', fields: INTERRUPTS },
  FOR: {
    address: 0x0c,
    fields: {
      VSYNC_POL: { lsb: 0 },
      HREF_POL: { lsb: 1 },
      INPUT_MODE: { lsb: 2, width: 3 },
      YUV_IN_ORDER: { lsb: 5, width: 2 },
      FIELD_ORDER: { lsb: 9 },
      JPEG_MODE: { lsb: 10 },
      RAW_WIDTH: { lsb: 11, width: 2 },
      ONLY_Y_MODE: { lsb: 15 },
      OUTPUT_420: { lsb: 16 },
      OUT_420_ORDER: { lsb: 17 },
      RAW_END: { lsb: 18 },
      UV_STORE_ORDER: { lsb: 19 },
      HSYNC_MODE: { lsb: 20 },
    },
  },
  DMA_IDLE_REQ: { address: 0x10, width: 1, access: 'trigger' },
  FRM0_ADDR_Y: { address: 0x14 },
  FRM0_ADDR_UV: { address: 0x18 },
  FRM1_ADDR_Y: { address: 0x1c },
  FRM1_ADDR_UV: { address: 0x20 },
  VIR_LINE_WIDTH: { address: 0x24, width: 15 },
  SET_SIZE: { address: 0x28, fields: { SET_WIDTH: LOW_13, SET_HEIGHT: HIGH_13 } },
  BLOCK_LINE_NUM: { address: 0x2c, width: 13 },
  BLOCK0_ADDR_Y: { address: 0x30 },
  BLOCK0_ADDR_UV: { address: 0x34 },
  BLOCK1_ADDR_Y: { address: 0x38 },
  BLOCK1_ADDR_UV: { address: 0x3c },
  BLOCK_STATUS: {
    address: 0x40,
    fields: {
      BLK0_STATUS: { lsb: 0, access: 'w1c' },
      BLK1_STATUS: { lsb: 1, access: 'w1c' },
      BLK_ID: { lsb: 16, width: 8, access: 'ro' },
    },
  },
  CROP: { address: 0x44, fields: { START_X: LOW_13, START_Y: HIGH_13 } },
  PATH_SEL: { address: 0x48, fields: { YUV_SEL: { lsb: 4 }, RAW_SEL: { lsb: 5 } } },
  LINE_INT_NUM: { address: 0x4c, fields: { LINE0_INT_NUM: LOW_13, LINE1_INT_NUM: HIGH_13 } },
  WATER_LINE: {
    address: 0x50,
    fields: {
      HURRY_EN: { lsb: 0 },
      HURRY_VALUE: { lsb: 4, width: 2 },
      WATER_LINE: { lsb: 8, width: 2 },
    },
  },
  FIFO_ENTRY: {
    address: 0x54,
    access: 'ro',
    fields: { Y_FIFO_ENTRY: { lsb: 0, width: 9 }, UV_FIFO_ENTRY: { lsb: 9, width: 9 } },
  },
  FRAME_STATUS: {
    address: 0x60,
    fields: {
      F0_STS: { lsb: 0, access: 'w0c' },
      F1_STS: { lsb: 1, access: 'w0c' },
      IDLE: { lsb: 2, access: 'ro' },
      FRAME_NUM: { lsb: 16, width: 16, access: 'ro' },
    },
  },
  CUR_DST: { address: 0x64, access: 'ro' },
  LAST_LINE: { address: 0x68, access: 'ro', fields: { LAST_Y_NUM: LOW_13, LAST_UV_NUM: HIGH_13 } },
  LAST_PIX: { address: 0x6c, access: 'ro', fields: { LAST_Y_NUM: LOW_13, LAST_UV_NUM: HIGH_13 } },
});

export const ERROR_INTERRUPTS =
  VICAP_INT.LINE_ERR |
  VICAP_INT.PIX_ERR |
  VICAP_INT.IFIFO_OF |
  VICAP_INT.DFIFO_OF |
  VICAP_INT.BUS_ERR |
  VICAP_INT.BLOCK_ERR;

export const BLOCK_ENDS = VICAP_INT.BLOCK0_END | VICAP_INT.BLOCK1_END;

/** The size and crop fields have 13 bits. */
export const MAX_SIZE = 8191;
