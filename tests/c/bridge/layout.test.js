import test from 'ava';

import { U16, U32, U8, struct } from '../../../dist/c/bridge/layout.js';

test('a struct is aligned and padded for its widest member, as C does it', (t) => {
  const inner = struct({ word: U32, byte: U8 });
  const outer = struct({ half: U16, inner, last: U8 });

  t.like(inner, { size: 8, alignment: 4 });
  t.like(outer, { size: 16, offsets: { half: 0, inner: 4, last: 12 } });
});
