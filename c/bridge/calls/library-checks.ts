// Checks for functions that stay the C library's, because they call back into C or their result is
// more than a word. Each runs just before its function, with the same arguments.

import type { Bridge, Call, Calls } from '../bridge.js';
import { checkSomeWritten } from './bytes.js';
import { named } from './common.js';
import { readDouble, readInteger } from './conversions.js';

/** For a function that gives a second result through its argument number `index`. */
function storesResult(index: number, size: number): Call {
  return (c, ...args) => void c.ram.check('write', args[index] ?? 0, size);
}

function checkSort(c: Bridge, array: number, count: number, size: number): void {
  if (count < 2 || size === 0) return;

  c.ram.check('read', array, count * size);
  for (let index = 0; index < count; index++) checkSomeWritten(c, array + index * size, size);

  // It is not known where each element will go, so its padding counts as written from now on.
  c.ram.check('write', array, count * size);
}

const CHECKS: Calls = {
  ...named('qsort qsort_r', checkSort),
  bsearch: (c, _key, array, count, size) => void c.ram.view('read', array, count * size),

  ...named(
    'strtoll strtoull strtoimax strtoumax',
    (c, text, end, base) => void readInteger(c, text, end, base),
  ),
  atoll: (c, text) => void readInteger(c, text, 0, 10),
  ...named('strtod strtof', (c, text, end) => void readDouble(c, text, end)),
  atof: (c, text) => void readDouble(c, text, 0),

  ...named('frexp frexpf modff', storesResult(1, 4)),
  modf: storesResult(1, 8),
  ...named('remquo remquof', storesResult(2, 4)),

  rand_r(c, seed) {
    c.ram.checkUse(seed, 4);
    c.ram.check('write', seed, 4);
  },
};

/** The name under which a program imports the check for a function. */
export const checkNameOf = (name: string): string => `before.${name}`;

export const LIBRARY_CHECK_CALLS: Calls = Object.fromEntries(
  Object.entries(CHECKS).map(([name, call]) => [checkNameOf(name), call]),
);
