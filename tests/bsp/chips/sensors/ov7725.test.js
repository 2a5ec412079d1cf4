// The OV7725 model, with literal registers and bytes.

import test from 'ava';

import {
  assertNear,
  checkBytes,
  checkProbes,
  powered,
  ramps,
  settled,
} from '../../../support/sccb.js';

const SMALL = '11=01 12=40 29=28 2c=3c 65=2f';

test('its ID, and the automatic window', async (t) => {
  const rig = await powered('ov7725', '18=20 29=10 12=40');

  t.is(await rig.readSccb('0a', '0b', '17', '18', '19', '1a', '29'), '77 21 3f 50 03 78 10');
});

test('size and rate follow the formulas', (t) =>
  checkProbes(t, 'ov7725', '', [
    ['', { width: 640, height: 480, busFormat: 'YUYV8_2X8', fps: 120 }],
    ['11=01', { fps: 30.01, pclkHz: 24e6 }],
    ['11=01 33=66', { fps: 25.01 }],
    ['11=01 12=40', { width: 320, height: 240, fps: 74.94 }],
    ['11=40 0d=01', { fps: 30.01 }],
    ['18=a4 1a=f2', { width: 640, height: 480 }],
    ['29=28 2c=3c 2a=06', { width: 162, height: 121 }],
    ['12=03', { busFormat: 'SBGGR10_1X10' }],
    ['12=03 67=02', { busFormat: 'SBGGR8_1X8' }],
    ['12=06 0c=30', { busFormat: 'BGR565_2X8_BE' }],
    ['09=10', { streaming: false }],
  ]));

test('each format and control has its bytes', (t) =>
  checkBytes(t, 'ov7725', SMALL, [
    ['', [123, 81, 123, 183]],
    ['0c=00 66=80', [183, 123, 81, 123]],
    ['12=46', [0xcb, 0x25]],
    ['12=46 0c=00', [0x25, 0xcb]],
    ['12=4a', [0x65, 0x85]],
    ['12=4e', [0x0c, 0x62]],
    ['15=80', [132, 174]],
    ['a6=06 9b=10', [123]],
    ['64=ff a6=04 9b=10 ab=0e', [102]],
    ['64=ff a6=02 a7=20', [123, 104, 123, 183]],
    ['64=ff a6=18 60=40 61=a0', [123, 64, 123, 160]],
    ['64=ff a6=01 a9=00 aa=80 ab=02', [123, 73, 123, 81]],
    ['24=40 25=30', [123]],
    ['24=20 25=18', [62]],
  ]));

test('a smaller output is the whole field only with the scaler on', async (t) => {
  const lastRed = async (writes) => {
    const frame = await settled(
      await powered('ov7725', `11=01 12=03 29=50 2c=78 ${writes}`, ramps),
    );
    return frame.line(1).subarray(319);
  };

  assertNear(t, await lastRed('65=2f'), [255], 'scaled');
  assertNear(t, await lastRed(''), [128], 'cropped');
  assertNear(t, await lastRed('65=0c ac=f3 a0=05'), [255], 'halved by hand');
});
