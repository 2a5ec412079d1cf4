// RKOS's clocks, resets and I2C.

import { RT_I2C_RD, RT_I2C_WR } from '../../../adapter/i2c.js';
import { RK_ERROR } from '../../../kernel/rkdev.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { alias, named } from '../calls/common.js';
import { message, transfer } from '../calls/i2c.js';
import { PERIPHERAL_CALLS } from '../calls/peripherals.js';
import { Trap } from '../errors.js';
import { U16, U8, struct, words } from '../layout.js';
import { boardClock, boardGates, boardReset } from './rk2206.js';

const CLK_GATE = struct(words('gateId', 'enableCount'));

const I2C_CMD_ARG = struct({ SlaveAddress: U16, RegAddr: U16, speed: U16, addr_reg_fmt: U8 });
const I2C_7BIT_ADDRESS_16BIT_REG = 2;
const I2C_7BIT_ADDRESS_8BIT_REG = 3;

type Count = 'rk_clk_enable' | 'rk_clk_disable';

/** One `CLK_GATE` for each id. */
class Gates {
  readonly #c: Bridge;
  readonly #addresses = new Map<number, number>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** Also brings the struct up to date. */
  addressOf(gateId: number): number {
    const c = this.#c;
    const address = this.#addresses.get(gateId) ?? c.allocate(CLK_GATE.size, 'a clock gate');
    const [gate] = boardGates(gateId).map(c.os.rk_get_clk_gate_from_id);

    this.#addresses.set(gateId, address);
    CLK_GATE.write(c.ram, address, { gateId, enableCount: gate?.enable_count });
    return address;
  }
}

function countById(call: Count): Call {
  return (c, id) => {
    for (const gate of boardGates(id)) c.os[call](c.os.rk_get_clk_gate_from_id(gate));
    c.use(Gates).addressOf(id);
  };
}

function countGate(call: Count): Call {
  return (c, address) =>
    address === 0 ? c.os[call](null) : countById(call)(c, c.ram.get(address));
}

/** A call of the HAL's whose first argument is an id. */
function withBoardId(name: string, convert: (id: number) => number): Calls {
  const call = alias(PERIPHERAL_CALLS, name);
  return { [name]: (c, id, ...args) => call(c, convert(id), ...args) };
}

function setGates(isOpen: boolean): Call {
  return (c, id) => boardGates(id).forEach((gate) => c.board.circuit.cru.setGate(gate, isOpen));
}

/** The chip's address, and the bytes of the register's. */
function readTarget(c: Bridge, arg: number): { addr: number; register: number[] } {
  const { offsets } = I2C_CMD_ARG;

  c.ram.checkUse(arg + offsets.SlaveAddress, U16.size);
  c.ram.checkUse(arg + offsets.RegAddr, U16.size);
  c.ram.checkUse(arg + offsets.addr_reg_fmt, U8.size);

  const { SlaveAddress: addr, RegAddr, addr_reg_fmt: format } = I2C_CMD_ARG.read(c.ram, arg);
  const low = RegAddr & 0xff;

  if (format === I2C_7BIT_ADDRESS_8BIT_REG) return { addr, register: [low] };
  if (format === I2C_7BIT_ADDRESS_16BIT_REG) return { addr, register: [RegAddr >> 8, low] };

  throw new Trap(
    `addr_reg_fmt is ${format}, and no chip on this bus has a 10-bit address: ` +
      'set it to I2C_7BIT_ADDRESS_8BIT_REG or I2C_7BIT_ADDRESS_16BIT_REG',
  );
}

export const RKOS_PERIPHERAL_CALLS: Calls = {
  ...named('GetClkGateFromId rk_get_clk_gate_from_id', (c, id) => c.use(Gates).addressOf(id)),
  ...named('ClkEnable rk_clk_enable', countGate('rk_clk_enable')),
  ...named('ClkDisable rk_clk_disable', countGate('rk_clk_disable')),
  ClkEnableById: countById('rk_clk_enable'),
  ClkDisableById: countById('rk_clk_disable'),

  ...named('ClkGetRate rk_clk_get_rate HAL_CRU_ClkGetFreq', (c, clock) =>
    c.os.rk_clk_get_rate(boardClock(clock)),
  ),
  ...named('ClkSetRate rk_clk_set_rate', (c, clock, hz) =>
    c.os.rk_clk_set_rate(boardClock(clock), hz),
  ),

  HAL_CRU_ClkEnable: setGates(true),
  HAL_CRU_ClkDisable: setGates(false),
  ...withBoardId('HAL_CRU_ClkSetFreq', boardClock),
  ...withBoardId('HAL_CRU_ClkResetAssert', boardReset),
  ...withBoardId('HAL_CRU_ClkResetDeassert', boardReset),

  ...named('iomux_config_vicap iomux_config_i2c0_m0', () => 0),

  I2cDev_SendData(c, bus, from, size, arg) {
    const { addr, register } = readTarget(c, arg);
    const data = message(c, addr, RT_I2C_WR, from, size);
    const buf = Uint8Array.from([...register, ...data.buf]);

    return transfer(c, bus, [{ ...data, buf }], (code) => Math.max(code, RK_ERROR));
  },

  I2cDev_ReadData(c, bus, to, size, arg) {
    const { addr, register } = readTarget(c, arg);
    const select = { addr, flags: RT_I2C_WR, address: 0, buf: Uint8Array.from(register) };
    const messages = [select, message(c, addr, RT_I2C_RD, to, size)];

    return transfer(c, bus, messages, (code) => (code < 0 ? RK_ERROR : size));
  },
};
