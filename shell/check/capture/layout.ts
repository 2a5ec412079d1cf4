// What a buffer must hold of a frame on the bus. It follows the formats' definitions, and shares
// nothing with the model of VICAP.

import type { BusFormat, PixelFormat, Rect, YuvOrder } from '../../../drivers/formats.js';
import type { BusFrame } from './test-sensor.js';

/** Where in a pair of pixels each of its four samples lies. */
function placesIn(order: YuvOrder): Record<'y0' | 'y1' | 'u' | 'v', number> {
  return {
    y0: order.indexOf('Y'),
    y1: order.lastIndexOf('Y'),
    u: order.indexOf('U'),
    v: order.indexOf('V'),
  };
}

export const storedBytes = ({ sampleBits }: { sampleBits: number }): number =>
  Math.ceil(sampleBits / 8);

/**
 * - `exact`: VICAP can store the bus's samples as that format.
 * - `mislabelled`: they fit its buffers as they are, but mean something else in it.
 */
export function fitOf(
  input: BusFormat,
  output: PixelFormat,
): 'exact' | 'mislabelled' | 'impossible' {
  const [from, to] = [input.encoding, output.encoding];

  if (from.kind === 'yuv422') {
    const isLuma = to.kind === 'grey' && output.sampleBits === 8;
    return isLuma || to.kind === 'semiplanar' || to.kind === 'yuv422' ? 'exact' : 'impossible';
  }

  const hasRoom = output.bytesPerPixel === input.samplesPerPixel * storedBytes(input);
  if (to.kind === 'semiplanar' || to.kind === 'jpeg' || !hasRoom) return 'impossible';

  const hasDepth = output.sampleBits === input.sampleBits || output.sampleBits === 16;
  return from.kind === to.kind && from.order === to.order && hasDepth ? 'exact' : 'mislabelled';
}

/** The samples of one row of the window, as they are on the bus. */
function rowOf({ width, format, samples }: BusFrame, window: Rect, row: number): Uint8Array {
  const start = ((window.y + row) * width + window.x) * format.samplesPerPixel;
  return samples.subarray(start, start + window.width * format.samplesPerPixel);
}

/** For each group of `step` samples of a row, takes those at `places`. */
function pick(
  row: Uint8Array,
  step: number,
  places: readonly number[],
  to: Uint8Array,
  at: number,
): number {
  for (let group = 0; group < row.length; group += step) {
    for (const place of places) to[at++] = row[group + place] ?? 0;
  }
  return at;
}

/** The rows that give chroma. Of 4:2:0, VICAP keeps the even ones, or else the odd ones. */
function chromaRowsOf({ encoding }: PixelFormat, rows: number, firstChromaRow: number): number[] {
  if (encoding.kind !== 'semiplanar') return [];

  const step = encoding.rowsPerChromaRow;
  const first = step === 1 ? 0 : firstChromaRow;
  return Array.from({ length: Math.ceil(rows / step) }, (_, index) => first + index * step);
}

/** The bytes of a buffer that holds `window`. A sample of more than 8 bits is only its top 8. */
export function layOut(
  frame: BusFrame,
  format: PixelFormat,
  window: Rect,
  firstChromaRow = 0,
): Uint8Array {
  const [from, to] = [frame.format.encoding, format.encoding];
  const rows = Array.from({ length: window.height }, (_, row) => row);
  const chromaRows = chromaRowsOf(format, window.height, firstChromaRow);

  const rowLength = (window.width * format.bytesPerPixel) / storedBytes(format);
  const bytes = new Uint8Array(rowLength * (rows.length + chromaRows.length));

  if (from.kind !== 'yuv422') {
    for (const row of rows) bytes.set(rowOf(frame, window, row), row * rowLength);
    return bytes;
  }

  const { y0, y1, u, v } = placesIn(from.order);
  const lumas = [y0, y1];
  const packed =
    to.kind === 'yuv422' &&
    [...to.order].map((each) => ({ U: u, V: v })[each] ?? lumas.shift() ?? 0);
  let at = 0;

  for (const row of rows) at = pick(rowOf(frame, window, row), 4, packed || [y0, y1], bytes, at);
  for (const row of chromaRows) {
    at = pick(rowOf(frame, window, row), 4, to.order === 'VU' ? [v, u] : [u, v], bytes, at);
  }
  return bytes;
}

/** How many bytes a buffer needs for `window`. */
export function bufferSizeFor(
  format: PixelFormat,
  { width, height }: Pick<Rect, 'width' | 'height'>,
): number {
  return width * format.bytesPerPixel * (height + chromaRowsOf(format, height, 0).length);
}

/** A buffer's bytes, with each 16-bit sample cut to the 8 bits that `layOut` has of it. */
export function topBitsOf(bytes: Uint8Array, format: PixelFormat, input: BusFormat): Uint8Array {
  if (storedBytes(format) === 1) return bytes;

  return Uint8Array.from({ length: bytes.length >> 1 }, (_, index) => {
    const word = (bytes[2 * index] ?? 0) | ((bytes[2 * index + 1] ?? 0) << 8);
    return word >> (input.sampleBits - 8);
  });
}

/** The first place at which `actual` does not go on as `expected` does, or -1. */
export function firstDifference(actual: Uint8Array, expected: Uint8Array): number {
  for (let index = 0; index < expected.length; index++) {
    if (actual[index] !== expected[index]) return index;
  }
  return -1;
}
