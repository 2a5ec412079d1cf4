// Work queues, by which a handler passes work to a thread.

import type { SystemThread } from '../../../adapter/system.js';
import { toKernelPriority } from '../../../adapter/threads.js';
import { Timer } from '../../../kernel/timer.js';
import { type Work, WorkQueue } from '../../../kernel/work-queue.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import type { Kind } from '../objects.js';
import { WORK } from '../structs.js';
import { named } from './common.js';
import { checkTicks } from './time.js';

const WORK_QUEUE: Kind<WorkQueue> = {
  noun: 'work queue',
  type: 0,
  struct: 'rt_object',
  dispose: (queue) => queue.destroy(),
};

function startQueue(c: Bridge, name: string, priority: number, isStatic: boolean): WorkQueue {
  return new WorkQueue(c.kernel, {
    name,
    priority: toKernelPriority(c.system, priority),
    sliceTicks: c.system.sliceTicks,
    isStatic,
  });
}

export function startSystemQueue(c: Bridge, thread: SystemThread): WorkQueue {
  const queue = startQueue(c, thread.name, thread.priority, true);

  c.contexts.addSystemThread(queue.thread, thread.stackSize);
  return queue;
}

/** The queue of `rt_work_submit`. It is started when it is first used. */
class SystemWork {
  readonly queue: WorkQueue;

  constructor(c: Bridge) {
    if (!c.system.workThread) throw new Trap('this system has no work queue of its own');
    this.queue = startSystemQueue(c, c.system.workThread);
  }
}

/** The kernel's side of work items, which C never creates or deletes. Each is known by its address. */
class WorkItems {
  readonly #c: Bridge;
  readonly #work = new Map<number, Work>();
  readonly #delayed = new Map<number, { queue: WorkQueue; timer: Timer }>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** Also ends its delay, if it has one: every call on an item replaces that. */
  take(address: number): Work {
    const { cpu, ram } = this.#c;
    cpu.checkFunction(WORK.read(ram, address).work_func);
    this.#endDelay(address);

    const run: Work = async () => {
      const { work_func, work_data } = WORK.read(ram, address);
      await cpu.call(work_func, address, work_data);
    };

    const work = this.#work.get(address) ?? run;
    this.#work.set(address, work);
    return work;
  }

  submitLater(queue: WorkQueue, address: number, ticks: number): void {
    const callback = (): boolean => queue.submit(this.take(address));
    queue.cancel(this.take(address));

    const timer = new Timer(this.#c.kernel, { name: 'work', ticks, callback, isStatic: true });
    this.#delayed.set(address, { queue, timer });
    timer.start();
  }

  cancelAll(queue: WorkQueue): void {
    queue.cancelAll();

    for (const [address, delayed] of this.#delayed) {
      if (delayed.queue === queue) this.#endDelay(address);
    }
  }

  #endDelay(address: number): void {
    this.#delayed.get(address)?.timer.delete();
    this.#delayed.delete(address);
  }
}

type QueueCall = (c: Bridge, queue: WorkQueue, ...args: number[]) => ReturnType<Call>;

function onQueue(body: QueueCall): Call {
  return (c, address, ...args) => body(c, c.objects.get(WORK_QUEUE, address), ...args);
}

function submit(
  c: Bridge,
  queue: WorkQueue,
  work: number,
  place: 'last' | 'urgent',
): number | BlockingCall {
  return queue.submit(c.use(WorkItems).take(work), place) ? c.reschedule() : c.os.RET_SYS_EBUSY;
}

const submitAfter: QueueCall = (c, queue, work, ticks) => {
  if (ticks === 0) return submit(c, queue, work, 'last');
  return c.use(WorkItems).submitLater(queue, work, checkTicks('the delay of work', ticks));
};

const cancel: QueueCall = (c, queue, work) =>
  queue.cancel(c.use(WorkItems).take(work)) ? 0 : c.os.RET_SYS_EBUSY;

export const WORK_CALLS: Calls = {
  rt_workqueue_create: (c, name, stackSize, priority) =>
    c.objects.create(WORK_QUEUE, name, (text) => {
      const queue = startQueue(c, text, priority, false);
      if (c.contexts.addCThread(queue.thread, stackSize)) return queue;

      c.kernel.scheduler.remove(queue.thread);
      return undefined;
    }),

  ...named(
    'rt_workqueue_dowork rt_workqueue_critical_work',
    onQueue((c, queue, work) => submit(c, queue, work, 'last')),
  ),
  rt_workqueue_urgent_work: onQueue((c, queue, work) => submit(c, queue, work, 'urgent')),
  rt_workqueue_submit_work: onQueue(submitAfter),
  rt_work_submit: (c, work, ticks) => submitAfter(c, c.use(SystemWork).queue, work, ticks),

  rt_workqueue_cancel_work: onQueue(cancel),
  rt_work_cancel: (c, work) => cancel(c, c.use(SystemWork).queue, work),
  rt_workqueue_cancel_all_work: onQueue((c, queue) => c.use(WorkItems).cancelAll(queue)),
  rt_workqueue_cancel_work_sync: onQueue((c, queue, work) =>
    blocking(() => queue.cancelAndWait(c.use(WorkItems).take(work))),
  ),

  rt_workqueue_destroy(c, address) {
    c.use(WorkItems).cancelAll(c.objects.get(WORK_QUEUE, address));
    c.objects.remove(WORK_QUEUE, address, 'delete');
  },
};
