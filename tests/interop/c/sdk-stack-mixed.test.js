// Parts of the SDK-style stack in C, on the built-in rest.

import test from 'ava';

import { bootShell, captureAll } from '../../support/boards.js';
import {
  MODES,
  bootProgram,
  expectedSums,
  fnv1a,
  guideLines,
  printedSums,
  savedSums,
} from '../../support/sdk-stack.js';

for (const mode of MODES) {
  test(`the C vicap_test runs on the built-in drivers in ${mode} mode`, async (t) => {
    const { board, run } = await bootProgram(t, 'command');

    t.deepEqual(printedSums(await run(...guideLines(mode))), await expectedSums(t, mode));
    t.is(board.doctor.count, 0);
  });

  for (const name of ['sensor', 'drivers']) {
    test(`the built-in vicap_test runs on the C ${name} in ${mode} mode`, async (t) => {
      const booted = await bootProgram(t, name);

      t.deepEqual(await savedSums(booted, mode), await expectedSums(t, mode));
      t.is(booted.board.doctor.count, 0);
    });
  }
}

for (const name of ['sensor', 'drivers']) {
  test(`captureFrames runs on the C ${name}`, async (t) => {
    const { board } = await bootProgram(t, name);
    const sumsOf = async (each) =>
      (await captureAll(each, { count: 2 })).map(({ id, data }) => [id, fnv1a(data)]);

    t.deepEqual(await sumsOf(board), await sumsOf((await bootShell(t)).board));
    t.is(board.doctor.count, 0);
  });
}
