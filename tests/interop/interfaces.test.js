// What V4L2, meteor and the USB camera save, as ffmpeg sees it.

import { stat } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { camboard } from '../support/cli.js';
import { decodeWithFfmpeg } from '../support/ffmpeg.js';
import { cover, landscape, meanError, sharpOf } from '../support/oracles.js';

const photo = landscape(720, 480);

/** Runs a line that saves `out.<extension>`, and checks each frame of it. */
async function check(t, { board, line, extension, size: [width, height], count, input }) {
  const cwd = await scratchFolder(t);
  const file = `out.${extension}`;
  await sharpOf(photo).toFile(join(cwd, 'photo.png'));

  const { stdout } = await camboard(cwd, [
    ...board.split(' '),
    '--scene',
    'photo.png',
    '-c',
    `${line} --stream-to=${file}`,
  ]);
  const { frames, warnings } = await decodeWithFfmpeg(cwd, file, { width, height }, input);
  const expected = await cover(photo, width, height);

  t.deepEqual([frames.length, warnings], [count, '']);
  for (const frame of frames) t.true(meanError(frame, expected) < 4);
  return { stdout, bytes: (await stat(join(cwd, file))).size };
}

test('v4l2-ctl gives YUYV', (t) =>
  check(t, {
    board: '--sensor ov5640',
    line: 'v4l2-ctl --set-fmt-video=width=640,height=480,pixelformat=YUYV --stream-mmap --stream-skip=2 --stream-count=3',
    extension: 'yuv',
    size: [640, 480],
    count: 3,
    input: '-f rawvideo -pix_fmt yuyv422 -color_range pc -s 640x480',
  }));

for (const [format, name] of Object.entries({
  rgb16: 'rgb555le',
  rgb24: 'bgr0',
  yuv_packed: 'uyvy422',
})) {
  test(`meteor's ${format} is ffmpeg's ${name}`, (t) =>
    check(t, {
      board: '--sensor tvp5150',
      line: `meteor_test ring --size=320x240 --format=${format} --count=5`,
      extension: 'raw',
      size: [320, 240],
      count: 5,
      input: `-f rawvideo -pix_fmt ${name} -s 320x240`,
    }));
}

for (const usb of ['stv0672', 'stv0676']) {
  for (const [sensor, size] of Object.entries({ vvl6410: [352, 288], vvl6500: [640, 480] })) {
    test(`the ${usb} with the ${sensor} gives Motion JPEG within the bandwidth`, async (t) => {
      const fps = usb === 'stv0672' && sensor === 'vvl6500' ? 15 : 30;
      const line = `cpia2_test capture --count=${fps + 1}`;
      const { stdout, bytes } = await check(t, {
        board: `--usb ${usb} --sensor ${sensor}`,
        line,
        extension: 'mjpeg',
        size,
        count: fps + 1,
      });

      t.true(stdout.includes(`at ${fps}.0 fps`), stdout);
      t.true(bytes < 1021 * 1000);
    });
  }
}
