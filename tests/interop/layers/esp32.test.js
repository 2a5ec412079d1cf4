import test from 'ava';

import { captureAll } from '../../support/boards.js';
import { flipped, mirrored, pixelAt, withoutColour } from '../../support/oracles.js';
import { bootStandIn, capturePicture, checkScene } from '../../support/layers.js';

const SMALL = { width: 160, height: 120 };

for (const sensor of ['ov5640', 'gc2145']) {
  test(`of the drivers in a folder, the ${sensor}'s captures the scene`, async (t) => {
    const { board, run } = await bootStandIn(t, 'esp32', { sensor });

    t.regex(await run('camera list'), /640x480 YUYV8_2X8\n/);
    await checkScene(t, board, { width: 640, height: 480 });
    await checkScene(t, board, { ...SMALL, format: 'RGBR' });
    t.is(board.doctor.count, 0);
  });
}

test('grey, Bayer and JPEG show the scene, and YUV does again after them', async (t) => {
  const { board, run } = await bootStandIn(t, 'esp32');

  await run('camera set --format=Y8_1X8');
  await checkScene(t, board, { ...SMALL, format: 'GREY' }, withoutColour);

  for (const format of ['BA81', 'JPEG', 'YUYV']) await checkScene(t, board, { ...SMALL, format });
  t.is(board.doctor.count, 0);
});

test("the modes end at the chip's largest size, and have JPEG only if it does", async (t) => {
  const modesOf = async (sensor) => (await bootStandIn(t, 'esp32', { sensor })).run('camera modes');

  t.regex(await modesOf('ov5640'), /1600x1200 JPEG_1X8/);
  t.notRegex(await modesOf('ov5640'), /2592x1944/);
  t.notRegex(await modesOf('gc2145'), /1600x1200|JPEG/);
});

test('a refusal names the call, and leaves the old mode', async (t) => {
  const ov5640 = await bootStandIn(t, 'esp32');
  const { board, fail } = await bootStandIn(t, 'esp32', { sensor: 'gc2145' });

  t.regex(
    await ov5640.fail('camera set --size=1600x1200'),
    /^E \(\d+\) ov5640: 1\.92 megapixels are too many\n.*set_framesize has not taken 1600x1200/,
  );
  t.regex(
    await fail('camera set --size=320x240 --format=BA81'),
    /has not taken PIXFORMAT_RAW\n.*failed to set 320x240 SBGGR8_1X8/,
  );
  t.regex(await fail('camera set --format=Y8_1X8'), /sends YUV for PIXFORMAT_GRAYSCALE/);
  t.regex(await fail('camera ctrl contrast=1'), /failed to set contrast to 1: it returned -1/);
  await checkScene(t, board, { width: 640, height: 480 });
});

test('mirror, flip and the test pattern reach the picture', async (t) => {
  const { board, run } = await bootStandIn(t, 'esp32');

  await checkScene(t, board, { ...SMALL, controls: { mirror: 'on' } }, mirrored);
  await run('v4l2-ctl --set-ctrl=horizontal_flip=0,vertical_flip=1');
  await checkScene(t, board, SMALL, flipped);

  const bars = await capturePicture(board, { format: 'RGBR', controls: { test_pattern: 'bars' } });
  t.deepEqual(pixelAt(bars, 440, 10), [255, 0, 0]);
});

test('a JPEG has the quality that was set before it', async (t) => {
  const { board, run } = await bootStandIn(t, 'esp32');
  const size = async () => (await captureAll(board, { ...SMALL, format: 'JPEG' }))[0].data.length;
  const usual = await size();

  await run('camera ctrl quality=2');
  t.true((await size()) > 1.2 * usual);
});

test('each control calls its own function, with the number of the API', async (t) => {
  const { run } = await bootStandIn(t, 'esp32');

  for (const [setting, calls] of Object.entries({
    'exposure=300': 'exposure_ctrl(0) aec_value(300)',
    'gain=64': 'gain_ctrl(0) agc_gain(64)',
    'auto_white_balance=off': 'whitebal(0)',
    'white_balance=fluorescent': 'wb_mode(3)',
    'effect=sepia': 'special_effect(6)',
    'brightness=-3 contrast=3 saturation=-4': 'brightness(-3) contrast(3) saturation(-4)',
    'sharpness=3 denoise=8 ae_level=-5': 'sharpness(3) denoise(8) ae_level(-5)',
    'gainceiling=200 aec2=1 awb_gain=1 dcw=1': 'gainceiling(200) aec2(1) awb_gain(1) dcw(1)',
    'bpc=1 wpc=1 raw_gma=1 lenc=1': 'bpc(1) wpc(1) raw_gma(1) lenc(1)',
  })) {
    const output = await run(`camera ctrl ${setting}`);
    t.is(output.match(/(?<=ov5640: set_).*/g).join(' '), calls);
  }

  t.regex(await run('v4l2-ctl --set-ctrl=ae_level=2'), /set_ae_level\(2\)/);
  t.regex(await run('v4l2-ctl --list-ctrls'), /gain_automatic .* default=1 value=0/);
});
