// The numbers of the SoC and the camera board, under their SDK names.
// Both boards use the RK2108's clock ids and pins.

export const ACLK_CIF_GATE = 223;
export const HCLK_CIF_GATE = 198;
export const PCLK_CIF_GATE = 190;
export const CLK_CIFOUT_GATE = 207;

export const SRST_A_CIF = 223;
export const SRST_H_CIF = 198;
export const SRST_P_CIF = 190;

/** The sensor's MCLK. */
export const CLK_CIFOUT = 0x52062929;

/** GPIO1_A5. High powers the sensor down. A pin's number is its bank × 32 + its index. */
export const CAMERA_PWDN_PIN = 37;

/** GPIO0_A0. Low holds the sensor in reset. */
export const CAMERA_RST_PIN = 0;

export const CAMERA_I2C_BUS = 'i2c0';

export const RAM_BASE = 0x20000000;

/** The scaler behind the video decoder. It is camboard's own, and at one place on both boards. */
export const SCALER_BASE = 0x44000000;
export const SCALER_IRQ = 60;

/** One line for the interrupts of all pins. The number is camboard's own. */
export const GPIO_IRQ = 61;

/** The bit that chooses the edge of PCLK on which VICAP samples. It lies outside VICAP. */
export interface PclkEdgeBit {
  readonly register: string;
  readonly address: number;
  readonly bit: number;
  /** The bit's value for the rising edge. */
  readonly rising: 0 | 1;
}

export interface Soc {
  readonly name: string;
  readonly vicapBase: number;
  readonly vicapIrq: number;
  readonly pclkEdgeBit: PclkEdgeBit;
}

export const RK2108: Soc = {
  name: 'RK2108',
  vicapBase: 0x41120000,
  vicapIrq: 44,
  pclkEdgeBit: { register: 'CRU CLKSEL 36', address: 0x40050110, bit: 12, rising: 0 },
};

export const RK2206: Soc = {
  name: 'RK2206',
  vicapBase: 0x43000000,
  vicapIrq: 47,
  pclkEdgeBit: { register: 'GRF SOC_CON1', address: 0x41050204, bit: 11, rising: 1 },
};

/** In bytes, on both SoCs. */
export const CACHE_LINE = 32;
