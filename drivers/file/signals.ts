import { type Os, RK_WAITING_FOREVER, type Semaphore } from '../../adapter/index.js';
import { struct } from '../arguments.js';
import { DriverError } from '../errors.js';
import type { SignalHandler } from './api.js';

interface SignalQueue {
  readonly pending: number[];
  readonly wake: Semaphore | null;
}

/**
 * Delivers an open file's signals, in order and without merging repeats. The handlers run in a
 * high-priority thread, so that they preempt the application as real signal handlers would.
 */
export class Signals {
  readonly #os: Os;
  readonly #handlers = new Map<number, SignalHandler>();

  /** Unset until there is a handler. */
  #queue: SignalQueue | undefined;

  constructor(os: Os) {
    this.#os = os;
  }

  install(arg: unknown): void {
    const os = this.#os;
    const { signal, handler } = struct(arg, 'signal');
    if (typeof handler !== 'function') {
      throw new DriverError('EINVAL', 'handler must be a function');
    }

    this.#handlers.set(signal, handler as SignalHandler);
    if (this.#queue) return;

    const queue = { pending: [], wake: os.rk_semaphore_create('signal', 0) };
    this.#queue = queue;

    const thread = os.rk_thread_create('signal', () => this.#deliver(queue), os.RK_PRIORITY_HIGH);
    os.rk_thread_startup(thread);
  }

  /** Legal in an interrupt handler. A signal with no handler is dropped. */
  raise(signal: number): void {
    if (!this.#queue || !this.#handlers.has(signal)) return;

    this.#queue.pending.push(signal);
    this.#os.rk_semaphore_release(this.#queue.wake);
  }

  /** It does not wait for the thread, because a handler may be what closes the file. */
  close(): void {
    const queue = this.#queue;
    this.#queue = undefined;
    this.#handlers.clear();

    if (queue) this.#os.rk_semaphore_release(queue.wake);
  }

  async #deliver(queue: SignalQueue): Promise<void> {
    const os = this.#os;

    while (this.#queue === queue) {
      await os.rk_semaphore_take(queue.wake, RK_WAITING_FOREVER);

      // CRITICAL SECTION (pending-signals): this thread removes from the list while the interrupt
      // handler appends to it, in raise().
      const signal = queue.pending.shift() ?? 0;
      if (this.#queue === queue) await this.#handlers.get(signal)?.(signal);
    }
    os.rk_semaphore_delete(queue.wake);
  }
}
