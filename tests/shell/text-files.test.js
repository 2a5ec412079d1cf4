import test from 'ava';

import { readLines } from '../../dist/shell/text-files.js';

async function linesOf(chunks) {
  const lines = [];
  for await (const line of readLines(chunks)) lines.push(line);
  return lines;
}

test('lines do not depend on where the chunks end', async (t) => {
  for (const encoding of ['utf8', 'utf16le']) {
    const bytes = Buffer.from('\ufeffé\r\n\r\nb\rc', encoding);
    t.deepEqual(await linesOf([...bytes].map((byte) => Uint8Array.of(byte))), ['é', '', 'b', 'c']);
  }
});

test('a line without an end is cut short', async (t) => {
  function* endless() {
    for (;;) yield Buffer.alloc(1000, 'a');
  }
  t.deepEqual(await linesOf(endless()), ['a'.repeat(5000)]);
});
