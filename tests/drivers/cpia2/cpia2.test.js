import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, boot, captureAll } from '../../support/boards.js';
import {
  cover,
  fromSharp,
  landscape,
  meanError,
  readPicture,
  sharpOf,
} from '../../support/oracles.js';

const photo = landscape(640, 480);
const plugIn = (options) => boot({ usb: 'stv0676', scene: rk.stillScene(photo), ...options });

const PAIRS = [
  ['stv0672', 'vvl6410', 352, 288, 30],
  ['stv0672', 'vvl6500', 640, 480, 15],
  ['stv0676', 'vvl6410', 352, 288, 30],
  ['stv0676', 'vvl6500', 640, 480, 30],
];

for (const os of SYSTEMS) {
  for (const [usb, sensor, width, height, fps] of PAIRS) {
    test(`the ${usb} with the ${sensor} shows the scene at ${fps} fps on ${os}`, async (t) => {
      const board = await plugIn({ os, usb, sensor });
      const frames = await captureAll(board, { count: fps + 1 });

      t.true(Math.abs(frames[fps].timestamp - frames[0].timestamp - 1000) <= 10);
      t.true(meanError(await readPicture(frames[fps].data), await cover(photo, width, height)) < 3);
      t.is(board.os.rk_memory_info().used, 0);
    });
  }
}

test('every size of the 500 is the whole picture scaled, or the centre of QVGA', async (t) => {
  const board = await plugIn();
  const qvga = sharpOf(await cover(photo, 320, 240));

  for (const [width, height] of [
    [352, 288],
    [176, 144],
    [320, 240],
    [288, 216],
    [256, 192],
    [224, 168],
    [192, 144],
  ]) {
    const expected =
      width % 176 === 0
        ? sharpOf(photo).resize(width, height, { fit: 'fill' })
        : qvga.clone().extract({ width, height, left: (320 - width) / 2, top: (240 - height) / 2 });

    const [frame] = await captureAll(board, { width, height });
    t.true(
      meanError(await readPicture(frame.data), await fromSharp(expected)) < 3.5,
      `${width}x${height}`,
    );
  }
});

test('the 672 gets its patch in repeat messages, and 15 fps as 0', async (t) => {
  const board = await plugIn({ usb: 'stv0672' });
  const messages = [];
  board.on('usb', (message) => messages.push(message));
  await rk.openFile(board, 'cpia2_0');

  const patch = messages
    .filter(({ bRequest }) => bRequest === 0x0e)
    .map(({ wValue, bytes }) => `${wValue.toString(16)}:${bytes.length}`);
  t.is(patch.join(' '), `a:1 b:1 ${'c:64 '.repeat(12)}c:54 a:1 b:1 d:1`);
  t.like(
    messages.find(({ bRequest, wValue }) => bRequest === 2 && wValue === 0x11),
    { bytes: [0] },
  );
  t.false(messages.some(({ stalled }) => stalled));
});

test('size and rate change while streaming, and a mirror outlives the reset', async (t) => {
  const camera = await rk.openFile(await plugIn(), 'cpia2_0');
  const data = new Uint8Array(69632);
  await camera.ioctl(rk.CPIA2_IOC_S_CONTROLS, { mirror: 1 });
  await camera.read(data);

  t.deepEqual(await camera.ioctl(rk.CPIA2_IOC_S_FORMAT, { width: 330, height: 300, fps: 10 }), {
    width: 320,
    height: 240,
    fps: 12.5,
  });
  const picture = await readPicture(data.subarray(0, await camera.read(data)));
  t.true(meanError(picture, await fromSharp(sharpOf(photo).resize(320, 240).flop())) < 3);
});

test('the first frame is discarded, and frames that find no buffer leave a gap', async (t) => {
  const board = await plugIn();
  const camera = await rk.openFile(board, 'cpia2_0');
  await camera.ioctl(rk.CPIA2_IOC_STREAM_ON);
  await board.os.rk_thread_mdelay(1000);

  const sequences = [];
  while (sequences.length < 4) {
    sequences.push((await camera.ioctl(rk.CPIA2_IOC_NEXT_FRAME, {})).sequence);
  }

  const { starved } = await camera.ioctl(rk.CPIA2_IOC_STATS, {});
  t.true(starved > 20);
  t.deepEqual(sequences, [1, 2, 3, 4 + starved]);
});

test('failures give their errno', async (t) => {
  const board = await plugIn();
  const camera = await rk.openFile(board, 'cpia2_0', 0x802);
  await t.throwsAsync(rk.openFile(board, 'cpia2_0'), { code: -16 });
  await t.throwsAsync(camera.read(new Uint8Array(69632)), { code: -11 });

  await board.os.rk_thread_mdelay(200);
  await t.throwsAsync(camera.read(new Uint8Array(100)), { code: -14 });
  t.is(await camera.tryIoctl(rk.CPIA2_IOC_S_CONTROLS, { alternate: 3 }), -16);
  t.is(await camera.tryIoctl(rk.CPIA2_IOC_S_CONTROLS, { power_line_frequency: 1 }), -22);
  await camera.close();

  const blocking = await rk.openFile(board, 'cpia2_0');
  await blocking.ioctl(rk.CPIA2_IOC_STREAM_ON);
  await blocking.ioctl(rk.CPIA2_IOC_WRITE_REGS, {
    block: 1,
    address: 0xa9,
    data: Uint8Array.of(0),
  });
  await t.throwsAsync(blocking.read(new Uint8Array(69632)), { code: -5, message: /sends nothing/ });
});

test('only a VVL sensor goes behind a coprocessor', async (t) => {
  await t.throwsAsync(plugIn({ sensor: 'ov5640' }), {
    message: /vvl6410 or vvl6500 behind the stv0676/,
  });
  await t.throwsAsync(captureAll(await plugIn(), { format: 'NV12' }), { message: /use MJPG/ });
});

test('a request that comes while the device closes is refused, and starts nothing', async (t) => {
  const board = await plugIn();
  const { os } = board;
  const camera = os.rk_device_find('cpia2_0');
  await os.rk_device_open(camera, rk.O_RDWR);

  const calls = [
    () => os.rk_device_control(camera, rk.CPIA2_IOC_S_CONTROLS, { brightness: 9 }),
    () => os.rk_device_close(camera),
    () => os.rk_device_control(camera, rk.CPIA2_IOC_STREAM_ON),
  ].map((call) => board.spawn(call));

  t.deepEqual(await board.idle(Promise.all(calls)), [0, 0, -rk.EBADF]);
  t.is(os.rk_memory_info().used, 0);
});

test('a message may end at register 0xff, and no later', async (t) => {
  const camera = await rk.openFile(await plugIn(), 'cpia2_0');
  const read = (address) =>
    camera.tryIoctl(rk.CPIA2_IOC_READ_REGS, { block: 1, address, data: new Uint8Array(2) });

  t.is(await read(0xfe), 0);
  t.is(await read(0xff), -22);
});

test("a buffer of just the frame's size gets the frame", async (t) => {
  async function readFirstFrame(size) {
    const camera = await rk.openFile(await plugIn(), 'cpia2_0');
    const buffer = Buffer.alloc(size);
    return buffer.subarray(0, await camera.read(buffer));
  }

  const frame = await readFirstFrame(69632);
  t.true(frame.equals(await readFirstFrame(frame.length)));
});
