// A picture as a coarse grid of mean colours, and the arithmetic on such grids.

import type { Picture } from '../../bsp/scenes/scene.js';
import type { Rect, Size } from '../../drivers/formats.js';
import { clamp } from '../../util/numbers.js';

/** Each cell is the mean of this many points in each direction. */
const POINTS = 4;

export interface Grid extends Size {
  readonly red: Float32Array;
  readonly green: Float32Array;
  readonly blue: Float32Array;
}

export const wholeOf = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height });

/** The pixel under each point along one axis. A view with a negative length is read backwards. */
function pixelsAlong(start: number, length: number, count: number, limit: number): number[] {
  return Array.from({ length: count }, (_, point) =>
    clamp(Math.floor(start + ((point + 0.5) * length) / count), 0, limit - 1),
  );
}

export function gridOf(
  picture: Picture,
  size: Size,
  view = wholeOf(picture),
  points = POINTS,
): Grid {
  const { width, height } = size;
  const { data } = picture;
  const columns = pixelsAlong(view.x, view.width, width * points, picture.width);
  const rows = pixelsAlong(view.y, view.height, height * points, picture.height);
  const [red, green, blue] = [0, 1, 2].map(() => new Float32Array(width * height)) as [
    Float32Array,
    Float32Array,
    Float32Array,
  ];
  const weight = 1 / (points * points);

  rows.forEach((row, y) => {
    const firstCell = Math.floor(y / points) * width;

    columns.forEach((column, x) => {
      const cell = firstCell + Math.floor(x / points);
      const pixel = 4 * (row * picture.width + column);

      red[cell] = (red[cell] ?? 0) + weight * (data[pixel] ?? 0);
      green[cell] = (green[cell] ?? 0) + weight * (data[pixel + 1] ?? 0);
      blue[cell] = (blue[cell] ?? 0) + weight * (data[pixel + 2] ?? 0);
    });
  });
  return { width, height, red, green, blue };
}

/** A smaller picture of the same shape, or the picture itself if it is no wider than `maxWidth`. */
export function shrink(picture: Picture, maxWidth: number): Picture {
  if (picture.width <= maxWidth) return picture;

  const height = Math.max(1, Math.round((picture.height * maxWidth) / picture.width));
  const { red, green, blue } = gridOf(picture, { width: maxWidth, height }, undefined, 2);
  const data = new Uint8ClampedArray(4 * red.length).fill(255);

  red.forEach((value, cell) => {
    data[4 * cell] = value;
    data[4 * cell + 1] = green[cell] ?? 0;
    data[4 * cell + 2] = blue[cell] ?? 0;
  });
  return { width: maxWidth, height, data };
}

function mix({ red, green, blue }: Grid, r: number, g: number, b: number): Float32Array {
  return red.map((value, cell) => r * value + g * (green[cell] ?? 0) + b * (blue[cell] ?? 0));
}

/** Red and blue count alike, so that the structure is the same if they are exchanged. */
export const lightOf = (grid: Grid): Float32Array => mix(grid, 0.25, 0.5, 0.25);
export const redAgainstBlue = (grid: Grid): Float32Array => mix(grid, 1, 0, -1);
export const greenAgainstRest = (grid: Grid): Float32Array => mix(grid, -0.5, 1, -0.5);

export function meanOf(values: Float32Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function covariance(a: Float32Array, b: Float32Array): number {
  const sumOfProducts = a.reduce((sum, value, index) => sum + value * (b[index] ?? 0), 0);
  return sumOfProducts / a.length - meanOf(a) * meanOf(b);
}

export const spreadOf = (values: Float32Array): number =>
  Math.sqrt(Math.max(0, covariance(values, values)));

/** From -1 to 1. It is 0 if either is flat. */
export function correlation(a: Float32Array, b: Float32Array): number {
  const spreads = spreadOf(a) * spreadOf(b);
  return spreads > 0.01 ? covariance(a, b) / spreads : 0;
}

/** The mean difference of the colours, from 0 to 255. */
export function meanDifference(a: Grid, b: Grid): number {
  const differences = (['red', 'green', 'blue'] as const).map((colour) =>
    meanOf(a[colour].map((value, cell) => Math.abs(value - (b[colour][cell] ?? 0)))),
  );
  return differences.reduce((sum, each) => sum + each) / differences.length;
}
