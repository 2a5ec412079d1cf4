// The coprocessor models, with literal messages and no driver.

import test from 'ava';
import * as rk from 'camboard';

import {
  landscape,
  meanError,
  paint,
  pixelAt,
  readPicture,
  fromSharp,
  sharpOf,
} from '../../support/oracles.js';

const photo = landscape(644, 484);

/** Awake, with QVGA on alternate 7. The mode and the rate are left to each test. */
const QVGA = '00:02=01 05:00=ca50cb3cd01fd11fd481d581 01:a0=60 01:a9=01 01:b2=03fd';

async function plugIn(usb = 'stv0676', options = {}) {
  const board = await rk.createBoard({ usb, scene: rk.stillScene(photo), ...options });
  const { os } = board;
  const send = (bmRequestType, bRequest, wValue, data) =>
    os.rk_usb_control({ bmRequestType, bRequest, wValue, wIndex: 0 }, data);

  const camera = {
    os,
    send,

    /** Takes `request:value=data` in hexadecimal, separated by spaces. */
    async write(text) {
      for (const item of text.split(' ')) {
        const [request, value, data] = item.split(/[:=]/);
        const sent = await send(
          0x40,
          parseInt(request, 16),
          parseInt(value, 16),
          Buffer.from(data, 'hex'),
        );
        if (sent < 0) throw new Error(`${item} stalled`);
      }
    },

    async read(block, register, count = 1) {
      const data = new Uint8Array(count);
      await send(0xc0, block, register, data);
      return Buffer.from(data).toString('hex');
    },

    /** A second's packets, and the frames in them. */
    async receive(alternate = 7) {
      await os.rk_usb_set_interface(alternate);
      const packets = (await os.rk_usb_iso_read(1010)).filter((packet) => packet.length > 0);
      const stream = Buffer.concat(packets.map((packet) => packet.subarray(0, -2))).toString(
        'latin1',
      );
      await os.rk_usb_set_interface(0);

      return {
        packets,
        frames: stream
          .split(/(?=\xff\xd8\xff)/)
          .filter(Boolean)
          .map((text) => Buffer.from(text, 'latin1')),
      };
    },
  };
  return camera;
}

async function stream(writes, usb, options) {
  const camera = await plugIn(usb, options);
  await camera.write(`${QVGA} ${writes}`);
  return camera.receive();
}

const pictureOf = async (writes, usb) => readPicture((await stream(writes, usb)).frames.at(-2));

test('each chip gives its ids, its VP address and its sensor', async (t) => {
  for (const [usb, sensor, ids, address, flags] of [
    ['stv0672', 'vvl6410', '05530100', '88', '08'],
    ['stv0676', 'vvl6500', '05530140', '8a', '10'],
  ]) {
    const camera = await plugIn(usb, { sensor });
    await camera.write('00:02=01');
    t.deepEqual(
      [
        await camera.read(0, 0x30, 4),
        await camera.read(0, 8),
        await camera.read(1, 0x80),
        await camera.read(2, 5),
      ],
      [ids, address, '67', flags],
    );
  }
});

test('in low power the VP is a serial error and forgets, while the VC keeps its values', async (t) => {
  const camera = await plugIn();
  await camera.write('01:ca=50');
  t.deepEqual([await camera.read(2, 2), await camera.read(0, 2)], ['00', '10']);

  await camera.write('00:02=80 00:02=01 02:26=11');
  t.deepEqual(
    [await camera.read(0, 2), await camera.read(2, 2), await camera.read(2, 0x26)],
    ['01', '01', '11'],
  );

  await camera.write('00:02=00 00:02=01');
  t.deepEqual([await camera.read(2, 0x26), await camera.read(1, 0xca)], ['93', '50']);
});

test('block, random, mask and repeat messages; unlisted registers read 0', async (t) => {
  const camera = await plugIn();
  await camera.write(
    '01:c6=010203 05:00=c7aac9bbc7cc 09:00=c8024000 0d:c6=070809 01:f0=55 01:80=00',
  );

  t.deepEqual(
    [await camera.read(1, 0xc6, 4), await camera.read(1, 0xf0), await camera.read(1, 0x80)],
    ['09cc42bb', '00', '67'],
  );
});

test('malformed messages stall', async (t) => {
  const { send } = await plugIn();
  const stalls = [
    [0xc0, 0x05, 0, 2],
    [0xc0, 0x0d, 0, 1],
    [0x40, 1, 0, 0],
    [0x40, 1, 0, 65],
    [0x40, 0x05, 0, 3],
    [0x40, 0x09, 0, 6],
    [0xc0, 1, 0xff, 2],
    [0xc0, 3, 0, 1],
    [0x40, 0x11, 0, 1],
  ];

  for (const [type, request, value, length] of stalls) {
    t.true((await send(type, request, value, new Uint8Array(length))) < 0);
  }
  t.is(await send(0xc0, 1, 0xc0, new Uint8Array(64)), 64);
});

test('a patch is loaded through the RAM port, and a call to it sets PATCH_REV', async (t) => {
  const camera = await plugIn('stv0672');
  await camera.write('00:02=01 0e:0d=01 0e:0a=01 0e:0b=ff 0e:0c=aabb');
  t.deepEqual([await camera.read(2, 0x0a, 2), await camera.read(2, 0x0f)], ['0201', '00']);

  await camera.write('0e:0a=01 0e:0b=ff 0e:0d=01');
  t.deepEqual([await camera.read(2, 0x0c), await camera.read(2, 0x0f)], ['aa', '01']);
});

test('the bridge reaches the sensor, which can stop the video', async (t) => {
  const camera = await plugIn();
  await camera.write(`${QVGA} 02:13=0820 00:08=20`);
  t.is(await camera.read(2, 0, 2), '0000');

  await camera.write('00:08=8a 02:07=01 00:08=20');
  t.is(await camera.read(2, 0, 2), '1f40');

  await camera.write('02:76=0f 00:08=8a');
  t.deepEqual((await camera.receive()).frames, []);
});

test('the rate registers differ, and the VP4 holds VGA to 15 fps', async (t) => {
  const count = async (writes, usb) => (await stream(writes, usb)).frames.length;

  t.is(await count('02:13=0820'), 30);
  t.is(await count('02:13=0802'), 7);
  t.is(await count('02:13=2020 01:ca=a078'), 30);
  t.is(await count('02:10=0820'), 0);
  t.is(await count('02:10=0820', 'stv0672'), 30);
  t.is(await count('02:10=0800', 'stv0672'), 15);
  t.is(await count('02:10=2020 01:ca=a078', 'stv0672'), 15);
});

test('nothing is sent unless every link is on', async (t) => {
  for (const broken of [
    '02:13=01',
    '01:82=0e',
    '01:a0=40',
    '01:a0=68',
    '01:a9=02',
    '01:b2=0000',
    '00:02=00',
  ]) {
    t.deepEqual((await stream(`02:13=0820 ${broken}`)).packets, [], broken);
  }
});

test('packets end with their sum, fit their alternate, and start each frame anew', async (t) => {
  const camera = await plugIn();
  await camera.write(`${QVGA} 02:13=0820`);
  const { packets, frames } = await camera.receive(3);

  const sumOf = (packet) => packet.subarray(0, -2).reduce((sum, byte) => sum + byte, 0) & 0xffff;
  t.true(packets.every((packet) => packet.at(-2) + 256 * packet.at(-1) === sumOf(packet)));
  t.is(Math.max(...packets.map(({ length }) => length)), 384);
  t.is(packets.filter(([a, b]) => a === 0xff && b === 0xd8).length, frames.length);
});

test('the segments come in order, and tables can be left out', async (t) => {
  const markersOf = async (writes) => {
    const [frame] = (await stream(`02:13=0820 ${writes}`)).frames;
    const markers = [];
    for (let at = 2; markers.at(-1) !== 'da'; at += 2 + frame.readUInt16BE(at + 2)) {
      markers.push(frame[at + 1].toString(16));
    }
    return [...new Set(markers)].join(' ');
  };

  t.is(await markersOf('01:c0=01'), 'db c0 c4 dd da');
  t.is(await markersOf('01:c0=31'), 'c0 dd da');
});

test('crop, mirror, flip and restart markers give the right part of the scene', async (t) => {
  const whole = sharpOf(
    await fromSharp(
      sharpOf(photo).extract({ left: 2, top: 2, width: 640, height: 480 }).resize(320, 240),
    ),
  );
  const corner = async (image) =>
    fromSharp(
      sharpOf(await fromSharp(image)).extract({ left: 32, top: 16, width: 160, height: 120 }),
    );
  const crop = '01:ca=281e0804';

  t.true(
    meanError(await pictureOf(`02:13=082000 ${crop} 01:c1=0003`), await corner(whole.clone())) <
      2.5,
  );
  t.true(
    meanError(await pictureOf(`02:13=082044 ${crop}`), await corner(whole.clone().flip().flop())) <
      2.5,
  );
  t.true(
    meanError(
      await pictureOf(`02:10=082044 ${crop}`, 'stv0672'),
      await corner(whole.clone().flop()),
    ) < 2.5,
  );
});

test('brightness, contrast and saturation follow their formulas', async (t) => {
  const scene = rk.stillScene(paint(4, 3, () => [100, 50, 50]));
  const { frames } = await stream('02:13=0820 02:20=8c 02:26=49 02:3d=00', 'stv0676', { scene });

  // Luma 65 is doubled, and then halved about 128.
  t.true(
    pixelAt(await readPicture(frames.at(-2)), 9, 9).every((value) => Math.abs(value - 129) <= 2),
  );
});

test('the squeeze keeps noise within the target and the bandwidth', async (t) => {
  let seed = 1;
  const scene = rk.stillScene(
    paint(322, 242, () => Array(3).fill((seed = (seed * 48271) % 0x7fffffff) % 256)),
  );
  const lastSize = async (writes) =>
    (await stream(`02:13=0820 ${writes}`, 'stv0676', { scene })).frames.at(-2).length;

  t.true((await lastSize('01:d9=0c')) <= 12 * 1024);
  t.true((await lastSize('01:b2=017e')) <= 382 * 33);
  t.true((await lastSize('01:d9=0c 01:d6=01')) > 16 * 1024);
});
