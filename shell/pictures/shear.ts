// A wrong stride moves each row sideways against the one above it.

import type { Picture } from '../../bsp/scenes/scene.js';

const ROWS_TRIED = 15;
const MAX_SHIFT = 64;

/** How far a row must be moved to fit the one above it best. */
function shiftAt({ width, data }: Picture, row: number): number {
  const reach = Math.min(MAX_SHIFT, width >> 2);
  const green = (x: number, y: number): number => data[4 * (y * width + x) + 1] ?? 0;
  let best = { shift: 0, error: Infinity };

  for (let step = 0; step <= 2 * reach; step++) {
    // 0, 1, -1, 2, -2 and so on, so that of equal fits the smallest wins.
    const shift = step % 2 === 1 ? (step + 1) / 2 : -step / 2;
    let error = 0;

    for (let x = reach; x < width - reach; x++) {
      error += Math.abs(green(x, row) - green(x + shift, row + 1));
    }
    if (error < best.error) best = { shift, error };
  }
  return best.shift;
}

export function isSheared(picture: Picture): boolean {
  if (picture.height < 2) return false;

  const shifts = Array.from({ length: ROWS_TRIED }, (_, index) =>
    shiftAt(picture, Math.floor(((picture.height - 1) * index) / ROWS_TRIED)),
  );
  const median = shifts.toSorted((a, b) => a - b)[ROWS_TRIED >> 1] ?? 0;

  return (
    median !== 0 &&
    shifts.filter((shift) => Math.abs(shift - median) <= 1).length > 0.7 * ROWS_TRIED
  );
}
