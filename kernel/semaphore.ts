import { type Core, FOREVER } from './core.js';
import { IpcObject, type IpcOptions } from './ipc.js';
import type { WaitResult } from './thread.js';

const COUNT_RANGE = 0x10000;

export interface SemaphoreOptions extends IpcOptions {
  value?: number;
  /** Releases beyond it fail. Without one, the 16-bit count wraps. */
  maximum?: number;
  /**
   * True (the default): a release goes straight to the first waiter. False: it raises the count
   * and wakes that waiter to try again, so another thread can get in first.
   */
  handOver?: boolean;
}

export class Semaphore extends IpcObject {
  #value: number;
  readonly #maximum: number;
  readonly #handOver: boolean;

  constructor(kernel: Core, options: SemaphoreOptions) {
    super(kernel, 'semaphore', options);
    this.#value = (options.value ?? 0) % COUNT_RANGE;
    this.#maximum = options.maximum ?? Infinity;
    this.#handOver = options.handOver ?? true;
  }

  get value(): number {
    return this.#value;
  }

  take(ticks = FOREVER): Promise<WaitResult> {
    if (ticks === 0 && this.kernel.interrupts.inInterrupt) {
      return Promise.resolve(this.tryTake() ? 'ok' : 'timeout');
    }

    return this.call('take', ticks, (caller, deadline) => {
      if (!this.#handOver) return this.queue.retry(caller, deadline, () => this.tryTake());
      return this.tryTake() ? 'ok' : this.queue.wait(caller, deadline);
    });
  }

  tryTake(): boolean {
    this.assertAlive();
    if (this.#value === 0) return false;

    this.#value--;
    return true;
  }

  /** Returns false if the count is at its maximum. */
  release(): boolean {
    this.assertAlive();
    if (this.#value >= this.#maximum) return false;

    const woken = this.queue.wakeOne();
    if (!woken || !this.#handOver) this.#value = (this.#value + 1) % COUNT_RANGE;
    return true;
  }

  /** Aborts every wait, and sets the count. */
  reset(value = 0): void {
    this.queue.wakeAll('aborted');
    this.#value = value;
  }

  protected giveBack(): void {
    if (this.#handOver) this.release();
    else this.queue.wakeOne();
  }
}
