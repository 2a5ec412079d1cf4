// The TVP5150 model, and VICAP's BT.656 input, with literal registers and bytes.

import test from 'ava';

import { createRig } from '../../../support/rig.js';
import { largestError, paint } from '../../../support/oracles.js';

const [Y, UV] = [0x20000000, 0x20100000];
const [PAL, NTSC] = [2 << 2, 3 << 2];

async function locked(writes = '', options = {}) {
  const rig = await createRig({ sensor: 'tvp5150', address: 0x5c, scene: 'bars', ...options });
  rig.pin(37, 1);
  rig.pin(0, 1);

  await rig.write(`03=09 ${writes}`);
  await rig.os.rk_thread_mdelay(100);
  return rig;
}

function capture(rig, format = NTSC, height = 480, more = {}) {
  rig.resetVicap();
  rig.startVicap(1, {
    0x0c: format,
    0x14: Y,
    0x18: UV,
    0x24: 720,
    0x28: (height << 16) | 720,
    ...more,
  });
  return rig.waitFor(0x1, 200);
}

/** Y, Cb and Cr in the middle of a bar. */
const bar = (rig, index) => [
  rig.ram(Y + 90 * index + 44, 1)[0],
  ...rig.ram(UV + 90 * index + 44, 2),
];

test('it needs no MCLK, is down while PDN is low, and sends nothing after reset', async (t) => {
  const rig = await locked('05=01');

  t.is(await rig.read('80', 4), '51500400');
  t.is(await rig.read('03'), '01');
  t.deepEqual(await rig.probe(), { streaming: false });

  rig.pin(37, 0);
  t.false(await rig.acks());
});

test('the bars have their limited-range values', async (t) => {
  const rig = await locked();
  const expected = [
    [235, 128, 128],
    [210, 16, 146],
    [170, 166, 16],
    [145, 54, 34],
    [106, 202, 222],
    [81, 90, 240],
    [41, 240, 110],
    [16, 128, 128],
  ];

  t.is(capture(rig) & 0xc, 0);
  t.deepEqual(
    expected.map((_, index) => bar(rig, index)),
    expected,
  );
});

// The source, the forced standard; then 0x88, 0x8C, the line count, and the red bar.
const SIGNALS = [
  ['auto', '00', '0e', '81', '020d', [81, 90, 240]],
  ['auto', '04', '6e', '03', '0271', [81, 90, 240]],
  ['pal', '00', '6e', '83', '0271', [81, 90, 240]],
  ['pal-m', '06', '4e', '05', '020d', [81, 90, 240]],
  ['pal-m', '00', '06', '81', '020d', [81, 128, 128]],
  ['mono', '00', '06', '81', '020d', [81, 128, 128]],
  ['pal', '02', '02', '01', '0271', [16, 128, 128]],
  ['none', '00', '10', '81', '020d', [16, 128, 128]],
];

for (const [signal, forced, ...expected] of SIGNALS) {
  test(`a source of ${signal} with 0x28 = ${forced}`, async (t) => {
    const rig = await locked(`28=${forced}`, { signal });
    capture(rig);

    t.deepEqual(
      [await rig.read('88'), await rig.read('8c'), await rig.read('84', 2), bar(rig, 5)],
      expected,
    );
  });
}

test('a change of input loses the lock for four fields, and says so once', async (t) => {
  const rig = await locked();
  await rig.write('c0=c7 00=02');

  t.deepEqual(
    [await rig.read('88'), await rig.read('88'), await rig.read('c0')],
    ['10', '00', '40'],
  );
  await rig.os.rk_thread_mdelay(70);
  t.deepEqual([await rig.read('88'), await rig.read('c0')], ['0e', 'c0']);
});

const CONTROLS = [
  ['09=90', [97, 90, 240]],
  ['0c=40', [49, 90, 240]],
  ['0a=40', [81, 109, 184]],
  ['0a=ff', [81, 53, 254]],
  ['0a=ff 0d=07', [81, 53, 240]],
  ['0b=80', [81, 166, 16]],
  ['0b=80 28=04', [81, 90, 240]],
  ['06=50', [81, 128, 128]],
  ['00=08', [16, 128, 128]],
  ['0d=67', [81, 218, 112]],
];

for (const [writes, expected] of CONTROLS) {
  test(`with ${writes}, red is ${expected.join(' ')}`, async (t) => {
    const rig = await locked(writes);
    capture(rig);
    t.true(largestError(bar(rig, 5), expected) <= 1, `${bar(rig, 5)}`);
  });
}

test('two fields make one frame, at 29.97 or 25 a second', async (t) => {
  for (const [writes, format, height, periodUs] of [
    ['', NTSC, 480, 33367],
    ['28=04', PAL, 576, 40000],
  ]) {
    const rig = await locked(writes);
    capture(rig, format, height);
    const start = rig.board.now;

    rig.poke(0x60, 0);
    rig.poke(0x1c, Y);
    rig.waitFor(0x1);

    t.true(Math.abs((rig.board.now - start) / 1000 - periodUs) < 30);
    t.deepEqual([rig.peek(0x68), rig.peek(0x6c), rig.peek(0x60) >>> 16], [height, 1440, 2]);
  }
});

test('the fields are woven in the order that FIELD_ORDER names, each from its own moment', async (t) => {
  // Every second row is bright, and all of the picture brightens with time.
  const scene = {
    frameAt: (time) => paint(720, 480, (_, y) => Array(3).fill((y % 2) * 120 + time / 4e6)),
  };
  const rows = async (format, more) => {
    const rig = await locked('', { scene });
    capture(rig, format, 4, more);

    const [first, ...rest] = [0, 1, 2, 3].map((row) => rig.ram(Y + 720 * row, 1)[0]);
    return rest.map((luma) => luma - first);
  };

  t.true(largestError(await rows(NTSC), [107, 0, 107]) <= 1);
  t.true(largestError(await rows(NTSC | (1 << 9)), [-99, 0, -99]) <= 1);
  t.true(largestError(await rows(NTSC, { 0x44: 0x10000 }), [-107, 0, -107]) <= 1);
});

test('a PAL window on NTSC video runs out of lines, after the black spare ones', async (t) => {
  const rig = await locked();

  t.is(capture(rig, PAL, 576) & 0x4, 0x4);
  t.deepEqual([rig.peek(0x68), rig.ram(Y + 720 * 487, 1)[0]], [488, 16]);
});

test('embedded sync needs a BT.656 input mode, and sync pins give each field as a frame', async (t) => {
  t.is(capture(await locked(), 0), undefined);
  t.is(capture(await locked('03=0d 0d=40')), undefined);

  const rig = await locked('03=0d 0d=40');
  capture(rig, 0);
  t.is(rig.peek(0x68), 244);
});
