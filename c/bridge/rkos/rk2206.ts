// The RK2206's addresses, and its names for the board's clocks and resets.

import * as soc from '../../../adapter/soc.js';

export const RK2206_BASES = {
  VICAP_BASE: soc.RK2206.vicapBase,
  CRU_BASE: 0x41060000,
  GRF_BASE: 0x41050000,
  GPIO0_BASE: 0x41010000,
  GPIO1_BASE: 0x41020000,
};

export const RK2206_IDS = {
  ACLK_VIP_GATE: 116,
  HCLK_VIP_GATE: 118,
  CLK_VIP_PLL_GATE: 126,
  SRST_A_VIP: 116,
  SRST_H_VIP: 118,
  SRST_VIP: 127,
};

export const CLK_VIP_OUT = 0x62061515;

/** The RK2206 has no gate for the pixel clock, so the board's opens with the AXI clock's. */
const GATES = new Map([
  [RK2206_IDS.ACLK_VIP_GATE, [soc.ACLK_CIF_GATE, soc.PCLK_CIF_GATE]],
  [RK2206_IDS.HCLK_VIP_GATE, [soc.HCLK_CIF_GATE]],
  [RK2206_IDS.CLK_VIP_PLL_GATE, [soc.CLK_CIFOUT_GATE]],
]);

const RESETS = new Map([
  [RK2206_IDS.SRST_A_VIP, soc.SRST_A_CIF],
  [RK2206_IDS.SRST_H_VIP, soc.SRST_H_CIF],
  [RK2206_IDS.SRST_VIP, soc.SRST_P_CIF],
]);

// The board has the RK2108's ids on both systems. These turn an id of the RK2206's into them.

export const boardGates = (id: number): number[] => GATES.get(id) ?? [id];
export const boardReset = (id: number): number => RESETS.get(id) ?? id;
export const boardClock = (id: number): number => (id === CLK_VIP_OUT ? soc.CLK_CIFOUT : id);
