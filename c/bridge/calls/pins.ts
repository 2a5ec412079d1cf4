// RT-Thread's pins, and their interrupts.

import { GPIO_IRQ } from '../../../adapter/soc.js';
import { PIN_COUNT } from '../../../bsp/buses/gpio.js';
import type { Bridge, Calls } from '../bridge.js';
import { InterruptHooks } from './hooks.js';

export const PINS_PER_BANK = 32;
const PINS_PER_GROUP = 8;

const MODE = { RISING: 0, FALLING: 1, RISING_FALLING: 2, HIGH_LEVEL: 3, LOW_LEVEL: 4 };

interface Attachment {
  readonly mode: number;
  readonly handler: number;
  readonly argument: number;
  readonly stopWatching: () => void;

  isEnabled: boolean;
  /** Set by an edge, and cleared when the handler is called. */
  hasEdge: boolean;
}

/** Each call returns a code. Rockchip's pin driver does not negate those of its errors. */
class PinInterrupts {
  readonly #c: Bridge;
  readonly #attachments = new Map<number, Attachment>();

  constructor(c: Bridge) {
    this.#c = c;
    c.kernel.interrupts.setHandler(GPIO_IRQ, () => this.#serve());
  }

  attach(pin: number, mode: number, handler: number, argument: number): number {
    const { board, cpu, os } = this.#c;
    if (pin >= PIN_COUNT) return -os.RET_SYS_ENOSYS;
    if (mode > MODE.LOW_LEVEL) return -os.RET_SYS_EINVAL;

    const old = this.#attachments.get(pin);
    if (old) {
      const isSame = old.mode === mode && old.handler === handler && old.argument === argument;
      return isSame ? 0 : -os.RET_SYS_EBUSY;
    }

    this.#attachments.set(pin, {
      mode,
      handler: cpu.checkFunction(handler),
      argument,
      stopWatching: board.circuit.gpio.pins.at(pin).onChange(() => this.#onChange(pin)),
      isEnabled: false,
      hasEdge: false,
    });
    return 0;
  }

  detach(pin: number): number {
    if (pin >= PIN_COUNT) return -this.#c.os.RET_SYS_ENOSYS;

    this.#attachments.get(pin)?.stopWatching();
    this.#attachments.delete(pin);
    this.#updateLine();
    return 0;
  }

  enable(pin: number, enabled: number): number {
    const { kernel, os } = this.#c;
    const attachment = this.#attachments.get(pin);

    if (pin >= PIN_COUNT || enabled > 1) return -os.RET_SYS_ENOSYS;
    if (!attachment) return enabled ? -os.RET_SYS_ENOSYS : 0;

    attachment.isEnabled = enabled === 1;
    attachment.hasEdge &&= attachment.isEnabled;
    this.#updateLine();
    kernel.interrupts.setEnabled(GPIO_IRQ, true);
    return 0;
  }

  #onChange(pin: number): void {
    const attachment = this.#attachments.get(pin);
    if (!attachment?.isEnabled) return;

    const edge = this.#c.os.rk_pin_read(pin) ? MODE.RISING : MODE.FALLING;
    attachment.hasEdge ||= attachment.mode === edge || attachment.mode === MODE.RISING_FALLING;

    this.#updateLine();
    this.#c.kernel.interrupts.service();
  }

  #firstPending(): Attachment | undefined {
    for (const [pin, attachment] of this.#attachments) {
      const level = this.#c.os.rk_pin_read(pin) ? MODE.HIGH_LEVEL : MODE.LOW_LEVEL;
      const isPending = attachment.hasEdge || attachment.mode === level;
      if (attachment.isEnabled && isPending) return attachment;
    }
    return undefined;
  }

  #updateLine(): void {
    this.#c.kernel.interrupts.setLevel(GPIO_IRQ, this.#firstPending() !== undefined);
  }

  #serve(): void {
    const attachment = this.#firstPending();
    if (!attachment) return;

    const { handler, argument } = attachment;
    attachment.hasEdge = false;

    try {
      this.#c.use(InterruptHooks).around(() => this.#c.cpu.callHandler(handler, argument));
    } catch (error) {
      // It would only fail again.
      attachment.isEnabled = false;
      throw error;
    } finally {
      this.#updateLine();
    }
  }
}

/** The number of a pin such as `GPIO1_A5`. */
function parsePin(name: string): number | undefined {
  const [, bank, group = '', index] = /^GPIO([01])_([A-D])([0-7])$/.exec(name) ?? [];
  if (bank === undefined) return undefined;

  return Number(bank) * PINS_PER_BANK + 'ABCD'.indexOf(group) * PINS_PER_GROUP + Number(index);
}

export const PIN_CALLS: Calls = {
  rt_pin_mode: (c, pin, mode) => c.os.rk_pin_mode(pin, mode),
  rt_pin_read: (c, pin) => c.os.rk_pin_read(pin),
  rt_pin_get: (c, name) => parsePin(c.ram.text(name)) ?? c.os.RET_SYS_EINVAL,

  // The pin's own interrupt may wake a higher thread.
  rt_pin_write(c, pin, level) {
    c.os.rk_pin_write(pin, level);
    return c.reschedule();
  },

  rt_pin_attach_irq: (c, pin, mode, handler, argument) =>
    c.use(PinInterrupts).attach(pin, mode, handler, argument),
  rt_pin_detach_irq: (c, pin) => c.use(PinInterrupts).detach(pin),
  rt_pin_irq_enable: (c, pin, enabled) => c.reschedule(c.use(PinInterrupts).enable(pin, enabled)),
};
