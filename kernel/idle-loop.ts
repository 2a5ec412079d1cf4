import type { Core } from './core.js';
import type { StallWatch } from './stall.js';

/** Lets the host get something ready, such as a video frame, before time moves on. */
export type Preparation = () => Promise<void> | undefined;

/** What the CPU does while no thread is ready: it jumps to the next event. */
export class IdleLoop {
  prepare: Preparation | undefined;

  /** How many threads are parked on a promise of the host's. */
  hostWaiters = 0;

  readonly #kernel: Core;
  readonly #watch: StallWatch;

  constructor(kernel: Core, watch: StallWatch) {
    this.#kernel = kernel;
    this.#watch = watch;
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

    const stall = this.#watch.check();
    if (stall) throw stall;

    const time = clock.nextTime;
    if (pacer.isEarlyFor(time)) return pacer.sleepUntil(time);

    const prepared = this.prepare?.();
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
}
