// How a handler passes work to a thread: completions and work queues.

import { toTimeout } from '../../../adapter/ipc.js';
import { toKernelPriority } from '../../../adapter/threads.js';
import { WaitQueue } from '../../../kernel/wait-queue.js';
import { type Work, WorkQueue } from '../../../kernel/work-queue.js';
import { hex } from '../../../util/text.js';
import { blocking } from '../blocking.js';
import type { Bridge, Calls } from '../bridge.js';
import type { Kind } from '../objects.js';
import { WORK } from '../structs.js';
import { codeOf } from './common.js';

const WORK_QUEUE: Kind<WorkQueue> = {
  noun: 'work queue',
  type: 0,
  dispose: (queue) => queue.destroy(),
};

/** The kernel's objects for completions and work items, which C never creates or deletes. */
class WorkRegistry {
  readonly #c: Bridge;
  readonly #waiters = new Map<number, WaitQueue>();
  readonly #work = new Map<number, Work>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  waitersOf(completion: number): WaitQueue {
    const description = `the completion at ${hex(completion, 8)}`;
    const waiters = this.#waiters.get(completion) ?? new WaitQueue(this.#c.kernel, { description });

    this.#waiters.set(completion, waiters);
    return waiters;
  }

  workAt(address: number): Work {
    const { cpu, ram } = this.#c;
    cpu.checkFunction(WORK.read(ram, address).work_func);

    const run: Work = async () => {
      const { work_func, work_data } = WORK.read(ram, address);
      await cpu.call(work_func, address, work_data);
    };

    const work = this.#work.get(address) ?? run;
    this.#work.set(address, work);
    return work;
  }
}

export const WORK_CALLS: Calls = {
  rt_completion_init: (c, address) => c.ram.set(address, 0),

  rt_completion_done(c, address) {
    c.ram.set(address, 1);
    c.use(WorkRegistry).waitersOf(address).wakeOne();
    return c.reschedule();
  },

  rt_completion_wait: (c, address, ticks) =>
    blocking(() =>
      c.kernel.scheduler.call('rt_completion_wait', async (caller) => {
        const waiters = c.use(WorkRegistry).waitersOf(address);
        const deadline = c.kernel.deadline(toTimeout(ticks));
        const result = await waiters.retry(caller, deadline, () => c.ram.get(address) !== 0);

        if (result === 'ok') c.ram.set(address, 0);
        return codeOf(c, result);
      }),
    ),

  rt_workqueue_create: (c, name, _stackSize, priority) =>
    c.objects.create(
      WORK_QUEUE,
      name,
      (text) =>
        new WorkQueue(c.kernel, { name: text, priority: toKernelPriority(c.system, priority) }),
    ),

  rt_workqueue_dowork: (c, queue, work) =>
    c.objects.get(WORK_QUEUE, queue).submit(c.use(WorkRegistry).workAt(work))
      ? c.reschedule()
      : c.os.RET_SYS_EBUSY,

  rt_workqueue_cancel_work: (c, queue, work) =>
    c.objects.get(WORK_QUEUE, queue).cancel(c.use(WorkRegistry).workAt(work))
      ? 0
      : c.os.RET_SYS_EBUSY,

  rt_workqueue_cancel_work_sync: (c, queue, work) =>
    blocking(() =>
      c.objects.get(WORK_QUEUE, queue).cancelAndWait(c.use(WorkRegistry).workAt(work)),
    ),

  rt_workqueue_destroy: (c, queue) => c.objects.remove(WORK_QUEUE, queue, 'delete'),
};
