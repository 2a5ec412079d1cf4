import test from 'ava';

import { defineRegisters } from '../../dist/drivers/registers.js';

test('a map with overlapping fields or registers is refused as it loads', (t) => {
  const fields = { A: { lsb: 0, width: 2 }, B: { lsb: 1 } };
  t.throws(() => defineRegisters(8, { R: { address: 0, fields } }), { message: /R\.B overlaps/ });

  const registers = { WIDE: { address: 0, width: 12 }, NEXT: { address: 1 } };
  t.throws(() => defineRegisters(8, registers), { message: /WIDE and NEXT share/ });
});
