// The clock, the sync lines and the colour stages, which the OV7670 and the OV7725 share.

import { type BusFormat, unnamedBusFormat } from '../../../../drivers/formats.js';
import { type Field, defineRegisters } from '../../../../drivers/registers.js';
import {
  VGA_FAMILY_REGISTERS,
  VGA_FAMILY_SYNC,
} from '../../../../drivers/sensors/omnivision/registers.js';
import type { DvpSignal } from '../../../buses/dvp.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { RegisterFile } from '../../register-file.js';
import type { BusFields } from '../bus-fields.js';

const { CLOCK, SYNC, AUTO, RED_GAIN, BLUE_GAIN } = defineRegisters(8, {
  ...VGA_FAMILY_REGISTERS,
  SYNC: { address: 0x15, fields: VGA_FAMILY_SYNC },
});

const PLL_FACTORS = [1, 4, 6, 8];

export const BUS_FIELDS: BusFields = { pclkEdge: SYNC.PCLK_FALLING, pclkGating: SYNC.GATE_PCLK };

/** A pixel takes two periods of it, in every format. */
export function clockOf(registers: RegisterFile, pll: Field, mclkHz: number): number {
  const pllHz = mclkHz * (PLL_FACTORS[registers.get(pll)] ?? 1);
  if (registers.isSet(CLOCK.NO_PRESCALER)) return pllHz;

  const doubler = registers.isSet(CLOCK.DOUBLER) ? 2 : 1;
  return (pllHz * doubler) / (2 * (registers.get(CLOCK.DIVIDER_LESS_1) + 1));
}

export function syncOf(registers: RegisterFile): Pick<DvpSignal, 'sync' | 'pclkEdge'> {
  return {
    sync: {
      vsyncHigh: registers.isSet(SYNC.VSYNC_HIGH),
      hrefHigh: !registers.isSet(SYNC.HREF_LOW),
    },
    pclkEdge: registers.isSet(SYNC.PCLK_FALLING) ? 'falling' : 'rising',
  };
}

/** Green, blue and red are sent as if they were Y, U and V. */
export function rgb422Format({ encoding }: BusFormat): BusFormat {
  const order = encoding.order?.replaceAll('Y', 'G').replace('U', 'B').replace('V', 'R');
  return unnamedBusFormat(`${order}8_2X8`, encoding);
}

export const isRgb422 = ({ code, encoding }: BusFormat): boolean =>
  code === 0 && encoding.kind === 'yuv422';

const YUV_TO_GBR = colour.chain(colour.YUV_TO_RGB, [
  colour.IDENTITY[1],
  colour.IDENTITY[2],
  colour.IDENTITY[0],
]);

/** Fits a look to a format: raw data has no effects, and RGB is limited before it is packed. */
export function lookFor(
  format: BusFormat,
  { light, effects = colour.IDENTITY }: Look,
  range?: readonly [number, number],
): Look {
  const { kind } = format.encoding;

  if (kind === 'bayer') return { light, limits: range };
  if (kind !== 'yuv422') return { light, effects, rgbLimits: range };
  return {
    light,
    effects: isRgb422(format) ? colour.chain(effects, YUV_TO_GBR) : effects,
    limits: range,
  };
}

/** The scene is already balanced, so the automatic gains are 1. A green gain of 0 is 1 too. */
export function whiteBalanceOf(
  registers: RegisterFile,
  green: Field,
  unity: number,
): colour.ColourMatrix {
  if (registers.isSet(AUTO.WHITE_BALANCE)) return colour.IDENTITY;

  return colour.gains(
    registers.get(RED_GAIN) / unity,
    (registers.get(green) || unity) / unity,
    registers.get(BLUE_GAIN) / unity,
  );
}
