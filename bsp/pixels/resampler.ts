import type { Rect, Size } from '../../drivers/formats.js';
import { clamp } from '../../util/numbers.js';
import { type Plane, Scratch, type Workspace, rowOf } from './workspace.js';

const WEIGHT_SUM = 256;

/** `blendColumns` makes this many pixels at a time, from pixels of this many bytes. */
const GROUP_PIXELS = 4;
const BLENDED_PIXEL_BYTES = 8;

const BAND_ROWS = 32;

/** Which part of a picture to take, in its own pixels, and which way round. */
export interface View extends Rect {
  readonly mirror: boolean;
  readonly flip: boolean;
}

/** For each output pixel along one axis: its first source pixel, and `taps` weights from there. */
interface Filter {
  readonly taps: number;
  readonly firsts: Uint16Array;
  readonly weights: Uint16Array;
}

interface Axis {
  readonly start: number;
  readonly length: number;
  readonly sourceSize: number;
  readonly outputSize: number;
  readonly reversed: boolean;
}

/**
 * Each output is the mean of the source under it, taken over at least one pixel's width. That is
 * area averaging when shrinking, and linear interpolation when enlarging. Edges repeat.
 */
function createFilter({ start, length, sourceSize, outputSize, reversed }: Axis): Filter {
  const step = length / outputSize;
  const span = Math.max(1, step);
  const isAligned = Number.isInteger(step) && Number.isInteger(start);
  const taps = Math.min(sourceSize, Math.ceil(span) + (isAligned ? 0 : 1));

  const firsts = new Uint16Array(outputSize);
  const weights = new Uint16Array(outputSize * taps);

  for (let output = 0; output < outputSize; output++) {
    const position = reversed ? outputSize - 1 - output : output;
    const left = start + (position + 0.5) * step - span / 2;
    const first = clamp(Math.floor(left), 0, sourceSize - taps);
    firsts[output] = first;

    // Rounding the running total, not each weight, keeps the sum exact.
    let total = 0;
    for (let tap = 0; tap < taps; tap++) {
      const covered = tap === taps - 1 ? 1 : clamp((first + tap + 1 - left) / span, 0, 1);
      const weight = Math.round(covered * WEIGHT_SUM) - total;
      weights[output * taps + tap] = weight;
      total += weight;
    }
  }
  return { taps, firsts, weights };
}

/**
 * An RGBA picture that is made a part at a time, so that the part is still in the cache when it is
 * used.
 */
export interface BandedPicture extends Size {
  /** `area.x` is even. The result is valid until the next call. */
  band(area: Rect): Plane;
}

function inBands(plane: Plane): BandedPicture {
  return { ...plane, band: ({ x, y }) => ({ ...plane, address: rowOf(plane, y) + 4 * x }) };
}

/**
 * The plan that `resampleRows` reads: for each output row, its first source row and then its
 * weights.
 */
function planRows({ taps, firsts, weights }: Filter): Uint16Array {
  const plan = new Uint16Array(firsts.length + weights.length);

  firsts.forEach((first, row) => {
    plan[row * (1 + taps)] = first;
  });
  weights.forEach((weight, index) => {
    const row = Math.floor(index / taps);
    plan[index + row + 1] = weight;
  });
  return plan;
}

/** The plan that `blendColumns` reads. `origin` is where column 0 of the blended row would be. */
function planColumns({ taps, firsts, weights }: Filter, origin: number): Uint32Array {
  const groupWords = GROUP_PIXELS * (1 + Math.ceil(taps / 2));
  const plan = new Uint32Array(Math.ceil(firsts.length / GROUP_PIXELS) * groupWords);

  firsts.forEach((first, output) => {
    const at = Math.floor(output / GROUP_PIXELS) * groupWords + (output % GROUP_PIXELS);
    const weightOf = (tap: number): number =>
      tap < taps ? (weights[output * taps + tap] ?? 0) : 0;

    plan[at] = origin + BLENDED_PIXEL_BYTES * first;
    for (let tap = 0; tap < taps; tap += 2) {
      plan[at + GROUP_PIXELS * (1 + tap / 2)] = weightOf(tap) | (weightOf(tap + 1) << 16);
    }
  });
  return plan;
}

/** All that depends on the geometry alone. */
interface Plan {
  readonly key: string;
  readonly rows: Filter;
  /** The source's columns that are used. */
  readonly x: number;
  readonly width: number;
  readonly columnPairs: number;

  // Addresses in the scratch area.
  readonly rowPlan: number;
  readonly columnPlan: number;
  readonly blended: number;
}

/** Crops, scales, mirrors and flips RGBA pictures. */
export class Resampler {
  readonly #workspace: Workspace;
  readonly #rowPlan: Scratch;
  readonly #columnPlan: Scratch;
  readonly #blendedRow: Scratch;
  readonly #output: Scratch;
  #plan: Plan | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#rowPlan = new Scratch(workspace);
    this.#columnPlan = new Scratch(workspace);
    this.#blendedRow = new Scratch(workspace);
    this.#output = new Scratch(workspace);
  }

  /** The result is valid until the next call. */
  resample(picture: Plane | BandedPicture, view: View, size: Size): Plane {
    const { loops } = this.#workspace;
    const source = 'band' in picture ? picture : inBands(picture);
    const { rows, x, width, columnPairs, rowPlan, columnPlan, blended } = this.#planFor(
      source,
      view,
      size,
    );
    const { taps, firsts } = rows;

    const output = this.#output.reservePlane(size, 4);
    const height = Math.min(source.height, BAND_ROWS + taps);

    for (let row = 0, end = 0; row < size.height; row = end) {
      const first = firsts[row] ?? 0;
      const top = clamp(view.flip ? first + taps - height : first, 0, source.height - height);
      const band = source.band({ x, y: top, width, height });

      // Take all the output rows whose taps lie inside this band.
      while ((firsts[end] ?? NaN) >= top && (firsts[end] ?? NaN) + taps <= top + height) end++;

      loops.resampleRows(
        rowOf(band, -top),
        band.stride,
        width,
        rowPlan + 2 * (1 + taps) * row,
        taps,
        blended,
        columnPlan,
        columnPairs,
        rowOf(output, row),
        size.width,
        end - row,
      );
    }
    return output;
  }

  #planFor(source: Size, view: View, size: Size): Plan {
    const key = JSON.stringify([source.width, source.height, view, size.width, size.height]);
    if (this.#plan?.key === key) return this.#plan;

    const columns = createFilter({
      start: view.x,
      length: view.width,
      sourceSize: source.width,
      outputSize: size.width,
      reversed: view.mirror,
    });
    const rows = createFilter({
      start: view.y,
      length: view.height,
      sourceSize: source.height,
      outputSize: size.height,
      reversed: view.flip,
    });

    const ends = [columns.firsts[0] ?? 0, columns.firsts.at(-1) ?? 0];
    const x = Math.min(...ends) & ~1;
    const width = Math.max(...ends) + columns.taps - x;

    this.#plan = undefined;
    const blended = this.#blendedRow.reserve(BLENDED_PIXEL_BYTES * width);

    this.#plan = {
      key,
      rows,
      x,
      width,
      blended,
      columnPairs: Math.ceil(columns.taps / 2),
      rowPlan: this.#rowPlan.load(planRows(rows)),
      columnPlan: this.#columnPlan.load(planColumns(columns, blended - BLENDED_PIXEL_BYTES * x)),
    };
    return this.#plan;
  }
}
