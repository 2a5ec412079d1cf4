// The OV7670 model, with literal registers and bytes.

import test from 'ava';

import {
  assertNear,
  checkBytes,
  checkProbes,
  powered,
  ramps,
  settled,
} from '../../../support/sccb.js';

const SMALL = '3a=04 4f=80 0c=04 3e=1a 72=22';

test('its ID, a soft reset, and what SCCB lacks', async (t) => {
  const rig = await powered('ov7670', '55=1122 0a=00');

  t.is(await rig.readSccb('0a', '0b', '1c', '1d', '55', '56'), '76 73 7f a2 11 40');
  await t.throwsAsync(rig.read('0a'));
  t.deepEqual(rig.heard.codes(), ['i2c-burst', 'i2c-repeated-start']);

  await rig.write('12=80');
  t.is(await rig.readSccb('12', '55'), '00 00');
});

test('size and rate follow the formulas', (t) =>
  checkProbes(t, 'ov7670', '', [
    [
      '',
      { width: 640, height: 480, busFormat: 'UYVY8_2X8', fps: 30.01, pclkHz: 24e6, vsync: 'low' },
    ],
    ['11=00', { fps: 15.01 }],
    ['11=01 6b=4a 92=66', { fps: 25.01 }],
    ['2b=c4', { fps: 24.01, width: 640 }],
    ['12=10', { width: 320, height: 240, pclkHz: 12e6 }],
    ['12=20', { width: 352, height: 288 }],
    ['12=28', { width: 176, height: 144 }],
    ['3a=04 12=20', { width: 320, height: 288 }],
    ['0c=0c 3e=1c 72=33 70=40 71=40', { width: 40, height: 30 }],
    ['18=62 1a=7c 0c=04 3e=19', { width: 324, height: 242 }],
    ['12=01', { busFormat: 'SBGGR8_1X8', pclkHz: 12e6 }],
    ['15=1a', { vsync: 'high', href: 'low', pclkEdge: 'falling' }],
    ['09=10', { streaming: false }],
  ]));

test('each format has its bytes', (t) =>
  checkBytes(t, 'ov7670', SMALL, [
    ['', [123, 81, 123, 183]],
    ['3a=0c 3d=01', [183, 123, 81, 123]],
    ['12=04 40=d0', [0xcb, 0x25]],
    ['12=04 40=d0 3a=0c', [0x25, 0xcb]],
    ['12=04 40=f0', [0x65, 0x85]],
    ['12=04 40=d0 8c=02', [0x0c, 0x62]],
    ['12=04 40=d0 8c=03', [0xc6, 0x20]],
    ['12=04', [100, 200, 100, 40]],
    ['12=01', [40, 100]],
    ['70=ba', [1, 2, 4, 8, 16, 32, 64, 128, 1]],
    ['71=b5 40=00', [0xf0, 128]],
  ]));

test('the controls', (t) =>
  checkBytes(t, 'ov7670', SMALL, [
    ['55=90', [107]],
    ['56=80 57=64', [146]],
    ['4f=40', [123, 104, 123, 156]],
    ['3a=14 67=40 68=a0', [123, 64, 123, 160]],
    ['3a=24', [132, 175]],
    ['12=01 13=00 10=26 04=01 00=00', [20, 50]],
    ['12=01 13=00 10=26 04=01 00=18', [60, 150]],
    ['12=01 13=05 6f=9f 01=80 6a=20', [80, 50]],
    ['12=01 24=3a 25=32', [20, 50]],
  ]));

test('the window, the mirror and the flip choose what is shown', async (t) => {
  const corner = async (writes) => {
    const frame = await settled(await powered('ov7670', `3a=04 12=01 ${writes}`, ramps));
    return Uint8Array.of(frame.line(1)[1], frame.line(0)[0]);
  };

  assertNear(t, await corner(''), [0, 1], 'whole');
  assertNear(t, await corner('1e=20'), [255, 1], 'mirrored');
  assertNear(t, await corner('1e=10'), [0, 191], 'flipped');
  assertNear(t, await corner('17=3b 32=36 18=01 19=3e 03=0a 1a=7a'), [128, 96], 'the last quarter');
});
