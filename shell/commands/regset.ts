// `regset`: writes a register over its bus, as a driver would.

import type { Board } from '../../bsp/board/board.js';
import type { ChipRegisters } from '../../bsp/board/instruments.js';
import { SensorBus } from '../../drivers/camera/sensor-bus.js';
import { DriverError } from '../../drivers/errors.js';
import { type Register, toBytes } from '../../drivers/registers.js';
import { CamboardError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { choose } from '../../util/options.js';
import { parseInteger } from '../arguments.js';
import type { Command } from '../command.js';
import { chipsOf, findRegister } from '../register-decoding.js';
import { withSuggestion } from '../suggestions.js';

function parseRegister(chip: ChipRegisters, text: string): Register {
  if (/^0x/i.test(text)) {
    return findRegister(chip, parseInteger('the address', text, 0, UINT32_MAX));
  }

  const { registers } = chip.map;
  const register = registers.find(({ name }) => name === text.toUpperCase());
  if (register) return register;

  const names = registers.map(({ name }) => name);
  throw new CamboardError(withSuggestion(`the chip has no register ${text}`, text, names));
}

async function writeSensor(
  { os, sensorKit }: Board,
  chip: ChipRegisters,
  register: Register,
  value: number,
): Promise<void> {
  const { driver } = sensorKit;
  const { i2cAddress, indexBytes, hasNoBursts, pageSelect } = sensorKit.createModel().spec;
  const indexFlags = typeof driver === 'function' ? 0 : driver.protocol.indexFlags;

  const bus = new SensorBus(os, {
    address: i2cAddress,
    indexBytes,
    indexFlags,
    isSccb: hasNoBursts,
  });
  const write = (): Promise<void> => bus.writeBytes(register, toBytes(value, register.cells));
  if (!pageSelect || register.address === pageSelect.address) return write();

  const page = register.address >> 8;
  if (page >= 2 ** pageSelect.width) {
    throw new CamboardError(`${register.name} is reached only through other registers`);
  }

  // The driver may rely on the page that it has selected.
  const driversPage = chip.peek(pageSelect);

  await bus.writeBytes(pageSelect, [page]);
  await write();
  await bus.writeBytes(pageSelect, [driversPage]);
}

export const regset: Command = {
  name: 'regset',
  summary: 'Write one of the registers that regs lists.',
  usage: 'vicap|sensor <name | 0xADDRESS> <value>',
  arity: [3, 3],
  completions: ['vicap', 'sensor'],

  async run({ board }, [chipName, registerName = '', text = '']) {
    const chips = chipsOf(board);
    const chip = choose('the chip', chips, chipName);
    const register = parseRegister(chip, registerName);
    const value = parseInteger('the value', text, 0, 2 ** (register.cells * chip.map.cellBits) - 1);

    if (chip === chips.vicap) {
      return board.os.WRITE_REG(board.system.soc.vicapBase + register.address, value);
    }

    try {
      await writeSensor(board, chip, register, value);
    } catch (error) {
      throw error instanceof DriverError ? new CamboardError(error.message) : error;
    }
  },
};
