import { mkdir, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { boot, bootShell, captureAll, scratchFolder } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';
import { largestError, paint, pixelAt, sharpOf } from '../../support/oracles.js';

/** Frames of one colour each, as Y, U, V. */
function y4m(tags, colours, [lumaBytes, chromaBytes] = [15, 6]) {
  const frames = colours.flatMap(([y, u = 128, v = 128]) => [
    Buffer.from('FRAME\n'),
    Buffer.alloc(lumaBytes, y),
    Buffer.alloc(chromaBytes, u),
    Buffer.alloc(chromaBytes, v),
  ]);
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W5 H3 ${tags}\n`), ...frames]);
}

async function saved(t, bytes, name = 'v.y4m') {
  const file = join(await scratchFolder(t), name);
  await writeFile(file, bytes);
  return file;
}

/** The first luma of each frame, and the virtual time at which the frame began. */
async function play(scene, count) {
  const board = await boot({ scene });
  const starts = [];
  board.on('irq', () => board.os.VICAP.read(0x08) & 0x80 && starts.push(board.now / 1e9));

  const frames = await captureAll(board, { width: 64, height: 64, format: 'GREY', count });
  return frames.map(({ data, id }) => ({ luma: data[0], time: starts[id] }));
}

test('a .y4m plays by virtual time, and loops', async (t) => {
  const scene = await rk.loadScene(
    await saved(t, y4m('F7:1 XCOLORRANGE=FULL', [[10], [20], [30]])),
  );

  for (const frames of await Promise.all([play(scene, 25), play(scene, 9)])) {
    t.deepEqual(
      frames.map(({ luma }) => luma),
      frames.map(({ time }) => 10 + 10 * (Math.floor(7 * time) % 3)),
    );
  }
});

for (const [tags, sizes] of [
  ['C420mpeg2', [15, 6]],
  ['C422 Ip A1:1', [15, 9]],
  ['C444', [15, 15]],
]) {
  test(`${tags} is limited range, unless it says otherwise`, async (t) => {
    const board = await boot({ scene: await saved(t, y4m(tags, [[81, 90, 240]], sizes), 'V.Y4M') });
    const picture = await rk.toPicture(board, (await captureAll(board))[0]);

    t.true(largestError(pixelAt(picture, 799, 599), [255, 0, 0]) <= 2);
  });
}

test('a recording that was cut off plays its whole frames', async (t) => {
  const bytes = y4m('F20:1 Cmono', [[16], [235], [100]], [15, 0]);
  const frames = await play(await saved(t, bytes.subarray(0, -1)), 4);

  t.deepEqual(frames.map(({ luma }) => luma).sort(), [0, 0, 255, 255]);
});

test('a bad .y4m is refused at once, and one that goes bad fails the capture', async (t) => {
  const load = async (bytes) => rk.loadScene(await saved(t, bytes));

  await t.throwsAsync(load('YUV4MPEG2 W99999 H2\n'), { message: /size of 1 to 8192/ });
  await t.throwsAsync(load(y4m('F1:1', [])), { message: /not hold one whole frame/ });

  const file = await saved(t, y4m('F20:1', [[1], [2]]));
  const board = await boot({ scene: file });
  await truncate(file, 30);

  await t.throwsAsync(captureAll(board, { count: 3 }), { message: /frame \d is damaged/ });
  t.is(board.os.rk_memory_info().used, 0);
});

async function fillFolder(folder, greys) {
  await mkdir(folder);
  for (const [name, grey] of Object.entries(greys)) {
    await sharpOf(paint(4, 3, () => [grey, grey, grey]))
      .png()
      .toFile(join(folder, name));
  }
}

test('a folder plays at 25 fps, in the order of its numbers, without its other files', async (t) => {
  const folder = join(await scratchFolder(t), 'frames');
  await fillFolder(folder, { 'f10.png': 30, 'f9.PNG': 20, 'f1.png': 10 });
  await writeFile(join(folder, '._f1.png'), 'junk');
  await writeFile(join(folder, 'notes.txt'), 'junk');

  const frames = await play(folder, 8);
  t.deepEqual(
    frames.map(({ luma }) => luma),
    frames.map(({ time }) => 10 + 10 * (Math.floor(25 * time) % 3)),
  );
});

test('a damaged picture in a folder is named, and the board goes on', async (t) => {
  const { dir, run, fail } = await bootShell(t);
  await fillFolder(join(dir, 'frames'), { 'a.png': 10 });
  await writeFile(join(dir, 'frames', 'b.png'), 'junk');
  await mkdir(join(dir, 'empty'));

  t.regex(await fail('scene empty'), /holds no PNG/);
  await run('scene frames', 'vicap_test dev_set --stream-count=5');
  t.regex(await fail('vicap_test dev_streamon'), /\/frames\/b.png: it is not a picture/);
  t.regex(await run('scene chart', 'vicap_test dev_streamon'), /release buf/);
});

test('without ffmpeg, another video says what is needed', async (t) => {
  const file = await saved(t, Buffer.from('\0\0\0\x18ftypmp42 and so on'), 'v.mp4');
  const { status, stderr } = await camboard('.', ['capture', '--scene', file, '-o', '-'], {
    env: { PATH: '' },
  });

  t.is(status, 1);
  t.regex(stderr, /^camboard: .*v.mp4: .*need ffmpeg, which is not on PATH.*\n$/);
});
