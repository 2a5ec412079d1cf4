// The CPU's mask, and the interrupt controller.

import type { Bridge, Call, Calls } from '../bridge.js';
import { named } from './common.js';
import { InterruptHooks } from './hooks.js';

function setHandler(c: Bridge, irq: number, handler: number): void {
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
}

/** A higher thread that was woken while interrupts were masked runs inside this call. */
const restoreMask: Call = (c, level) => {
  c.os.rk_hw_interrupt_enable(level);
  return c.reschedule();
};

const enableLine: Call = (c, irq) => {
  c.os.HAL_NVIC_EnableIRQ(irq);
  return c.reschedule();
};

export const INTERRUPT_CALLS: Calls = {
  ...named('rt_hw_interrupt_disable rk_hw_interrupt_disable', (c) =>
    c.os.rk_hw_interrupt_disable(),
  ),
  ...named('rt_hw_interrupt_enable rk_hw_interrupt_enable', restoreMask),

  rt_interrupt_enter(c) {
    c.os.rk_interrupt_enter();
    c.use(InterruptHooks).call('enter');
  },

  rt_interrupt_leave(c) {
    c.use(InterruptHooks).call('leave');
    c.os.rk_interrupt_leave();
  },

  rt_interrupt_get_nest: (c) => c.kernel.interrupts.nesting,

  HAL_NVIC_SetIRQHandler: setHandler,
  ...named('HAL_NVIC_EnableIRQ rt_hw_interrupt_umask', enableLine),
  ...named('HAL_NVIC_DisableIRQ rt_hw_interrupt_mask', (c, irq) => c.os.HAL_NVIC_DisableIRQ(irq)),

  // The handler goes straight into the vector table, so it gets neither of its arguments.
  rt_hw_interrupt_install(c, irq, handler) {
    setHandler(c, irq, handler);
    return handler;
  },
};
