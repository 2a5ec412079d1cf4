import type { Rect, Size } from '../../drivers/formats.js';
import { type Plane, Scratch, type Workspace, rowOf } from './workspace.js';

const WEIGHT_SUM = 256;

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
    const left = start + ((reversed ? outputSize - 1 - output : output) + 0.5) * step - span / 2;
    const first = Math.min(Math.max(Math.floor(left), 0), sourceSize - taps);
    firsts[output] = first;

    // Rounding the running total, not each weight, keeps the sum exact.
    let total = 0;
    for (let tap = 0; tap < taps; tap++) {
      const covered =
        tap === taps - 1 ? 1 : Math.min(Math.max((first + tap + 1 - left) / span, 0), 1);
      const weight = Math.round(covered * WEIGHT_SUM) - total;
      weights[output * taps + tap] = weight;
      total += weight;
    }
  }
  return { taps, firsts, weights };
}

/** Crops, scales, mirrors and flips RGBA pictures. */
export class Resampler {
  readonly #workspace: Workspace;
  readonly #rowWeights: Scratch;
  readonly #columnFirsts: Scratch;
  readonly #columnWeights: Scratch;
  readonly #blendedRow: Scratch;
  readonly #output: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#rowWeights = new Scratch(workspace);
    this.#columnFirsts = new Scratch(workspace);
    this.#columnWeights = new Scratch(workspace);
    this.#blendedRow = new Scratch(workspace);
    this.#output = new Scratch(workspace);
  }

  /** The result is valid until the next call. */
  resample(source: Plane, view: View, size: Size): Plane {
    const { loops } = this.#workspace;
    const { stride } = source;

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

    const rowWeights = this.#rowWeights.load(rows.weights);
    const firsts = this.#columnFirsts.load(columns.firsts);
    const weights = this.#columnWeights.load(columns.weights);
    const blended = this.#blendedRow.reserve(stride * 2);
    const output = this.#output.reservePlane(size, 4);

    rows.firsts.forEach((first, row) => {
      const ownWeights = rowWeights + 2 * row * rows.taps;
      loops.blendRows(rowOf(source, first), stride, ownWeights, rows.taps, blended, stride);
      loops.blendColumns(blended, firsts, weights, columns.taps, rowOf(output, row), size.width);
    });
    return output;
  }
}
