// The size of the GC2145's output, and the part of the array that it shows.

import type { Field } from '../../../../drivers/registers.js';
import { GC2145 } from '../../../../drivers/sensors/gc2145/registers.js';
import type { RegisterFile } from '../../register-file.js';

/** Interpolation uses up this many rows and columns of the window. */
export const INTERPOLATION_BORDER = 8;

/**
 * Drivers make the window this much larger than the picture. Allowing for it keeps a mirrored
 * picture in place.
 */
const USUAL_MARGIN = 16;

/** The registers of one axis, and how far the scaler and row skipping shrink it. */
interface AxisSetup {
  readonly start: number;
  readonly window: number;
  readonly shrink: number;
  readonly isScaled: boolean;
  readonly group: Field;
  readonly kept: Field;
  readonly cropStart: Field;
  readonly cropSize: Field;
  readonly reversed: boolean;
}

/** One axis of the output, and the stretch of the array that it shows. */
export interface Axis {
  readonly size: number;
  readonly cropStart: number;
  readonly viewStart: number;
  readonly viewLength: number;
  /** Array pixels to each output pixel. */
  readonly step: number;
  /** Whether the remaining pixels still alternate between the two colours of the Bayer mosaic. */
  readonly keepsMosaic: boolean;
}

/** Position 0 of each group is kept, and so is each position that a nibble names. */
function keptPositions(group: number, nibbles: number): number[] {
  const named = [0, 4, 8, 12, 16, 20, 24, 28].map((shift) => (nibbles >>> shift) & 0xf);
  return [...new Set([0, ...named])].filter((position) => position < group).sort((a, b) => a - b);
}

export function windowWidth(registers: RegisterFile): number {
  return registers.get(GC2145.WINDOW_WIDTH) & ~1;
}

export function rowSkip(registers: RegisterFile): number {
  return registers.isSet(GC2145.READOUT.ROW_SKIP) ? 2 : 1;
}

export function columnsOf(registers: RegisterFile, reversed: boolean): Axis {
  const isScaled = registers.isSet(GC2145.SCALER.ENABLE);

  return axisOf(registers, {
    start: registers.get(GC2145.COLUMN_START),
    window: windowWidth(registers),
    shrink: isScaled ? 2 : 1,
    isScaled,
    group: GC2145.SUBSAMPLE.COLUMN_GROUP,
    kept: GC2145.KEPT_COLUMNS,
    cropStart: GC2145.CROP_X,
    cropSize: GC2145.CROP_WIDTH,
    reversed,
  });
}

export function rowsOf(registers: RegisterFile, reversed: boolean): Axis {
  const isScaled =
    registers.isSet(GC2145.SCALER.ENABLE) && !registers.isSet(GC2145.SCALER.COLUMNS_ONLY);

  return axisOf(registers, {
    start: registers.get(GC2145.ROW_START),
    window: registers.get(GC2145.WINDOW_HEIGHT),
    shrink: rowSkip(registers) * (isScaled ? 2 : 1),
    isScaled,
    group: GC2145.SUBSAMPLE.ROW_GROUP,
    kept: GC2145.KEPT_ROWS,
    cropStart: GC2145.CROP_Y,
    cropSize: GC2145.CROP_HEIGHT,
    reversed,
  });
}

/** Window, then scaler, then subsampling, then crop. */
function axisOf(registers: RegisterFile, setup: AxisSetup): Axis {
  const scaled = Math.floor((setup.window - INTERPOLATION_BORDER) / setup.shrink);

  const group = Math.max(1, registers.get(setup.group));
  const kept = keptPositions(group, registers.get(setup.kept));
  const subsampled =
    Math.floor(scaled / group) * kept.length +
    kept.filter((position) => position < scaled % group).length;

  // A crop that overhangs gives only the part that exists.
  const isCropped = registers.isSet(GC2145.CROP.ENABLE);
  const cropStart = isCropped ? registers.get(setup.cropStart) : 0;
  const cropSize = isCropped ? registers.get(setup.cropSize) : Infinity;
  const size = Math.min(cropSize, subsampled - cropStart);

  const step = (setup.shrink * group) / kept.length;
  const viewLength = size * step;
  const offset = cropStart * step;
  const fromStart = setup.reversed ? setup.window - USUAL_MARGIN - offset - viewLength : offset;

  const alternates = [...kept, group].every((position, index) => (position + index) % 2 === 0);
  const keepsMosaic = alternates && !setup.isScaled;

  return { size, cropStart, step, keepsMosaic, viewStart: setup.start + fromStart, viewLength };
}
