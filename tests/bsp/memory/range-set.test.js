import test from 'ava';
import fc from 'fast-check';

import { RangeSet } from '../../../dist/bsp/memory/range-set.js';

const LIMIT = 100;
const address = fc.nat(LIMIT);
const change = fc.tuple(fc.boolean(), address, fc.nat(6));

test('a range set agrees with an array of flags', (t) => {
  const agrees = (changes, from, to) => {
    const set = new RangeSet();
    const flags = Array.from({ length: 2 * LIMIT }, () => false);

    for (const [adds, start, size] of changes) {
      set[adds ? 'add' : 'delete'](start, start + size);
      flags.fill(adds, start, start + size);
    }

    const first = flags.findIndex((flag, index) => flag && index >= from && index < to);
    const starts = flags.filter((flag, index) => flag && !flags[index - 1]);

    return (
      flags.every((flag, index) => set.has(index) === flag) &&
      (set.firstIn(from, to) ?? -1) === first &&
      set.rangeCount === starts.length
    );
  };

  const changes = fc.array(change, { maxLength: 60, size: 'max' });
  t.notThrows(() => fc.assert(fc.property(changes, address, address, agrees), { seed: 1 }));
});
