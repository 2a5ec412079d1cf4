// The OV2640's readouts and clocks, and what its DSP cuts out and scales.

import type { Rect, Size } from '../../../../drivers/formats.js';
import type { SplitField } from '../../../../drivers/registers.js';
import * as reg from '../../../../drivers/sensors/ov2640/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import { clamp } from '../../../../util/numbers.js';
import type { RegisterFile } from '../../register-file.js';
import type { Raster } from '../omnivision/geometry.js';

const { OV2640, OV2640_SPLIT, OV2640_READOUTS } = reg;
const { MODE, CLOCK, PCLK } = OV2640;

const MAX_PCLK_DIVIDER = 127;

export interface Geometry extends Size {
  /** The part of the readout that the output shows. */
  readonly window: Rect;
}

export const isBypassed = (registers: RegisterFile): boolean => registers.isSet(OV2640.BYPASS.ON);

export function readoutOf(registers: RegisterFile): reg.Ov2640Readout {
  if (registers.isSet(MODE.SVGA)) return OV2640_READOUTS.SVGA;
  return registers.isSet(MODE.CIF) ? OV2640_READOUTS.CIF : OV2640_READOUTS.UXGA;
}

export function clockOf(registers: RegisterFile, mclkHz: number): number {
  const doubler = registers.isSet(CLOCK.DOUBLER) ? 2 : 1;
  const divider = registers.get(CLOCK.DIVIDER_LESS_1) + 1;

  return (mclkHz * doubler * reg.pllFactorOf(registers.get(OV2640.PLL.FACTOR))) / divider;
}

export function lineClocksOf(registers: RegisterFile): number {
  return readoutOf(registers).lineClocks + registers.join(OV2640_SPLIT.dummyPixels);
}

export function rasterOf(registers: RegisterFile, mclkHz: number): Raster {
  const { frameLines, gapLines } = readoutOf(registers);

  return {
    lineNs: (lineClocksOf(registers) * SECOND) / clockOf(registers, mclkHz),
    frameLines:
      frameLines +
      registers.join(OV2640_SPLIT.dummyLines) +
      registers.join(OV2640_SPLIT.vsyncLines),
    gapLines,
  };
}

/**
 * PCLK is twice the clock, divided by this. The automatic divider is the largest with which a row
 * fits in a line.
 */
export function pclkDividerOf(registers: RegisterFile, width: number): number {
  const divider = registers.isSet(PCLK.AUTO)
    ? Math.floor(lineClocksOf(registers) / width)
    : registers.get(PCLK.DIVIDER);
  return clamp(divider, 1, MAX_PCLK_DIVIDER);
}

/** As the registers have it, whether or not it fits the readout. */
export function dspWindowOf(registers: RegisterFile): Rect {
  return {
    x: registers.join(OV2640_SPLIT.windowX),
    y: registers.join(OV2640_SPLIT.windowY),
    width: 4 * registers.join(OV2640_SPLIT.windowWidth),
    height: 4 * registers.join(OV2640_SPLIT.windowHeight),
  };
}

function bypassedGeometry(registers: RegisterFile): Geometry {
  const readout = readoutOf(registers);
  const length = (start: SplitField, end: SplitField): number =>
    2 * (registers.join(end) - registers.join(start));
  const columns =
    length(OV2640_SPLIT.columnStart, OV2640_SPLIT.columnEnd) /
    (readout === OV2640_READOUTS.CIF ? 2 : 1);

  const width = clamp(columns, 0, readout.width);
  const height = clamp(length(OV2640_SPLIT.rowStart, OV2640_SPLIT.rowEnd), 0, readout.height);
  return { width, height, window: { x: 0, y: 0, width, height } };
}

/** `isScaled` is false for raw data, which is taken from the window's corner. */
export function geometryOf(registers: RegisterFile, isScaled: boolean): Geometry {
  if (isBypassed(registers)) return bypassedGeometry(registers);

  const readout = readoutOf(registers);
  const asked = dspWindowOf(registers);
  const size = {
    width: 4 * registers.join(OV2640_SPLIT.outputWidth),
    height: 4 * registers.join(OV2640_SPLIT.outputHeight),
  };

  const width = clamp((isScaled ? asked : size).width, 1, readout.width);
  const height = clamp((isScaled ? asked : size).height, 1, readout.height);
  const x = Math.min(asked.x, readout.width - width);
  const y = Math.min(asked.y, readout.height - height);

  return { ...size, window: { x, y, width, height } };
}
