// ffmpeg reads the videos and pictures that camboard writes, and makes animations for it to read.

import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { camboard } from '../support/cli.js';
import { decodeWithFfmpeg, ffmpeg } from '../support/ffmpeg.js';
import * as oracle from '../support/oracles.js';

const SIZE = { width: 322, height: 240 };
const photo = oracle.landscape(600, 400);

for (const file of ['a.mp4', 'a.mkv', 'a.mov', 'a.avi', 'a.webm', 'a.bmp', 'a.pgm', 'a.tif']) {
  test(`${file} is what its name says`, async (t) => {
    const cwd = await scratchFolder(t);
    const count = /bmp|pgm|tif/.test(file) ? 1 : 3;
    const options = `--scene photo.png --sensor ov7725 --size 322x240 --count ${count}`;

    await oracle.sharpOf(photo).toFile(join(cwd, 'photo.png'));
    t.like(await camboard(cwd, `capture ${options} -o ${file}`), { status: 0 });

    const { frames } = await decodeWithFfmpeg(cwd, file, SIZE);
    const expected = await oracle.cover(photo, SIZE.width, SIZE.height);

    t.is(frames.length, count);
    t.true(
      oracle.meanError(
        frames.at(-1),
        file === 'a.pgm' ? oracle.withoutColour(expected) : expected,
      ) < 4,
    );
  });
}

/** Red for half a second and then blue, with a transparent left half. */
const HALF_CLEAR =
  "color=red:s=64x48:r=10:d=1,format=rgba,geq=r='255*lt(T,0.5)':g=0:b='255*gte(T,0.5)':a='255*gte(X,32)'";

for (const [name, options] of [
  ['a%d.png', '-f apng'],
  ['a.mov', '-c:v qtrle'],
]) {
  test(`${name} moves, and its transparency is white`, async (t) => {
    const cwd = await scratchFolder(t);
    await ffmpeg(cwd, `-f lavfi -i ${HALF_CLEAR} ${options} ${name}`);
    await camboard(cwd, `capture --scene ${name} --size 160x120 --fps 10 --count 6 -o out.y4m`);

    const { frames } = await decodeWithFfmpeg(cwd, 'out.y4m', { width: 160, height: 120 });
    const coloursAt = (x) =>
      new Set(
        frames.map((frame) =>
          oracle
            .pixelAt(frame, x, 60)
            .map((value) => Number(value > 128))
            .join(''),
        ),
      );

    t.deepEqual(coloursAt(20), new Set(['111']));
    t.deepEqual(coloursAt(140), new Set(['100', '001']));
  });
}

test('a picture that only ffmpeg reads may have %d in its name', async (t) => {
  const cwd = await scratchFolder(t);

  await camboard(cwd, 'capture -o a%d.bmp');
  t.like(await camboard(cwd, 'capture --scene a%d.bmp -o out.png'), { status: 0 });
});
