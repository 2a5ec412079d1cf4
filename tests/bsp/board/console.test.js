import test from 'ava';

import { SYSTEMS, boot } from '../../support/boards.js';

const count = (text, word) => text.split(word).length - 1;

/** The console after `round` has been printed `times` times, and then `last`. */
async function consoleAfter(round, times, { os = 'rtthread', gapUs = 100, last = '' } = {}) {
  const board = await boot({ os });

  for (let i = 0; i < times; i++) {
    for (const text of round) board.os.rk_kprintf(text);
    board.os.HAL_DelayUs(gapUs);
  }
  board.os.rk_kprintf(last);
  await board.close();
  return board.log;
}

for (const os of SYSTEMS) {
  test(`${os}: a flood is folded and counted, and the next different line is kept`, async (t) => {
    const log = await consoleAfter(['again\n'], 3000, { os, last: 'the cause\n' });

    t.is(count(log, 'again'), 250);
    t.regex(log, /\[console\] 2750 repeated lines folded\n.*the cause\n$/);
  });
}

test('lines that take turns are folded, also if they are printed in pieces', async (t) => {
  const log = await consoleAfter(['pi', 'ng\n', 'pong\n'], 1000, { last: 'pin' });

  t.deepEqual([count(log, 'ping'), count(log, 'pong')], [250, 249]);
  t.regex(log, /1501 repeated lines folded\npin$/);
});

test('a short run, and a line for each frame, are left alone', async (t) => {
  t.is(await consoleAfter(['a\n', 'b\n'], 200), 'a\nb\n'.repeat(200));
  t.is(await consoleAfter(['fps:60\n'], 1000, { gapUs: 16_667 }), 'fps:60\n'.repeat(1000));
});

test('diagnoses that take turns are folded too, and all are counted', async (t) => {
  const board = await boot();

  for (let i = 0; i < 2000; i++) {
    board.os.rk_diagnose({ code: 'test', cause: `cause ${i % 2}`, fix: 'Mend it' });
  }
  await board.close();

  // The first, the 10th, the 100th and the 1,000th.
  t.is(count(board.log, 'cause 0'), 4);
  t.is(board.doctor.count, 2000);
});
