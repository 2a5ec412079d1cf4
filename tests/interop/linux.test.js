// Linux's own sensor drivers, unmodified. Most tests are of ov5640.c.

import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { scratchFolder } from '../support/boards.js';
import { sharedProgram } from '../support/c.js';
import { camboard } from '../support/cli.js';
import { bootLayer, capturePicture } from '../support/layers.js';
import { likeness } from '../support/likeness.js';
import { linuxDriver } from '../support/linux.js';
import { flipped, landscape, mirrored, pixelAt, readPicture, sharpOf } from '../support/oracles.js';

const SCENE = landscape();
const ALIKE = 0.95;

const SIZES = [
  [160, 120],
  [176, 144],
  [320, 240],
  [640, 480],
  [720, 480],
  [720, 576],
  [1024, 768],
  [1280, 720],
  [1920, 1080],
  [2592, 1944],
];

const boot = async (t) => bootLayer(t, sharedProgram(await linuxDriver('ov5640.c')));

const meanOf = ({ data }, channel) =>
  data.reduce((sum, value, i) => sum + (i % 4 === channel ? value : 0), 0) / (data.length / 4);

for (const format of ['NV12', 'RGBP', 'BA81', 'JPEG']) {
  test(`every size gives the scene as ${format}`, async (t) => {
    const { board } = await boot(t);

    // The driver has Bayer only from 1280 wide.
    for (const [width, height] of SIZES.filter(([each]) => format !== 'BA81' || each >= 1280)) {
      const picture = await capturePicture(board, { width, height, format });

      t.deepEqual([picture.width, picture.height], [width, height]);
      t.true((await likeness(picture, SCENE)) > ALIKE, `${width}x${height}`);
    }
    t.is(board.doctor.count, 0);
  });
}

test('its controls work', async (t) => {
  const { board } = await boot(t);
  const withControls = (controls) => capturePicture(board, { controls });

  t.true((await likeness(await withControls({ mirror: 1 }), await mirrored(SCENE))) > ALIKE);
  t.true(
    (await likeness(await withControls({ mirror: 0, flip: 1 }), await flipped(SCENE))) > ALIKE,
  );

  const dark = await withControls({ flip: 0, exposure: 100, analogue_gain: 16 });
  const longer = await withControls({ exposure: 200 });
  const amplified = await withControls({ analogue_gain: 32 });
  t.true(meanOf(longer, 1) > 1.2 * meanOf(dark, 1));
  t.true(meanOf(amplified, 1) > 1.2 * meanOf(longer, 1));

  const red = await withControls({ red_balance: 2048, blue_balance: 512 });
  t.true(meanOf(red, 0) > meanOf(amplified, 0) && meanOf(red, 2) < meanOf(amplified, 2));

  const bars = await withControls({ auto_white_balance: 1, test_pattern: 'color_bars' });
  const [r, g, b] = pixelAt(bars, 120, 10);
  t.true(r > 150 && g > 150 && b < 30, 'the second bar is yellow');
});

test('its modes and controls reach the shell and V4L2', async (t) => {
  const { board, run } = await boot(t);

  t.regex(await run('camera modes'), /^2592x1944 JPEG_1X8 15 fps/m);
  t.regex(await run('v4l2-ctl --set-ctrl=horizontal_flip=1', 'camera ctrl'), /^mirror=on/m);

  const frames = [];
  for await (const frame of rk.captureFrames(board, { fps: 15, count: 2 })) frames.push(frame);
  t.true(Math.abs(frames[1].timestamp - frames[0].timestamp - 1000 / 15) < 2);
});

test('the file and the sensor are all that a user names', async (t) => {
  const folder = await scratchFolder(t);
  const args = ['--sensor', 'ov5640', '--csrc', await linuxDriver('ov5640.c')];

  await sharpOf(SCENE).toFile(join(folder, 'scene.png'));
  const run = await camboard(folder, ['capture', ...args, '--scene', 'scene.png', '-o', 'out.png']);

  t.like(run, { status: 0, stderr: "drivers: sensor_0 is yours, vicap_0 is camboard's\n" });
  t.true((await likeness(await readPicture(join(folder, 'out.png')), SCENE)) > ALIKE);
});

// The models send these drivers' RGB in other byte orders than they declare, so that is left out.
const OTHERS = [
  [
    'ov2640',
    'ov2640.c',
    ['NV12', 'RGBP'],
    [
      [320, 240],
      [800, 600],
      [1600, 1200],
    ],
  ],
  ['ov7670', 'ov7670.c', ['NV12', 'BA81'], [[640, 480]]],
  [
    'ov7725',
    'ov772x.c',
    ['NV12', 'UYVY'],
    [
      [320, 240],
      [640, 480],
    ],
  ],
];

for (const [sensor, file, formats, sizes] of OTHERS) {
  test.serial(`${file} captures the scene, and its mirror works`, async (t) => {
    const { board, run } = await bootLayer(t, sharedProgram(await linuxDriver(file)), { sensor });

    for (const format of formats) {
      for (const [width, height] of sizes) {
        const picture = await capturePicture(board, { width, height, format });
        t.true((await likeness(picture, SCENE)) > ALIKE, `${width}x${height} ${format}`);
      }
    }

    t.regex(await run('camera ctrl mirror=on', 'camera ctrl'), /^mirror=on/m);
    t.true((await likeness(await capturePicture(board, {}), await mirrored(SCENE))) > ALIKE);
  });
}
