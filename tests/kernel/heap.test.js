import test from 'ava';
import fc from 'fast-check';

import { Heap } from '../../dist/kernel/heap.js';

test('blocks are aligned, inside the heap and apart, and all room comes back', (t) => {
  const step = fc.oneof(
    fc.record({ size: fc.integer({ min: 1, max: 900 }), alignment: fc.constantFrom(4, 32) }),
    fc.record({ free: fc.nat() }),
  );

  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const heap = new Heap(0x1000, 4096);
      const live = [];

      for (const { size, alignment, free } of steps) {
        if (free !== undefined) {
          if (live.length > 0) heap.free(live.splice(free % live.length, 1)[0].start);
          continue;
        }

        const start = heap.allocate(size, alignment);
        if (start === 0) continue;

        t.true(start % alignment === 0 && start >= 0x1000 && start + size <= 0x2000);
        t.true(live.every((other) => start >= other.end || start + size <= other.start));
        live.push({ start, end: start + size });
      }

      for (const { start } of live) heap.free(start);
      t.is(heap.allocate(4096, 32), 0x1000);
    }),
    { seed: 2, numRuns: 50 },
  );
});

test('the first gap that fits is used, and the peak is kept', (t) => {
  const heap = new Heap(0x1000, 4096);
  const first = heap.allocate(100, 4);
  heap.allocate(100, 4);
  heap.free(first);

  t.is(heap.allocate(60, 4), first);
  t.deepEqual([heap.used, heap.peak], [160, 200]);
});

test('a size of 0 gives null, and a double free is an error', (t) => {
  const heap = new Heap(0x1000, 4096);
  const address = heap.allocate(8, 4);
  heap.free(address);

  t.is(heap.allocate(0, 4), 0);
  t.throws(() => heap.free(address), { message: /0x00001000.*double free/ });
});

test('a gap that fits exactly is used', (t) => {
  const heap = new Heap(0x1000, 64);
  const first = heap.allocate(32, 4);
  heap.allocate(32, 4);
  heap.free(first);

  t.is(heap.allocate(32, 4), 0x1000);
});
