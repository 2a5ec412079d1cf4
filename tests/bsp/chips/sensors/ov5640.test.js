// The OV5640 model, with literal registers and bytes.

import test from 'ava';
import * as rk from 'camboard';

import { flatScene } from '../../../support/flat-scene.js';
import { createRig } from '../../../support/rig.js';
import {
  largestError,
  landscape,
  meanError,
  paint,
  readPicture,
} from '../../../support/oracles.js';

/** Red grows with x and blue with y, by 1 in every 12 pixels of the array. */
const ramps = rk.stillScene(paint(216, 162, (x, y) => [x, 0, y]));

/** 320x240 YUYV, upright, at 50 fps: 50 MHz, and 2000 by 500. Its lines are 40 µs, and it exposes 20 ms. */
const QVGA = `
  3008=42 3103=03 3034=18113213 3108=01 3017=7ffc 4300=30 5001=a3 3820=4107
  3808=014000f007d001f4 3810=00080002 3814=3131 3503=03 3500=001f40`;

const JPEG = '3821=27 3002=00 3006=ff 4602=01000040';

async function powered(writes = '', scene = flatScene) {
  const rig = await createRig({ sensor: 'ov5640', scene });
  rig.powerUp();
  if (writes !== null) await rig.write(`${QVGA} ${writes} 3008=02`);
  return rig;
}

const grab = async (writes, scene) => (await powered(writes, scene)).grab();

/** The first luma of each of the next frames. */
function lumas(rig, count) {
  rig.resetVicap();
  rig.startVicap(3, { 0x0c: 0x10, 0x14: 0x20000000, 0x1c: 0x20000000, 0x28: 0x00010002 });
  return Array.from({ length: count }, () => (rig.waitFor(0x1), rig.ram(0x20000000, 1)[0]));
}

test('its ID, its reset values, and a soft reset', async (t) => {
  const rig = await powered(null);
  await rig.write('300a=0000 3612=29 3036=20');

  t.deepEqual(
    [await rig.read('300a', 2), await rig.read('302a'), await rig.read('3612')],
    ['5640', 'b0', '29'],
  );
  t.is(await rig.read('3800', 22), '000000000a3f079f0a2007980b1c07b0001000041111');

  await rig.write('3008=82');
  t.deepEqual([await rig.read('3008'), await rig.read('3034', 4)], ['02', '1a116903']);
});

test('a write to 0x3100 moves it to another address', async (t) => {
  const rig = await powered(null);
  await rig.write('3100=42');
  t.false(await rig.acks());

  const { output } = await rk.createShell(rig.board).exec('i2ctransfer 0 w2@0x21 0x30 0x0a r2');
  t.is(output, '0x56 0x40\n');
});

test('each condition of streaming is needed', async (t) => {
  for (const writes of ['3008=42', '300e=45', '3017=3f', '3017=6f', '4202=0f', '3821=27']) {
    const rig = await powered();
    await rig.write(writes);
    t.deepEqual(await rig.probe(), { streaming: false }, writes);
  }
  t.like(await (await powered('3018=f3')).probe(), { streaming: true });
});

const RATES = [
  ['', 50],
  ['3037=03', 100],
  ['3037=15', 100],
  ['3037=17', 60],
  ['3037=10', 150],
  ['3035=01', 3.125],
  ['3034=1a', 40],
  ['3034=10', 100],
  ['3108=02', 25],
  ['3039=80', 12],
  ['3103=00', 12],
  ['350c=01f4', 25],
  ['3824=1f 460c=22 3808=0040', 50],
];

for (const [writes, fps] of RATES) {
  test(`${writes || 'the base mode'} gives ${fps} fps`, async (t) => {
    const frame = await grab(writes);
    t.true(Math.abs(frame.fps / fps - 1) < 0.005, `${frame.fps}`);
  });
}

// The scene is R 200, G 100, B 40, which is Y 123, U 81, V 183.
const BYTES = [
  ['4300=30', [123, 81, 123, 183]],
  ['4300=31', [123, 183, 123, 81]],
  ['4300=32', [81, 123, 183, 123]],
  ['4300=3f', [81, 123, 183, 123]],
  ['4300=33', [183, 123, 81, 123]],
  ['4300=10', [123, 123]],
  ['4300=61 501f=01', [0xcb, 0x25]],
  ['4300=6f 501f=01', [0x25, 0xcb]],
  ['4300=60 501f=01', [0x2b, 0x39]],
  ['4300=23 501f=01', [200, 100, 40, 200]],
  ['4300=22 501f=01', [40, 100, 200, 40]],
  ['4300=20 501f=01', [100, 40, 200, 100]],
  ['4300=00 501f=03', [40, 100]],
  ['4300=01 501f=03', [100, 40]],
  ['4300=02 501f=01', [100, 200]],
  ['4300=03 501f=03', [200, 100]],
  ['4300=f8', [40, 100]],
  ['4300=00 501f=03 3821=03', [100, 40]],

  ['3500=000fa0', [62, 105]],
  ['3500=000fa0 350a=0020', [123, 81]],
  ['3500=0fff00', [123, 81]],
  ['3400=0200 3406=01', [93, 98]],
  ['3400=0200', [123, 81]],
  ['5580=04 5587=10', [139, 81]],
  ['5580=04 5587=10 5588=09', [107, 81]],
  ['5580=04 5585=6440', [146, 81]],
  ['5580=04 5587=10 5001=23', [123, 81]],
  ['5580=02 5583=2000 5588=41', [123, 104, 123, 128]],
  ['5580=02 5583=4010', [123, 81, 123, 183]],
  ['5580=01 5581=0080 5588=01', [123, 73, 123, 81]],
  ['5580=01 5581=8000 5588=31', [123, 175, 123, 73]],
  ['5580=18 5583=40a0', [123, 0x40, 123, 0xa0]],
  ['5580=20', [123, 128, 123, 128]],
  ['5580=40', [132, 175, 132, 73]],
  ['5580=80 5585=33', [0x33, 81]],
  ['503d=83', [0, 128]],
  ['503d=83 4730=01', [1, 128]],
  ['503d=a3', [62, 105]],
];

for (const [writes, expected] of BYTES) {
  test(`${writes} sends ${expected.join(' ')}`, async (t) => {
    const bytes = (await grab(writes)).line(0).subarray(0, expected.length);
    t.true(largestError(bytes, expected) <= 1, `${bytes}`);
  });
}

test('the bars have their ideal values, in order, whatever the mirror', async (t) => {
  const words = (await grab('503d=80 4300=61 501f=01 3821=01')).line(100);
  const bars = [0, 1, 2, 3, 4, 5, 6, 7].map((bar) =>
    Buffer.from(words).toString('hex', 80 * bar, 80 * bar + 2),
  );

  t.is(bars.join(' '), 'ffff ffe0 07ff 07e0 f81f f800 001f 0000');
});

// Where in the array the first and the last pixel are.
const VIEWS = [
  ['all of the array', '', [0, 0, 2592, 1944]],
  ['a mirror image without the mirror bits', '3821=01', [2592, 0, 0, 1944]],
  ['an upside-down one with the flip bits', '3820=47', [0, 1944, 2592, 0]],
  ['what the offsets leave', '3810=01080102', [512, 512, 2080, 1432]],
  ['a cut, pixel for pixel, without the scaler', '5001=83 3800=01900100', [400, 256, 1040, 736]],
];

for (const [name, writes, expected] of VIEWS) {
  test(`the output shows ${name}`, async (t) => {
    const { line } = await grab(`4300=23 501f=01 ${writes}`, ramps);
    const corners = [line(0)[0], line(0)[2], line(239)[957], line(239)[959]].map(
      (value) => 12 * value,
    );

    t.true(largestError(corners, expected) <= 14, `${corners}`);
  });
}

test('the sync levels follow 0x4740', async (t) => {
  for (const polarity of [0, 1, 2, 3]) {
    const rig = await powered(`4740=2${polarity}`);
    t.deepEqual(
      [rig.grab({ polarity }).lines, rig.grab({ polarity: polarity ^ 2 }).lines],
      [240, 0],
    );
  }
});

test('masked frames take their time, but do not leave', async (t) => {
  t.true(Math.abs((await grab('4201=0102')).fps - 50 / 3) < 0.1);
});

test('a group waits for its launch, and then reaches one frame whole', async (t) => {
  const rig = await powered();

  await rig.write('3212=01 5580=80 5585=33 3212=11');
  t.deepEqual([await rig.read('5580'), ...lumas(rig, 2)], ['00', 123, 123]);

  await rig.write('3212=a1');
  t.deepEqual([await rig.read('3213'), await rig.read('5580')], ['11', '00']);
  t.deepEqual([...lumas(rig, 1), await rig.read('3213')], [0x33, '01']);
});

test('the AEC settles by the third frame, in whole bands of the mains', async (t) => {
  for (const [mains, lines, gain] of [
    ['3c01=80 3c00=04', '000fa0', '0020'],
    ['3c01=80', '001a00', '0013'],
  ]) {
    const rig = await powered(`3503=00 3500=000200 3a08=00fa00d0 ${mains}`);
    const seen = lumas(rig, 4);

    t.true(seen[0] < 10 && seen[1] < 80, `${seen}`);
    t.deepEqual(seen.slice(2), [123, 123]);
    t.deepEqual(
      [await rig.read('3500', 3), await rig.read('350a', 2), await rig.read('56a1')],
      [lines, gain, '7b'],
    );
  }
});

test('a xenon strobe lights the third frame, and a torch every frame', async (t) => {
  const rig = await powered('3016=02');
  lumas(rig, 1);

  await rig.write('3b00=80');
  t.deepEqual(
    lumas(rig, 4).map((luma) => luma > 150),
    [false, false, true, false],
  );

  await rig.write('3b00=83');
  t.true(lumas(rig, 2).every((luma) => luma > 150));
});

test('autofocus needs firmware, and then answers its commands', async (t) => {
  const rig = await powered();
  const after = async (ms, register) => (await rig.os.rk_thread_mdelay(ms), rig.read(register));

  await rig.write('3000=00 3023=01 3022=03');
  t.deepEqual([await after(500, '3029'), await after(0, '3023')], ['7f', '01']);

  await rig.write('3000=20 8000=020fd6 3022=000000000000007f 3000=00');
  t.deepEqual([await after(0, '3029'), await after(20, '3029')], ['7e', '70']);

  await rig.write('3023=01 3022=03');
  t.deepEqual(
    [await after(0, '3029'), await after(300, '3029'), await after(0, '3023')],
    ['00', '10', '00'],
  );

  await rig.write('3028=c8 3023=01 3022=1a 3028=00 3023=01 3022=1b');
  t.deepEqual(
    [await after(5, '3028'), await after(0, '3603'), await after(0, '3023')],
    ['c8', '32', '00'],
  );
});

test('each JPEG mode frames the same file', async (t) => {
  const photo = landscape(320, 240);
  const scene = rk.stillScene(photo);
  const lines = (frame, width = 256) =>
    Array.from({ length: frame.lines }, (_, row) => frame.line(row, width));

  const rig = await powered(`${JPEG} 4713=03`, scene);
  const short = rig.grab();
  const length = parseInt(await rig.read('4414', 3), 16);
  const file = Buffer.concat(lines(short)).subarray(0, length);

  t.deepEqual([short.lines, short.samples], [Math.ceil(length / 256), length % 256]);
  t.true(meanError(await readPicture(file), photo) < 2.5);

  const padded = Buffer.concat(lines(await grab(`${JPEG} 460d=aa`, scene)));
  t.true(padded.subarray(0, length).equals(file));
  t.true(padded.length >= length + 6 && padded.subarray(length).every((byte) => byte === 0xaa));

  const counted = lines(await grab(`${JPEG} 4713=04`, scene)).map((line) => Buffer.from(line));
  t.is(counted.length, 64);
  t.true(
    Buffer.concat(counted.map((line) => line.subarray(2, 2 + line.readUInt16BE(0)))).equals(file),
  );

  t.like(await grab(`${JPEG} 4713=01`, scene), { lines: 1, samples: length });
});

test("the quantisers are the standard's times the scale over 16, and an overflow is flagged", async (t) => {
  const firstQuantisers = (frame) => [...frame.line(0).subarray(25, 28)];

  t.deepEqual(firstQuantisers(await grab(`${JPEG} 4407=10`)), [16, 11, 12]);
  t.deepEqual(firstQuantisers(await grab(`${JPEG} 4407=04`)), [4, 3, 3]);

  const rig = await powered(`${JPEG} 4713=06 4604=0002`);
  rig.grab();
  t.is(await rig.read('4417'), '01');
});

test("VICAP's JPEG mode appends each byte as a word, until the sensor's frame ends", async (t) => {
  const rig = await powered(`${JPEG} 4713=03`);
  rig.startVicap(1, { 0x0c: 5 << 2, 0x14: 0x20000000, 0x28: 0x01000100, 0x44: 0x00100010 });

  t.is(rig.waitFor(0x1) & 0xc, 0);
  const length = (rig.peek(0x64) - 0x20000000) / 2;

  t.is(length, parseInt(await rig.read('4414', 3), 16));
  t.deepEqual(
    [...rig.ram(0x20000000, 4), ...rig.ram(0x20000000 + 2 * length - 4, 4)],
    [255, 0, 0xd8, 0, 255, 0, 0xd9, 0],
  );

  rig.resetVicap();
  rig.startVicap(1, { 0x0c: 5 << 2, 0x14: 0x20000000, 0x28: 0x000a001e });
  rig.waitFor(0x1);
  t.is(rig.peek(0x64), 0x20000000 + 600);
});

test('ten bits fill the low bits of a word, and white is all ones', async (t) => {
  const rig = await powered(
    '4300=03 501f=04 3034=1a 3500=001900',
    rk.stillScene(paint(1, 1, () => [255, 100, 0])),
  );

  t.deepEqual([...rig.grab({ rawWidth: 1 }).line(0, 4)], [0xff, 0x03, 0x91, 0x01]);
  t.deepEqual([...rig.grab({ rawWidth: 2 }).line(0, 4)], [0xfc, 0x0f, 0x44, 0x06]);
});

test('the AEC keeps its registers true to the picture, also once it has settled', async (t) => {
  const rig = await powered('3503=00');
  const settled = lumas(rig, 6).at(-1);

  await rig.write('3501=01');
  lumas(rig, 2);
  await rig.write('3503=03');
  t.true(Math.abs(lumas(rig, 3).at(-1) - settled) <= 3);
});

test('automatic gain does not go below 1 to undo a long exposure', async (t) => {
  const [short, long] = [
    await powered('3503=03'),
    await powered('3503=01 380e=03e8 3500=002ee0 3a0f=2c2c'),
  ];
  t.true(lumas(long, 6).at(-1) > 1.25 * lumas(short, 6).at(-1));
});

test('a source that does not suit the format gives false colours, and no JPEG', async (t) => {
  const [right, wrong] = [await grab('501f=00'), await grab('501f=01')];
  t.true(largestError(right.line(10, 4), wrong.line(10, 4)) > 10);
  t.false((await (await powered(`${JPEG} 501f=03`)).probe()).streaming);
});

test('a pause ends a focus run, so that the lens stays where it is put', async (t) => {
  const rig = await powered('3000=20 8000=02 3000=00');
  const command = async (writes, ms) => {
    await rig.write(`3023=01 ${writes}`);
    await rig.os.rk_thread_mdelay(ms);
  };

  await rig.os.rk_thread_mdelay(20);
  await command('3022=04', 5);
  await command('3022=06', 5);
  t.is(await rig.read('3023'), '00');

  await command('3028=40 3022=1a', 300);
  await command('3022=1b', 5);
  t.is(await rig.read('3028'), '40');
});
