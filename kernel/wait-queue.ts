import type { Core } from './core.js';
import {
  type Awaited,
  type Thread,
  type WaitResult,
  insertByPriority,
  removeFrom,
} from './thread.js';

export type WaitOrder = 'fifo' | 'priority';

export interface WaitQueueOptions extends Pick<Awaited, 'description' | 'holder' | 'giveBack'> {
  order?: WaitOrder;
}

/** The threads that wait for one thing. Every IPC object is one of these and a little state. */
export class WaitQueue {
  readonly #kernel: Core;
  readonly #awaited: Awaited;
  readonly #order: WaitOrder;
  readonly #threads: Thread[] = [];

  constructor(kernel: Core, { order = 'fifo', ...awaited }: WaitQueueOptions) {
    this.#kernel = kernel;
    this.#order = order;
    this.#awaited = { ...awaited, onLeave: (thread) => removeFrom(this.#threads, thread) };
  }

  get threads(): readonly Thread[] {
    return this.#threads;
  }

  /** Parks `caller` until it is woken or `deadline` comes. A deadline already past is a poll. */
  wait(caller: Thread, deadline: number): WaitResult | Promise<WaitResult> {
    if (deadline <= this.#kernel.clock.now) {
      this.#kernel.spendOnFailedPoll();
      return 'timeout';
    }

    if (this.#order === 'priority') insertByPriority(this.#threads, caller);
    else this.#threads.push(caller);

    try {
      return this.#kernel.scheduler.block(caller, this.#awaited, deadline);
    } catch (error) {
      removeFrom(this.#threads, caller);
      throw error;
    }
  }

  /** Waits until `attempt` succeeds. A woken thread tries again: another may have got in first. */
  async retry(caller: Thread, deadline: number, attempt: () => boolean): Promise<WaitResult> {
    while (!attempt()) {
      const result = await this.wait(caller, deadline);
      if (result !== 'ok') return result;
    }
    return 'ok';
  }

  /** Wakes the first waiter, and returns it. */
  wakeOne(): Thread | undefined {
    const thread = this.#threads[0];
    if (thread) this.#kernel.scheduler.wake(thread, 'ok');
    return thread;
  }

  wakeAll(result: WaitResult): void {
    for (const thread of [...this.#threads]) this.#kernel.scheduler.wake(thread, result);
  }
}
