import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { bootShell } from '../support/boards.js';
import { commandsProgram } from '../support/c.js';

const csrc = await commandsProgram();

const OUTPUTS = {
  integers: '-1|   42|42   |-0042|+7|005|4294967295|ff|0XFF|010|ab|-5000000000|4|1  |%|z',
  floats: '1|0.500000|-1.3|1.23e+03|100000|1e+06|0.0001|001.41',
  hex_floats: '0x1p+0|-0x1.999999999999ap-4|0X1.FFP+7|0x1.2p+0|0x0.000p+0|0x2p+0|end',
  texts: '6:abc|xy   q!|/c|_0|100|-31,z,12,15|2:307200|N|k|200\n',
  blocks: '049 0 00000000',
  zeros: 'null:1 leaked:0 items:0 -0.0',
};

for (const [command, output] of Object.entries(OUTPUTS)) {
  test(command, async (t) => {
    const { run } = await bootShell(t, { csrc });
    t.is(await run(command), output);
  });
}

test("descriptors work from the shell's directory, and stay inside the board's folder", async (t) => {
  const { dir, run } = await bootShell(t, { csrc });

  t.regex(
    await run('descriptors'),
    /^4:cdef 6 -1 -1,1 -1 open: it leads out of the board's folder/,
  );
  await run('cd out', 'descriptors');
  t.is(await readFile(join(dir, 'out/out/a.bin'), 'utf8'), 'abcdef');
});

test('a stream appends, and reads lines', async (t) => {
  const { dir, run } = await bootShell(t, { csrc });

  await writeFile(join(dir, 'log.txt'), 'one\n');
  t.is(await run('streams'), 'one\ntwo 2\n1 10');
  t.is(await readFile(join(dir, 'log.txt'), 'utf8'), 'one\ntwo 2\n');
});

test('a stream that is left open is completed as the board closes', async (t) => {
  const { dir, board, run } = await bootShell(t, { csrc });

  await run('forgets_to_close');
  await board.close();
  const expected = Buffer.concat([0, 1, 2].map((byte) => Buffer.alloc(700000, byte)));
  t.true(expected.equals(await readFile(join(dir, 'open.bin'))));
});
