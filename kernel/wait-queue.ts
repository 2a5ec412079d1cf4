import type { Core } from './core.js';
import {
  type WaitTarget,
  type Thread,
  type WaitResult,
  insertByPriority,
  removeFrom,
} from './thread.js';

export type WaitOrder = 'fifo' | 'lifo' | 'priority';

export type Receipt<T> = { result: 'ok'; message: T } | { result: 'timeout' | 'aborted' };

export interface WaitQueueOptions extends Pick<WaitTarget, 'description' | 'holder' | 'giveBack'> {
  order?: WaitOrder;
}

/** The threads that wait for one thing. Every IPC object is one of these and a little state. */
export class WaitQueue {
  /** Called when a thread has joined or left. */
  onChange: (() => void) | undefined;

  readonly #kernel: Core;
  readonly #awaited: WaitTarget;
  readonly #order: WaitOrder;
  readonly #threads: Thread[] = [];

  constructor(kernel: Core, { order = 'fifo', ...awaited }: WaitQueueOptions) {
    this.#kernel = kernel;
    this.#order = order;
    this.#awaited = { ...awaited, onLeave: (thread) => this.#remove(thread) };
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
    else if (this.#order === 'lifo') this.#threads.unshift(caller);
    else this.#threads.push(caller);
    this.onChange?.();

    try {
      return this.#kernel.scheduler.block(caller, this.#awaited, deadline);
    } catch (error) {
      this.#remove(caller);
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

  /** Waits until `take` gives something. */
  async receive<T>(
    caller: Thread,
    deadline: number,
    take: () => T | undefined,
  ): Promise<Receipt<T>> {
    for (;;) {
      const message = take();
      if (message !== undefined) return { result: 'ok', message };

      const result = await this.wait(caller, deadline);
      if (result !== 'ok') return { result };
    }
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

  #remove(thread: Thread): void {
    removeFrom(this.#threads, thread);
    this.onChange?.();
  }
}
