// The argument syntax of Linux's i2c-tools.

import { RT_I2C_RD, RT_I2C_WR, type rk_i2c_msg } from '../../../adapter/i2c.js';
import { CamboardError, OptionError } from '../../../util/errors.js';
import { oneOf } from '../../../util/text.js';

/** As in i2ctransfer. */
const MAX_MESSAGES = 42;
const MAX_LENGTH = 8192;

/** These ask for confirmation or permission on Linux, which nothing here needs. */
const IGNORED_FLAGS = 'yfa';

/** As C's strtol reads it: hexadecimal after `0x`, and octal after `0`. */
export function parseNumber(name: string, text: string | undefined, max: number): number {
  const isValid = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.test(text ?? '');
  const value = isValid ? Number(text?.replace(/^0(?=\d)/, '0o')) : NaN;
  if (value <= max) return value;

  throw new OptionError(name, `a number from 0 to 0x${max.toString(16)}`, text ?? 'nothing');
}

export function parseAddress(text: string | undefined): number {
  return parseNumber('the chip address, in 7 bits,', text, 0x7f);
}

/** Takes the leading flags off. In `known`, a letter before a colon takes a value. */
export function takeFlags(
  words: readonly string[],
  known: string,
): { flags: Map<string, string>; args: string[] } {
  const flags = new Map<string, string>();
  const args = [...words];
  const letters = [...(known.replaceAll(':', '') + IGNORED_FLAGS)];

  while (args[0]?.startsWith('-')) {
    for (const letter of args.shift()?.slice(1) ?? '') {
      if (!letters.includes(letter)) {
        throw new OptionError('a flag', oneOf(letters.map((each) => `-${each}`)), `-${letter}`);
      }

      const takesValue = known.includes(`${letter}:`);
      const value = takesValue ? args.shift() : undefined;
      flags.set(letter, value ?? '');
    }
  }
  return { flags, args };
}

/** The last byte may end with `=` to repeat, `+` to count up or `-` to count down. */
function takeData(words: string[], description: string, buf: Uint8Array): void {
  for (let index = 0; index < buf.length; index++) {
    const word = words.shift();
    if (word === undefined || /^[rw]/.test(word)) {
      throw new CamboardError(`${description} needs ${buf.length} bytes of data, and has ${index}`);
    }

    const step = { '=': 0, '+': 1, '-': -1 }[word.slice(-1)];
    const value = parseNumber('a data byte', step === undefined ? word : word.slice(0, -1), 0xff);
    buf[index] = value;

    if (step === undefined) continue;
    for (let next = index + 1; next < buf.length; next++) buf[next] = value + step * (next - index);
    return;
  }
}

/** Reads words such as `w2@0x3c 0x30 0x0a r2`. */
export function parseMessages(args: readonly string[]): rk_i2c_msg[] {
  const words = [...args];
  const messages: rk_i2c_msg[] = [];

  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, direction, length, address] = /^([rw])([^@]+)(?:@(.+))?$/.exec(word) ?? [];
    if (!direction) throw new OptionError('a message', 'such as w2@0x3c or r1', word);

    const addr = address === undefined ? messages.at(-1)?.addr : parseAddress(address);
    if (addr === undefined) {
      throw new CamboardError(`the first message needs an address: ${word}@0x3c`);
    }

    const buf = new Uint8Array(parseNumber('a length', length, MAX_LENGTH));
    if (direction === 'w') takeData(words, word, buf);
    messages.push({ addr, flags: direction === 'r' ? RT_I2C_RD : RT_I2C_WR, buf });
  }

  if (messages.length > MAX_MESSAGES) {
    throw new CamboardError(`a transfer has at most ${MAX_MESSAGES} messages`);
  }
  return messages;
}
