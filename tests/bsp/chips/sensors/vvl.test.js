// The VV6410 and VV6500 models, with literal registers and bytes.

import test from 'ava';

import { flatScene } from '../../../support/flat-scene.js';
import { createRig } from '../../../support/rig.js';

/** A plain raster on a DVP port. 288 lines and 192 pixels are 30 ms on the 6410 at 16 MHz. */
const DVP = '11=40 14=75 17=1a a0=00c00120';

async function powered(sensor = 'vvl6410', clockHz = 16e6, scene = flatScene) {
  const rig = await createRig({ sensor, address: 0x10, scene });
  rig.powerUp(clockHz);
  return rig;
}

async function running(writes = '', setup0 = '08', ...options) {
  const rig = await powered(...options);
  await rig.write(
    `10=${(parseInt(setup0, 16) | 1).toString(16).padStart(2, '0')} ${DVP} ${writes} 10=${setup0}`,
  );
  return rig;
}

const grab = async (...args) => (await running(...args)).grab();

test('a read gives the index first, and counts up only if asked to', async (t) => {
  const rig = await powered();

  t.is(await rig.read('80', 3), '8019a0');
  t.is(await rig.read('01', 3), '01a0a0');
  t.is(await rig.read('ff', 3), 'ff1919');
  t.is(await (await powered('vvl6500')).read('80', 3), '801f40');
});

test('writes to unused, read-only and missing bits are lost', async (t) => {
  const rig = await powered();
  await rig.write('3e=55 00=00 a2=ffff 25=ff 12=0102');

  t.is(await rig.read('3e', 2), '3e19');
  t.deepEqual(
    [await rig.read('a2', 3), await rig.read('25', 2), await rig.read('92', 3)],
    ['a203ff', '250f', '920219'],
  );
});

test('a soft reset and the suspend pin restore the registers, and end in low power', async (t) => {
  for (const reset of [
    (rig) => rig.write('10=c4'),
    (rig) => [1, 0].forEach((level) => rig.pin(37, level)),
  ]) {
    const rig = await running();
    await reset(rig);

    t.is(await rig.read('90', 3), '9009c0');
    t.deepEqual(await rig.probe(), { streaming: false });
  }
});

const MODES = [
  ['vvl6410', 16e6, '08', '', 356, 292, 30.05],
  ['vvl6410', 16e6, '00', '', 356, 292, 25],
  ['vvl6410', 24e6, '08', '16=81', 356, 292, 30.05],
  ['vvl6410', 8e6, 'c8', '', 180, 148, 30.05],
  ['vvl6410', 16e6, '88', '', 180, 148, 60.1],
  ['vvl6410', 8e6, 'c0', '', 180, 148, 25],
  ['vvl6410', 16e6, '00', '25=01', 356, 292, 12.5],
  ['vvl6410', 16e6, '00', '25=03', 356, 292, 6.25],
  ['vvl6410', 16e6, '00', 'e1=027f', 356, 292, 12.5],
  ['vvl6410', 16e6, '00', 'd2=0000 e1=0000', 356, 292, 35.87],
  ['vvl6500', 24e6, '00', '', 644, 484, 30.05],
  ['vvl6500', 24e6, 'c8', '', 324, 244, 30.05],
];

for (const [sensor, clockHz, setup0, writes, samples, lines, fps] of MODES) {
  test(`${sensor} at ${clockHz / 1e6} MHz, SETUP0 ${setup0} ${writes}: ${samples}x${lines} at ${fps}`, async (t) => {
    const frame = await grab(writes, setup0, sensor, clockHz);

    t.like(frame, { samples, lines });
    t.true(Math.abs(frame.fps / fps - 1) < 0.003, `${frame.fps}`);
  });
}

for (const [writes, order] of [
  ['', 'GRBG'],
  ['16=09', 'RGGB'],
  ['16=11', 'BGGR'],
  ['16=19', 'GBRG'],
  ['d7=0004', 'RGGB'],
  ['d9=0002', 'BGGR'],
]) {
  test(`the mosaic with ${writes || 'no change'} is ${order}`, async (t) => {
    const { line } = await grab(writes);
    const cell = [line(0)[0], line(0)[1], line(1)[0], line(1)[1]];

    t.is(cell.map((value) => ({ 200: 'R', 100: 'G', 40: 'B' })[value]).join(''), order);
  });
}

test('the shuffle sends even columns first, and narrow buses send halves', async (t) => {
  const shuffled = (await grab('11=c0')).line(0);
  t.deepEqual([shuffled[0], shuffled[177], shuffled[178]], [100, 100, 200]);

  t.deepEqual([...(await grab('17=19')).line(0).subarray(0, 4)], [0x6, 0x4, 0xc, 0x8]);
  t.deepEqual([...(await grab('17=18')).line(0).subarray(0, 4)], [12, 16, 25, 0]);
});

test('LST on every line also frames the start line, and the black and blank ones', async (t) => {
  const { lines, line } = await grab('14=55');

  t.is(lines, 320);
  t.deepEqual([...line(0).subarray(0, 6)], [7, 7, 0x19, 7, 0xa0, 7]);
  t.deepEqual(
    [1, 3, 10, 302].map((row) => line(row)[0]),
    [16, 7, 100, 7],
  );
});

test('without its sync outputs, or its codes, VICAP sees no frame', async (t) => {
  for (const writes of ['14=35', '14=71', '17=1e', '17=3a', '76=01']) {
    t.is((await running(writes)).grab({ timeoutMs: 300 }), undefined, writes);
  }
  t.truthy(await grab('76=10'));
});

test('gain, its coding, the clipping of exposure, and the reserved codes', async (t) => {
  const green = async (writes) => (await grab(writes)).line(0)[0];

  t.deepEqual(
    [await green('24=f8'), await green('24=f1 18=00'), await green('a0=00600090')],
    [200, 200, 50],
  );
  t.deepEqual(
    [await green('a0=03ff03ff'), await green('24=ff'), await green('a0=00000000')],
    [111, 254, 1],
  );
});

test('the first picture is frame 5, and an exposure and a gain show together', async (t) => {
  const rig = await running();
  const start = rig.board.now;
  const next = () => (rig.waitFor(0x1), rig.ram(0x20000000, 1)[0]);
  rig.startVicap(3, { 0x0c: 0x10, 0x14: 0x20000000, 0x1c: 0x20000000, 0x28: 0x00010002 });

  t.is(next(), 100);
  t.is(Math.floor((rig.board.now - start) / 33.28e6), 4);

  await rig.write('a0=00600090f4');
  t.is(parseInt(await rig.read('02', 2), 16) & 0x8f, 0x07);
  t.deepEqual([next(), next()], [100, 67]);
  t.is(parseInt(await rig.read('02', 2), 16) & 0x8f, 0);
});

test('an offset that would leave the array is clipped, and flagged', async (t) => {
  const rig = await running('d7=0064');
  t.deepEqual([await rig.read('0d', 2), await rig.read('85', 5)], ['0d01', '85016c0126']);
});
