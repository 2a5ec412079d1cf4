import test from 'ava';

import { captureAll } from '../../support/boards.js';
import { withoutColour } from '../../support/oracles.js';
import { bootStandIn, checkScene } from '../../support/layers.js';

const SMALL = { width: 320, height: 240 };

test('the driver captures the scene, in the byte order that is on the bus', async (t) => {
  const { board, run } = await bootStandIn(t, 'nxp');

  t.regex(await run('camera list'), /640x480 UYVY8_2X8 30 fps\n/);
  t.notRegex(await run('camera modes'), /YUYV/);

  await checkScene(t, board, { width: 640, height: 480 });
  await checkScene(t, board, { ...SMALL, format: 'UYVY' });
  await checkScene(t, board, { ...SMALL, format: 'RGBP' });
  await run('v4l2-ctl --stream-mmap --stream-count=2');
  t.is(board.doctor.count, 0);
});

test('the rate that is asked for is the rate of the frames', async (t) => {
  const { board } = await bootStandIn(t, 'nxp');

  for (const fps of [15, 30]) {
    const frames = await captureAll(board, { ...SMALL, fps, count: 4 });
    t.is(Math.round(3000 / (frames[3].timestamp - frames[0].timestamp)), fps);
  }
});

test('after a mode that the driver refuses, the old one and its controls are back', async (t) => {
  const { board, run, fail } = await bootStandIn(t, 'nxp');

  await run('camera ctrl effect=grey');
  t.regex(await fail('camera set --fps=25'), /no 640x480 at 25 fps .* kStatus_InvalidArgument/);
  t.regex(await fail('camera set --size=1920x1080'), /failed to set 1920x1080 UYVY8_2X8 at 15 fps/);
  await checkScene(t, board, { width: 640, height: 480 }, withoutColour);
});

test("each control is its own command, with NXP's number", async (t) => {
  const { run, fail } = await bootStandIn(t, 'nxp');

  t.regex(
    await run('camera ctrl brightness=-4 contrast=4 saturation=1 white_balance=fluorescent'),
    /^Brightness\(-4\)\nContrast\(4\)\nSaturation\(1\)\nLightMode\(3\)\n/,
  );
  t.regex(await run('v4l2-ctl --set-ctrl=white_balance_auto_preset=8'), /LightMode\(2\)/);
  t.regex(await fail('camera ctrl effect=sepia'), /failed to set effect to 2: it returned 4/);
});
