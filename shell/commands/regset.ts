// `regset`: writes a register over its bus, as a driver would.

import type { ChipRegisters } from '../../bsp/board/instruments.js';
import type { SensorBus } from '../../drivers/camera/sensor-bus.js';
import { type Field, type Register, toBytes } from '../../drivers/registers.js';
import { CamboardError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { choose } from '../../util/options.js';
import { parseInteger } from '../arguments.js';
import type { Command } from '../command.js';
import { chipsOf, findRegister } from '../register-decoding.js';
import { withSuggestion } from '../suggestions.js';
import { onSensorBus } from './sensor-bus.js';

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
  bus: SensorBus,
  pageSelect: Field | undefined,
  chip: ChipRegisters,
  register: Register,
  value: number,
): Promise<void> {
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

    const { pageSelect } = board.sensorKit.createModel().spec;
    await onSensorBus(board, (bus) => writeSensor(bus, pageSelect, chip, register, value));
  },
};
