import pLimit from 'p-limit';

import { FOREVER } from '../kernel/core.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';
import { WaitQueue } from '../kernel/wait-queue.js';

/** Lines may come from several sources, but run one at a time, on the thread that sent them. */
export class Turns {
  readonly #kernel: Kernel;

  /** Other threads wait in the kernel: a plain await would keep the CPU from the one that runs. */
  readonly #otherThreads: WaitQueue;

  /** Orders the calls that one thread makes without awaiting each. */
  readonly #inOrder = pLimit(1);

  #holder: Thread | undefined;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#otherThreads = new WaitQueue(kernel, {
      description: 'the shell',
      holder: () => this.#holder,
    });
  }

  /** `cleanUp` runs at the end of the turn, even if the thread is deleted in the middle of `body`. */
  async take<T>(body: () => Promise<T>, cleanUp: () => void): Promise<T> {
    const { scheduler } = this.#kernel;
    const caller = scheduler.current;
    const isFree = (): boolean => !this.#holder || this.#holder === caller;

    while (caller && !isFree()) {
      await scheduler.call('exec', () => this.#otherThreads.retry(caller, FOREVER, isFree));
    }

    // The queue moves on when the turn ends. A deleted thread's own promise never settles.
    return new Promise<T>((resolve, reject) => {
      const turn = (): Promise<void> =>
        new Promise((ended) => {
          const end = this.#begin(() => {
            cleanUp();
            ended();
          });
          body().finally(end).then(resolve, reject);
        });

      this.#inOrder(turn).catch(reject);
    });
  }

  /** Gives the turn to the running thread. Returns the function that ends it. */
  #begin(onEnd: () => void): () => void {
    const thread = this.#kernel.scheduler.caller('exec');

    const end = (): void => {
      thread.exitListeners.delete(end);
      this.#holder = undefined;
      this.#otherThreads.wakeAll('ok');
      onEnd();
    };

    this.#holder = thread;
    thread.exitListeners.add(end);
    return end;
  }
}
