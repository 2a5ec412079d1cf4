// What each well-known control is meant to do to the picture, and which values try it.

import type { rk_camera_control_info } from '../../../drivers/camera/api.js';
import { clamp } from '../../../util/numbers.js';
import {
  type Grid,
  greenAgainstRest,
  lightOf,
  meanOf,
  redAgainstBlue,
  spreadOf,
} from '../../pictures/grid.js';

export interface Effect {
  /** It grows with the control's value. */
  measure(grid: Grid): number;
  /** What the picture gets if the measure falls instead. */
  readonly opposite: string;
  /** Whether the value is a factor, so that halving and doubling it makes sense. */
  readonly isFactor?: boolean;
  /** The automatic controls that would undo it. */
  readonly against?: readonly string[];
}

const light = (grid: Grid): number => meanOf(lightOf(grid));
const colourfulness = (grid: Grid): number =>
  spreadOf(redAgainstBlue(grid)) + spreadOf(greenAgainstRest(grid));

const BRIGHTER: Effect = { measure: light, opposite: 'darker' };
const MORE_LIGHT: Effect = { ...BRIGHTER, isFactor: true, against: ['auto_exposure', 'auto_gain'] };
const BALANCE = { isFactor: true, against: ['auto_white_balance'] };

export const EFFECTS: Readonly<Record<string, Effect>> = {
  brightness: BRIGHTER,
  exposure_target: BRIGHTER,
  exposure: MORE_LIGHT,
  gain: MORE_LIGHT,
  analogue_gain: MORE_LIGHT,
  digital_gain: MORE_LIGHT,
  contrast: { measure: (grid) => spreadOf(lightOf(grid)), opposite: 'flatter' },
  saturation: { measure: colourfulness, opposite: 'paler' },
  red_balance: { ...BALANCE, measure: ({ red }) => meanOf(red), opposite: 'less red' },
  blue_balance: { ...BALANCE, measure: ({ blue }) => meanOf(blue), opposite: 'less blue' },
};

/** What these two must add to the picture, or take from it. */
export const TURNS: Readonly<Record<string, 'mirrored' | 'upside down'>> = {
  mirror: 'mirrored',
  flip: 'upside down',
};

/** A lower and a higher value, near enough to the present one that the picture does not clip. */
export function valuesToTry(
  { name, min, max, menu }: rk_camera_control_info,
  present: number,
): [number, number] {
  const inRange = (value: number): number => clamp(Math.round(value), min, max);
  const quarter = Math.max(1, (max - min) / 4);

  if (menu || max - min === 1) return present === min ? [min, min + 1] : [min, present];
  if (!EFFECTS[name]?.isFactor) return [inRange(present - quarter), inRange(present + quarter)];

  const lower = inRange(present > 0 ? present / 2 : quarter / 4);
  return [lower, inRange(Math.max(2 * lower, lower + 1))];
}
