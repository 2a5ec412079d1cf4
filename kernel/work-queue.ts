import { toError } from '../util/errors.js';
import { type Core, FOREVER } from './core.js';
import type { Thread, ThreadOptions } from './thread.js';
import { WaitQueue } from './wait-queue.js';

export type Work = () => void | Promise<void>;

/** A thread that runs submitted functions in order. Interrupt handlers pass work to it. */
export class WorkQueue {
  readonly thread: Thread;

  readonly #kernel: Core;
  #pending = new Set<Work>();
  readonly #idle: WaitQueue;
  readonly #finished: WaitQueue;
  #running: Work | undefined;
  #destroyed = false;

  constructor(kernel: Core, options: ThreadOptions & { isStatic?: boolean }) {
    if (!options.isStatic) kernel.interrupts.assertNotInInterrupt('work queue create');

    this.#kernel = kernel;
    this.thread = kernel.scheduler.create(options);
    this.#idle = new WaitQueue(kernel, { description: 'work' });
    this.#finished = new WaitQueue(kernel, {
      description: `a work item of "${options.name}"`,
      holder: () => this.thread,
    });
    kernel.scheduler.start(this.thread, () => this.#serve());
  }

  /** Returns false if `work` is running now. If it is already queued, it moves. */
  submit(work: Work, place: 'last' | 'urgent' = 'last'): boolean {
    if (!this.cancel(work) || this.#destroyed) return false;

    if (place === 'urgent') this.#pending = new Set([work, ...this.#pending]);
    else this.#pending.add(work);

    this.#idle.wakeOne();
    return true;
  }

  /** Returns false if `work` is running now. */
  cancel(work: Work): boolean {
    this.#pending.delete(work);
    return work !== this.#running;
  }

  cancelAll(): void {
    this.#pending.clear();
  }

  /** Cancels `work`, or waits for it to finish. */
  cancelAndWait(work: Work): Promise<void> {
    return this.#kernel.scheduler.call('cancel work', async (caller) => {
      await this.#finished.retry(caller, FOREVER, () => this.cancel(work));
    });
  }

  /** Drops the pending work. The thread ends after the item that it is running. */
  destroy(): void {
    this.#destroyed = true;
    this.#pending.clear();
    this.#idle.wakeOne();
  }

  async #serve(): Promise<void> {
    while (!this.#destroyed) {
      await this.#kernel.scheduler.call('work queue', async (caller) => {
        const [work] = this.#pending;
        await (work ? this.#run(work) : this.#idle.wait(caller, FOREVER));
      });
    }
  }

  async #run(work: Work): Promise<void> {
    this.#pending.delete(work);
    this.#running = work;

    try {
      await this.#kernel.balance.run(this.thread, `a work item of ${this.thread.name}`, work);
    } catch (error) {
      this.#kernel.scheduler.failMain(toError(error));
    }

    this.#running = undefined;
    this.#finished.wakeAll('ok');
  }
}
