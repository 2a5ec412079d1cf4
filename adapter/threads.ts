import { MICROSECOND, MILLISECOND } from '../kernel/clock.js';
import { KernelError } from '../kernel/errors.js';
import { LOWEST_PRIORITY, type Thread } from '../kernel/thread.js';
import { Timer, type TimerOptions } from '../kernel/timer.js';
import { WorkQueue } from '../kernel/work-queue.js';
import type { Platform, System } from './system.js';

export const RK_TIMER_FLAG_ONE_SHOT = 0;
export const RK_TIMER_FLAG_PERIODIC = 2;

/** Threads, delays and timers. The vendor's adapter has none, so these names are ours. */
export interface ThreadCalls {
  /** Priorities run from 0 to 31: 0 is the highest on RT-Thread, but the lowest on RKOS. */
  readonly RK_PRIORITY_HIGH: number;
  readonly RK_PRIORITY_SHELL: number;
  readonly RK_PRIORITY_LOW: number;

  /** The priority defaults to the shell's. What `entry` throws is thrown in the main thread. */
  rk_thread_create: (name: string, entry: () => unknown, priority?: number) => Thread;
  rk_thread_startup: (thread: Thread) => number;
  rk_thread_delete: (thread: Thread) => number;
  rk_thread_self: () => Thread;
  rk_thread_join: (thread: Thread) => Promise<number>;
  rk_thread_yield: () => Promise<number>;
  rk_thread_delay: (ticks: number) => Promise<number>;
  /** Rounds up to 1 ms on RT-Thread; on RKOS, down to 10 ms but to at least one tick. */
  rk_thread_mdelay: (ms: number) => Promise<number>;

  /** Milliseconds since boot on both systems, in 32 bits. */
  rk_tick_get: () => number;
  /** A timeout in this system's ticks, rounded up. */
  rk_tick_from_millisecond: (ms: number) => number;
  /** A busy wait: interrupts are served, but no other thread runs. */
  HAL_DelayUs: (us: number) => number;

  /** @internal Unset on a system that has none. */
  readonly timerTask: WorkQueue | undefined;

  /** The callback runs in the tick interrupt on RT-Thread, but in the timer task on RKOS. */
  rk_timer_create: (name: string, callback: () => void, ticks: number, flag?: number) => Timer;
  rk_timer_start: (timer: Timer) => number;
  rk_timer_stop: (timer: Timer) => number;
  rk_timer_delete: (timer: Timer) => number;
}

/** Checks a priority in the system's own numbering, and converts it to the kernel's. */
export function toKernelPriority(system: System, priority: number): number {
  if (!Number.isInteger(priority) || priority < 0 || priority > LOWEST_PRIORITY) {
    throw new KernelError(`a priority is from 0 to ${LOWEST_PRIORITY}, but got ${priority}`);
  }
  return system.convertPriority(priority);
}

function checkDuration(call: string, duration: number): number {
  if (Number.isFinite(duration) && duration >= 0) return duration;
  throw new KernelError(`${call} takes a time of 0 or more, but got ${duration}`);
}

function startTimerTask({ system, kernel }: Platform): WorkQueue | undefined {
  if (!system.timerThread) return undefined;

  const { name, priority } = system.timerThread;
  return new WorkQueue(kernel, { name, priority: system.convertPriority(priority) });
}

export function createThreadCalls(platform: Platform): ThreadCalls {
  const { system, kernel } = platform;
  const { scheduler } = kernel;
  const { RET_SYS_EOK, RET_SYS_ERROR } = system.codes;

  const entries = new WeakMap<Thread, () => unknown>();
  const timerTask = startTimerTask(platform);
  const defer: TimerOptions['defer'] = timerTask && ((expire) => timerTask.submit(expire));
  const ok = (): number => RET_SYS_EOK;

  return {
    RK_PRIORITY_HIGH: system.priorities.high,
    RK_PRIORITY_SHELL: system.priorities.shell,
    RK_PRIORITY_LOW: system.priorities.low,

    rk_thread_create(name, entry, priority = system.priorities.shell) {
      kernel.interrupts.assertNotInInterrupt('rk_thread_create');

      const thread = scheduler.create({
        name,
        priority: toKernelPriority(system, priority),
        sliceTicks: system.sliceTicks,
      });
      entries.set(thread, entry);
      return thread;
    },

    rk_thread_startup(thread) {
      scheduler.start(thread, () => entries.get(thread)?.());
      return RET_SYS_EOK;
    },

    rk_thread_delete(thread) {
      scheduler.remove(thread);
      return RET_SYS_EOK;
    },

    rk_thread_self: () => scheduler.caller('rk_thread_self'),
    rk_thread_join: (thread) => kernel.join(thread).then(ok),
    rk_thread_yield: () => kernel.yield().then(ok),
    rk_thread_delay: (ticks) => kernel.sleep(checkDuration('rk_thread_delay', ticks)).then(ok),
    rk_thread_mdelay: (ms) =>
      kernel.sleep(system.sleepTicks(checkDuration('rk_thread_mdelay', ms))).then(ok),

    rk_tick_get: () => (Math.floor(kernel.clock.now / MILLISECOND) + kernel.tickOffsetMs) >>> 0,
    rk_tick_from_millisecond: (ms) => Math.ceil((ms * MILLISECOND) / system.tickNs),

    HAL_DelayUs(us) {
      kernel.spend(checkDuration('HAL_DelayUs', us) * MICROSECOND);
      return RET_SYS_EOK;
    },

    timerTask,

    rk_timer_create(name, callback, ticks, flag = RK_TIMER_FLAG_ONE_SHOT) {
      checkDuration('rk_timer_create', ticks);
      const periodic = (flag & RK_TIMER_FLAG_PERIODIC) !== 0;
      return new Timer(kernel, { name, callback, ticks, periodic, defer });
    },

    rk_timer_start(timer) {
      timer.start();
      return RET_SYS_EOK;
    },

    rk_timer_stop: (timer) => (timer.stop() ? RET_SYS_EOK : RET_SYS_ERROR),

    rk_timer_delete(timer) {
      timer.delete();
      return RET_SYS_EOK;
    },
  };
}
