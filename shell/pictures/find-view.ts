// Finds the part of a reference that a picture shows.

import type { Picture } from '../../bsp/scenes/scene.js';
import type { Rect } from '../../drivers/formats.js';
import { correlation, gridOf, lightOf, shrink, wholeOf } from './grid.js';

const COARSE = { width: 16, height: 12 };
const REFERENCE_WIDTH = 96;

/** A smaller part of a smooth picture would be like almost anything. */
const SHARES = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.42, 0.35];
const POSITIONS = [0.5, 0, 0.25, 0.75, 1];

/** How far each round of refinement moves an edge, as a part of the reference's size. */
const STEPS = [0.04, 0.02, 0.01, 0.005];

/** Another view must be this much better to replace an earlier one, which is larger or more central. */
const MIN_GAIN = 0.002;

/** Views are parts of the unit square. The first is the whole reference, however it is stretched. */
function* firstGuesses(picture: Picture, reference: Picture): Iterable<Rect> {
  const shape = picture.width / picture.height / (reference.width / reference.height);

  yield { x: 0, y: 0, width: 1, height: 1 };

  for (const share of SHARES) {
    const width = share * Math.min(1, shape);
    const height = width / shape;

    for (const x of POSITIONS) {
      for (const y of POSITIONS) yield { x: x * (1 - width), y: y * (1 - height), width, height };
    }
  }
}

function neighboursOf({ x, y, width, height }: Rect, step: number): Rect[] {
  const views = [step, -step].flatMap((by) => [
    { x: x + by, y, width, height },
    { x, y: y + by, width, height },
    { x: x + by, y, width: width - 2 * by, height },
    { x, y: y + by, width, height: height - 2 * by },
  ]);
  return views.filter(
    (each) => each.x >= 0 && each.x + each.width <= 1 && each.y >= 0 && each.y + each.height <= 1,
  );
}

function scaled({ x, y, width, height }: Rect, to: Picture): Rect {
  return { x: x * to.width, y: y * to.height, width: width * to.width, height: height * to.height };
}

/** `read` is the whole picture, in the direction in which it is to be read. */
export function findView(picture: Picture, reference: Picture, read = wholeOf(picture)): Rect {
  const small = shrink(reference, REFERENCE_WIDTH);
  const light = lightOf(gridOf(picture, COARSE, read));
  let best = { view: { x: 0, y: 0, width: 1, height: 1 }, score: -Infinity };

  function tryView(view: Rect): void {
    const score = correlation(light, lightOf(gridOf(small, COARSE, scaled(view, small), 2)));
    if (score > best.score + MIN_GAIN) best = { view, score };
  }

  for (const view of firstGuesses(picture, reference)) tryView(view);

  for (const step of STEPS) {
    for (let round = 0; round < 3; round++) neighboursOf(best.view, step).forEach(tryView);
  }
  return scaled(best.view, reference);
}
