// Turns a capture plan into register writes, in the order of the vendor's driver.

import {
  type Os,
  type RegisterBlock,
  SRST_A_CIF,
  SRST_H_CIF,
  SRST_P_CIF,
} from '../../adapter/index.js';
import {
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT,
  MEDIA_STD_ID_PAL_MASK,
} from '../camera/api.js';
import * as hal from './hal.js';
import type { CaptureInput, CapturePlan } from './plan.js';
import * as reg from './registers.js';

/** The hardware writes through two pairs of address registers in turn. */
export type Slot = 0 | 1;

export const BOTH_SLOTS = 0b11;

const RESETS = [SRST_A_CIF, SRST_H_CIF, SRST_P_CIF];
const RESET_DELAY_US = 20;
const DMA_IDLE_POLLS = 1000;

const FRAME_SLOTS = [
  [hal.HAL_VICAP_SetFrm0YAddr, hal.HAL_VICAP_SetFrm0UvAddr],
  [hal.HAL_VICAP_SetFrm1YAddr, hal.HAL_VICAP_SetFrm1UvAddr],
] as const;

const BLOCK_SLOTS = [
  [hal.HAL_VICAP_SetBlock0YAddr, hal.HAL_VICAP_SetBlock0UvAddr],
  [hal.HAL_VICAP_SetBlock1YAddr, hal.HAL_VICAP_SetBlock1UvAddr],
] as const;

export function isBlockMode(plan: CapturePlan): boolean {
  return plan.workMode === reg.VICAP_WORKMODE_BLOCK_PINGPONG;
}

/**
 * Only this reset brings the frame and block counters back to 0. It clears CAP_EN too.
 * Returns the DMA status, which is 0 unless the DMA failed to stop first.
 */
export function stopAndReset(os: Os): number {
  let status = 1;

  hal.HAL_VICAP_SetDMAStop(os.VICAP, 1);
  for (let poll = 0; status !== 0 && poll < DMA_IDLE_POLLS; poll++) {
    status = hal.HAL_VICAP_GetDMAIdleStatus(os.VICAP);
  }

  os.HAL_DelayUs(RESET_DELAY_US);
  for (const reset of RESETS) os.HAL_CRU_ClkResetAssert(reset);
  os.HAL_DelayUs(RESET_DELAY_US);
  for (const reset of RESETS) os.HAL_CRU_ClkResetDeassert(reset);

  return status;
}

export function setSlotAddress(
  pReg: RegisterBlock,
  plan: CapturePlan,
  slot: Slot,
  address: number,
): void {
  const setters = isBlockMode(plan) ? BLOCK_SLOTS : FRAME_SLOTS;
  const [setY, setUv] = setters[slot];
  const { luma, chroma } = plan.planes;

  setY(pReg, address);
  setUv(pReg, chroma > 0 ? address + luma : address);
}

function yuvInputMode({ isBt656, bus }: CaptureInput): number {
  if (!isBt656) return reg.VICAP_INPUTMODE_YUV;
  return bus.std_id & MEDIA_STD_ID_PAL_MASK ? reg.VICAP_INPUTMODE_PAL : reg.VICAP_INPUTMODE_NTSC;
}

function setInput(pReg: RegisterBlock, { input, path }: CapturePlan): void {
  const { encoding, sampleBits } = input.format;

  if (path === 'yuv' && encoding.kind === 'yuv422') {
    hal.HAL_VICAP_SetPath(pReg, reg.VICAP_PATH_SEL_YUV);
    hal.HAL_VICAP_SetYuvInOrder(pReg, reg.VICAP_YUV_ORDERS.indexOf(encoding.order));
    hal.HAL_VICAP_SetInputMode(pReg, yuvInputMode(input));
  } else {
    hal.HAL_VICAP_SetPath(pReg, reg.VICAP_PATH_SEL_RAW);
    hal.HAL_VICAP_SetRawWidth(pReg, reg.VICAP_RAW_WIDTHS.indexOf(sampleBits));
    hal.HAL_VICAP_SetInputMode(pReg, reg.VICAP_INPUTMODE_RAW);
  }

  // BT.656 carries its sync in the data.
  if (input.isBt656) return;

  const hrefIsHigh = input.bus.flags & MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT;
  const vsyncIsHigh = input.bus.flags & MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT;
  hal.HAL_VICAP_SetHrefVsynPol(
    pReg,
    hrefIsHigh ? reg.VICAP_HREF_POL_HIGH_ACTIVE : reg.VICAP_HREF_POL_LOW_ACTIVE,
    vsyncIsHigh ? reg.VICAP_VSYNC_POL_HIGH_ACTIVE : reg.VICAP_VSYNC_POL_LOW_ACTIVE,
  );
}

function setOutput(pReg: RegisterBlock, plan: CapturePlan): void {
  const { encoding } = plan.format;
  const is420 = encoding.kind === 'semiplanar' && encoding.rowsPerChromaRow === 2;
  const isVFirst = encoding.order === 'VU';
  const { x, y, width, height } = plan.hardwareWindow;

  hal.HAL_VICAP_SetYmodeOnly(pReg, encoding.kind === 'grey');
  hal.HAL_VICAP_SetOutFormat(pReg, is420 ? reg.VICAP_OUTPUT_IS_420 : reg.VICAP_OUTPUT_IS_422);
  hal.HAL_VICAP_SetUvStoreOrder(
    pReg,
    isVFirst ? reg.VICAP_UV_STORE_ORDER_VUVU : reg.VICAP_UV_STORE_ORDER_UVUV,
  );

  hal.HAL_VICAP_SetVirtualLineWidth(pReg, plan.bytesPerLine);
  hal.HAL_VICAP_SetCropOrdinate(pReg, y, x);
  hal.HAL_VICAP_SetReceivedSize(pReg, height, width);
}

/** Programs VICAP after a reset. The caller then enables the interrupts and CAP_EN. */
export function configure(
  pReg: RegisterBlock,
  plan: CapturePlan,
  addresses: readonly [number, number],
): void {
  hal.HAL_VICAP_SetAxiBurstType(pReg, reg.VICAP_AXIBURST_TYPE16);
  hal.HAL_VICAP_SetWorkmode(pReg, plan.workMode);

  setSlotAddress(pReg, plan, 0, addresses[0]);
  setSlotAddress(pReg, plan, 1, addresses[1]);

  if (isBlockMode(plan)) {
    hal.HAL_VICAP_SetBlockLineNum(pReg, plan.rowsPerBuffer);
    hal.HAL_VICAP_ClearBlockStatus(pReg, BOTH_SLOTS);
  } else {
    hal.HAL_VICAP_ClearFrameStatus(pReg, BOTH_SLOTS);
  }

  setInput(pReg, plan);
  setOutput(pReg, plan);
}
