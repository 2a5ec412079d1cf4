// The host's clock and timers. A test harness may fake the global timers, and a board that used
// them would hang, so it uses Node's scheduler.

import { scheduler } from 'node:timers/promises';

import { timerDelay } from '../timer.js';

// node:test replaces this method while its timers are mocked.
const wait = scheduler.wait.bind(scheduler);

/** Called several times a frame. `performance.now` is slower, both to load and to call. */
export function wallMs(): number {
  return 1000 * process.uptime();
}

export function yieldToEventLoop(): Promise<void> {
  return scheduler.yield();
}

/** Returns a function that cancels the timer. */
export function startTimer(ms: number, callback: () => void): () => void {
  const cancellation = new AbortController();

  wait(timerDelay(ms), { signal: cancellation.signal }).then(callback, () => {});
  return () => cancellation.abort('cancelled');
}
