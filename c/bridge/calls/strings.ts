// String functions. The C library has them too, but would not check their pointers.
// Each checks only the bytes that it needs, so a search may stop short of an unwritten end.

import type { Bridge, Call, Calls } from '../bridge.js';
import { toByteString } from '../memory/ram.js';
import { checkNoOverlap, found } from './bytes.js';
import { named } from './common.js';
import { allocate } from './memory.js';

type Fold = (byte: number) => number;

const asItIs: Fold = (byte) => byte;
const lowerCase: Fold = (byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);

/** With no check. A wild pointer reads as an empty string, and the check that follows traps. */
const byteAt = (c: Bridge, address: number): number => c.ram.unchecked[address] ?? 0;

/** The index of the first byte for which `stops` is true, or of the final zero. */
function scan(c: Bridge, text: number, stops: (byte: number) => boolean): number {
  let index = 0;
  while (byteAt(c, text + index) !== 0 && !stops(byteAt(c, text + index))) index++;

  c.ram.checkUse(text, index + 1);
  return index;
}

function compare(c: Bridge, a: number, b: number, limit: number, fold: Fold): number {
  let count = 0;
  let difference = 0;

  while (count < limit) {
    const byte = fold(byteAt(c, a + count));

    difference = byte - fold(byteAt(c, b + count));
    count++;
    if (difference !== 0 || byte === 0) break;
  }

  c.ram.checkUse(a, count);
  c.ram.checkUse(b, count);
  return difference;
}

function findPart(c: Bridge, text: number, part: number, fold: Fold): number {
  const wanted = toByteString(c.ram.stringView(part).map(fold));
  const rest = c.ram.unchecked.subarray(text);
  const whole = toByteString(rest.subarray(0, Math.max(0, rest.indexOf(0))).map(fold));
  const index = whole.indexOf(wanted);

  c.ram.checkUse(text, index < 0 ? whole.length + 1 : index + wanted.length);
  return found(text, index);
}

function findByteOrEnd(c: Bridge, text: number, wanted: number): number {
  return text + scan(c, text, (byte) => byte === (wanted & 0xff));
}

/** `strspn` */
function countInSet(c: Bridge, text: number, set: number): number {
  const members = c.ram.stringView(set);
  return scan(c, text, (byte) => !members.includes(byte));
}

/** `strcspn` */
function countOutsideSet(c: Bridge, text: number, set: number): number {
  const members = c.ram.stringView(set);
  return scan(c, text, (byte) => members.includes(byte));
}

/** Ends the token at the next separator. Returns what follows that, or null if there is none. */
function cutToken(c: Bridge, token: number, separators: number): number {
  const end = token + countOutsideSet(c, token, separators);
  if (byteAt(c, end) === 0) return 0;

  c.ram.set(end, 0, 1);
  return end + 1;
}

function nextToken(c: Bridge, text: number, separators: number): { token: number; rest: number } {
  const token = text && text + countInSet(c, text, separators);
  if (token === 0 || byteAt(c, token) === 0) return { token: 0, rest: 0 };

  return { token, rest: cutToken(c, token, separators) };
}

/** Where `strtok` goes on. */
class TokenState {
  rest = 0;
}

function readPointer(c: Bridge, address: number): number {
  c.ram.checkUse(address, 4);
  return c.ram.peek(address);
}

/** Copies up to `limit` characters, and a zero. Returns the address of that zero. */
function copyString(c: Bridge, to: number, from: number, limit = Infinity): number {
  const text = c.ram.stringView(from, limit);

  // What is read and what is written differ in length when the limit cuts the text.
  checkNoOverlap(c, to, from, text.length + (to > from && text.length === limit ? 0 : 1));
  c.ram.setString(to, text);
  return to + text.length;
}

function append(c: Bridge, to: number, from: number, limit?: number): number {
  copyString(c, to + c.ram.stringView(to).length, from, limit);
  return to;
}

/** `strncpy`. Returns the address after the characters. */
function copyPadded(c: Bridge, to: number, from: number, size: number): number {
  const text = c.ram.stringView(from, size);

  // Moving characters down works with any version that a board has.
  if (to > from) checkNoOverlap(c, to, from, Math.min(text.length + 1, size));
  c.ram.setPadded(to, text, size);
  return to + text.length;
}

/** `strlcpy` */
function copyWithin(c: Bridge, to: number, from: number, size: number): number {
  const { length } = c.ram.stringView(from);

  if (size > 0) copyString(c, to, from, size - 1);
  return length;
}

function duplicate(c: Bridge, text: Uint8Array): number {
  const copy = allocate(c, 'rt_malloc', text.length + 1);

  if (copy !== 0) c.ram.setString(copy, text);
  return copy;
}

const strchr: Call = (c, text, wanted) => {
  const address = findByteOrEnd(c, text, wanted);
  return byteAt(c, address) === (wanted & 0xff) ? address : 0;
};

const SEARCHES: Calls = {
  ...named('strlen rt_strlen rk_strlen', (c, text) => c.ram.stringView(text).length),
  ...named('strnlen rt_strnlen', (c, text, limit) => c.ram.stringView(text, limit).length),

  ...named('strcmp rt_strcmp rk_strcmp strcoll', (c, a, b) => compare(c, a, b, Infinity, asItIs)),
  ...named('strncmp rt_strncmp rk_strncmp', (c, a, b, limit) => compare(c, a, b, limit, asItIs)),
  ...named('strcasecmp rt_strcasecmp', (c, a, b) => compare(c, a, b, Infinity, lowerCase)),
  strncasecmp: (c, a, b, limit) => compare(c, a, b, limit, lowerCase),

  ...named('strstr rt_strstr rk_strstr', (c, text, part) => findPart(c, text, part, asItIs)),
  strcasestr: (c, text, part) => findPart(c, text, part, lowerCase),

  ...named('strchr index', strchr),
  strchrnul: findByteOrEnd,
  ...named('strrchr rindex', (c, text, byte) =>
    found(text, `${c.ram.string(text)}\0`.lastIndexOf(String.fromCharCode(byte & 0xff))),
  ),

  strspn: countInSet,
  strcspn: countOutsideSet,

  strpbrk(c, text, set) {
    const address = text + countOutsideSet(c, text, set);
    return byteAt(c, address) === 0 ? 0 : address;
  },
};

const TOKENS: Calls = {
  strtok(c, text, separators) {
    const state = c.use(TokenState);
    const { token, rest } = nextToken(c, text || state.rest, separators);

    state.rest = rest;
    return token;
  },

  strtok_r(c, text, separators, state) {
    const { token, rest } = nextToken(c, text || readPointer(c, state), separators);

    c.ram.set(state, rest);
    return token;
  },

  strsep(c, state, separators) {
    const token = readPointer(c, state);

    if (token !== 0) c.ram.set(state, cutToken(c, token, separators));
    return token;
  },
};

const COPIES: Calls = {
  stpcpy: (c, to, from) => copyString(c, to, from),
  stpncpy: copyPadded,
  strlcpy: copyWithin,

  ...named('strcpy rt_strcpy', (c, to, from) => {
    copyString(c, to, from);
    return to;
  }),

  ...named('strncpy rt_strncpy rk_strncpy', (c, to, from, size) => {
    copyPadded(c, to, from, size);
    return to;
  }),

  strcat: (c, to, from) => append(c, to, from),
  strncat: append,

  strlcat(c, to, from, size) {
    const { length } = c.ram.stringView(to, size);
    return length + copyWithin(c, to + length, from, size - length);
  },

  ...named('strdup rt_strdup', (c, from) => duplicate(c, c.ram.stringView(from))),
  strndup: (c, from, limit) => duplicate(c, c.ram.stringView(from, limit)),
};

export const STRING_CALLS: Calls = { ...SEARCHES, ...TOKENS, ...COPIES };
