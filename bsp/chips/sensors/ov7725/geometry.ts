// The OV7725 cuts a window out of its readout, may scale it, and sends its top left corner.

import type { Rect, Size } from '../../../../drivers/formats.js';
import type { Field, SplitField } from '../../../../drivers/registers.js';
import {
  OV7725,
  OV7725_READOUTS,
  OV7725_SPLIT,
} from '../../../../drivers/sensors/ov7725/registers.js';
import { clamp } from '../../../../util/numbers.js';
import type { RegisterFile } from '../../register-file.js';

const { SCALER, DOWNSAMPLE } = OV7725;

const NO_ZOOM = 0x40;
const AUTOMATIC_SCALING = 0b11;

export type Readout = typeof OV7725_READOUTS.VGA;

interface AxisFields {
  readonly start: SplitField;
  readonly window: SplitField;
  readonly output: SplitField;
  readonly downsamples: Field;
  readonly stepLog2: Field;
  readonly zooms: Field;
  readonly zoom: Field;
}

const COLUMNS: AxisFields = {
  start: OV7725_SPLIT.columnStart,
  window: OV7725_SPLIT.windowWidth,
  output: OV7725_SPLIT.outputWidth,
  downsamples: SCALER.DOWNSAMPLE_COLUMNS,
  stepLog2: DOWNSAMPLE.COLUMNS_LOG2,
  zooms: SCALER.ZOOM_COLUMNS,
  zoom: OV7725.COLUMN_ZOOM,
};

const ROWS: AxisFields = {
  start: OV7725_SPLIT.rowStart,
  window: OV7725_SPLIT.windowHeight,
  output: OV7725_SPLIT.outputHeight,
  downsamples: SCALER.DOWNSAMPLE_ROWS,
  stepLog2: DOWNSAMPLE.ROWS_LOG2,
  zooms: SCALER.ZOOM_ROWS,
  zoom: OV7725.ROW_ZOOM,
};

export function readoutOf(registers: RegisterFile): Readout {
  return registers.isSet(OV7725.MODE.QVGA) ? OV7725_READOUTS.QVGA : OV7725_READOUTS.VGA;
}

/** What the automatic window does when the readout changes. The output's size stays. */
export function loadWindow(registers: RegisterFile): void {
  const { x, y, width, height } = readoutOf(registers);

  registers.set(OV7725.COLUMN_START, x >> 2);
  registers.set(OV7725.WINDOW_WIDTH, width >> 2);
  registers.set(OV7725.ROW_START, y >> 1);
  registers.set(OV7725.WINDOW_HEIGHT, height >> 1);
}

/** How many pixels of the window make one of the output. */
function shrinkageOf(registers: RegisterFile, axis: AxisFields, fitting: number): number {
  const downsamples = registers.isSet(axis.downsamples);
  const zooms = registers.isSet(axis.zooms);

  if (registers.get(OV7725.DSP_AUTO.SCALING) === AUTOMATIC_SCALING) {
    return downsamples || zooms ? fitting : 1;
  }

  const step = downsamples ? 2 ** registers.get(axis.stepLog2) : 1;
  return step * (zooms ? Math.max(1, registers.get(axis.zoom) / NO_ZOOM) : 1);
}

function axisOf(
  registers: RegisterFile,
  axis: AxisFields,
  first: number,
  limit: number,
): [size: number, start: number, length: number] {
  const window = registers.join(axis.window);
  const size = Math.min(registers.join(axis.output), window);

  // Tables read a few columns and rows more than the picture has, so the window is moved to fit.
  const usable = Math.min(window, limit);
  const start = clamp(registers.join(axis.start) - first, 0, limit - usable);

  return [size, start, size * shrinkageOf(registers, axis, Math.max(1, usable / size))];
}

/** `window` is the part of the readout that the output shows. */
export function geometryOf(registers: RegisterFile): Size & { readonly window: Rect } {
  const readout = readoutOf(registers);
  const [width, x, columns] = axisOf(registers, COLUMNS, readout.x, readout.width);
  const [height, y, rows] = axisOf(registers, ROWS, readout.y, readout.height);

  return { width, height, window: { x, y, width: columns, height: rows } };
}
