// Interrupts, and timers, whose callbacks run in one.

import { RK_TIMER_FLAG_PERIODIC } from '../../../adapter/threads.js';
import { Timer } from '../../../kernel/timer.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import type { Kind, Maker } from '../objects.js';
import { named, removals } from './common.js';

const TIMER: Kind<Timer> = { noun: 'timer', type: 9, dispose: (timer) => timer.delete() };
const CONTROL = { SET_TIME: 0, GET_TIME: 1, SET_ONESHOT: 2, SET_PERIODIC: 3 };

const setHandler: Call = (c, irq, handler) => {
  c.cpu.checkFunction(handler);

  c.os.HAL_NVIC_SetIRQHandler(irq, () => {
    try {
      c.cpu.callHandler(handler);
    } catch (error) {
      // Its line is still raised, so it would only fail again.
      c.os.HAL_NVIC_DisableIRQ(irq);
      throw error;
    }
  });
};

function timerMaker(
  c: Bridge,
  handler: number,
  parameter: number,
  ticks: number,
  flag: number,
): Maker<Timer> {
  const callback = (): void => c.cpu.callHandler(handler, parameter);
  const periodic = (flag & RK_TIMER_FLAG_PERIODIC) !== 0;

  c.cpu.checkFunction(handler);
  return (name) => new Timer(c.kernel, { name, callback, ticks, periodic });
}

const controlTimer: Call = (c, address, cmd, arg) => {
  const timer = c.objects.get(TIMER, address);

  if (cmd === CONTROL.SET_TIME) timer.ticks = c.ram.get(arg);
  if (cmd === CONTROL.GET_TIME) c.ram.set(arg, timer.ticks);
  if (cmd === CONTROL.SET_ONESHOT) timer.periodic = false;
  if (cmd === CONTROL.SET_PERIODIC) timer.periodic = true;
};

export const INTERRUPT_CALLS: Calls = {
  ...named('rt_hw_interrupt_disable rk_hw_interrupt_disable', (c) =>
    c.os.rk_hw_interrupt_disable(),
  ),
  ...named('rt_hw_interrupt_enable rk_hw_interrupt_enable', (c, level) =>
    c.os.rk_hw_interrupt_enable(level),
  ),
  rt_interrupt_enter: (c) => c.os.rk_interrupt_enter(),
  rt_interrupt_leave: (c) => c.os.rk_interrupt_leave(),
  rt_interrupt_get_nest: (c) => Number(c.kernel.interrupts.inInterrupt),

  HAL_NVIC_SetIRQHandler: setHandler,
  HAL_NVIC_EnableIRQ: (c, irq) => c.os.HAL_NVIC_EnableIRQ(irq),
  HAL_NVIC_DisableIRQ: (c, irq) => c.os.HAL_NVIC_DisableIRQ(irq),

  rt_timer_create: (c, name, handler, parameter, ticks, flag) =>
    c.objects.create(TIMER, name, timerMaker(c, handler, parameter, ticks, flag)),
  rt_timer_init: (c, address, name, handler, parameter, ticks, flag) =>
    c.objects.init(TIMER, address, name, timerMaker(c, handler, parameter, ticks, flag)),
  rt_timer_start: (c, address) => c.os.rk_timer_start(c.objects.get(TIMER, address)),
  rt_timer_stop: (c, address) => c.os.rk_timer_stop(c.objects.get(TIMER, address)),
  rt_timer_control: controlTimer,
  ...removals('rt_timer', TIMER),
};
