// Timers. A callback runs in the tick interrupt, or with soft timers in a thread.

import { Timer } from '../../../kernel/timer.js';
import type { WorkQueue } from '../../../kernel/work-queue.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import type { Kind, Maker } from '../objects.js';
import { removals } from './common.js';
import { checkTicks, tickCount } from './time.js';
import { startSystemQueue } from './work.js';

const FLAG = { ACTIVATED: 1, PERIODIC: 2, SOFT_TIMER: 4 };

const CONTROL = {
  SET_TIME: 0,
  GET_TIME: 1,
  SET_ONESHOT: 2,
  SET_PERIODIC: 3,
  GET_STATE: 4,
  GET_REMAIN_TIME: 5,
  GET_FUNC: 6,
  SET_FUNC: 7,
  GET_PARM: 8,
  SET_PARM: 9,
};

const TIMER: Kind<Timer> = {
  noun: 'timer',
  type: 9,
  struct: 'rt_timer',
  dispose: (timer) => timer.delete(),
};

/** The thread `timer`, which a program has if it is built with `RT_USING_TIMER_SOFT`. */
export class SoftTimers {
  readonly worker: WorkQueue | undefined;

  constructor(c: Bridge) {
    const { timerPriority: priority, timerStackSize: stackSize } = c.manifest;
    if (stackSize > 0) this.worker = startSystemQueue(c, { name: 'timer', priority, stackSize });
  }
}

function runCallback(c: Bridge, address: number, isSoft: boolean): Promise<number> | void {
  const { interrupts } = c.kernel;
  const callback = c.structs.rt_timer.get(address, 'timeout_func');
  const parameter = c.structs.rt_timer.get(address, 'parameter');
  if (isSoft) return c.cpu.call(callback, parameter);

  // As the handler of the tick does.
  interrupts.enter();
  c.cpu.callHandler(callback, parameter);
  interrupts.leave();
}

function timerMaker(
  c: Bridge,
  timeout_func: number,
  parameter: number,
  ticks: number,
  flag: number,
): Maker<Timer> {
  const { rt_object, rt_timer } = c.structs;
  const worker = flag & FLAG.SOFT_TIMER ? c.use(SoftTimers).worker : undefined;
  const periodic = (flag & FLAG.PERIODIC) !== 0;
  const fixedFlags = flag & ~(FLAG.ACTIVATED | FLAG.PERIODIC);

  c.cpu.checkFunction(timeout_func);

  return (name, address, isStatic) => {
    const callback = (): unknown => runCallback(c, address, worker !== undefined);
    const timer = new Timer(c.kernel, { name, callback, ticks, periodic, worker, isStatic });

    timer.onChange = () => {
      const mode = timer.periodic ? FLAG.PERIODIC : 0;
      const state = timer.active ? FLAG.ACTIVATED : 0;
      const timeout_tick = tickCount(c) + timer.deadlineTick - c.kernel.ticks;

      rt_object.set(address, { flag: fixedFlags | mode | state });
      rt_timer.set(address, { init_tick: timer.ticks, timeout_tick });
    };

    rt_timer.set(address, { timeout_func, parameter });
    timer.onChange();
    return timer;
  };
}

const control: Call = (c, address, cmd, arg) => {
  const { ram } = c;
  const { rt_timer } = c.structs;
  const timer = c.objects.get(TIMER, address);

  if (cmd === CONTROL.GET_TIME) ram.set(arg, timer.ticks);
  if (cmd === CONTROL.GET_STATE) ram.set(arg, timer.active ? FLAG.ACTIVATED : 0);
  if (cmd === CONTROL.GET_REMAIN_TIME) ram.set(arg, rt_timer.get(address, 'timeout_tick'));
  if (cmd === CONTROL.GET_FUNC) ram.set(arg, rt_timer.get(address, 'timeout_func'));
  if (cmd === CONTROL.GET_PARM) ram.set(arg, rt_timer.get(address, 'parameter'));

  if (cmd === CONTROL.SET_TIME) timer.ticks = ram.get(arg);
  if (cmd === CONTROL.SET_ONESHOT) timer.periodic = false;
  if (cmd === CONTROL.SET_PERIODIC) timer.periodic = true;
  if (cmd === CONTROL.SET_FUNC) rt_timer.set(address, { timeout_func: c.cpu.checkFunction(arg) });
  if (cmd === CONTROL.SET_PARM) rt_timer.set(address, { parameter: arg });

  timer.onChange?.();
};

export const TIMER_CALLS: Calls = {
  rt_timer_create: (c, name, callback, parameter, ticks, flag) =>
    c.objects.create(TIMER, name, timerMaker(c, callback, parameter, ticks, flag)),
  rt_timer_init: (c, address, name, callback, parameter, ticks, flag) =>
    c.objects.init(TIMER, address, name, timerMaker(c, callback, parameter, ticks, flag)),

  rt_timer_start(c, address) {
    const timer = c.objects.get(TIMER, address);

    timer.ticks = checkTicks("a timer's time", c.structs.rt_timer.get(address, 'init_tick'));
    return c.os.rk_timer_start(timer);
  },

  rt_timer_stop: (c, address) => c.os.rk_timer_stop(c.objects.get(TIMER, address)),
  rt_timer_control: control,
  ...removals('rt_timer', TIMER),
};
