// Completions: a flag, and room for one thread that waits for it.

import type { WaitResult } from '../../../kernel/thread.js';
import { WaitQueue } from '../../../kernel/wait-queue.js';
import { hex } from '../../../util/text.js';
import type { Bridge, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { pollOrWait } from './ipc-common.js';

const FLAG_SIZE = 4;

class Completions {
  readonly #c: Bridge;

  /** By address. C never deletes a completion, so the kernel knows one only while it is awaited. */
  readonly #awaited = new Map<number, WaitQueue>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** The waiter's result is decided here, whatever becomes of the flag before it runs. */
  complete(address: number): void {
    this.#c.ram.set(address, 1);
    this.#awaited.get(address)?.wakeOne();
  }

  tryTake(address: number): boolean {
    const { ram } = this.#c;

    ram.checkUse(address, FLAG_SIZE);
    const isDone = ram.get(address) !== 0;

    ram.set(address, 0);
    return isDone;
  }

  take(address: number, ticks: number): Promise<WaitResult> {
    const { kernel, ram } = this.#c;
    const description = `the completion at ${hex(address, 8)}`;

    return kernel.scheduler.call('rt_completion_wait', async (caller) => {
      if (this.tryTake(address)) return 'ok';

      const [other] = this.#awaited.get(address)?.threads ?? [];
      if (other && ticks > 0) {
        throw new Trap(`${description} takes one waiter, and ${other.name} already waits for it`);
      }

      const queue = new WaitQueue(kernel, { description });
      queue.onChange = () => {
        if (queue.threads.length > 0) this.#awaited.set(address, queue);
        else this.#awaited.delete(address);
      };

      const result = await queue.wait(caller, kernel.deadline(ticks));
      if (result === 'ok') ram.set(address, 0);
      return result;
    });
  }
}

export const COMPLETION_CALLS: Calls = {
  rt_completion_init: (c, address) => c.ram.set(address, 0),

  rt_completion_done(c, address) {
    c.use(Completions).complete(address);
    return c.reschedule();
  },

  rt_completion_wait: (c, address, ticks) =>
    pollOrWait(
      c,
      ticks,
      () => c.use(Completions).tryTake(address),
      (timeout) => c.use(Completions).take(address, timeout),
    ),
};
