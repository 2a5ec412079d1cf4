import type { ChipRegisters } from '../../bsp/board/instruments.js';
import { CamboardError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { hex } from '../../util/text.js';
import { takeJsonFlag } from '../arguments.js';
import { type Command, usageOf } from '../command.js';
import {
  type RegisterReading,
  chipsOf,
  readRegister,
  readRegisters,
} from '../register-decoding.js';

function describeRegister({ address, name, value, bits, fields = {} }: RegisterReading): string {
  const columns = `${hex(address, 4)} ${name.padEnd(20)} ${hex(value, bits / 4).padEnd(11)}`;
  const decoded = Object.entries(fields).map(([field, fieldValue]) => `${field}=${fieldValue}`);

  return (columns + decoded.join(' ')).trimEnd();
}

function findRegisters(chip: ChipRegisters, wanted: string): RegisterReading[] {
  if (/^0x[\da-f]+$/i.test(wanted)) return [readRegister(chip, Number(wanted))];

  const found = readRegisters(chip).filter(({ name }) => name.includes(wanted.toUpperCase()));
  if (found.length === 0) throw new CamboardError(`no register has ${wanted} in its name`);
  return found;
}

export const regs: Command = {
  name: 'regs',
  summary: "Print a chip's registers, decoded. It makes no bus access.",
  usage: 'vicap|sensor [part of a name | 0xADDRESS] [--json]',
  arity: [1, 3],
  details: [
    'On a sensor with pages, an address is 0x100 times the page, plus the register number.',
  ],
  completions: ['vicap', 'sensor', '--json'],

  run(context, words) {
    const {
      isJson,
      args: [name, wanted = '', extra],
    } = takeJsonFlag(words);
    if (extra !== undefined) throw new CamboardError(usageOf(regs));

    const registers = findRegisters(choose('the chip', chipsOf(context.board), name), wanted);

    if (isJson) context.print(JSON.stringify(registers));
    else for (const register of registers) context.print(describeRegister(register));
  },
};
