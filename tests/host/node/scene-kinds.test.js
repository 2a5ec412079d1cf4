// Scenes that are saved in less usual ways.

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';
import sharp from 'sharp';

import { MS, boot, captureAll, scratchFolder } from '../../support/boards.js';
import { landscape, meanError, paint, pixelAt, sharpOf } from '../../support/oracles.js';

async function sceneOf(t, name, bytes) {
  const path = join(await scratchFolder(t), name);
  await writeFile(path, bytes);
  return rk.loadScene(path);
}

async function pictureAt(scene, ms) {
  await scene.prepare?.(ms * MS);
  return scene.frameAt(ms * MS);
}

const greyY4m = (header, frames) =>
  Buffer.concat([
    Buffer.from(`YUV4MPEG2 ${header} F10:1 Cmono XCOLORRANGE=FULL\n`),
    ...frames.flatMap(([line, luma]) => [Buffer.from(`${line}\n`), Buffer.from(luma)]),
  ]);

/** The width and height of a white shape on black, through the middle. */
function shapeIn(picture) {
  const { width, height } = picture;
  const count = (length, at) =>
    Array.from({ length }, (_, index) => at(index)).filter(([red]) => red > 128).length;

  return [
    count(width, (x) => pixelAt(picture, x, height / 2)),
    count(height, (y) => pixelAt(picture, width / 2, y)),
  ];
}

test("a .y4m's pixel aspect makes its square a square", async (t) => {
  const isInside = (index) =>
    Math.abs((index % 80) - 39.5) < 10 && Math.abs(Math.floor(index / 80) - 59.5) < 20;
  const luma = Array.from({ length: 80 * 120 }, (_, index) => (isInside(index) ? 255 : 0));

  const scene = await sceneOf(t, 'a.y4m', greyY4m('W80 H120 A2:1', [['FRAME', luma]]));
  const board = await boot({ scene, sensor: 'ov7670' });
  const [frame] = await captureAll(board, { width: 160, height: 120 });

  t.deepEqual(shapeIn(await rk.toPicture(board, frame)), [40, 40]);
});

test("the TVP5150's 720 columns show a picture of 4 to 3", async (t) => {
  const square = paint(640, 480, (x, y) =>
    Math.abs(x - 319.5) < 120 && Math.abs(y - 239.5) < 120 ? [255, 255, 255] : [0, 0, 0],
  );
  const board = await boot({ scene: rk.stillScene(square), sensor: 'tvp5150' });
  const [frame] = await captureAll(board);

  t.deepEqual(shapeIn(await rk.toPicture(board, frame)), [270, 240]);
});

test('the frames of a .y4m may have parameters of any length', async (t) => {
  for (const lines of [
    ['FRAME', 'FRAME Ip Xnote', 'FRAME'],
    ['FRAME Ip', 'FRAME', 'FRAME Xa=1'],
    ['FRAME', 'FRAME', 'FRAME Ip'],
  ]) {
    const frames = lines.map((line, index) => [line, Buffer.alloc(64, 10 * index)]);
    const scene = await sceneOf(t, 'a.y4m', greyY4m('W8 H8', frames));

    t.deepEqual(
      [50, 150, 250, 350].map((ms) => scene.frameAt(ms * MS).data[63]),
      [0, 10, 20, 0],
    );
  }
});

for (const format of ['webp', 'gif']) {
  test(`an animated ${format} plays by its delays, on white`, async (t) => {
    const frameOf = (background) =>
      sharp({ create: { width: 8, height: 8, channels: 4, background } })
        .png()
        .toBuffer();
    const frames = await Promise.all(['#ff0000', '#00000000', '#0000ff'].map(frameOf));
    const file = await sharp(frames, { join: { animated: true } })
      .toFormat(format, { delay: [100, 300, 100], lossless: true })
      .toBuffer();

    const scene = await sceneOf(t, `a.${format}`, file);
    const colours = [];
    for (const ms of [50, 350, 450, 550]) {
      colours.push(pixelAt(await pictureAt(scene, ms), 4, 4).join());
    }

    t.deepEqual(colours, ['255,0,0', '255,255,255', '0,0,255', '255,0,0']);
  });
}

test('a name may have %d or brackets', async (t) => {
  const picture = landscape(40, 30);
  const png = await sharpOf(picture).png().toBuffer();

  for (const name of ['a%d.png', 'a[x].png', 'a.png[x]']) {
    t.is(meanError((await sceneOf(t, name, png)).frameAt(0), picture), 0);
  }
});

test('a .pgm may have comments and 16 bits', async (t) => {
  const scene = await sceneOf(t, 'a.pgm', Buffer.from('P5\n# made\n1 1\n1000\n\x01\xf4', 'latin1'));
  t.deepEqual([...scene.frameAt(0).data], [128, 128, 128, 255]);
});

test('what cannot be a scene is named for what it is', async (t) => {
  const heic = Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'latin1');

  await t.throwsAsync(sceneOf(t, 'a.HEIC', heic), {
    message: /it is a HEIC photo.*export it as JPEG/,
  });
  await t.throwsAsync(sceneOf(t, 'a.yuv', Buffer.alloc(600, 128)), {
    message: /raw frames do not say/,
  });
  await t.throwsAsync(sceneOf(t, 'a.ppm', 'P6 9 9 255 abc'), {
    message: /ends before its last pixel/,
  });
});
