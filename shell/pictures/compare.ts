// Judges a picture by its structure, whatever its tone and its field of view.

import { type Picture, requireRgba } from '../../bsp/scenes/scene.js';
import type { Rect } from '../../drivers/formats.js';
import { findView } from './find-view.js';
import {
  type Grid,
  correlation,
  greenAgainstRest,
  gridOf,
  lightOf,
  meanDifference,
  meanOf,
  redAgainstBlue,
  spreadOf,
} from './grid.js';
import { isSheared } from './shear.js';

const GRID = { width: 32, height: 24 };

/** Correlations. */
const SAME_STRUCTURE = 0.85;
const SAME_COLOURS = 0.6;
const TURN_MUST_GAIN = 0.02;

/** Levels, from 0 to 255. */
const FLAT_SPREAD = 1.5;
const BLACK = 20;
const WHITE = 235;
const COLOUR_SPREAD = 4;
const SAME_FLAT_COLOUR = 8;

/** A picture with less than this part of the reference's colour is grey. */
const GREY_SHARE = 0.1;

export type Difference =
  | 'mirrored'
  | 'upside down'
  | 'red and blue exchanged'
  | 'wrong colours'
  | 'grey'
  | 'negative'
  | 'sheared'
  | 'black'
  | 'white'
  | 'flat'
  | 'another picture';

export interface Comparison {
  /** Whether there is no difference. Brightness, contrast and the field of view do not count. */
  readonly matches: boolean;
  readonly differences: readonly Difference[];
  /** How alike the structures are, from -1 to 1, once the picture has been turned upright. */
  readonly similarity: number;
  /** The mean difference of the colours then, from 0 to 255. */
  readonly meanError: number;
}

const TURNS: readonly (readonly Difference[])[] = [
  [],
  ['mirrored'],
  ['upside down'],
  ['mirrored', 'upside down'],
];

interface Alignment {
  readonly turn: readonly Difference[];
  readonly seen: Grid;
  readonly expected: Grid;
  readonly similarity: number;
}

function align(
  picture: Picture,
  reference: Picture,
  turn: Alignment['turn'],
  view?: Rect,
): Alignment {
  const { width, height } = picture;
  const across = turn.includes('mirrored') ? { x: width, width: -width } : { x: 0, width };
  const down = turn.includes('upside down') ? { y: height, height: -height } : { y: 0, height };
  const read = { ...across, ...down };

  const seen = gridOf(picture, GRID, read);
  const expected = gridOf(reference, GRID, view ?? findView(picture, reference, read));

  return { turn, seen, expected, similarity: correlation(lightOf(seen), lightOf(expected)) };
}

function alignBest(picture: Picture, reference: Picture, view?: Rect): Alignment {
  let best = align(picture, reference, [], view);

  for (const turn of TURNS.slice(1)) {
    if (best.similarity > 1 - TURN_MUST_GAIN) break;

    const other = align(picture, reference, turn, view);
    if (other.similarity > best.similarity + TURN_MUST_GAIN) best = other;
  }
  return best;
}

function judgeColours({ seen, expected }: Alignment): Difference[] {
  const [warmth, greenness] = [redAgainstBlue, greenAgainstRest].map((axis) => {
    const [actual, wanted] = [axis(seen), axis(expected)];
    const isTelling = spreadOf(wanted) >= COLOUR_SPREAD;

    return {
      isTelling,
      isGone: !isTelling || spreadOf(actual) < GREY_SHARE * spreadOf(wanted),
      fit: isTelling ? correlation(actual, wanted) : 1,
    };
  }) as [Axis, Axis];

  if (!warmth.isTelling && !greenness.isTelling) return [];
  if (warmth.isGone && greenness.isGone) return ['grey'];
  if (warmth.fit < -SAME_COLOURS) return ['red and blue exchanged'];

  return Math.min(warmth.fit, greenness.fit) < SAME_COLOURS ? ['wrong colours'] : [];
}

interface Axis {
  readonly isTelling: boolean;
  readonly isGone: boolean;
  readonly fit: number;
}

function judge(picture: Picture, reference: Picture, alignment: Alignment): Difference[] {
  const { seen, expected, turn, similarity } = alignment;
  const light = lightOf(seen);
  const isFlat = (grid: Grid): boolean => spreadOf(lightOf(grid)) < FLAT_SPREAD;

  if (isFlat(expected) && meanDifference(seen, expected) < SAME_FLAT_COLOUR) return [];
  if (similarity >= SAME_STRUCTURE && !isFlat(seen)) return [...turn, ...judgeColours(alignment)];

  if (meanOf(light) < BLACK) return ['black'];
  if (meanOf(light) > WHITE) return ['white'];
  if (isSheared(picture)) return ['sheared'];
  if (isFlat(seen)) return ['flat'];

  const upright = correlation(lightOf(gridOf(picture, GRID)), lightOf(gridOf(reference, GRID)));
  return [upright < -SAME_STRUCTURE ? 'negative' : 'another picture'];
}

/** `view` is the part of the reference that the picture should show. Without it, that is searched for. */
export function compareWithView(picture: Picture, reference: Picture, view?: Rect): Comparison {
  const alignment = alignBest(picture, reference, view);
  const differences = judge(picture, reference, alignment);

  return {
    matches: differences.length === 0,
    differences,
    similarity: alignment.similarity,
    meanError: meanDifference(alignment.seen, alignment.expected),
  };
}

/** Says in words how a picture differs from a reference, of which it may show only a part. */
export function comparePictures(picture: Picture, reference: Picture): Comparison {
  requireRgba('the picture', picture);
  requireRgba('the reference', reference);

  return compareWithView(picture, reference);
}

const PHRASES: Partial<Record<Difference, string>> = {
  'red and blue exchanged': 'has red and blue exchanged',
  'wrong colours': 'has wrong colours',
  negative: 'is a negative',
  flat: 'is all of one colour',
  'another picture': 'does not show the scene',
};

/** Completes "the picture ...". */
export function describeDifferences(differences: readonly Difference[]): string {
  return differences.map((each) => PHRASES[each] ?? `is ${each}`).join(' and ');
}
