import { CamboardError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { hex } from '../../util/text.js';
import type { Command } from '../command.js';
import { type RegisterReading, chipsOf, readRegisters } from '../register-decoding.js';

function describeRegister({ address, name, value, bits, fields = {} }: RegisterReading): string {
  const columns = `${hex(address, 4)} ${name.padEnd(20)} ${hex(value, bits / 4).padEnd(11)}`;
  const decoded = Object.entries(fields).map(([field, fieldValue]) => `${field}=${fieldValue}`);

  return (columns + decoded.join(' ')).trimEnd();
}

export const regs: Command = {
  name: 'regs',
  summary: "Print a chip's registers, decoded. It makes no bus access.",
  usage: 'vicap|sensor [part of a name]',
  arity: [1, 2],
  completions: ['vicap', 'sensor'],

  run(context, [name, part = '']) {
    const chip = choose('the chip', chipsOf(context.board), name);
    const registers = readRegisters(chip).filter((register) =>
      register.name.includes(part.toUpperCase()),
    );
    if (registers.length === 0) throw new CamboardError(`no register has ${part} in its name`);

    for (const register of registers) context.print(describeRegister(register));
  },
};
