import test from 'ava';
import * as rk from 'camboard';

import { boot, captureAll } from '../../support/boards.js';
import { ROOT, runProgram } from '../../support/cli.js';
import { largestError, paint, pixelAt, sameBytes } from '../../support/oracles.js';

const BAD_OPTIONS = [
  [{ os: 'linux' }, 'os must be rtthread or rkos, but got "linux"'],
  [{ sensor: 'imx219' }, /^sensor must be gc2145.*, but got "imx219"/],
  [{ signal: 'pal' }, /^signal must be left out, except with the tvp5150/],
  [{ sensor: { driver: {} } }, /a name, or { createModel, driver }/],
  [{ heap: '9G' }, /^heap must be a size from 1K to 512M/],
  [{ heap: -1 }, /but got -1$/],
  [{ realtime: 'yes' }, /^realtime must be true or false/],
  [{ scene: Promise.resolve() }, /awaited result of loadScene, but got a promise/],
  [{ dir: '/no/such/folder' }, /^dir must be a folder that exists/],
  [{ senser: 'gc2145' }, /must be os, sensor, .* but got "senser"/],
];

test('a bad option is named, with what it accepts and what it got', async (t) => {
  for (const [options, message] of BAD_OPTIONS) {
    await t.throwsAsync(rk.createBoard(options), { instanceOf: TypeError, message });
  }
});

test('heap sizes are read as people write them', async (t) => {
  for (const heap of [524288, '524288', '512K', '512kB', '0.5 MiB', '0x80000']) {
    t.is((await rk.createBoard({ heap })).memory.size, 524288, `${heap}`);
  }
});

test('boards that run at once, with one scene, do not disturb each other', async (t) => {
  const scene = await rk.loadScene('moving');
  const run = async () => captureAll(await boot({ scene }), { width: 160, height: 120, count: 3 });

  const alone = await run();
  for (const together of await Promise.all([run(), run()])) t.deepEqual(together, alone);
  t.false(sameBytes(alone[0].data, alone[1].data));
});

test('the bars are the eight colours, from left to right', async (t) => {
  const board = await boot({ scene: 'bars' });
  const picture = await rk.toPicture(board, (await captureAll(board))[0]);

  ['111', '110', '011', '010', '101', '100', '001', '000'].forEach((bits, bar) => {
    const expected = [...bits].map((bit) => 255 * bit);
    t.true(largestError(pixelAt(picture, 100 * bar + 50, 300), expected) <= 2, bits);
  });
});

test('a scene is prepared before it is drawn, and can be changed', async (t) => {
  const board = await boot();
  let ready;

  board.scene = {
    prepare: (time) => Promise.resolve().then(() => void (ready = time)),
    frameAt: (time) => paint(1, 1, () => Array(3).fill(ready === time ? 200 : 0)),
  };
  t.is((await captureAll(board, { format: 'GREY' }))[0].data[0], 200);
});

test('a scene whose picture is malformed says so, and the board stays usable', async (t) => {
  const board = await boot({
    scene: { frameAt: () => ({ width: 2, height: 2, data: new Uint8Array(3) }) },
  });

  await t.throwsAsync(captureAll(board), { message: /needs 16 bytes of RGBA/ });
  board.scene = await rk.loadScene('bars');
  t.is((await captureAll(board)).length, 1);
});

test('events report frames and interrupts in virtual time', async (t) => {
  const board = await boot();
  const [frames, irqs] = [[], new Set()];
  board.on('frame', (frame) => frames.push(frame));
  board.on('irq', ({ irq }) => irqs.add(irq));

  await captureAll(board, { width: 640, height: 480 });

  t.like(frames, [{ number: 1, width: 640, rows: 480 }, { number: 2 }]);
  t.is(frames[1].time - frames[0].time, 50e6);
  t.deepEqual([...irqs], [44]);
});

test('a board that is dropped in mid-stream is collected, with its memory', async (t) => {
  const program = `
    import * as rk from 'camboard';

    async function dropBoard() {
      const board = await rk.createBoard();
      await rk.captureFrames(board, { width: 64, height: 64 }).next();
      return new WeakRef(board.memory.bytes(0x20000000, 1).buffer);
    }

    const memories = [];
    while (memories.length < 10) memories.push(await dropBoard());
    await new Promise(setImmediate);
    gc();
    console.log(memories.filter((memory) => memory.deref()).length);`;

  const args = ['--expose-gc', '--input-type=module', '-e', program];
  t.like(await runProgram(process.execPath, args, { cwd: ROOT }), { stdout: '0\n', stderr: '' });
});
