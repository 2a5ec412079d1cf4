// i2cdetect, i2cget, i2cset, i2cdump and i2ctransfer, as Linux users know them.

import { RT_I2C_RD } from '../../../adapter/i2c.js';
import { CAMERA_I2C_BUS } from '../../../adapter/soc.js';
import { CamboardError, OptionError } from '../../../util/errors.js';
import { choose } from '../../../util/options.js';
import { hex, hexBytes, hexDigits } from '../../../util/text.js';
import { type Command, type CommandContext, usageOf } from '../../command.js';
import { parseAddress, parseMessages, parseNumber, takeFlags } from './arguments.js';
import { Bus } from './bus.js';

const MAX_BLOCK = 32;
const COLUMNS = '     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f';

const digits = (byte: number): string => hexDigits(byte, 2);

function parseRegister(text: string | undefined): number {
  return parseNumber('the register (i2ctransfer sends wider ones)', text, 0xff);
}

interface ToolSpec extends Pick<Command, 'name' | 'summary' | 'usage'> {
  /** The least and the most words after the flags. */
  readonly arity: [min: number, max: number];
  /** As for getopt: a letter before a colon takes a value. */
  readonly flags: string;
}

function tool(
  { arity, flags: known, ...about }: ToolSpec,
  run: (context: CommandContext, args: string[], flags: Map<string, string>) => Promise<void>,
): Command {
  const command: Command = {
    ...about,
    arity: [0, Infinity],
    completions: [CAMERA_I2C_BUS],

    run(context, words) {
      const { flags, args } = takeFlags(words, known);
      if (args.length < arity[0] || args.length > arity[1]) {
        throw new CamboardError(usageOf(command));
      }
      return run(context, args, flags);
    },
  };
  return command;
}

const i2cdetect = tool(
  {
    name: 'i2cdetect',
    summary: 'Scan an I2C bus.',
    usage: '[-a] BUS [FIRST LAST] | -l',
    arity: [0, 3],
    flags: 'lqr',
  },

  async (context, [name = CAMERA_I2C_BUS, first, last], flags) => {
    if (flags.has('l')) {
      return context.print(`${context.board.system.i2c.busName(0)}\ti2c\t100 kHz\tI2C adapter`);
    }

    const bus = new Bus(context, name);
    const defaultRange = flags.has('a') ? [0x00, 0x7f] : [0x08, 0x77];
    const [from = 0, to = 0] =
      first === undefined ? defaultRange : [parseAddress(first), parseAddress(last)];
    if (from > to) {
      throw new OptionError('the range', 'FIRST LAST, in that order', `${first} ${last}`);
    }

    context.print(COLUMNS);
    for (let row = 0; row < 0x80; row += 16) {
      let line = `${digits(row)}:`;

      for (let address = row; address < row + 16; address++) {
        if (address < from || address > to) line += '   ';
        else line += (await bus.answers(address)) ? ` ${digits(address)}` : ' --';
      }
      context.print(line.trimEnd());
    }
  },
);

const i2cget = tool(
  {
    name: 'i2cget',
    summary: 'Read an I2C register.',
    usage: 'BUS CHIP [REGISTER [b|w|c|i [LENGTH]]]',
    arity: [2, 5],
    flags: '',
  },

  async (context, [name, chip, registerText, modeText = 'b', length = `${MAX_BLOCK}`]) => {
    const bus = new Bus(context, name);
    const addr = parseAddress(chip);
    const register = registerText === undefined ? undefined : parseRegister(registerText);

    const modes = {
      b: async () => hex(await bus.readValue(addr, register, 1), 2),
      w: async () => hex(await bus.readValue(addr, register, 2), 4),
      i: async () =>
        hexBytes(await bus.read(addr, register, parseNumber('the length', length, MAX_BLOCK))),

      async c() {
        await bus.write(addr, [register ?? 0]);
        return hex(await bus.readValue(addr, undefined, 1), 2);
      },
    };
    context.print(await choose('the mode', modes, modeText)());
  },
);

const i2cset = tool(
  {
    name: 'i2cset',
    summary: 'Write an I2C register.',
    usage: '[-m MASK] [-r] BUS CHIP REGISTER [VALUE ...] [b|w|c|i|s]',
    arity: [3, 4 + MAX_BLOCK],
    flags: 'm:r',
  },

  async (context, [name, chip, registerText, ...words], flags) => {
    const bus = new Bus(context, name);
    const addr = parseAddress(chip);
    const register = parseRegister(registerText);

    const mode = /^[bwcis]$/.test(words.at(-1) ?? '') ? words.pop() : 'b';
    const width = mode === 'w' ? 2 : 1;
    const values = words.map((word) => parseNumber('a value', word, 256 ** width - 1));

    const isBlock = mode === 'i' || mode === 's';
    if (flags.has('m') && isBlock) {
      throw new CamboardError('a mask is not supported for block writes');
    }
    if (flags.has('m') && values.length === 0) throw new CamboardError('a mask needs a value');

    if (mode === 'i' || values.length === 0) return bus.write(addr, [register, ...values]);
    if (mode === 's') return bus.write(addr, [register, values.length, ...values]);
    if (values.length > 1) throw new CamboardError('several values need the mode i after them');

    let [value = 0] = values;
    if (flags.has('m')) {
      const mask = parseNumber('the mask', flags.get('m'), 256 ** width - 1);
      value = (value & mask) | ((await bus.readValue(addr, register, width)) & ~mask);
    }

    const data = width === 2 ? [value & 0xff, value >> 8] : [value & 0xff];
    await bus.write(addr, [register, ...data]);
    if (!flags.has('r')) return;

    const readBack = await bus.readValue(addr, register, width);
    context.print(`wrote ${hex(value, 2 * width)}, read back ${hex(readBack, 2 * width)}`);
  },
);

const i2cdump = tool(
  {
    name: 'i2cdump',
    summary: "Show a chip's registers.",
    usage: '[-r FIRST-LAST] BUS CHIP [b|c|i]',
    arity: [2, 3],
    flags: 'r:',
  },

  async (context, [name, chip, mode = 'b'], flags) => {
    const bus = new Bus(context, name);
    const addr = parseAddress(chip);
    const [first, last] = (flags.get('r') ?? '0-0xff').split('-');
    const from = parseRegister(first);
    const to = parseRegister(last);
    if (from > to) throw new OptionError('the range', 'FIRST-LAST, in that order', flags.get('r'));

    // Mode b addresses each register. The others rely on the chip's auto-increment.
    const isBurst = choose('the mode', { b: false, c: true, i: true }, mode);
    const bytes: number[] = [];

    if (isBurst) {
      bytes.push(...(await bus.read(addr, from, to - from + 1)));
    } else {
      for (let register = from; register <= to; register++) {
        bytes.push(await bus.readValue(addr, register, 1));
      }
    }

    context.print(`${COLUMNS}    0123456789abcdef`);
    for (let row = from & ~15; row <= to; row += 16) {
      const cells = Array.from({ length: 16 }, (_, column) => bytes[row + column - from]);
      const numbers = cells.map((byte) => (byte === undefined ? '  ' : digits(byte))).join(' ');
      const text = cells.map(toAscii).join('');

      context.print(`${digits(row)}: ${numbers}    ${text}`.trimEnd());
    }
  },
);

function toAscii(byte: number | undefined): string {
  if (byte === undefined) return ' ';
  if (byte === 0x00 || byte === 0xff) return '.';
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '?';
}

const i2ctransfer = tool(
  {
    name: 'i2ctransfer',
    summary: 'Send I2C messages as one transfer.',
    usage: '[-v] BUS {r|w}LENGTH[@CHIP] [DATA ...] ...',
    arity: [2, Infinity],
    flags: 'v',
  },

  async (context, [name, ...words], flags) => {
    const messages = parseMessages(words);
    await new Bus(context, name).transfer(messages);

    messages.forEach(({ addr, flags: direction, buf }, index) => {
      const isRead = direction === RT_I2C_RD;
      const header = `msg ${index}: addr ${hex(addr, 2)}, ${isRead ? 'read' : 'write'}, len ${buf.length}, buf `;

      if (flags.has('v')) context.print(header + hexBytes(buf));
      else if (isRead) context.print(hexBytes(buf));
    });
  },
);

export const I2C_COMMANDS: readonly Command[] = [i2cdetect, i2cget, i2cset, i2cdump, i2ctransfer];
