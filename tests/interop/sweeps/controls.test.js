// Controls, from the camera command through the driver and the registers to the pixels.

import test from 'ava';
import * as rk from 'camboard';

import { boot, bootShell, captureAll } from '../../support/boards.js';
import {
  fromSharp,
  landscape,
  largestError,
  meanError,
  paint,
  pixelAt,
  sharpOf,
  toYuv,
} from '../../support/oracles.js';

const flat = rk.stillScene(paint(1, 1, () => [160, 100, 60]));
const photo = rk.stillScene(landscape());

async function shoot(sensor, scene, options) {
  const board = await boot({ sensor, scene });
  return rk.toPicture(board, (await captureAll(board, { width: 160, height: 120, ...options }))[0]);
}

const ISP_CHIPS = ['gc2145', 'ov5640'];
const VVL_CHIPS = ['vvl6410', 'vvl6500'];

// The scene is Y 113, U 98, V 161.
const EFFECTS = [
  [[...ISP_CHIPS, ...VVL_CHIPS, 'tvp5150'], {}, [113, 98, 161]],
  [ISP_CHIPS, { exposure: 10_000 }, [57, 113, 145]],
  [ISP_CHIPS, { exposure: 10_000, gain: 200 }, [113, 98, 161]],
  [ISP_CHIPS, { exposure: 1, auto_exposure: 'on' }, [113, 98, 161]],
  [ISP_CHIPS, { exposure_target: 50 }, [57, 113, 145]],
  [VVL_CHIPS, { exposure: 15_000 }, [57, 113, 145]],
  [VVL_CHIPS, { gain: 150 }, [170, 83, 178]],
  [[...ISP_CHIPS, 'tvp5150'], { saturation: 50 }, [113, 113, 145]],
  [[...ISP_CHIPS, 'tvp5150'], { effect: 'grey' }, [113, 128, 128]],
  [[...ISP_CHIPS, 'tvp5150'], { test_pattern: 'black' }, [0, 128, 128]],
  [ISP_CHIPS, { brightness: -30, contrast: 150 }, [76, 98, 161]],
  [['tvp5150'], { brightness: 20, contrast: 50 }, [80, 98, 161]],
  [ISP_CHIPS, { effect: 'negative' }, [142, 158, 95]],
  [ISP_CHIPS, { effect: 'sepia' }, [113, 64, 160]],
  [ISP_CHIPS, { effect: 'solarize' }, [94, 109, 129]],
  [['ov5640', 'tvp5150'], { hue: 90 }, [113, 95, 98]],
  [['ov5640', 'tvp5150'], { hue: -135 }, [113, 173, 126]],
  [['gc2145'], { white_balance: 'incandescent' }, [137, 140, 173]],
  [['ov5640'], { white_balance: 'daylight' }, [139, 94, 196]],
  [['ov5640'], { flash: 'torch' }, [170, 83, 178]],
  [['ov5640'], { flash: 'once' }, [170, 83, 178]],
  [['ov5640'], { focus: 'once', power_line_frequency: '60hz' }, [113, 98, 161]],
];

for (const [sensors, controls, expected] of EFFECTS) {
  for (const sensor of sensors) {
    test(`${sensor}: ${JSON.stringify(controls)}`, async (t) => {
      const yuv = toYuv(pixelAt(await shoot(sensor, flat, { controls }), 80, 60));
      t.true(largestError(yuv, expected) <= 2, `${yuv}`);
    });
  }
}

for (const sensor of [...ISP_CHIPS, ...VVL_CHIPS]) {
  test(`${sensor}: mirror and flip turn the picture, and keep a mosaic's colours`, async (t) => {
    for (const format of ['GRBG', 'BA81']) {
      const plain = await shoot(sensor, photo, { format });

      for (const [mirror, flip] of [
        [true, false],
        [false, true],
        [true, true],
      ]) {
        const turned = await shoot(sensor, photo, { format, controls: { hflip: mirror, flip } });
        t.true(meanError(turned, await fromSharp(sharpOf(plain).flop(mirror).flip(flip))) < 2);
      }
    }
  });

  test(`${sensor}: the picture is as bright at any rate`, async (t) => {
    for (const fps of [1, 7, 29, ...(sensor === 'vvl6500' ? [] : [55])]) {
      const pixel = pixelAt(await shoot(sensor, flat, { fps }), 80, 60);
      t.true(largestError(pixel, [160, 100, 60]) <= 2, `${pixel} at ${fps} fps`);
    }
  });
}

test('a larger JPEG scale makes a smaller file', async (t) => {
  const board = await boot({ sensor: 'ov5640', scene: photo });
  const length = async (jpeg_scale) =>
    (await captureAll(board, { format: 'JPEG', controls: { jpeg_scale } }))[0].data.length;

  t.true((await length(2)) > 1.5 * (await length(40)));
});

test('a JPEG that does not fit is dropped, and DQBUF says why', async (t) => {
  const { board, run } = await bootShell(t, { sensor: 'ov5640' });
  const frames = rk.captureFrames(board, { width: 64, height: 64, format: 'JPEG', count: 9 });
  await frames.next();

  // The sensor's picture grows to 1280x960, and its buffers do not.
  await run('i2ctransfer 0 w6@0x3c 0x38 0x08 5 0 3 0xc0');
  await t.throwsAsync(
    frames.next().then(() => frames.next()),
    { message: /end marker is lost/ },
  );
});

test('one bad setting changes none', async (t) => {
  const { run, fail } = await bootShell(t);

  t.regex(
    await fail('camera ctrl mirror=on contrast=500'),
    /contrast must be a whole number from 0 to 199/,
  );
  t.regex(await fail('camera ctrl mirror=on effect=blur'), /effect must be none, negative, /);
  t.regex(await fail('camera ctrl mirror=on hue=5'), /a control must be mirror, .* but got "hue"/);
  t.regex(await run('camera ctrl mirror'), /^mirror=off /);
});
