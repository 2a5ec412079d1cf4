// The OV2640 model, with literal registers and bytes.

import test from 'ava';

import { readPicture } from '../../../support/oracles.js';
import {
  assertNear,
  checkBytes,
  checkProbes,
  powered,
  ramps,
  settled,
} from '../../../support/sccb.js';

/** SVGA, scaled to 160x120. It leaves the DSP's bank selected. */
const SMALL =
  'ff=01 12=40 3d=38 24=40 25=38 ff=00 c0=64 c1=4b 51=c8 52=96 55=00 5a=28 5b=1e 86=3d 05=00 e0=00';

test('its banks, its ID, and a soft reset', async (t) => {
  const rig = await powered('ov2640');
  t.deepEqual(
    [await rig.read('ff'), await rig.read('0a'), await rig.read('0b')],
    ['7f', '26', '42'],
  );

  await rig.write('ff=00 44=20 12=80');
  t.deepEqual([await rig.read('44'), await rig.read('0a')], ['20', '00']);
  t.deepEqual(rig.heard.codes(), ['wrong-page']);

  await rig.write('ff=01 12=80');
  t.is(await rig.read('0a'), '26');

  await rig.write('ff=00 f8=20 5a=0102');
  t.deepEqual([await rig.read('44'), await rig.read('5a', 2)], ['0c', '0102']);
});

test('size and rate follow the formulas', (t) =>
  checkProbes(t, 'ov2640', SMALL, [
    [
      '',
      { width: 160, height: 120, busFormat: 'YUYV8_2X8', fps: 30.01, vsync: 'high', href: 'high' },
    ],
    ['ff=01 46=87', { fps: 24.99 }],
    ['ff=01 3d=34', { fps: 45.02 }],
    ['ff=01 12=20 11=80', { fps: 120 }],
    ['ff=01 12=00 3d=34 11=01 46=3f', { fps: 7.144 }],
    ['5c=05 5a=90 5b=2c d3=08', { width: 1600, height: 1200, pclkHz: 6e6 }],
    ['05=01', { width: 800, height: 600, busFormat: 'SBGGR10_1X10', vsync: 'low' }],
    ['e0=04', { streaming: false }],
    ['e0=10', { streaming: true }],
    ['e0=10 da=10', { streaming: false }],
  ]));

test('each format and control has its bytes', (t) =>
  checkBytes(t, 'ov2640', SMALL, [
    ['', [123, 81, 123, 183]],
    ['da=01 c2=1c', [183, 123, 81, 123]],
    ['da=08', [0xcb, 0x25]],
    ['da=09', [0x25, 0xcb]],
    ['da=04', [40, 100]],
    ['da=40', [123, 123]],
    ['7c=00 7d=04 7c=09 7d=30', [139]],
    ['7c=00 7d=04 7c=07 7d=20 7d=28 7d=0c', [126]],
    ['7c=00 7d=02 7c=03 7d=20 7d=20', [123, 104, 123, 156]],
    ['7c=00 7d=18 7c=05 7d=40 7d=a6', [123, 64, 123, 166]],
    ['7c=00 7d=18 7c=05 7d=40 7d=a6 86=2d', [123, 81]],
    ['da=40 c7=40 cc=00 cd=40 ce=00', [59]],
    ['da=04 ff=01 04=68', [100, 200]],
  ]));

test("the DSP's window is cut out after the mirror", async (t) => {
  const firstRed = async (writes) => {
    const frame = await settled(await powered('ov2640', `${SMALL} da=04 53=c8 ${writes}`, ramps));
    return frame.line(1).subarray(1);
  };

  assertNear(t, await firstRed(''), [64], 'upright');
  assertNear(t, await firstRed('ff=01 04=a8'), [191], 'mirrored');
});

async function jpegOf(writes, scene) {
  const frame = await settled(await powered('ov2640', `${SMALL} ${writes}`, scene));
  return {
    frame,
    file: Buffer.concat(Array.from({ length: frame.lines }, (_, row) => frame.line(row))),
  };
}

test('a JPEG has the header of a real one, in bursts or in one line', async (t) => {
  const { frame, file } = await jpegOf('da=10 44=0a');
  const markers = [];

  for (let at = 2; at < 623; at += 2 + file.readUint16BE(at + 2)) {
    markers.push(file[at + 1].toString(16));
  }

  t.is(markers.join(' '), 'e0 db db c4 c4 c4 c4 c0 da');
  t.deepEqual([...file.subarray(13, 18), ...file.subarray(25, 28)], [1, 0, 0, 0, 0, 10, 7, 8]);
  t.like(await readPicture(file), { width: 160, height: 120 });

  t.true(frame.lines > 50);
  t.is((await jpegOf('da=12')).frame.lines, 1);
});

test('a JPEG that PCLK cannot carry is cut off, and the doctor says so', async (t) => {
  const rig = await powered('ov2640', `${SMALL} da=10 44=01 5a=c8 5b=96 d3=7f`, ramps);
  const frame = await settled(rig, { withDoctor: true });

  // 48 MHz / 127, for 600 lines of 1190 clocks at 24 MHz.
  t.true(Math.abs(frame.lines * frame.samples - 11244) <= frame.samples);
  t.regex(
    rig.heard.all.find(({ code }) => code === 'pclk-too-slow').message,
    /only 11245.* Lower PCLK.DIVIDER/,
  );
});
