// What a test harness uses of a board.

import test from 'ava';
import * as rk from 'camboard';

import { boot, captureAll } from '../../support/boards.js';

test('a strict board fails at its close, with what the doctor has said', async (t) => {
  const board = await boot({ strict: true, faults: ['short-line:frame=1'] });
  await captureAll(board, { count: 2 });
  t.like(board.diagnoses, [{ code: 'short-line', severity: 'error' }]);

  const error = await t.throwsAsync(board[Symbol.asyncDispose](), { instanceOf: rk.StrictError });
  t.regex(error.message, /made 1 diagnosis\nshort-line: a line ended/);
});

test('a note does not fail a strict board, and a flood hides no new code', async (t) => {
  const board = await boot({ strict: true });
  const note = (code) => board.os.rk_diagnose({ code, cause: 'x', fix: 'y', severity: 'note' });

  for (let count = 0; count < 1500; count++) note('often');
  note('once');

  t.deepEqual([board.diagnoses.length, board.diagnoses.at(-1).code], [1001, 'once']);
  await t.notThrowsAsync(board.close());
});

test("the scene can be set by a built-in one's name", async (t) => {
  const board = await boot();
  board.scene = 'bars';

  const [frame] = await captureAll(board);
  const [expected] = await captureAll(await boot({ scene: 'bars' }));

  t.is(Buffer.compare(frame.data, expected.data), 0);
  t.throws(() => (board.scene = 'photo.jpg'), {
    message: /chart, bars, moving or the awaited result/,
  });
});
