// The OV7670 has no register for its output's size. The window says when HREF is high, in unscaled
// pixels and rows, and the width is the number of pixel clocks that fit in it.

import type { Rect, Size } from '../../../../drivers/formats.js';
import * as reg from '../../../../drivers/sensors/ov7670/registers.js';
import { clamp } from '../../../../util/numbers.js';
import type { RegisterFile } from '../../register-file.js';

const { OV7670, OV7670_ARRAY, OV7670_SPLIT } = reg;
const { MODE, PCLK, SCALER, DOWNSAMPLE } = OV7670;

/** A zoom's divisor counts in 32nds, and goes from no zoom to a half. */
export const NO_ZOOM = 32;
const MOST_ZOOM = 64;

const MAX_PCLK_DIVIDER_LOG2 = 4;

export interface Scaling {
  readonly pclkDivider: number;
  readonly columnStep: number;
  readonly rowStep: number;
  readonly columnZoom: number;
  readonly rowZoom: number;
}

export interface Preset extends Scaling {
  readonly name: string;
  /** The start and stop of the columns, and of the rows. */
  readonly window: readonly [number, number, number, number];
}

const HALVED = { pclkDivider: 2, columnStep: 2, rowStep: 2, columnZoom: NO_ZOOM, rowZoom: NO_ZOOM };
const TO_CIF = { columnZoom: 58, rowZoom: 53 };

const RESET_WINDOW = [136, 776, 12, 492] as const;

/** The first whose bit is set wins. */
const PRESETS = new Map<typeof MODE.CIF, Preset>([
  [MODE.QCIF, { name: 'QCIF', ...HALVED, ...TO_CIF, window: [456, 24, 14, 494] }],
  [MODE.QVGA, { name: 'QVGA', ...HALVED, window: [168, 24, 12, 492] }],
  [
    MODE.CIF,
    { name: 'CIF', ...HALVED, columnStep: 1, rowStep: 1, ...TO_CIF, window: [170, 90, 14, 494] },
  ],
]);

const WINDOW_FIELDS = [
  OV7670_SPLIT.columnStart,
  OV7670_SPLIT.columnStop,
  OV7670_SPLIT.rowStart,
  OV7670_SPLIT.rowStop,
];

export function presetOf(registers: RegisterFile): Preset | undefined {
  return [...PRESETS].find(([field]) => registers.isSet(field))?.[1];
}

/** What the automatic window does when the preset changes. */
export function loadWindow(registers: RegisterFile): void {
  const window = presetOf(registers)?.window ?? RESET_WINDOW;
  WINDOW_FIELDS.forEach((fields, index) => registers.setSplit(fields, window[index] ?? 0));
}

function scalingOf(registers: RegisterFile): Scaling {
  const preset = presetOf(registers);
  if (preset && !registers.isSet(PCLK.MANUAL_SCALING)) return preset;

  const downsamples = registers.isSet(SCALER.DOWNSAMPLE);
  const zoom = (divisor: number): number =>
    registers.isSet(SCALER.ZOOM) ? clamp(divisor, NO_ZOOM, MOST_ZOOM) : NO_ZOOM;
  const pclkLog2 = Math.min(registers.get(PCLK.DIVIDER_LOG2), MAX_PCLK_DIVIDER_LOG2);

  return {
    pclkDivider: registers.isSet(PCLK.DIVIDE) ? 2 ** pclkLog2 : 1,
    columnStep: downsamples ? 2 ** registers.get(DOWNSAMPLE.COLUMNS_LOG2) : 1,
    rowStep: downsamples ? 2 ** registers.get(DOWNSAMPLE.ROWS_LOG2) : 1,
    columnZoom: zoom(registers.get(OV7670.COLUMN_ZOOM.DIVISOR)),
    rowZoom: zoom(registers.get(OV7670.ROW_ZOOM.DIVISOR)),
  };
}

export function linePixelsOf(registers: RegisterFile): number {
  return reg.OV7670_LINE_PIXELS + registers.join(OV7670_SPLIT.dummyPixels);
}

/** The window wraps round the line, so a stop below the start is normal. */
function span(start: number, stop: number, period: number): number {
  return (((stop - start) % period) + period) % period;
}

export interface Geometry extends Size {
  readonly scaling: Scaling;
  /** How many columns the scaler makes of the whole field. */
  readonly scaledWidth: number;
  /** What the output shows: in those columns, and in unscaled rows. */
  readonly window: Rect;
}

export function geometryOf(registers: RegisterFile): Geometry {
  const [left = 0, right = 0, top = 0, bottom = 0] = WINDOW_FIELDS.map((fields) =>
    registers.join(fields),
  );
  const scaling = scalingOf(registers);
  const { pclkDivider, columnStep, rowStep, columnZoom, rowZoom } = scaling;

  const rows = span(top, bottom, reg.OV7670_FRAME_ROWS);
  const sampledRows = Math.ceil(rows / rowStep);
  const width = Math.floor(span(left, right, linePixelsOf(registers)) / pclkDivider);
  const height =
    rowZoom === NO_ZOOM ? sampledRows : Math.floor((sampledRows * NO_ZOOM) / rowZoom) & ~1;

  const scaledWidth = ((OV7670_ARRAY.width / columnStep) * NO_ZOOM) / columnZoom;
  const x = clamp((left - OV7670_ARRAY.x) / pclkDivider, 0, Math.max(0, scaledWidth - width));
  const y = clamp(top - OV7670_ARRAY.y, 0, Math.max(0, OV7670_ARRAY.height - rows));

  return { width, height, scaling, scaledWidth, window: { x, y, width, height: rows } };
}
