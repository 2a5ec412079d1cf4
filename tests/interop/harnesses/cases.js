// What a user's harness does with a board. Each runner beside this file runs these under fake timers.

import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import * as rk from 'camboard';

const HELLO =
  '#include <finsh.h>\nvoid hello(void) { rt_kprintf("from C\\n"); }\nMSH_CMD_EXPORT(hello, Hi.);';

async function inFolder(body) {
  const dir = mkdtempSync(join(tmpdir(), 'camboard-'));
  await body(dir).finally(() => rmSync(dir, { recursive: true }));
}

export const CASES = {
  'a long capture, saved to new files': () =>
    inFolder(async (dir) => {
      const board = await rk.createBoard({ dir, strict: true, trace: join(dir, 'run.jsonl') });
      const shell = rk.createShell(board);

      await shell.exec('vicap_test dev_set --stream-to=new.png --skip-count=200');
      assert.match((await shell.exec('vicap_test dev_streamon')).output, /saved 1 frame/);
      assert.match((await shell.exec('cat missing')).output, /no such file or directory/);

      board.scene = await rk.loadScene(join(dir, 'new.png'));
      for await (const frame of rk.captureFrames(board)) {
        await rk.savePicture(await rk.toPicture(board, frame), join(dir, 'copy.webp'));
      }
      await board.close();
      assert.ok(existsSync(join(dir, 'copy.webp')));
    }),

  async 'a sleep in real time'() {
    const board = await rk.createBoard({ realtime: true });

    await board.os.rk_thread_mdelay(50);
    assert.ok(board.now >= 49e6);
    await board.close();
  },

  'a program in C': () =>
    inFolder(async (dir) => {
      writeFileSync(join(dir, 'hello.c'), HELLO);

      const board = await rk.createBoard({ csrc: join(dir, 'hello.c') });
      assert.equal((await rk.createShell(board).exec('hello')).output, 'from C\n');
      await board.close();
    }),

  async 'a check on worker threads'() {
    const { cases } = await rk.checkDriver({ only: 'sensor/control/' });

    assert.ok(cases.length > 2);
    assert.ok(cases.every(({ verdict }) => verdict !== 'fail'));
  },
};
