// From text to numbers.

import { ERANGE } from '../../../drivers/file/errno.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { type Parsed, parseDouble, parseInteger } from '../formats/numbers.js';
import { sscanf } from '../formats/scanf.js';
import { toByteString } from '../memory/ram.js';
import { named } from './common.js';

/** How much of a text is looked at first. It may go on for long after the number. */
const FIRST_LOOK = 64;

/** Checks the number and the character that ends it, and stores where that is. */
function readNumber<Value>(
  { ram }: Bridge,
  address: number,
  end: number,
  parse: (text: string) => Parsed<Value>,
): Value {
  for (let size = FIRST_LOOK; ; size *= 2) {
    const text = toByteString(ram.unchecked.subarray(address, address + size));
    const { value, length, scanned } = parse(text);
    if (scanned === size) continue;

    ram.checkUse(address, scanned + 1);
    ram.setUnlessNull(end, address + length);
    return value;
  }
}

export function readInteger(c: Bridge, address: number, end: number, base: number): bigint {
  return readNumber(c, address, end, (text) => parseInteger(text, base));
}

export function readDouble(c: Bridge, address: number, end: number): number {
  return readNumber(c, address, end, parseDouble);
}

function outOfRange(c: Bridge, limit: number): number {
  c.setErrno(ERANGE);
  return limit;
}

const strtol: Call = (c, address, end, base) => {
  const value = Number(readInteger(c, address, end, base));
  return value === (value | 0) ? value : outOfRange(c, value < 0 ? -(2 ** 31) : 2 ** 31 - 1);
};

export const CONVERSION_CALLS: Calls = {
  strtol,
  ...named('atoi atol', (c, text) => strtol(c, text, 0, 10)),

  strtoul(c, address, end, base) {
    const value = Number(readInteger(c, address, end, base));
    return Math.abs(value) < 2 ** 32 ? value : outOfRange(c, 2 ** 32 - 1);
  },

  ...named('sscanf vsscanf', sscanf),
};
