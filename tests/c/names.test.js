import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell } from '../support/boards.js';
import '../support/cli.js';

const program = rk.compileC(
  ['names.c', 'rtdef-alone.c'].map((name) => join(import.meta.dirname, name)),
);

test("the headers declare every name that the SDK's camera sources use", async (t) => {
  t.is((await program).warnings, '');
});

test('a board links those names, and their macros work', async (t) => {
  const { board, run } = await bootShell(t, { csrc: await program });

  t.is(await run('names one two'), '3 words, the last is two\n');
  t.is(await run('GC2145_detect'), 'no words\n');
  t.regex(await run('help'), /names +- check the names\. e\.g: names one two\n/);
  t.is(board.doctor.count, 0);
});
