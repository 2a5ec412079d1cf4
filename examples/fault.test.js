// An ava test that injects a fault. Copy it into a project that has camboard and ava installed.

import test from 'ava';
import * as rk from 'camboard';

test('a frame with a short line is never delivered', async (t) => {
  const board = await rk.createBoard({ faults: ['short-line:frame=3'] });

  const ids = [];
  for await (const frame of rk.captureFrames(board, { count: 3 })) ids.push(frame.id);

  // Frames 0 and 1 are skipped while exposure settles.
  t.deepEqual(ids, [2, 4, 5]);
  t.deepEqual(
    board.diagnoses.map(({ code }) => code),
    ['short-line'],
  );
});
