// The clock, the output's timing and the colour stages, which the OV7670 and the OV7725 share.

import { type BusFormat, type Size, unnamedBusFormat } from '../../../../drivers/formats.js';
import { type Field, type RegisterMap, defineRegisters } from '../../../../drivers/registers.js';
import {
  UNITY,
  VGA_FAMILY_REGISTERS,
  VGA_FAMILY_SYNC,
} from '../../../../drivers/sensors/omnivision/registers.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { RegisterFile } from '../../register-file.js';
import type { BusFields } from '../bus-fields.js';
import { type ChipFinding, type Need, type SensorMode } from '../model.js';
import { wrongSetting } from './findings.js';
import { type Raster, scaledTiming } from './geometry.js';
import { syncOf } from './sync.js';

const { CLOCK, SYNC, AUTO, RED_GAIN, BLUE_GAIN } = defineRegisters(8, {
  ...VGA_FAMILY_REGISTERS,
  SYNC: { address: 0x15, fields: VGA_FAMILY_SYNC },
});

const PLL_FACTORS = [1, 4, 6, 8];

export const BUS_FIELDS: BusFields = { pclkEdge: SYNC.PCLK_FALLING, pclkGating: SYNC.GATE_PCLK };

/** The internal clock. A pixel takes two of its periods, in every format. */
export function clockOf(registers: RegisterFile, pll: Field, mclkHz: number): number {
  const pllHz = mclkHz * (PLL_FACTORS[registers.get(pll)] ?? 1);
  if (registers.isSet(CLOCK.NO_PRESCALER)) return pllHz;

  const doubler = registers.isSet(CLOCK.DOUBLER) ? 2 : 1;
  return (pllHz * doubler) / (2 * (registers.get(CLOCK.DIVIDER_LESS_1) + 1));
}

/** What a chip's own registers say of its output. */
export interface Output extends Size {
  readonly format: BusFormat;
  readonly raster: Raster;
  /** How many lines of the array the picture is made from. */
  readonly windowLines: number;
  readonly pclkDivider: number;
  readonly pll: Field;
  readonly maxClockHz: number;
}

/** The part of a mode that says what is on the bus, and when. */
export function signalOf(
  registers: RegisterFile,
  mclkHz: number,
  { width, height, format, raster, windowLines, pclkDivider, pll, maxClockHz }: Output,
): Omit<SensorMode, 'array' | 'view'> {
  const clockHz = clockOf(registers, pll, mclkHz);
  const pclkHz = (clockHz * format.samplesPerPixel) / (2 * pclkDivider);
  const samples = width * format.samplesPerPixel;

  return {
    width,
    height,
    format,
    timing: scaledTiming(raster, windowLines, { rows: height, samples, pclkHz }),
    pclkHz,
    ratedClocks: [{ name: 'clock', hz: clockHz, maxHz: maxClockHz, fields: [CLOCK, pll] }],
    ...syncOf(registers, SYNC),
  };
}

/** Green, blue and red are sent as if they were Y, U and V. */
export function rgb422Format({ encoding }: BusFormat): BusFormat {
  const order = encoding.order?.replaceAll('Y', 'G').replace('U', 'B').replace('V', 'R');
  return unnamedBusFormat(`${order}8_2X8`, encoding);
}

export const isRgb422 = ({ code, encoding }: BusFormat): boolean =>
  code === 0 && encoding.kind === 'yuv422';

/** `packing` is the setting that would give RGB565. */
export function checkPacking(
  map: RegisterMap,
  format: BusFormat,
  packing: Need,
): ChipFinding | undefined {
  if (!isRgb422(format)) return undefined;

  // The datasheets name green once, as in GRB 4:2:2.
  const order = [...new Set(format.name.slice(0, 4))].join('');
  const cause = `RGB is chosen, but no packing, so the sensor sends ${order} 4:2:2, and not RGB565`;
  return wrongSetting(map, cause, [packing]);
}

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
  upTo4x: Field,
): colour.ColourMatrix {
  if (registers.isSet(AUTO.WHITE_BALANCE)) return colour.IDENTITY;

  const unity = registers.isSet(upTo4x) ? UNITY : 2 * UNITY;

  return colour.gains(
    registers.get(RED_GAIN) / unity,
    (registers.get(green) || unity) / unity,
    registers.get(BLUE_GAIN) / unity,
  );
}
