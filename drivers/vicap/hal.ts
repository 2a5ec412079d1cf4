// The VICAP HAL. Each function makes the same bus accesses as its namesake in the SDK, so register
// traces can be compared. It takes no locks.

import type { RegisterBlock } from '../../adapter/index.js';
import { type Field, extract, maskOf } from '../registers.js';
import { VICAP_DVP, VICAP_PATH_SEL_YUV } from './registers.js';

export const HAL_OK = 0;

/** Frame and block ends, the frame start, and every error but the FIFO overflows. */
const DEFAULT_INTERRUPTS = 0x4fcd;

const CTRL_AT_INIT = 0xf000;
const LINE_NUM_MASK = 0x1fff;
const HURRY_VALUE_MAX = 3;

const { CTRL, FOR, SET_SIZE, CROP, PATH_SEL, LINE_INT_NUM, WATER_LINE } = VICAP_DVP;

export interface VICAP_WATERLINE_INFO {
  enable: boolean;
  hurryValue: number;
  level: number;
}

type Setter<Value = number> = (pReg: RegisterBlock, value: Value) => number;
type Getter = (pReg: RegisterBlock) => number;

function write(pReg: RegisterBlock, register: Field, value: number): number {
  pReg.write(register.address, value >>> 0);
  return HAL_OK;
}

/** One read and one write. As in the SDK, a value too large for its field spills out of it. */
function modify(pReg: RegisterBlock, ...changes: [[Field, number], ...[Field, number][]]): number {
  const [[register]] = changes;
  let raw = pReg.read(register.address);

  for (const [field, value] of changes) {
    raw &= ~maskOf(field);
    raw |= value << field.lsb;
  }
  return write(pReg, register, raw);
}

function setter(field: Field): Setter {
  return (pReg, value) => modify(pReg, [field, value]);
}

function flagSetter(field: Field): Setter<boolean> {
  return (pReg, on) => modify(pReg, [field, Number(on)]);
}

function getter(field: Field): Getter {
  return (pReg) => extract(field, pReg.read(field.address));
}

// Control

export function HAL_VICAP_Init(pReg: RegisterBlock): number {
  return write(pReg, CTRL, CTRL_AT_INIT);
}

export function HAL_VICAP_DeInit(pReg: RegisterBlock): number {
  return modify(pReg, [CTRL.CAP_EN, 0]);
}

export const HAL_VICAP_SetAxiBurstType = setter(CTRL.AXI_BURST_TYPE);
export const HAL_VICAP_SetWorkmode = setter(CTRL.WORK_MODE);
export const HAL_VICAP_SetCaptureEnable = flagSetter(CTRL.CAP_EN);

/** 1 asks the DMA to stop. */
export const HAL_VICAP_SetDMAStop = setter(VICAP_DVP.DMA_IDLE_REQ);

/** Despite the name, 1 means that the DMA is still stopping. */
export const HAL_VICAP_GetDMAIdleStatus = getter(VICAP_DVP.DMA_IDLE_REQ);

export function HAL_VICAP_SetPath(pReg: RegisterBlock, path: number): number {
  const isYuv = path === VICAP_PATH_SEL_YUV;
  return modify(pReg, [PATH_SEL.YUV_SEL, Number(isYuv)], [PATH_SEL.RAW_SEL, Number(!isYuv)]);
}

/** Caps `hurryValue`, in the caller's struct too. */
export function HAL_VICAP_SetWaterLine(pReg: RegisterBlock, info: VICAP_WATERLINE_INFO): number {
  info.hurryValue = Math.min(info.hurryValue, HURRY_VALUE_MAX);

  return modify(
    pReg,
    [WATER_LINE.HURRY_EN, Number(info.enable)],
    [WATER_LINE.HURRY_VALUE, info.hurryValue],
    [WATER_LINE.WATER_LINE, info.level],
  );
}

// Interrupts

export function HAL_VICAP_SetIrqEnable(pReg: RegisterBlock): number {
  return write(pReg, VICAP_DVP.INTEN, DEFAULT_INTERRUPTS);
}

export function HAL_VICAP_SetIrqDisable(pReg: RegisterBlock): number {
  return write(pReg, VICAP_DVP.INTEN, 0);
}

export const HAL_VICAP_GetIrqStatus = getter(VICAP_DVP.INTSTAT);

export function HAL_VICAP_ClearIrqStatus(pReg: RegisterBlock, mask: number): number {
  return write(pReg, VICAP_DVP.INTSTAT, mask);
}

/** Empty in the SDK too: the driver has the handler. */
export const HAL_VICAP_IrqHandler: Getter = () => HAL_OK;

export function HAL_VICAP_SetLine0IntNum(pReg: RegisterBlock, num: number): number {
  return modify(pReg, [LINE_INT_NUM.LINE0_INT_NUM, num & LINE_NUM_MASK]);
}

export function HAL_VICAP_SetLine1IntNum(pReg: RegisterBlock, num: number): number {
  return modify(pReg, [LINE_INT_NUM.LINE1_INT_NUM, num & LINE_NUM_MASK]);
}

export const HAL_VICAP_GetLine0IntNum = getter(LINE_INT_NUM.LINE0_INT_NUM);
export const HAL_VICAP_GetLine1IntNum = getter(LINE_INT_NUM.LINE1_INT_NUM);

// Format

export const HAL_VICAP_SetInputMode = setter(FOR.INPUT_MODE);
export const HAL_VICAP_SetYuvInOrder = setter(FOR.YUV_IN_ORDER);
export const HAL_VICAP_SetFieldOrder = setter(FOR.FIELD_ORDER);
export const HAL_VICAP_SetJpegMode = setter(FOR.JPEG_MODE);
export const HAL_VICAP_SetRawWidth = setter(FOR.RAW_WIDTH);
export const HAL_VICAP_SetRawEnd = setter(FOR.RAW_END);
export const HAL_VICAP_SetOutFormat = setter(FOR.OUTPUT_420);
export const HAL_VICAP_SetOut420Order = setter(FOR.OUT_420_ORDER);
export const HAL_VICAP_SetUvStoreOrder = setter(FOR.UV_STORE_ORDER);
export const HAL_VICAP_SetYmodeOnly = flagSetter(FOR.ONLY_Y_MODE);

export function HAL_VICAP_SetHrefVsynPol(pReg: RegisterBlock, hpol: number, vpol: number): number {
  return modify(pReg, [FOR.HREF_POL, hpol], [FOR.VSYNC_POL, vpol]);
}

// Geometry

/** Height first. */
export function HAL_VICAP_SetReceivedSize(
  pReg: RegisterBlock,
  height: number,
  width: number,
): number {
  return modify(pReg, [SET_SIZE.SET_HEIGHT, height], [SET_SIZE.SET_WIDTH, width]);
}

/** Y first. */
export function HAL_VICAP_SetCropOrdinate(
  pReg: RegisterBlock,
  startY: number,
  startX: number,
): number {
  return modify(pReg, [CROP.START_Y, startY], [CROP.START_X, startX]);
}

export const HAL_VICAP_SetVirtualLineWidth = setter(VICAP_DVP.VIR_LINE_WIDTH);
export const HAL_VICAP_GetVirtualLineWidth = getter(VICAP_DVP.VIR_LINE_WIDTH);
export const HAL_VICAP_SetBlockLineNum = setter(VICAP_DVP.BLOCK_LINE_NUM);
export const HAL_VICAP_GetBlockLineNum = getter(VICAP_DVP.BLOCK_LINE_NUM);

// Addresses

export const HAL_VICAP_SetFrm0YAddr = setter(VICAP_DVP.FRM0_ADDR_Y);
export const HAL_VICAP_SetFrm0UvAddr = setter(VICAP_DVP.FRM0_ADDR_UV);
export const HAL_VICAP_SetFrm1YAddr = setter(VICAP_DVP.FRM1_ADDR_Y);
export const HAL_VICAP_SetFrm1UvAddr = setter(VICAP_DVP.FRM1_ADDR_UV);
export const HAL_VICAP_SetBlock0YAddr = setter(VICAP_DVP.BLOCK0_ADDR_Y);
export const HAL_VICAP_SetBlock0UvAddr = setter(VICAP_DVP.BLOCK0_ADDR_UV);
export const HAL_VICAP_SetBlock1YAddr = setter(VICAP_DVP.BLOCK1_ADDR_Y);
export const HAL_VICAP_SetBlock1UvAddr = setter(VICAP_DVP.BLOCK1_ADDR_UV);

// Status

export const HAL_VICAP_GetBlockStatus = getter(VICAP_DVP.BLOCK_STATUS);

export function HAL_VICAP_ClearBlockStatus(pReg: RegisterBlock, mask: number): number {
  return write(pReg, VICAP_DVP.BLOCK_STATUS, mask);
}

export const HAL_VICAP_GetFrameStatus = getter(VICAP_DVP.FRAME_STATUS);

export function HAL_VICAP_ClearFrameStatus(pReg: RegisterBlock, mask: number): number {
  return write(pReg, VICAP_DVP.FRAME_STATUS, HAL_VICAP_GetFrameStatus(pReg) & ~mask);
}

export const HAL_VICAP_GetFifoYEntry = getter(VICAP_DVP.FIFO_ENTRY.Y_FIFO_ENTRY);
export const HAL_VICAP_GetFifoUvEntry = getter(VICAP_DVP.FIFO_ENTRY.UV_FIFO_ENTRY);
export const HAL_VICAP_GetCurDstAddr = getter(VICAP_DVP.CUR_DST);
export const HAL_VICAP_GetLastFrameYLineNum = getter(VICAP_DVP.LAST_LINE.LAST_Y_NUM);
export const HAL_VICAP_GetLastFrameUvLineNum = getter(VICAP_DVP.LAST_LINE.LAST_UV_NUM);
export const HAL_VICAP_GetLastLineYNum = getter(VICAP_DVP.LAST_PIX.LAST_Y_NUM);
export const HAL_VICAP_GetLastLineUvNum = getter(VICAP_DVP.LAST_PIX.LAST_UV_NUM);
