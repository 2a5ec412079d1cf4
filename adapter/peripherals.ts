import { hex } from '../util/text.js';
import type { Platform } from './system.js';

export const PIN_LOW = 0;
export const PIN_HIGH = 1;
export const PIN_MODE_OUTPUT = 0;
export const PIN_MODE_INPUT = 1;
const PIN_MODE_OUTPUT_OD = 4;

/** A pointer to a block of 32-bit registers, such as C's `struct VICAP_REG *`. */
export interface RegisterBlock {
  read(offset: number): number;
  write(offset: number, value: number): void;
}

/** There is one for each gate, and it counts how often it is enabled. */
export interface rk_clk_gate {
  readonly gate_id: number;
  enable_count: number;
}

/** Registers, pins, clocks and resets. None of these calls switches threads. */
export interface PeripheralCalls {
  readonly VICAP: RegisterBlock;
  readonly VICAP_IRQn: number;

  READ_REG: (address: number) => number;
  WRITE_REG: (address: number, value: number) => void;

  rk_pin_mode: (pin: number, mode: number) => void;
  rk_pin_write: (pin: number, level: number) => void;
  rk_pin_read: (pin: number) => number;

  rk_get_clk_gate_from_id: (id: number) => rk_clk_gate;
  rk_clk_enable: (gate: rk_clk_gate | null) => number;
  rk_clk_disable: (gate: rk_clk_gate | null) => number;
  rk_clk_get_rate: (clock: number) => number;
  rk_clk_set_rate: (clock: number, hz: number) => number;

  HAL_CRU_ClkResetAssert: (id: number) => void;
  HAL_CRU_ClkResetDeassert: (id: number) => void;
}

export function createPeripheralCalls(platform: Platform): PeripheralCalls {
  const { system, kernel, log } = platform;
  const { mmio, gpio, cru } = platform.hardware;
  const { RET_SYS_EOK, RET_SYS_EINVAL } = system.codes;
  const { vicapBase, vicapIrq } = system.soc;

  const gates = new Map<number, rk_clk_gate>();

  function refuse(cause: string): number {
    log.rk_log_error('clk', cause);
    return RET_SYS_EINVAL;
  }

  function count(call: string, gate: rk_clk_gate | null, step: 1 | -1): number {
    // The SDK's clock calls take a mutex.
    kernel.interrupts.assertNotInInterrupt(call);
    if (!gate) return refuse(`${call} got no gate`);

    if (gate.enable_count + step < 0) {
      log.rk_kprintf(`[clk]:gate ${gate.gate_id} is already disabled\n`);
    } else {
      gate.enable_count += step;
      cru.setGate(gate.gate_id, gate.enable_count > 0);
    }
    return RET_SYS_EOK;
  }

  return {
    VICAP: {
      read: (offset) => mmio.read(vicapBase + offset),
      write: (offset, value) => mmio.write(vicapBase + offset, value),
    },
    VICAP_IRQn: vicapIrq,

    READ_REG: (address) => mmio.read(address),
    WRITE_REG: (address, value) => mmio.write(address, value),

    rk_pin_mode: (pin, mode) =>
      gpio.setOutput(pin, mode === PIN_MODE_OUTPUT || mode === PIN_MODE_OUTPUT_OD),
    rk_pin_write: (pin, level) => gpio.write(pin, level !== PIN_LOW),
    rk_pin_read: (pin) => (gpio.read(pin) ? PIN_HIGH : PIN_LOW),

    rk_get_clk_gate_from_id(id) {
      const gate = gates.get(id) ?? { gate_id: id, enable_count: 0 };
      gates.set(id, gate);
      return gate;
    },

    rk_clk_enable: (gate) => count('rk_clk_enable', gate, 1),
    rk_clk_disable: (gate) => count('rk_clk_disable', gate, -1),
    rk_clk_get_rate: (clock) => cru.getRate(clock),

    rk_clk_set_rate(clock, hz) {
      kernel.interrupts.assertNotInInterrupt('rk_clk_set_rate');
      if (!Number.isInteger(hz) || hz <= 0) return refuse(`a rate is in whole Hz, but got ${hz}`);

      return cru.setRate(clock, hz) ? RET_SYS_EOK : refuse(`there is no clock ${hex(clock)}`);
    },

    HAL_CRU_ClkResetAssert: (id) => cru.setReset(id, true),
    HAL_CRU_ClkResetDeassert: (id) => cru.setReset(id, false),
  };
}
