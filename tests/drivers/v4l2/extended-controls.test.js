import test from 'ava';
import * as rk from 'camboard';

import { boot } from '../../support/boards.js';

const [BRIGHTNESS, HFLIP, EFFECT] = [0x00980900, 0x00980914, 0x0098091f];

const request = (controls, which = 0) => ({ which, count: controls.length, controls });

async function open() {
  const video = await rk.openFile(await boot(), 'video0');

  async function read(ids, which) {
    const { controls } = await video.ioctl(
      0xc0205647,
      request(
        ids.map((id) => ({ id })),
        which,
      ),
    );
    return controls.map(({ value }) => value);
  }
  return { video, read };
}

test('several controls are set together, and their defaults can be read', async (t) => {
  const { video, read } = await open();
  await video.ioctl(
    0xc0205648,
    request([
      { id: BRIGHTNESS, value: 999 },
      { id: HFLIP, value: 1 },
    ]),
  );

  t.deepEqual(await read([BRIGHTNESS, HFLIP], 0x00980000), [127, 1]);
  t.deepEqual(await read([BRIGHTNESS, HFLIP], 0x0f000000), [0, 0]);
  t.like(await video.ioctl(0xc0e85667, { id: BRIGHTNESS }), { name: 'Brightness', elems: 1 });
});

test('if one is refused, none is set, and only a try says which', async (t) => {
  const { video, read } = await open();
  const bad = request([
    { id: HFLIP, value: 1 },
    { id: EFFECT, value: 99 },
  ]);

  t.deepEqual([await video.tryIoctl(0xc0205648, bad), bad.error_idx], [-rk.ERANGE, 2]);
  t.deepEqual([await video.tryIoctl(0xc0205649, bad), bad.error_idx], [-rk.ERANGE, 1]);
  t.deepEqual(await read([HFLIP]), [0]);

  t.is(await video.tryIoctl(0xc0205647, request([{ id: HFLIP }], 0x009a0000)), -rk.EINVAL);
  t.is(await video.tryIoctl(0xc0205647, { count: 3, controls: [] }), -rk.EFAULT);
});
