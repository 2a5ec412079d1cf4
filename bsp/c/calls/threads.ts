// Threads, delays and critical sections.

import { LOWEST_PRIORITY, type Thread } from '../../../kernel/thread.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Fault } from '../errors.js';
import type { Kind, Maker } from '../objects.js';
import { fromByteString } from '../ram.js';
import { named } from './common.js';

const CONTROL = { STARTUP: 0, CLOSE: 1, CHANGE_PRIORITY: 2 };

/** Unwinds a thread that has deleted itself. */
class ThreadExit extends Error {}

interface Task {
  readonly thread: Thread;
  start(): void;
  end(): void;
}

const THREAD: Kind<Task> = { noun: 'thread', type: 0, dispose: (task) => task.end() };

/** What a C thread is made from, in the order of `rt_thread_create`. */
export type ThreadSpec = [
  entry: number,
  parameter: number,
  stackSize: number,
  priority: number,
  slice: number,
];

export function checkPriority(priority: number): number {
  if (priority <= LOWEST_PRIORITY) return priority;
  throw new Fault(`a priority is from 0 to ${LOWEST_PRIORITY}, but got ${priority}`);
}

/** Gives undefined if the heap has no room for the stack. */
export function createTask(c: Bridge, name: string, spec: ThreadSpec): Task | undefined {
  const [entry, parameter, stackSize, priority, slice] = spec;
  const { scheduler } = c.kernel;

  c.cpu.checkFunction(entry);
  const thread = scheduler.create({
    name,
    priority: checkPriority(priority),
    sliceTicks: slice || undefined,
  });

  if (!c.contexts.addWorker(thread, stackSize)) {
    scheduler.remove(thread);
    return undefined;
  }

  const run = (): Promise<unknown> =>
    c.cpu.call(entry, parameter).catch((error: unknown) => {
      if (!(error instanceof ThreadExit)) throw error;
    });

  return {
    thread,
    start: () => scheduler.start(thread, run),
    end() {
      if (thread === scheduler.current) throw new ThreadExit();
      scheduler.remove(thread);
    },
  };
}

/** The `struct rt_thread` of each thread. One that C has not made gets it when C first asks. */
export class ThreadHandles {
  readonly #c: Bridge;
  readonly #addresses = new Map<Thread, number>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  maker(spec: ThreadSpec): Maker<Task> {
    return (name, address) => {
      const task = createTask(this.#c, name, spec);
      if (task) this.#add(task.thread, address, () => this.#c.objects.forget(address, task));
      return task;
    };
  }

  addressOf(thread: Thread | undefined): number {
    return thread ? (this.#addresses.get(thread) ?? this.#adopt(thread)) : 0;
  }

  at(address: number): Thread {
    const [thread] = [...this.#addresses].find(([, each]) => each === address) ?? [];
    return thread ?? this.#c.objects.get(THREAD, address).thread;
  }

  #adopt(thread: Thread): number {
    const c = this.#c;
    const address = c.allocate(c.sizes.ipcObject, `thread ${thread.name}`);

    c.objects.label(address, fromByteString(thread.name), THREAD.type);
    this.#add(thread, address, () => c.heap.free(address));
    return address;
  }

  #add(thread: Thread, address: number, release: () => void): void {
    this.#addresses.set(thread, address);

    thread.exitListeners.add(() => {
      this.#addresses.delete(thread);
      release();
    });
  }
}

const startup: Call = (c, address) => {
  c.objects.get(THREAD, address).start();
  return c.reschedule();
};

/** As on RT-Thread, a thread that is null or has ended is no error. */
const remove: Call = (c, address) => c.objects.find(THREAD, address)?.end();

const control: Call = (c, address, cmd, arg) => {
  if (cmd === CONTROL.STARTUP) return startup(c, address);
  if (cmd === CONTROL.CLOSE) return remove(c, address);
  if (cmd !== CONTROL.CHANGE_PRIORITY) return 0;

  c.kernel.scheduler.requeue(c.use(ThreadHandles).at(address), checkPriority(c.ram.get(arg, 1)));
};

export const THREAD_CALLS: Calls = {
  rt_thread_create: (c, name, entry, parameter, stackSize, priority, slice) =>
    c.objects.create(
      THREAD,
      name,
      c.use(ThreadHandles).maker([entry, parameter, stackSize, priority, slice]),
    ),

  // The caller's stack is too small for frames of our size, so it is left unused.
  rt_thread_init: (c, address, name, entry, parameter, _stack, stackSize, priority, slice) =>
    c.objects.init(
      THREAD,
      address,
      name,
      c.use(ThreadHandles).maker([entry, parameter, stackSize, priority, slice]),
    ),

  rt_thread_startup: startup,
  ...named('rt_thread_delete rt_thread_detach', remove),
  rt_thread_control: control,
  rt_thread_self: (c) => c.use(ThreadHandles).addressOf(c.kernel.scheduler.current),

  rt_thread_find(c, name) {
    const key = c.ram.text(name).slice(0, c.sizes.name);
    const found = c.kernel.scheduler.threads.findLast(
      (each) => each.name.slice(0, c.sizes.name) === key,
    );
    return c.use(ThreadHandles).addressOf(found);
  },

  rt_thread_yield: (c) => Object.assign(() => c.os.rk_thread_yield(), { kind: 'turn' as const }),
  rt_schedule: (c) => c.reschedule(),

  // A tick is a millisecond.
  ...named(
    'rt_thread_delay rt_thread_sleep rt_thread_mdelay',
    (c, ticks) => () => c.os.rk_thread_delay(ticks),
  ),
  sleep: (c, seconds) => () => c.os.rk_thread_mdelay(1000 * seconds),
  usleep: (c, us) => () => c.os.rk_thread_mdelay(us / 1000),
  ...named('HAL_DelayUs rt_hw_us_delay', (c, us) => c.os.HAL_DelayUs(us)),
  HAL_DelayMs: (c, ms) => c.os.HAL_DelayUs(1000 * ms),

  ...named('rt_tick_get rk_tick_get HAL_GetTick', (c) => c.os.rk_tick_get()),
  rt_tick_from_millisecond: (_c, ms) => Math.max(ms | 0, -1),

  rt_enter_critical: (c) => c.kernel.scheduler.lock(),

  rt_exit_critical(c) {
    c.kernel.scheduler.unlock();
    return c.reschedule();
  },

  rt_object_get_type: (c, address) => c.objects.typeOf(address),
};
