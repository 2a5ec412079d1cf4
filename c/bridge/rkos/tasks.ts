// RKOS's tasks and timers.

import { RK_TIMER_FLAG_PERIODIC } from '../../../adapter/threads.js';
import { RK_ERROR } from '../../../kernel/rkdev.js';
import type { Thread } from '../../../kernel/thread.js';
import { Timer } from '../../../kernel/timer.js';
import { WORD_SIZE } from '../abi.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { alias, named } from '../calls/common.js';
import { TIME_CALLS } from '../calls/time.js';
import { Trap } from '../errors.js';
import { type CThread, type ThreadSpec, createThread } from '../threads.js';
import { HANDLE_SIZE, Handles } from './handles.js';

const TIMER_TASK_STACK = 8192;

class Tasks extends Handles<CThread> {
  protected readonly noun = 'task';

  readonly #handles = new WeakMap<Thread, number>();

  /** A task that C has not made gets its handle when C first asks. */
  get current(): number {
    const thread = this.c.kernel.scheduler.current;
    return thread ? (this.#handles.get(thread) ?? this.#adopt(thread)) : 0;
  }

  /** It does not start the task. */
  createTask(name: number, spec: Omit<ThreadSpec, 'slice'>): number {
    return this.create((handle) => {
      const task = createThread(this.c, this.c.ram.text(name), { ...spec, slice: 0 });

      if (task) this.#link(task.thread, handle);
      return task;
    });
  }

  #adopt(thread: Thread): number {
    const handle = this.c.allocate(HANDLE_SIZE, `task ${thread.name}`);

    function refuse(): never {
      throw new Trap(`task ${thread.name} is the system's, so C cannot start or delete it`);
    }

    this.add(handle, { thread, start: refuse, end: refuse });
    this.#link(thread, handle);
    return handle;
  }

  #link(thread: Thread, handle: number): void {
    this.#handles.set(thread, handle);
    thread.exitListeners.add(() => this.free(handle));
  }
}

const createAndStart: Call = (c, name, entry, parameter, stackWords, priority) => {
  const tasks = c.use(Tasks);
  const spec = { entry, parameter, stackSize: stackWords * WORD_SIZE, priority };
  const handle = tasks.createTask(name, spec);
  if (handle === 0) return 0;

  tasks.get(handle).start();
  return c.reschedule(handle);
};

const deleteTask: Call = (c, handle) => {
  const tasks = c.use(Tasks);

  tasks.get(handle || tasks.current).end();
  return c.reschedule();
};

const TASK_CALLS: Calls = {
  rkos_task_create: (c, entry, name, _stackBase, stackWords, priority, arg) =>
    createAndStart(c, name, entry, arg, stackWords, priority),
  rktm_create_task: (c, entry, _suspend, _resume, name, stackWords, priority, arg) =>
    createAndStart(c, name, entry, arg, stackWords, priority),

  rk_thread_create: (c, name, entry, parameter, stackSize, priority) =>
    c.use(Tasks).createTask(name, { entry, parameter, stackSize, priority }),

  rk_thread_startup(c, handle) {
    c.use(Tasks).get(handle).start();
    return c.reschedule();
  },

  ...named('rkos_task_delete rktm_delete_task rk_thread_delete', deleteTask),
  ...named('rktm_get_current_task_handle rk_thread_self', (c) => c.use(Tasks).current),
  rkos_sleep: alias(TIME_CALLS, 'rt_thread_mdelay'),
};

interface TimerSpec {
  readonly name: string;
  readonly ticks: number;
  readonly periodic: boolean;
  readonly param: number;
  readonly run: (handle: number) => Promise<number>;
}

class Timers extends Handles<{ timer: Timer; param: number }> {
  protected readonly noun = 'timer';

  createTimer({ param, run, ...options }: TimerSpec): number {
    const { contexts, kernel, os } = this.c;
    const worker = os.timerTask;

    if (worker && !contexts.find(worker.thread)) {
      contexts.addSystemThread(worker.thread, TIMER_TASK_STACK);
    }

    return this.create((handle) => ({
      timer: new Timer(kernel, { ...options, worker, callback: () => run(handle) }),
      param,
    }));
  }
}

const timerAt = (c: Bridge, handle: number): Timer => c.use(Timers).get(handle).timer;

const TIMER_CALLS: Calls = {
  rkos_create_timer(c, ticks, reload, param, callback) {
    c.cpu.checkFunction(callback);
    if (ticks === 0) return 0;

    const run = (handle: number): Promise<number> => c.cpu.call(callback, handle);
    return c.use(Timers).createTimer({ name: 'timer', ticks, periodic: reload !== 0, param, run });
  },

  rk_timer_create(c, name, callback, param, ticks, flag) {
    c.cpu.checkFunction(callback);

    const periodic = (flag & RK_TIMER_FLAG_PERIODIC) !== 0;
    const run = (): Promise<number> => c.cpu.call(callback, param);
    return c.use(Timers).createTimer({ name: c.ram.text(name), ticks, periodic, param, run });
  },

  rkos_get_timer_param: (c, handle) => c.use(Timers).get(handle).param,
  ...named('rkos_start_timer rk_timer_start', (c, handle) =>
    c.os.rk_timer_start(timerAt(c, handle)),
  ),

  // RKOS does not mind a timer that has stopped already.
  rkos_stop_timer: (c, handle) => void timerAt(c, handle).stop(),
  rk_timer_stop: (c, handle) => c.os.rk_timer_stop(timerAt(c, handle)),

  rkos_mod_timer(c, handle, ticks) {
    const timer = timerAt(c, handle);
    if ((ticks | 0) <= 0) return RK_ERROR;

    timer.ticks = ticks;
    return c.os.rk_timer_start(timer);
  },

  ...named('rkos_delete_timer rk_timer_delete', (c, handle) => {
    c.os.rk_timer_delete(timerAt(c, handle));
    c.use(Timers).free(handle);
  }),
};

export const RKOS_TASK_CALLS: Calls = { ...TASK_CALLS, ...TIMER_CALLS };
