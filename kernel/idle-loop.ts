import { StallError } from './errors.js';
import type { Kernel } from './kernel.js';
import { explainStall, waitsEndlessly } from './stall.js';

/** Lets the host get something ready, such as a video frame, before time reaches `time`. */
export type Preparation = (time: number) => Promise<void> | undefined;

/** What the CPU does while no thread is ready: it jumps to the next event. */
export class IdleLoop {
  prepare: Preparation | undefined;

  /** How many threads are parked on a promise of the host's. */
  hostWaiters = 0;

  readonly #kernel: Kernel;
  readonly #onStall: ((explanation: string) => void) | undefined;

  constructor(kernel: Kernel, onStall?: (explanation: string) => void) {
    this.#kernel = kernel;
    this.#onStall = onStall;
  }

  /** Fires at most one event. Returns a promise only if it had to wait for the host. */
  step(): Promise<void> | undefined {
    const { pacer, scheduler } = this.#kernel;
    if (this.hostWaiters === 0) return this.#advance();

    // The last event may have settled such a promise. Its waiter must wake at this very instant,
    // or a run would depend on how the host happens to schedule.
    return pacer.yieldToHost().then(() => (scheduler.hasReadyThread ? undefined : this.#advance()));
  }

  #advance(): Promise<void> | undefined {
    const { clock, pacer, scheduler } = this.#kernel;
    this.#throwIfStalled();

    const time = clock.nextTime;
    if (pacer.isEarlyFor(time)) return pacer.sleepUntil(time);

    const prepared = this.prepare?.(time);
    if (prepared) {
      return prepared.then(() => (scheduler.hasReadyThread ? undefined : this.#fireNext()));
    }

    this.#fireNext();
    return undefined;
  }

  #fireNext(): void {
    this.#kernel.clock.fireNext();
    this.#kernel.interrupts.service();
  }

  #throwIfStalled(): void {
    const { clock, scheduler, objects } = this.#kernel;
    if (!waitsEndlessly(scheduler.main)) return;

    const explanation = explainStall(scheduler.main, {
      now: clock.now,
      lastRun: scheduler.lastRun,
      hasEvents: clock.nextTime < Infinity,
      hasTimers: objects.timers.some((timer) => timer.active),
      threads: scheduler.threads,
    });
    if (!explanation) return;

    this.#onStall?.(explanation);
    throw new StallError(explanation);
  }
}
