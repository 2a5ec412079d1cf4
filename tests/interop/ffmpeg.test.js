// ffmpeg, told no more than a user would tell it, must see the scene in what we save.

import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { camboard, runProgram } from '../support/cli.js';
import { cover, landscape, meanError, sharpOf } from '../support/oracles.js';

const photo = landscape(600, 400);
const [width, height, count] = [800, 600, 2];

const rawInput = (pixelFormat) =>
  `-f rawvideo -pixel_format ${pixelFormat} -video_size ${width}x${height} -color_range pc`;

const CASES = [
  ['NV12', 'out.yuv', rawInput('nv12')],
  ['NV21', 'out.yuv', rawInput('nv21')],
  ['NV12', 'out.y4m', ''],
  ['NV21', 'out.y4m', ''],
  ['NV16', 'out.y4m', ''],
  ['NV61', 'out.y4m', ''],
  ['NV12', 'out.mjpeg', ''],
];

for (const [format, file, inputOptions] of CASES) {
  test(`${format} in ${file}`, async (t) => {
    const cwd = await scratchFolder(t);
    await sharpOf(photo).toFile(join(cwd, 'photo.png'));

    const settings = `--size ${width}x${height} --format ${format} --count ${count}`;
    t.is((await camboard(cwd, `capture --scene photo.png ${settings} -o ${file}`)).status, 0);

    const args = `-v error ${inputOptions} -i ${file} -f rawvideo -pix_fmt rgba -`;
    const { bytes, stderr } = await runProgram('ffmpeg', args.split(/ +/), { cwd });

    t.deepEqual([stderr, bytes.length], ['', count * 4 * width * height]);
    const last = { width, height, data: bytes.subarray(-4 * width * height) };
    t.true(meanError(last, await cover(photo, width, height)) < 2);
  });
}
