import { clamp } from '../util/numbers.js';

/** A longer delay would overflow, and fire at once. The kernel asks again if it is woken early. */
const MAX_DELAY_MS = 0x7fffffff;

/** The nearest delay that the timers of Node and of browsers take. */
export function timerDelay(ms: number): number {
  return clamp(Math.ceil(ms), 0, MAX_DELAY_MS);
}
