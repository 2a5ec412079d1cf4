// The HAL's pins, clocks and resets.

import { PIN_MODE_INPUT, PIN_MODE_OUTPUT } from '../../../adapter/peripherals.js';
import { hex } from '../../../util/text.js';
import { GPIO_BASES } from '../abi.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { RK2206_BASES } from '../rkos/rk2206.js';
import { CLOCK_GATE } from '../structs.js';
import { named } from './common.js';
import { PINS_PER_BANK } from './pins.js';

const HAL_INVAL = -22;

const BANKS = { rtthread: GPIO_BASES, rkos: [RK2206_BASES.GPIO0_BASE, RK2206_BASES.GPIO1_BASE] };

/** The numbers of the pins that are set in `mask`. */
function pinsOf(c: Bridge, bank: number, mask: number): number[] {
  const index = BANKS[c.system.name].indexOf(bank);
  if (index < 0) throw new Trap(`a bank of pins is GPIO0 or GPIO1, but got ${hex(bank, 8)}`);

  const bits = Array.from({ length: PINS_PER_BANK }, (_, bit) => bit);
  return bits.filter((bit) => (mask >>> bit) & 1).map((bit) => index * PINS_PER_BANK + bit);
}

/** One `struct clk_gate` for each id. */
class Gates {
  readonly #c: Bridge;
  readonly #addresses = new Map<number, number>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  addressOf(id: number): number {
    const { os, ram } = this.#c;
    const address = this.#addresses.get(id) ?? this.#c.allocate(CLOCK_GATE.size, 'a clock gate');

    this.#addresses.set(id, address);
    CLOCK_GATE.write(ram, address, os.rk_get_clk_gate_from_id(id));
    return address;
  }
}

/** The gate is found by its id, since a driver may fill in a struct of its own. */
function countGate(call: 'rk_clk_enable' | 'rk_clk_disable'): Call {
  return ({ os, ram }, address) => {
    if (address === 0) return os[call](null);

    const gate = os.rk_get_clk_gate_from_id(CLOCK_GATE.read(ram, address).gate_id);
    const code = os[call](gate);

    CLOCK_GATE.write(ram, address, gate);
    return code;
  };
}

export const PERIPHERAL_CALLS: Calls = {
  HAL_GPIO_SetPinLevel(c, bank, mask, level) {
    for (const pin of pinsOf(c, bank, mask)) c.os.rk_pin_write(pin, level);
  },

  HAL_GPIO_SetPinDirection(c, bank, mask, isOutput) {
    for (const pin of pinsOf(c, bank, mask)) {
      c.os.rk_pin_mode(pin, isOutput ? PIN_MODE_OUTPUT : PIN_MODE_INPUT);
    }
  },

  HAL_GPIO_GetPinLevel: (c, bank, mask) =>
    Number(pinsOf(c, bank, mask).some((pin) => c.os.rk_pin_read(pin))),
  HAL_PINCTRL_SetIOMUX: () => 0,

  ...named('get_clk_gate_from_id rk_get_clk_gate_from_id', (c, id) => c.use(Gates).addressOf(id)),
  ...named('clk_enable rk_clk_enable', countGate('rk_clk_enable')),
  ...named('clk_disable rk_clk_disable', countGate('rk_clk_disable')),
  clk_enable_by_id: (c, id) => countGate('rk_clk_enable')(c, c.use(Gates).addressOf(id)),
  clk_disable_by_id: (c, id) => countGate('rk_clk_disable')(c, c.use(Gates).addressOf(id)),

  clk_is_enabled: ({ board, ram }, address) =>
    Number(
      address !== 0 && board.circuit.cru.gates.at(CLOCK_GATE.read(ram, address).gate_id).value,
    ),

  // A gate lasts as long as the board.
  put_clk_gate: () => {},

  ...named('clk_get_rate rk_clk_get_rate HAL_CRU_ClkGetFreq', (c, clock) =>
    c.os.rk_clk_get_rate(clock),
  ),
  ...named('clk_set_rate rk_clk_set_rate', (c, clock, hz) => c.os.rk_clk_set_rate(clock, hz)),

  HAL_CRU_ClkEnable: (c, id) => c.board.circuit.cru.setGate(id, true),
  HAL_CRU_ClkDisable: (c, id) => c.board.circuit.cru.setGate(id, false),
  HAL_CRU_ClkSetFreq: (c, clock, hz) =>
    hz > 0 && c.board.circuit.cru.setRate(clock, hz) ? 0 : HAL_INVAL,
  HAL_CRU_ClkResetAssert: (c, id) => c.os.HAL_CRU_ClkResetAssert(id),
  HAL_CRU_ClkResetDeassert: (c, id) => c.os.HAL_CRU_ClkResetDeassert(id),
};
