import type { Backtrace } from './backtrace.js';
import type { Core } from './core.js';
import { KernelError } from './errors.js';
import type { Thread } from './thread.js';
import { WaitQueue, type WaitOrder } from './wait-queue.js';

export interface IpcOptions {
  name: string;
  /** The order in which waiters are served. Default: fifo. */
  order?: WaitOrder;
  /** It takes nothing from the heap, so a handler may make and delete it. */
  isStatic?: boolean;
}

/** What semaphores, mutexes, events and queues share: a name, waiters, and an end. */
export abstract class IpcObject {
  readonly name: string;
  /** Such as `semaphore`. */
  readonly kind: string;
  readonly createdBy: Backtrace;

  protected readonly kernel: Core;
  protected readonly queue: WaitQueue;
  protected readonly description: string;

  readonly #isStatic: boolean;
  #deleted = false;

  protected constructor(kernel: Core, kind: string, { name, order, isStatic = false }: IpcOptions) {
    if (!isStatic) kernel.interrupts.assertNotInInterrupt(`${kind} create`);

    this.kernel = kernel;
    this.name = name;
    this.kind = kind;
    this.createdBy = kernel.backtrace();
    this.#isStatic = isStatic;
    this.description = `${kind} "${name}"`;
    this.queue = new WaitQueue(kernel, {
      description: this.description,
      order,
      holder: () => this.holder(),
      giveBack: (thread) => {
        if (!this.#deleted) this.giveBack(thread);
      },
    });
    kernel.liveObjects.add(this);
  }

  get waiters(): readonly Thread[] {
    return this.queue.threads;
  }

  /** Calls `listener` whenever a thread starts or stops waiting. It replaces any earlier one. */
  watchWaiters(listener: () => void): void {
    this.queue.onChange = listener;
  }

  /** RT-Thread wakes the waiters with an error. FreeRTOS leaves them waiting. */
  delete(waiters: 'abort' | 'abandon' = 'abort'): void {
    if (!this.#isStatic) {
      this.kernel.interrupts.assertNotInInterrupt(`delete of ${this.description}`);
    }
    this.assertAlive();

    this.#deleted = true;
    this.kernel.liveObjects.delete(this);
    if (waiters === 'abort') this.queue.wakeAll('aborted');
  }

  protected holder(): Thread | undefined {
    return undefined;
  }

  /** Passes on what a thread was woken for, when it gets an error instead. */
  protected abstract giveBack(thread: Thread): void;

  protected assertAlive(): void {
    if (this.#deleted) throw new KernelError(`${this.description} is used after its deletion`);
  }

  /** Enters a call that may block. `ticks` is its timeout; 0 polls. */
  protected call<T>(
    verb: string,
    ticks: number,
    body: (caller: Thread, deadline: number) => T | Promise<T>,
  ): Promise<T> {
    return this.kernel.scheduler.call(`${verb} ${this.description}`, (caller) => {
      this.assertAlive();
      return body(caller, this.kernel.deadline(ticks));
    });
  }
}
