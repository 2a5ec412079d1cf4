// Our VICAP HAL, for a C driver that brings none.

import type { RegisterBlock } from '../../../adapter/peripherals.js';
import * as hal from '../../../drivers/vicap/hal.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Bus } from '../memory/bus.js';
import { WATER_LINE } from '../structs.js';

type HalFunction = (pReg: RegisterBlock, ...args: number[]) => number;

function blockAt(c: Bridge, base: number): RegisterBlock {
  const bus = c.use(Bus);

  return {
    read: (offset) => bus.read(base + offset),
    write: (offset, value) => bus.write(base + offset, value),
  };
}

function bridged(halFunction: HalFunction): Call {
  return (c, base, ...args) => halFunction(blockAt(c, base), ...args);
}

export const VICAP_HAL_CALLS: Calls = {
  ...Object.fromEntries(
    Object.entries(hal)
      .filter(([name]) => name.startsWith('HAL_VICAP_'))
      .map(([name, halFunction]) => [name, bridged(halFunction as HalFunction)]),
  ),

  // The only one that takes a struct.
  HAL_VICAP_SetWaterLine(c, base, address) {
    const given = WATER_LINE.read(c.ram, address);
    const info = { ...given, enable: given.enable !== 0 };
    const status = hal.HAL_VICAP_SetWaterLine(blockAt(c, base), info);

    WATER_LINE.write(c.ram, address, info);
    return status;
  },
};
