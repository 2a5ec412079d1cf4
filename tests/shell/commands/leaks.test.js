import test from 'ava';

import { bootShell } from '../../support/boards.js';

for (const os of ['rtthread', 'rkos']) {
  test(`on ${os}, leaks lists what a program holds, and not what the drivers do`, async (t) => {
    const { board, run } = await bootShell(t, { os });

    await board.probe();
    t.is(await run('leaks'), 'No blocks or kernel objects are held.\n');

    const blocks = [64, 64, 4096].map((size) => board.os.rk_malloc(size));
    t.deepEqual((await run('leaks')).trim().split(/\n */).slice(1), [
      '4096  1 block of 4096 bytes, made by thread main',
      '128  2 blocks of 64 bytes, made by thread main',
    ]);

    for (const block of blocks) board.os.rk_free(block);
    t.is(await run('leaks'), 'No blocks or kernel objects are held.\n');
  });

  test(`on ${os}, the wrong free is blamed only if the allocators differ`, async (t) => {
    const codes = [];
    const { board } = await bootShell(t, {
      os,
      on: { diagnostic: ({ code }) => codes.push(code) },
    });

    board.os.rk_free(board.os.rk_mem_malloc(64));
    t.deepEqual(codes, os === 'rtthread' ? ['wrong-free'] : []);
    t.is(board.os.rk_memory_info().used, 0);
  });
}
