import { type Os, RK_WAITING_FOREVER, type Semaphore } from '../../adapter/index.js';
import { struct } from '../arguments.js';
import { DriverError } from '../errors.js';
import type { SignalHandler } from './api.js';

/**
 * Delivers an open file's signals. A thread runs the handlers, one signal at a time and none merged,
 * ahead of the application, as a signal would interrupt it.
 */
export class Signals {
  readonly #os: Os;
  readonly #handlers = new Map<number, SignalHandler>();

  /** Unset until there is a handler. */
  #channel: { pending: number[]; wake: Semaphore | null } | undefined;

  constructor(os: Os) {
    this.#os = os;
  }

  install(arg: unknown): void {
    const os = this.#os;
    const { signal, handler } = struct(arg, 'signal');
    if (typeof handler !== 'function')
      throw new DriverError('EINVAL', 'handler must be a function');

    this.#handlers.set(signal, handler as SignalHandler);
    if (this.#channel) return;

    const channel = { pending: [], wake: os.rk_semaphore_create('signal', 0) };
    this.#channel = channel;
    os.rk_thread_startup(
      os.rk_thread_create('signal', () => this.#deliver(channel), os.RK_PRIORITY_HIGH),
    );
  }

  /** Legal in an interrupt handler. A signal with no handler is dropped. */
  raise(signal: number): void {
    if (!this.#channel || !this.#handlers.has(signal)) return;

    this.#channel.pending.push(signal);
    this.#os.rk_semaphore_release(this.#channel.wake);
  }

  /** It does not wait for the thread, because a handler may be what closes the file. */
  close(): void {
    const channel = this.#channel;
    this.#channel = undefined;
    this.#handlers.clear();

    if (channel) this.#os.rk_semaphore_release(channel.wake);
  }

  async #deliver(channel: { pending: number[]; wake: Semaphore | null }): Promise<void> {
    const os = this.#os;

    while (this.#channel === channel) {
      await os.rk_semaphore_take(channel.wake, RK_WAITING_FOREVER);

      const signal = channel.pending.shift() ?? 0;
      if (this.#channel === channel) await this.#handlers.get(signal)?.(signal);
    }
    os.rk_semaphore_delete(channel.wake);
  }
}
