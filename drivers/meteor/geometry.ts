import { roundUp } from '../../adapter/index.js';
import { struct } from '../arguments.js';
import { DriverError } from '../errors.js';
import { PAGE_SIZE } from '../file/api.js';
import * as api from './api.js';
import { SCALER_FORMAT } from './scaler-registers.js';

const MAX_COLUMNS = 1022;
const MAX_ROWS = { oneField: 1022, bothFields: 2046 };
const MAX_FRAMES = 32;

const MODIFIERS = api.METEOR_GEO_FIELD_MASK | api.METEOR_GEO_UNSIGNED;

const SCALER_FORMATS = new Map([
  [api.METEOR_GEO_RGB16, SCALER_FORMAT.RGB555],
  [api.METEOR_GEO_RGB24, SCALER_FORMAT.BGRX],
  [api.METEOR_GEO_YUV_PACKED, SCALER_FORMAT.UYVY],
  [api.METEOR_GEO_YUV_PLANAR, SCALER_FORMAT.FIELD_PLANES],
  [api.METEOR_GEO_YUV_422, SCALER_FORMAT.PLANES],
]);

export type Geometry = Readonly<api.meteor_geomet>;

export const DEFAULT_GEOMETRY: Geometry = {
  rows: 480,
  columns: 640,
  frames: 1,
  oformat: api.METEOR_GEO_RGB16,
};

export function frameSize({ rows, columns, oformat }: Geometry): number {
  const bytesPerPixel = oformat & api.METEOR_GEO_RGB24 ? 4 : 2;
  return rows * columns * bytesPerPixel;
}

/** The size of all the frames, rounded up to a page. `meteor_mem` is at this offset. */
export function dataSize(geometry: Geometry): number {
  return roundUp(geometry.frames * frameSize(geometry), PAGE_SIZE);
}

export function bufferSize(geometry: Geometry): number {
  return dataSize(geometry) + (geometry.frames > 1 ? PAGE_SIZE : 0);
}

export function scalerFormat({ oformat }: Geometry): number {
  const format = SCALER_FORMATS.get(oformat & api.METEOR_GEO_OUTPUT_MASK) ?? SCALER_FORMAT.RGB555;

  // With a single field, there is no need for separate chroma planes per field.
  const isOneField = (oformat & api.METEOR_GEO_FIELD_MASK) !== 0;
  return isOneField && format === SCALER_FORMAT.FIELD_PLANES ? SCALER_FORMAT.PLANES : format;
}

/** Checks a SETGEO, in the order of the original driver. A size or count of 0 keeps the present one. */
export function checkGeometry(arg: unknown, present: Geometry, isCapturing: boolean): Geometry {
  const request = struct(
    { rows: 0, columns: 0, frames: 0, oformat: 0, ...struct(arg) },
    'rows',
    'columns',
    'frames',
    'oformat',
  );
  const refuse = (cause: string): DriverError => new DriverError('EINVAL', cause);

  const rows = request.rows || present.rows;
  const columns = request.columns || present.columns;
  const frames = request.frames || present.frames;
  const fields = request.oformat & api.METEOR_GEO_FIELD_MASK;
  const output = request.oformat & api.METEOR_GEO_OUTPUT_MASK || api.METEOR_GEO_RGB16;
  const maxRows = fields ? MAX_ROWS.oneField : MAX_ROWS.bothFields;

  if (fields === api.METEOR_GEO_FIELD_MASK) {
    throw refuse('EVEN_ONLY and ODD_ONLY exclude each other');
  }
  if (isCapturing) throw new DriverError('EBUSY', 'the geometry cannot change during a capture');
  if (columns % 2 || columns > MAX_COLUMNS) {
    throw refuse(`columns must be even, up to ${MAX_COLUMNS}, not ${columns}`);
  }
  if (rows % 2 || rows > maxRows) throw refuse(`rows must be even, up to ${maxRows}, not ${rows}`);
  if (frames > MAX_FRAMES) throw refuse(`frames is at most ${MAX_FRAMES}, not ${frames}`);
  if (!SCALER_FORMATS.has(output)) throw refuse('oformat must name one output format');

  if (request.oformat & (api.METEOR_GEO_YUV_12 | api.METEOR_GEO_YUV_9)) {
    throw refuse('YUV_12 and YUV_9 have no known layout: use YUV_422');
  }
  return { rows, columns, frames, oformat: output | (request.oformat & MODIFIERS) };
}
