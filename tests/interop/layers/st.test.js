import test from 'ava';

import { mirrored, pixelAt, turned, withoutColour } from '../../support/oracles.js';
import { bootStandIn, capturePicture, checkScene } from '../../support/layers.js';

const SMALL = { width: 160, height: 120 };

test('the driver captures the scene, turned as it sets it, and its spin is not blamed', async (t) => {
  const { board, run } = await bootStandIn(t, 'st');

  t.regex(await run('camera list'), /640x480 YUYV8_2X8\n/);
  t.true(board.os.rk_tick_get() > 500);

  await checkScene(t, board, { width: 480, height: 272 }, turned);
  t.is(board.doctor.count, 0);
});

test('every format shows the scene, and the controls outlast each new Init', async (t) => {
  const { board, run } = await bootStandIn(t, 'st');

  t.is((await run('camera modes')).match(/^\d+x\d+/gm).length, 25);
  await run('camera ctrl mirror=on flip=off');

  for (const format of ['JPEG', 'RGBP', 'RGB3', 'YUYV']) {
    await checkScene(t, board, { ...SMALL, format });
  }

  await run('camera set --format=Y8_1X8');
  await checkScene(t, board, { ...SMALL, format: 'GREY' }, withoutColour);
  t.is(board.doctor.count, 0);
});

test('V4L2 reaches the flip, which starts on, and the test pattern', async (t) => {
  const { board, run } = await bootStandIn(t, 'st');

  t.regex(await run('v4l2-ctl --list-ctrls'), /vertical_flip .* default=1 value=1/);
  await run('v4l2-ctl --set-ctrl=vertical_flip=0');
  await checkScene(t, board, SMALL, mirrored);

  await run('v4l2-ctl --set-ctrl=test_pattern=1');
  t.deepEqual(pixelAt(await capturePicture(board, { format: 'RGBP' }), 440, 10), [255, 0, 0]);
});

test("each control calls its own function with ST's number, and never out of range", async (t) => {
  const { run, fail } = await bootStandIn(t, 'st');

  for (const [setting, call] of Object.entries({
    'brightness=-4': 'SetBrightness(-4)',
    'contrast=4': 'SetContrast(4)',
    'saturation=1': 'SetSaturation(1)',
    'hue=-6': 'SetHueDegree(-6)',
    'effect=grey': 'SetColorEffect(8)',
    'effect=negative': 'SetColorEffect(32)',
    'white_balance=cloudy': 'SetLightMode(8)',
    'white_balance=incandescent': 'SetLightMode(4)',
    'zoom=x2': 'ZoomConfig(34)',
    'night_mode=on': 'NightModeConfig(1)',
  })) {
    t.is((await run(`camera ctrl ${setting}`)).split('\n')[0], call);
  }

  t.regex(await fail('camera ctrl hue=6'), /from -6 to 5, but is 6/);
});

test("on another chip the probe fails, and the doctor names the driver's line", async (t) => {
  const { fail } = await bootStandIn(t, 'st', { sensor: 'gc2145' });
  const output = await fail('camera list');

  t.regex(output, /OV5640_ReadID has read 0x\w{4}, not 0x5640/);
  t.regex(output, /a read in ov5640_read_reg at \S+ov5640_reg\.c:\d+, called from OV5640_ReadID/);
});
