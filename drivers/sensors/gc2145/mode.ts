// Computes the GC2145's geometry and timing for a size and rate. There is no table of modes.

import { roundUp } from '../../../adapter/index.js';
import { type ModeRequest, badRate, tooLarge } from '../../camera/sensor-driver.js';
import type { Rect, Size } from '../../formats.js';
import { GC2145_ARRAY } from './registers.js';

export const MCLK_HZ = 24_000_000;
export const SH_DELAY = 46;

const MIN_SIZE = 64;

/** The window is this much larger than the picture that is wanted from it. */
const WINDOW_MARGIN = 16;

const DEFAULT_H_BLANK = 342;
const MIN_V_BLANK = 8;
const MAX_V_BLANK = 4092;
const PLL_FACTORS = [2, 3, 4, 5, 6, 7];

const DEFAULT_FPS = 20;
const MIN_FPS = 1;
const MAX_FPS = 120;

/** Subsampling keeps these positions of each group of pixels. */
export interface Ratio {
  readonly group: number;
  readonly kept: readonly number[];
}

/** A group's size is a nibble, and eight more nibbles name the positions after 0. */
const MAX_GROUP = 15;
const MAX_KEPT = 9;

const KEEP_ALL: Ratio = { group: 1, kept: [0] };

/** The smallest first, since it gives the widest field of view. */
const RATIOS: readonly Ratio[] = [
  { group: 5, kept: [0] },
  { group: 4, kept: [0] },
  { group: 3, kept: [0] },
  { group: 5, kept: [0, 2] },
  { group: 2, kept: [0] },
  { group: 5, kept: [0, 1, 3] },
  { group: 3, kept: [0, 1] },
  { group: 5, kept: [0, 1, 2, 3] },
  KEEP_ALL,
];

/** The ratios that keep the Bayer pattern: kept positions alternate even and odd, across groups too. */
function bayerRatios(): Ratio[] {
  const ratios = [KEEP_ALL];

  for (let group = 3; group <= MAX_GROUP; group += 2) {
    for (let count = 1; count < group && count <= MAX_KEPT; count += 2) {
      const position = (index: number): number =>
        index + 2 * Math.floor((index * (group - count)) / (2 * count));
      ratios.push({ group, kept: Array.from({ length: count }, (_, index) => position(index)) });
    }
  }
  return ratios.sort((a, b) => a.kept.length / a.group - b.kept.length / b.group);
}

const BAYER_RATIOS = bayerRatios();

export interface Geometry extends Size {
  /** 2 with the column scaler and row skipping on, else 1. */
  readonly skip: 1 | 2;
  readonly ratio: Ratio;
  readonly window: Rect;
}

export interface Timing {
  readonly pllFactor: number;
  readonly hBlank: number;
  readonly vBlank: number;
  /** Exposure is counted in rows. A frame has those of the window and those of blanking. */
  readonly rowUs: number;
  readonly frameRows: number;
  readonly fps: number;
}

/** Finds the widest centred window that the chip can reduce to the size. */
export function planGeometry(request: ModeRequest): Geometry {
  const array = GC2145_ARRAY;
  const width = roundUp(Math.max(request.width, MIN_SIZE), 2);
  const height = roundUp(Math.max(request.height, MIN_SIZE), 2);

  // The scaler mixes neighbours, which would destroy a Bayer pattern.
  const isBayer = request.format.encoding.kind === 'bayer';
  const fitsHalfArray = width <= array.width / 2 && height <= array.height / 2;
  const skip = fitsHalfArray && !isBayer ? 2 : 1;

  for (const ratio of isBayer ? BAYER_RATIOS : RATIOS) {
    const sizeInArray = (size: number): number =>
      roundUp((size * skip * ratio.group) / ratio.kept.length, 4);
    if (sizeInArray(width) > array.width || sizeInArray(height) > array.height) continue;

    const window = {
      x: (array.width - sizeInArray(width)) / 2,
      y: (array.height - sizeInArray(height)) / 2,
      width: sizeInArray(width) + WINDOW_MARGIN,
      height: sizeInArray(height) + WINDOW_MARGIN,
    };
    return { width, height, skip, ratio, window };
  }

  throw tooLarge('gc2145', request, array);
}

/** Takes the slowest clock that reaches the rate, and trims with blanking. */
export function planTiming({ window, skip, width, height }: Geometry, fps = DEFAULT_FPS): Timing {
  // A row is counted in units of four clocks, and takes half as long when rows are skipped.
  const rowWithoutBlank = SH_DELAY + window.width / 2 + 4;
  const unitsPerSecond = (pllFactor: number): number => (MCLK_HZ * pllFactor * skip) / 4;
  const maxFps = (pllFactor: number): number =>
    unitsPerSecond(pllFactor) /
    ((rowWithoutBlank + DEFAULT_H_BLANK) * (window.height + MIN_V_BLANK));

  const pllFactor = PLL_FACTORS.find((factor) => maxFps(factor) >= fps);
  if (pllFactor === undefined || fps < MIN_FPS || fps > MAX_FPS) {
    const limit = Math.min(MAX_FPS, maxFps(Math.max(...PLL_FACTORS)));
    throw badRate('gc2145', { width, height }, fps, MIN_FPS, limit);
  }

  const frameUnits = unitsPerSecond(pllFactor) / fps;
  const shortestRow = Math.ceil(frameUnits / (window.height + MAX_V_BLANK));
  const row = Math.max(rowWithoutBlank + DEFAULT_H_BLANK, shortestRow);
  const rows = Math.round(frameUnits / row);

  return {
    pllFactor,
    hBlank: row - rowWithoutBlank,
    vBlank: rows - window.height,
    rowUs: (1e6 * row) / unitsPerSecond(pllFactor),
    frameRows: rows,
    fps: unitsPerSecond(pllFactor) / (row * rows),
  };
}
