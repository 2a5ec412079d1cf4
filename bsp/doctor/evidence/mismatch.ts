import type { Field } from '../../../drivers/registers.js';
import type { ChipFinding, Need } from '../../chips/sensors/model.js';

/** The ways in which a sensor's output can be wrong. */
export const ASPECTS = ['output', 'sync', 'format', 'width', 'height', 'rate', 'flaw'] as const;

export type Aspect = (typeof ASPECTS)[number];

/**
 * A finding, and where to look for its evidence. Making one costs nothing: `Evidence.advise` does
 * the search, when it is reported.
 */
export interface Mismatch extends ChipFinding {
  /** What the sensor may have got wrong. The registers that decide it are found by trial. */
  readonly aspects?: readonly Aspect[];
  /** Which advice comes first: that found for the sensor, or `fix`. With `only`, `fix` is a fallback. */
  readonly sensorAdvice?: 'first' | 'second' | 'only';

  /** VICAP's fields that have a part in it. */
  readonly vicapFields?: readonly Field[];
  /** VICAP's fields that are wrong, each with the value that `fix` gives it. */
  readonly vicapNeeds?: readonly Need[];
}
