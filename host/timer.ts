import { clamp } from '../util/numbers.js';

/** A longer delay would overflow, and fire at once. The kernel asks again if it is woken early. */
const MAX_DELAY_MS = 0x7fffffff;

/** The host's timer, which is the same in Node and browsers. Returns a function that cancels it. */
export function startTimer(ms: number, callback: () => void): () => void {
  const timer = setTimeout(callback, clamp(Math.ceil(ms), 0, MAX_DELAY_MS));
  return () => clearTimeout(timer);
}
