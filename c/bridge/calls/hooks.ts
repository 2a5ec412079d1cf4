// The kernel's hooks: for the idle thread, for thread switches, and for interrupts.

import type { Alarm } from '../../../kernel/clock.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Bridge, Calls } from '../bridge.js';
import { IdleThread } from '../idle-thread.js';
import { ThreadHandles } from '../threads.js';

/** Null removes a hook. */
const checkHook = (c: Bridge, hook: number): number => hook && c.cpu.checkFunction(hook);

class SchedulerHook {
  readonly #c: Bridge;
  #hook = 0;

  /** The struct of the thread that ran last. */
  #from = 0;

  constructor(c: Bridge) {
    const { observers, scheduler } = c.kernel;

    this.#c = c;
    observers.push({
      threadRuns: (thread) => this.#switchTo(thread),
      threadStops: () => {
        if (!scheduler.hasReadyThread) this.#switchTo(c.use(IdleThread).thread);
      },
      handlerReturns() {},
    });
  }

  set(hook: number): void {
    this.#hook = checkHook(this.#c, hook);
    this.#from = this.#c.use(ThreadHandles).self;
  }

  #switchTo(thread: Thread): void {
    const { cpu, kernel } = this.#c;
    const hook = this.#hook;
    if (hook === 0) return;

    const from = this.#from;
    const to = this.#c.use(ThreadHandles).addressOf(thread);
    if (to === from) return;

    // It may no more block than a handler may. One that fails is removed.
    this.#from = to;
    kernel.interrupts.post(() => {
      try {
        cpu.callHandler(hook, from, to);
      } catch (error) {
        this.#hook = 0;
        throw error;
      }
    });
    kernel.interrupts.service();
  }
}

type InterruptEdge = 'enter' | 'leave';

export class InterruptHooks {
  readonly #c: Bridge;
  #hooks: Record<InterruptEdge, number> = { enter: 0, leave: 0 };
  #tick: Alarm | undefined;

  constructor(c: Bridge) {
    this.#c = c;
  }

  set(edge: InterruptEdge, hook: number): void {
    this.#hooks[edge] = checkHook(this.#c, hook);

    // The interrupt is entered just before the count goes up, and before its timers wake anyone.
    this.#scheduleTick(this.#c.kernel.deadline(1) - 1);
  }

  /** From `rt_interrupt_enter` and `rt_interrupt_leave`. */
  call(edge: InterruptEdge): void {
    const hook = this.#hooks[edge];
    if (hook !== 0 && this.#c.kernel.interrupts.inInterrupt) this.#c.cpu.callNested(hook);
  }

  /** Runs `body` as a handler of the system's own does: between an enter and a leave. */
  around(body: () => void): void {
    const { interrupts } = this.#c.kernel;

    interrupts.enter();
    this.#callAsHandler('enter');
    body();
    this.#callAsHandler('leave');
    interrupts.leave();
  }

  /** One that fails is removed. */
  #callAsHandler(edge: InterruptEdge): void {
    try {
      if (this.#hooks[edge] !== 0) this.#c.cpu.callHandler(this.#hooks[edge]);
    } catch (error) {
      this.set(edge, 0);
      throw error;
    }
  }

  /** The tick is an event only while there is a hook to see it. */
  #scheduleTick(time: number): void {
    const { kernel } = this.#c;

    kernel.clock.cancel(this.#tick);
    if (this.#hooks.enter === 0 && this.#hooks.leave === 0) return;

    this.#tick = kernel.clock.at(time, () => {
      kernel.interrupts.post(() => this.around(() => {}));
      this.#scheduleTick(time + kernel.tickNs);
    });
  }
}

export const HOOK_CALLS: Calls = {
  rt_thread_idle_sethook(c, hook) {
    if (checkHook(c, hook) === 0) return 0;
    return c.use(IdleThread).addHook(hook) ? 0 : c.os.RET_SYS_EFULL;
  },

  rt_thread_idle_delhook: (c, hook) =>
    c.use(IdleThread).removeHook(hook) ? 0 : c.os.RET_SYS_ENOSYS,

  rt_scheduler_sethook: (c, hook) => c.use(SchedulerHook).set(hook),
  rt_interrupt_enter_sethook: (c, hook) => c.use(InterruptHooks).set('enter', hook),
  rt_interrupt_leave_sethook: (c, hook) => c.use(InterruptHooks).set('leave', hook),
};
