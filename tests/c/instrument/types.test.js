import test from 'ava';

import { Types, leadingType } from '../../../dist/c/instrument/types.js';

test('a type has the size that C gives it', (t) => {
  const types = new Types(['%struct.pair = type { i8, double }']);
  const sizes = {
    i24: 4,
    '[3 x i16]': 6,
    '{ i32, i8 }': 8,
    '<{ i32, i8 }>': 5,
    '[2 x %struct.pair]': 32,
    '{ i8, <3 x float> }': 32,
    '{}': 0,
  };

  for (const [type, size] of Object.entries(sizes)) t.is(types.sizeOf(type), size, type);
  t.is(types.accessSizeOf('i24'), 3);
});

test("a global's type is told from its value", (t) => {
  t.is(leadingType('[2 x { i8, ptr }] zeroinitializer'), '[2 x { i8, ptr }]');
  t.is(leadingType('%struct.pair { i8 1 }'), '%struct.pair');
});
