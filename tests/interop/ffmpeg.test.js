// ffmpeg, told no more than a user would tell it, must see the scene in what we save.

import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { camboard } from '../support/cli.js';
import { decodeWithFfmpeg } from '../support/ffmpeg.js';
import {
  cover,
  fromSharp,
  landscape,
  meanError,
  sharpOf,
  withoutColour,
} from '../support/oracles.js';

const photo = landscape(600, 400);

const RAW_NAMES = {
  NV12: 'nv12',
  NV21: 'nv21',
  YUYV: 'yuyv422',
  UYVY: 'uyvy422',
  YVYU: 'yvyu422',
  GREY: 'gray',
  RGBP: 'rgb565le',
  RGBR: 'rgb565be',
  BA81: 'bayer_bggr8',
  GBRG: 'bayer_gbrg8',
  GRBG: 'bayer_grbg8',
  RGGB: 'bayer_rggb8',
};

const MORE_RAW_NAMES = { RGBO: 'rgb555le', RGBQ: 'rgb555be', R444: 'rgb444le', R44X: 'rgb444be' };

/** ffmpeg widens four bits by a shift, which is 7.5 levels too dark on average. */
const toleranceOf = (format) => (format.startsWith('R44') ? 10 : 2.5);

const SIZES = {
  gc2145: [800, 600],
  ov2640: [800, 600],
  ov7670: [640, 480],
  ov7725: [640, 480],
  ov5640: [640, 480],
  vvl6500: [644, 484],
  tvp5150: [720, 576],
};

/** The picture is 4 to 3, and its pixels are not square. */
const onTelevision = async (picture, width, height) =>
  fromSharp(sharpOf(await cover(picture, 768, 576)).resize(width, height, { fit: 'fill' }));

const CASES = [
  ...Object.keys(RAW_NAMES).map((format) => ['ov5640', format, 'out.raw']),
  ...'NV12 NV21 NV16 NV61 VYUY GREY RGBP BA81 JPEG'
    .split(' ')
    .map((format) => ['ov5640', format, 'out.y4m']),
  ['gc2145', 'NV12', 'out.raw'],
  ['gc2145', 'NV12', 'out.mjpeg'],
  ['ov5640', 'JPEG', 'out.jpg'],
  ['ov5640', 'MJPG', 'out.mjpeg'],
  ['ov2640', 'JPEG', 'out.jpg'],
  ['ov2640', 'MJPG', 'out.mjpeg'],
  ['ov2640', 'RGBP', 'out.raw'],
  ['ov2640', 'BG10', 'out.y4m'],
  ...['YUYV', 'RGBR', 'RGBO', 'R444', 'BA81'].map((format) => ['ov7670', format, 'out.raw']),
  ...['UYVY', 'RGBP', 'RGBQ', 'R44X', 'BA81'].map((format) => ['ov7725', format, 'out.raw']),
  ['vvl6500', 'GRBG', 'out.raw'],
  ['tvp5150', 'NV12', 'out.raw'],
  ['tvp5150', 'NV16', 'out.y4m'],
];

for (const [sensor, format, file] of CASES) {
  test(`${sensor}: ${format} in ${file}`, async (t) => {
    const cwd = await scratchFolder(t);
    const [width, height] = SIZES[sensor];
    const count = file.endsWith('.jpg') ? 1 : 3;
    await sharpOf(photo).toFile(join(cwd, 'photo.png'));

    const settings = `--sensor ${sensor} --size ${width}x${height} --format ${format} --count ${count}`;
    t.is((await camboard(cwd, `capture --scene photo.png ${settings} -o ${file}`)).status, 0);

    const range = sensor === 'tvp5150' ? 'tv' : 'pc';
    const raw = `-f rawvideo -pixel_format ${RAW_NAMES[format] ?? MORE_RAW_NAMES[format]} -video_size ${width}x${height} -color_range ${range}`;
    const { frames, warnings } = await decodeWithFfmpeg(
      cwd,
      file,
      { width, height },
      file.endsWith('.raw') ? raw : '',
    );

    const expected = await (sensor === 'tvp5150' ? onTelevision : cover)(photo, width, height);
    t.deepEqual([warnings, frames.length], ['', count]);
    t.true(
      meanError(frames.at(-1), format === 'GREY' ? withoutColour(expected) : expected) <
        toleranceOf(format),
    );
  });
}
