// Whether a sensor's picture is the scene, and whether two of its pictures are the same.

import { type Difference, describeDifferences } from '../../pictures/compare.js';
import { gridOf, lightOf, meanDifference, meanOf } from '../../pictures/grid.js';
import type { Bench } from '../bench.js';
import type { View } from './viewer.js';

const GRID = { width: 32, height: 24 };

/** From 0 to 255. Automatic exposure settles anywhere within its window, which allows for this much. */
const SAME_PICTURE = 6;

/** The mean light, where the scene's is about 110. */
const VERY_DARK = 25;
const WASHED_OUT = 225;

/** How far a rate may be from another before that is harm, and before it is worth a word. */
export const WRONG_RATE = 0.15;
export const INEXACT_RATE = 0.03;

const isTurn = (difference: Difference): boolean =>
  difference === 'mirrored' || difference === 'upside down';

export const turnOf = ({ comparison }: View): Difference[] => comparison.differences.filter(isTurn);

export const describeTurn = (view: View): string =>
  describeDifferences(turnOf(view)) || 'is upright';

export const gridOfView = ({ picture }: View): ReturnType<typeof gridOf> => gridOf(picture, GRID);

/** From 0 to 255. */
export const distance = (a: View, b: View): number => meanDifference(gridOfView(a), gridOfView(b));

export const looksSame = (a: View, b: View): boolean => distance(a, b) < SAME_PICTURE;

/** Fails the case unless the picture is the scene, however it is turned. `what` starts the sentence. */
export function requireScene(bench: Bench, view: View, what: string, hasColour: boolean): void {
  const wrong = view.comparison.differences.filter(
    (each) => !isTurn(each) && (hasColour || each !== 'grey'),
  );
  const light = meanOf(lightOf(gridOfView(view)));

  if (wrong.length > 0) bench.fail(`${what} ${describeDifferences(wrong)}`, wrong.join());
  if (light < VERY_DARK) bench.report('warn', `${what} is very dark`, 'dark');
  if (light > WASHED_OUT) bench.report('warn', `${what} is washed out`, 'washed out');
}

/** Completes "the picture ...", if it is not as `before`. */
export function describeChange(now: View, before: View): string | undefined {
  const isNew = (difference: Difference): boolean =>
    !before.comparison.differences.includes(difference);
  const differences = now.comparison.differences.filter(isNew);

  if (differences.length > 0) return describeDifferences(differences);
  if (describeTurn(now) !== describeTurn(before)) return describeTurn(now);

  if (Math.abs(now.fps / before.fps - 1) > WRONG_RATE) {
    return `comes at ${now.fps.toFixed(1)} fps, and not at ${before.fps.toFixed(1)}`;
  }
  if (looksSame(now, before)) return undefined;

  const [light = 0, lightBefore = 0] = [now, before].map((view) =>
    meanOf(lightOf(gridOfView(view))),
  );
  if (Math.abs(light - lightBefore) < SAME_PICTURE) {
    return 'has other colours, or another field of view';
  }

  return light > lightBefore ? 'is brighter' : 'is darker';
}

/** `when` starts the sentence of a failure, as in "After a restart". */
export function requireSameAs(bench: Bench, now: View, before: View, when: string): void {
  const change = describeChange(now, before);
  if (!change) return;

  bench.show('Before', before.picture);
  bench.show(when, now.picture);
  bench.fail(`${when}, the picture is not what it was: it ${change}`);
}
