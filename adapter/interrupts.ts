import type { InterruptHandler } from '../kernel/interrupts.js';
import type { Platform } from './system.js';

export interface InterruptCalls {
  /** Returns the level to pass to `rk_hw_interrupt_enable`. */
  rk_hw_interrupt_disable: () => number;
  /** Pairs nest on RT-Thread. On RKOS the first enable unmasks, except in a critical section. */
  rk_hw_interrupt_enable: (level: number) => void;

  /** Marks interrupt context on RT-Thread. On RKOS it opens a critical section. */
  rk_interrupt_enter: () => void;
  rk_interrupt_leave: () => void;

  HAL_NVIC_SetIRQHandler: (irq: number, handler: InterruptHandler) => void;
  HAL_NVIC_EnableIRQ: (irq: number) => void;
  HAL_NVIC_DisableIRQ: (irq: number) => void;
}

export function createInterruptCalls({ system, kernel }: Platform): InterruptCalls {
  const { balance, interrupts } = kernel;
  const { disableNests, enterMasks } = system.interrupts;
  let criticalDepth = 0;

  return {
    rk_hw_interrupt_disable() {
      const wasMasked = interrupts.setMasked(true);

      if (!wasMasked) criticalDepth = 0;
      return disableNests ? Number(wasMasked) : 0xffffffff;
    },

    rk_hw_interrupt_enable(level) {
      interrupts.setMasked(disableNests ? level !== 0 : interrupts.masked && criticalDepth > 0);
    },

    rk_interrupt_enter() {
      balance.noteEnter();
      if (!enterMasks) return interrupts.enter();

      // An unmask from elsewhere, such as a handler that threw, has ended any open section.
      const wasMasked = interrupts.setMasked(true);
      criticalDepth = wasMasked ? criticalDepth + 1 : 1;
    },

    rk_interrupt_leave() {
      balance.noteLeave();
      if (!enterMasks) return interrupts.leave();
      if (criticalDepth === 0) return;

      criticalDepth--;
      if (criticalDepth === 0) interrupts.setMasked(false);
    },

    HAL_NVIC_SetIRQHandler: (irq, handler) => interrupts.setHandler(irq, handler),
    HAL_NVIC_EnableIRQ: (irq) => interrupts.setEnabled(irq, true),
    HAL_NVIC_DisableIRQ: (irq) => interrupts.setEnabled(irq, false),
  };
}
