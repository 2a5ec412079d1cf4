import { OptionError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { parseInteger } from '../arguments.js';
import type { Command } from '../command.js';

export const devmem: Command = {
  name: 'devmem',
  summary: 'Read or write a 32-bit register, or RAM.',
  usage: 'ADDRESS [32 [VALUE]]',
  arity: [1, 3],
  completions: [],

  run(context, [address = '', width = '32', value]) {
    const { READ_REG, WRITE_REG } = context.board.os;
    const target = parseInteger('the address', address, 0, UINT32_MAX);

    // BusyBox spells the width 32, and devmem2 spells it w.
    if (width !== '32' && width !== 'w') {
      throw new OptionError('the width, which comes before a value,', '32', width);
    }

    if (value !== undefined) {
      return WRITE_REG(target, parseInteger('the value', value, 0, UINT32_MAX));
    }
    context.print(`0x${READ_REG(target).toString(16).toUpperCase().padStart(8, '0')}`);
  },
};
