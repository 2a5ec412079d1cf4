// The GC2145 model, with literal registers and bytes.

import test from 'ava';
import * as rk from 'camboard';

import { flatScene } from '../../../support/flat-scene.js';
import { GC2145_SVGA, createRig } from '../../../support/rig.js';
import { largestError, paint } from '../../../support/oracles.js';

/** Red grows with x and blue with y, by 1 in every 8 pixels of the array. */
const ramps = rk.stillScene(paint(200, 150, (x, y) => [x, 0, y]));

async function powered(scene = flatScene, mclkHz = undefined) {
  const rig = await createRig({ scene });
  rig.powerUp(mclkHz);
  return rig;
}

async function grab(writes, { scene, mclkHz, ...options } = {}) {
  const rig = await powered(scene, mclkHz);
  await rig.write(`${GC2145_SVGA} f2=00 ${writes} f2=0f`);
  return rig.grab(options);
}

test('it answers only with supplies and MCLK on, PWDN low and RESETB high', async (t) => {
  const breaks = [
    (rig) => rig.board.circuit.supplies.avdd.set(false),
    (rig) => rig.os.rk_clk_disable(rig.gate(207)),
    (rig) => rig.pin(37, 1),
    (rig) => rig.pin(0, 0),
  ];

  for (const spoil of breaks) {
    const rig = await powered();
    t.is(await rig.read('f0', 2), '2145');

    spoil(rig);
    t.false(await rig.acks());
  }
});

test('power-down keeps the registers; reset, soft reset and loss of power do not', async (t) => {
  const rig = await powered();
  const { dvdd } = rig.board.circuit.supplies;

  async function after(action) {
    await rig.write('84=06');
    await action();
    return rig.read('84');
  }

  t.is(await after(() => [1, 0].forEach((level) => rig.pin(37, level))), '06');
  t.is(await after(() => [0, 1].forEach((level) => rig.pin(0, level))), '02');
  t.is(await after(() => [false, true].forEach((on) => dvdd.set(on))), '02');
  t.is(await after(() => rig.write('fe=f0')), '02');
  t.is(await rig.read('fe'), '00');
});

test('reset values, read-only registers and unlisted ones', async (t) => {
  const rig = await powered();
  t.is(await rig.read('03', 18), '010000aa000c0000000404d00328002e0202');
  t.is(await rig.read('f7', 6), '0581fe117806');

  await rig.write('f0=0000 fb=00 40=a55a');
  t.deepEqual([await rig.read('f0', 2), await rig.read('fb')], ['2145', '78']);
  t.is(await rig.read('40', 2), 'a55a');
});

test('pages hide page 0 but not the system registers, and pages 4 to 7 are empty', async (t) => {
  const rig = await powered();

  await rig.write('fe=03 84=55');
  t.deepEqual([await rig.read('84'), await rig.read('f0')], ['55', '21']);

  await rig.write('fe=04 84=66');
  t.is(await rig.read('84'), '00');

  await rig.write('fe=00');
  t.is(await rig.read('84'), '02');
});

const SIZES = [
  ['the crop', '', 800, 600],
  ['the window less 8, with no crop', '90=00 fd=00 18=22', 1610, 1208],
  ['half of that behind the scaler', '90=00 fd=01 18=22', 805, 604],
  ['the same with 0xFD = 2 as with 0', '90=00 fd=02 18=22', 1610, 1208],
  ['what exists of a crop that overhangs', '91=0100 93=0200', 293, 348],
  ['a third, if the reset nibbles are cleared', '90=00 99=33 9b=0000 9f=0000', 269, 202],
  ['two thirds, if they are not', '90=00 99=33', 537, 403],
  ['4/7 of the columns, whatever the order of nibbles', '90=00 99=17 9f=64229f00', 460, 604],
];

for (const [name, writes, width, height] of SIZES) {
  test(`the size is ${name}`, async (t) => {
    t.like(await grab(writes), { samples: 2 * width, lines: height });
  });
}

const RATES = [
  ["the vendor's mode", '', 24e6, 20.25],
  ['half the MCLK', '', 12e6, 10.125],
  ['MCLK halved inside', 'f7=1f', 24e6, 10.125],
  ['no double clock', 'f7=15', 24e6, 10.125],
  ['the DVP divider', 'f7=9d', 24e6, 5.0625],
  ['the fixed factor of 32', 'f8=04', 24e6, 32.4],
  ['the fixed factor of 48', 'f8=04 f7=19', 24e6, 48.6],
  ['a divider of 3', 'fa=21', 24e6, 6.75],
  ['no row skip', '18=22 fd=01 05=0156 07=0032', 24e6, 19.73],
  ['an exposure of twice the frame', '03=1080', 24e6, 10.125],
  ['a small crop', '95=0040 97=0040', 24e6, 20.25],
];

for (const [name, writes, mclkHz, expected] of RATES) {
  test(`the rate with ${name} is ${expected} fps`, async (t) => {
    const { fps } = await grab(writes, { mclkHz });
    t.true(Math.abs(fps / expected - 1) < 0.002, `${fps}`);
  });
}

// The scene is R 200, G 100, B 40, which is Y 123, Cb 81, Cr 183.
const FORMATS = [
  ['84=00', [81, 123, 183, 123]],
  ['84=01', [183, 123, 81, 123]],
  ['84=02', [123, 81, 123, 183]],
  ['84=03', [123, 183, 123, 81]],
  ['84=00 93=0001', [183, 123, 81, 123]],
  ['84=00 89=23', [123, 81, 123, 183]],
  ['84=06', [0xcb, 0x25, 0xcb, 0x25]],
  ['84=06 89=23', [0x25, 0xcb, 0x25, 0xcb]],
];

for (const [writes, bytes] of FORMATS) {
  test(`${writes} sends ${bytes.join(' ')}`, async (t) => {
    t.deepEqual([...(await grab(writes)).line(0).subarray(0, 4)], bytes);
  });
}

const MOSAICS = [
  ['86=02', 'BGGR'],
  ['86=12', 'GRBG'],
  ['86=22', 'GBRG'],
  ['86=32', 'RGGB'],
  ['17=15', 'GBRG'],
  ['17=16', 'GRBG'],
  ['17=17', 'RGGB'],
  ['84=19', 'BGGR'],
];

for (const [writes, order] of MOSAICS) {
  test(`RAW with ${writes} is ${order}`, async (t) => {
    const { line, samples } = await grab(`84=17 fd=00 18=22 03=01ac ${writes}`);
    const cell = [line(0)[0], line(0)[1], line(1)[0], line(1)[1]];

    t.is(samples, 800);
    t.is(cell.map((value) => ({ 200: 'R', 100: 'G', 40: 'B' })[value]).join(''), order);
  });
}

// What the first pixel shows, as x and y in the array.
const VIEWS = [
  ['the top left', '', [0, 0]],
  ['the start of the window', '09=0190 0b=0320', [800, 400]],
  ['the start of the crop', '91=00c8 93=0190', [400, 200]],
  ['the top right when mirrored', '17=15', [1600, 0]],
  ['the bottom left when flipped', '17=16', [0, 1200]],
];

for (const [name, writes, place] of VIEWS) {
  test(`the picture starts at ${name}`, async (t) => {
    const { line } = await grab(`84=17 fd=00 18=22 03=01ac ${writes}`, { scene: ramps });
    const cell = [line(0)[0], line(0)[1], line(1)[0], line(1)[1]];

    // Green is 0, so the cell's other two samples are red and blue, in an order that mirroring moves.
    const redAt = { '17=15': 2, '17=16': 1 }[writes] ?? 3;
    t.true(largestError([8 * cell[redAt], 8 * cell[3 - redAt]], place) <= 8, `${cell}`);
  });
}

test('the sync levels follow 0x86', async (t) => {
  for (const [sync, polarity] of [
    ['00', 2],
    ['01', 3],
    ['02', 0],
    ['03', 1],
  ]) {
    t.is((await grab(`86=${sync}`, { polarity })).lines, 600);
    t.is((await grab(`86=${sync}`, { polarity: polarity ^ 1 })).lines, 0);
  }
});

test('nothing leaves with a sync pad, the PLL or the analog supply off', async (t) => {
  for (const writes of ['f2=0e', 'f7=1c', 'fc=01']) {
    const rig = await powered();
    await rig.write(`${GC2145_SVGA} ${writes}`);
    t.is(rig.grab({ timeoutMs: 150 }), undefined);
  }
});

test('a change in mid-frame shows from the next frame on', async (t) => {
  const rig = await powered();
  await rig.write(GC2145_SVGA);
  rig.startVicap(3, {
    0x0c: 0x10,
    0x14: 0x20000000,
    0x1c: 0x20100000,
    0x24: 4,
    0x28: 0x02580004,
  });

  rig.waitFor(0x80);
  await rig.write('84=02');
  rig.waitFor(0x1);
  rig.waitFor(0x1);

  t.deepEqual([...rig.ram(0x20000000 + 4 * 599, 2)], [81, 123]);
  t.deepEqual([...rig.ram(0x20100000, 2)], [123, 81]);
});

// As UYVY, the scene is 81 123 183.
const CONTROLS = [
  ['half the exposure', '03=01ac', [105, 61, 156]],
  ['a quarter of it, with gains of 2 and 2', '03=00d6 b0=80 b1=40', [81, 123, 183]],
  ['half the red gain', 'b3=20', [98, 93, 133]],
  ['the same under AWB, which overwrites it', 'b3=20 82=02', [81, 123, 183]],
  ['contrast about a centre, and brightness', 'fe=02 d3=8064f6 fe=00', [81, 136, 183]],
  ['no Cb, and the reset value of Cr', 'fe=02 d1=0030 fe=00', [128, 123, 210]],
  ['a negative', '83=01', [175, 132, 73]],
  ['grey', '83=12', [128, 123, 128]],
  ['fixed chroma', '83=02 fe=02 da=f020 fe=00', [112, 123, 160]],
  ['solid blue, which exposure leaves alone', '8c=09 8d=78 03=0010', [255, 29, 107]],
  ['the first of the bars', '8c=09 8d=00', [128, 255, 128]],
];

for (const [name, writes, expected] of CONTROLS) {
  test(`the picture with ${name}`, async (t) => {
    const bytes = (await grab(writes)).line(0).subarray(0, 3);
    t.true(largestError(bytes, expected) <= 1, `${bytes}`);
  });
}

test('the AEC starts from the registers, and has settled by the third frame', async (t) => {
  const rig = await powered();
  await rig.write(`${GC2145_SVGA} 03=0040 fe=01 13=78 25=01ac fe=00 b6=01`);
  rig.startVicap(3, { 0x0c: 0x10, 0x14: 0x20000000, 0x1c: 0x20000000, 0x28: 0x00010002 });

  const lumas = [0, 1, 2, 3].map(() => (rig.waitFor(0x1), rig.ram(0x20000001, 1)[0]));
  t.true(lumas[0] < 12 && lumas[1] > 50 && lumas[1] < 80, `${lumas}`);
  t.deepEqual(lumas.slice(2), [123, 123]);

  // Two flicker steps, and the meter.
  t.is(await rig.read('03', 2), '0358');
  await rig.write('fe=01');
  t.is(await rig.read('14'), '7b');
});

test('RAW loses its colours in the scaler, and at an even ratio', async (t) => {
  for (const writes of ['fd=01', 'fd=00 99=22']) {
    const { line } = await grab(`84=17 18=22 03=01ac ${writes}`);
    t.deepEqual([line(0)[0], line(1)[1]], [123, 123]);
  }
});
