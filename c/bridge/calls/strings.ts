// String functions. The C library has them too, but would not check their pointers.

import { ERANGE } from '../../../drivers/file/errno.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { named } from './common.js';
import { compare } from './memory.js';

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';

const found = (address: number, index: number): number => (index < 0 ? 0 : address + index);

const lowerCase = (text: Uint8Array): Uint8Array =>
  text.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte));

/** The string with its final zero, which `strchr` can find too. */
const terminated = (c: Bridge, address: number): string => `${c.ram.string(address)}\0`;

function append(c: Bridge, to: number, text: Uint8Array): number {
  c.ram.setString(to + c.ram.stringView(to).length, text);
  return to;
}

/** Reads a number as `strtol` does, and stores where it ends. */
function parseInteger(c: Bridge, address: number, end: number, base: number): number {
  const text = c.ram.string(address).toLowerCase();
  const [lead = '', sign] = /^\s*([+-]?)/.exec(text) ?? [];

  const isHex = (base === 0 || base === 16) && /^0x[\da-f]/.test(text.slice(lead.length));
  const start = lead.length + (isHex ? 2 : 0);
  const radix = isHex ? 16 : base || (text[start] === '0' ? 8 : 10);
  const [digits = ''] = new RegExp(`^[${DIGITS.slice(0, radix)}]*`).exec(text.slice(start)) ?? [];

  c.ram.setUnlessNull(end, address + (digits === '' ? 0 : start + digits.length));
  return (sign === '-' ? -1 : 1) * (parseInt(digits, radix) || 0);
}

function outOfRange(c: Bridge, limit: number): number {
  c.fail(ERANGE);
  return limit;
}

const strtol: Call = (c, address, end, base) => {
  const value = parseInteger(c, address, end, base);
  return value === (value | 0) ? value : outOfRange(c, value < 0 ? -(2 ** 31) : 2 ** 31 - 1);
};

export const STRING_CALLS: Calls = {
  ...named('strlen rt_strlen rk_strlen', (c, text) => c.ram.stringView(text).length),
  ...named('strnlen rt_strnlen', (c, text, limit) => c.ram.stringView(text, limit).length),

  ...named('strcmp rt_strcmp rk_strcmp', (c, a, b) =>
    compare(c.ram.stringView(a), c.ram.stringView(b)),
  ),
  ...named('strncmp rt_strncmp', (c, a, b, limit) =>
    compare(c.ram.stringView(a, limit), c.ram.stringView(b, limit)),
  ),
  ...named('strcasecmp rt_strcasecmp', (c, a, b) =>
    compare(lowerCase(c.ram.stringView(a)), lowerCase(c.ram.stringView(b))),
  ),

  ...named('strstr rt_strstr rk_strstr', (c, text, part) =>
    found(text, c.ram.string(text).indexOf(c.ram.string(part))),
  ),
  strchr: (c, text, byte) =>
    found(text, terminated(c, text).indexOf(String.fromCharCode(byte & 0xff))),
  strrchr: (c, text, byte) =>
    found(text, terminated(c, text).lastIndexOf(String.fromCharCode(byte & 0xff))),

  strcpy(c, to, from) {
    c.ram.setString(to, c.ram.stringView(from));
    return to;
  },

  ...named('strncpy rt_strncpy rk_strncpy', (c, to, from, size) => {
    c.ram.setPadded(to, c.ram.stringView(from, size), size);
    return to;
  }),

  strcat: (c, to, from) => append(c, to, c.ram.stringView(from)),
  strncat: (c, to, from, limit) => append(c, to, c.ram.stringView(from, limit)),

  ...named('strdup rt_strdup', (c, from) => {
    const text = c.ram.stringView(from);
    const copy = c.os.rk_malloc(text.length + 1);

    if (copy !== 0) c.ram.setString(copy, text);
    return copy;
  }),

  strtol,
  ...named('atoi atol', (c, text) => strtol(c, text, 0, 10)),

  strtoul(c, address, end, base) {
    const value = parseInteger(c, address, end, base);
    return Math.abs(value) < 2 ** 32 ? value : outOfRange(c, 2 ** 32 - 1);
  },
};
