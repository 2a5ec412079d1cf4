// meteor0, with the manual's own numbers for its requests.

import test from 'ava';
import * as rk from 'camboard';

import { MS, SYSTEMS, boot, captureAll } from '../../support/boards.js';
import {
  fromSharp,
  landscape,
  largestError,
  meanError,
  paint,
  sharpOf,
  toRgb,
} from '../../support/oracles.js';

const [EIO, ENXIO, ENOMEM, EBUSY, EINVAL, ENOTTY] = [5, 6, 12, 16, 22, 25];
const [CAPTUR, CAPFRM, SETGEO, GETGEO, STATUS] = [
  0x80047801, 0x80067802, 0x800c7803, 0x400c7804, 0x40027805,
];
const [SFMT, SINPUT, SCOUNT, GCOUNT, SFPS, SSIGNAL] = [
  0x80047807, 0x80047808, 0x8014780a, 0x4014780a, 0x8002780b, 0x8004780c,
];
const [RGB16, RGB24, PACKED, PLANAR, YUV_422] = [0x10000, 0x20000, 0x40000, 0x80000, 0x4000000];
const [UNSIGNED, EVEN_ONLY, ODD_ONLY] = [0x400000, 0x1000000, 0x2000000];

const photo = landscape(640, 480);

async function openMeteor(options) {
  const board = await boot({ sensor: 'tvp5150', scene: rk.stillScene(photo), ...options });
  const file = await rk.openFile(board, 'meteor0', 0);

  return {
    board,
    file,
    errno: async (request, arg) => Math.abs(await file.tryIoctl(request, arg)),
    set: (request, value) => file.ioctl(request, { value }),
    get: async (request) => (await file.ioctl(request, {})).value,
    geometry: (columns, rows, oformat = RGB16, frames = 1) =>
      file.ioctl(SETGEO, { columns, rows, oformat, frames }),
    counts: () => file.ioctl(GCOUNT, {}),
    sleep: (ms) => board.os.rk_thread_mdelay(ms),

    async read() {
      const data = new Uint8Array(2 << 20);
      return data.subarray(0, await file.read(data));
    },
  };
}

/** A ring of small frames, and a way to wait for the next one, stored or not. */
async function startRing(meteor, { frames = 4, lowat = 1, hiwat = 3 } = {}) {
  await meteor.geometry(64, 32, RGB16, frames);
  const mapping = await meteor.file.mmap((frames + 1) * 4096);
  const ring = { mapping, common: new rk.MeteorMem(mapping, frames * 4096), signals: 0 };

  await meteor.file.signal(31, () => ring.signals++);
  await meteor.file.ioctl(CAPFRM, { command: 1, signal: 31, lowat, hiwat });

  ring.nextFrame = async () => {
    const before = (await meteor.counts()).frames_captured;
    while ((await meteor.counts()).frames_captured === before) await meteor.sleep(1);
    return [ring.common.active, ring.common.num_active_bufs, ring.signals];
  };
  ring.release = (slot) => {
    ring.common.active &= ~(1 << slot);
    ring.common.num_active_bufs--;
  };
  return ring;
}

const [W, H, N] = [200, 120, 200 * 120];
const fromVideo = (y, u, v) =>
  toRgb([((y - 16) * 255) / 219, ...[u, v].map((c) => 128 + ((c - 128) * 255) / 224)]);
const planes = (d, x, y) =>
  fromVideo(d[y * W + x], ...[N, 1.5 * N].map((start) => d[start + ((y * W + x) >> 1)]));

const LAYOUTS = {
  RGB16: [
    RGB16,
    (d, x, y) =>
      [10, 5, 0].map(
        (shift) =>
          (((d[2 * (y * W + x)] | (d[2 * (y * W + x) + 1] << 8)) >> shift) & 31) * (255 / 31),
      ),
  ],
  RGB24: [RGB24, (d, x, y) => [2, 1, 0].map((at) => d[4 * (y * W + x) + at])],
  'YUV_PACKED, signed': [
    PACKED,
    (d, x, y) =>
      fromVideo(
        d[2 * (y * W + x) + 1],
        ...[0, 2].map((at) => d[2 * (y * W + (x & ~1)) + at] ^ 0x80),
      ),
  ],
  YUV_PLANAR: [
    PLANAR | UNSIGNED,
    (d, x, y) =>
      fromVideo(
        d[y * W + x],
        ...[0, 1].map((c) => d[N + ((2 * (y % 2) + c) * N) / 4 + ((y >> 1) * W) / 2 + (x >> 1)]),
      ),
  ],
  YUV_422: [YUV_422 | UNSIGNED, planes],
  'YUV_PLANAR of the even field': [PLANAR | UNSIGNED | EVEN_ONLY, planes],
  'YUV_PLANAR of the odd field': [PLANAR | UNSIGNED | ODD_ONLY, planes],
};

for (const [name, [oformat, colourAt]] of Object.entries(LAYOUTS)) {
  test(`${name} holds the whole picture, scaled, and nothing is written after it`, async (t) => {
    const meteor = await openMeteor();
    await meteor.geometry(W, H, oformat);
    const data = await meteor.read();

    const expected = await fromSharp(sharpOf(photo).resize(W, H, { fit: 'fill' }));
    t.is(data.length, N * (oformat === RGB24 ? 4 : 2));
    t.true(
      meanError(
        paint(W, H, (x, y) => colourAt(data, x, y)),
        expected,
      ) < (oformat === RGB16 ? 3.5 : 1.6),
    );
    t.false((await meteor.file.mmap(data.length + 4096)).subarray(data.length).some(Boolean));
  });
}

test('the two fields are scaled to their own places, so a slope has no steps', async (t) => {
  const meteor = await openMeteor({
    scene: rk.stillScene(paint(720, 480, (_, y) => Array(3).fill(y / 2))),
  });
  await meteor.geometry(2, 24, RGB24);

  const greens = (await meteor.read()).filter((_, at) => at % 8 === 1).slice(1, -1);
  t.true(
    largestError(
      greens,
      greens.map((_, row) => 10 * (row + 1.5)),
    ) <= 2,
    greens.join(),
  );
});

for (const os of SYSTEMS) {
  test(`the ring stops at hiwat and goes on at lowat, on ${os}`, async (t) => {
    const { common, nextFrame, release } = await startRing(await openMeteor({ os }));
    t.deepEqual([common.frame_size, common.num_bufs, common.lowat, common.hiwat], [4096, 4, 1, 3]);

    await nextFrame();
    await nextFrame();
    t.deepEqual(await nextFrame(), [0b0111, 3, 3]);
    t.deepEqual(await nextFrame(), [0b0111, 3, 3]);
    release(0);
    t.deepEqual(await nextFrame(), [0b0110, 2, 3]);
    release(1);
    t.deepEqual(await nextFrame(), [0b1100, 2, 4]);
    t.deepEqual(await nextFrame(), [0b1101, 3, 5]);
  });

  test(`meteor0 and the other devices exclude each other, on ${os}`, async (t) => {
    const { board, file } = await openMeteor({ os });
    await t.throwsAsync(rk.openFile(board, 'meteor0'), { code: -EBUSY });
    await t.throwsAsync(captureAll(board), { message: /meteor0 is using the sensor/ });
    t.is(await file.read(new Uint8Array(614400)), 614400);
    await file.close();

    const frames = rk.captureFrames(board, { count: 2 });
    await frames.next();
    await t.throwsAsync(rk.openFile(board, 'meteor0'), { code: -EBUSY });
    t.false((await frames.next()).done);
  });
}

test('slot 31 is the top bit, and an owned slot is never written', async (t) => {
  const ring = await startRing(await openMeteor({ scene: 'moving' }), {
    frames: 32,
    lowat: 30,
    hiwat: 31,
  });
  for (let frame = 0; frame < 31; frame++) await ring.nextFrame();
  const owned = ring.mapping.slice(4096, 31 * 4096);

  ring.release(0);
  t.deepEqual(await ring.nextFrame(), [0xfffffffe, 31, 32]);
  await ring.nextFrame();
  t.is(largestError(ring.mapping.subarray(4096, 31 * 4096), owned), 0);
});

test('a ring can be halted, goes on after STOP_CONT, and stops by itself on an impossible count', async (t) => {
  const meteor = await openMeteor();
  t.is(await meteor.errno(CAPFRM, { command: 4 }), EINVAL);
  const ring = await startRing(meteor);

  await meteor.file.ioctl(CAPFRM, { command: 3 });
  await meteor.sleep(200);
  t.is(ring.signals, 0);
  t.is(await meteor.errno(CAPTUR, { value: 1 }), EIO);

  await meteor.file.ioctl(CAPFRM, { command: 4 });
  await meteor.set(CAPTUR, 4);
  t.deepEqual(await ring.nextFrame(), [1, 1, 1]);

  ring.common.num_active_bufs = -1;
  await ring.nextFrame();
  t.is(await meteor.errno(CAPTUR, { value: 1 }), 0);
});

test('bad requests give their errno, and change nothing', async (t) => {
  const meteor = await openMeteor();
  const good = { rows: 100, columns: 200, frames: 4, oformat: RGB24 };
  await meteor.file.ioctl(SETGEO, good);

  const badGeometries = [
    { oformat: EVEN_ONLY | ODD_ONLY },
    { columns: 201 },
    { columns: 1024 },
    { rows: 2048 },
    { rows: 1024, oformat: ODD_ONLY },
    { frames: 33 },
    { oformat: RGB16 | RGB24 },
  ];
  const badMarks = [
    [0, 2],
    [3, 2],
    [1, 4],
  ];

  for (const bad of badGeometries) t.is(await meteor.errno(SETGEO, { ...good, ...bad }), EINVAL);
  for (const [lowat, hiwat] of badMarks) {
    t.is(await meteor.errno(CAPFRM, { command: 1, lowat, hiwat }), EINVAL);
  }
  for (const [request, value] of [
    [SFMT, 0x300],
    [SINPUT, 0xa000],
    [CAPTUR, 3],
    [0x80027811, 0],
  ]) {
    t.is(await meteor.errno(request, { value }), EINVAL);
  }
  t.is(await meteor.errno(SETGEO, null), EINVAL);
  t.is(await meteor.errno(0x8010780d, {}), ENOTTY);
  await t.throwsAsync(meteor.file.read(new Uint8Array(79999)), { code: -EINVAL });

  await meteor.set(CAPTUR, 2);
  t.is(await meteor.errno(SETGEO, { ...good, rows: 50 }), EBUSY);
  await t.throwsAsync(meteor.read(), { code: -EIO });
  await meteor.set(CAPTUR, 4);

  await meteor.geometry(0, 0, RGB24, 0);
  t.deepEqual(await meteor.file.ioctl(GETGEO, {}), good);
});

test('after ENOMEM there is no buffer until a SETGEO succeeds', async (t) => {
  const meteor = await openMeteor({ heap: '2M' });

  t.is(await meteor.errno(SETGEO, { rows: 480, columns: 640, frames: 8, oformat: RGB16 }), ENOMEM);
  t.is(await meteor.errno(CAPTUR, { value: 1 }), ENXIO);
  await t.throwsAsync(meteor.read(), { code: -ENXIO });

  await meteor.geometry(64, 48);
  t.is((await meteor.read()).length, 6144);
});

test('values read back as written, and each open restores the defaults', async (t) => {
  const meteor = await openMeteor();
  const values = [
    [0x40017806, 0, -100],
    [0x40047807, 0x100, 0x800],
    [0x40047808, 0x1000, 0x6000],
    [0x40017809, 0x2c, 9],
    [0x4002780b, 30, 12],
    [0x4001780e, 0x80, 9],
    [0x4001780f, 0x40, 9],
    [0x40017810, 0x40, 9],
    [0x40017812, 3, 9],
    [0x40017813, 15, 9],
  ];

  for (const [get, , value] of values) {
    await meteor.set(get + 0x40000000, value);
    t.is(await meteor.get(get), value);
  }
  await meteor.geometry(64, 48, RGB24);
  await meteor.file.close();

  const again = await rk.openFile(meteor.board, 'meteor0');
  for (const [get, value] of values) t.like(await again.ioctl(get, {}), { value });
  t.deepEqual(await again.ioctl(GETGEO, {}), {
    rows: 480,
    columns: 640,
    frames: 1,
    oformat: RGB16,
  });
});

test('a chroma gain of 0 reaches the picture', async (t) => {
  const meteor = await openMeteor();
  await meteor.geometry(64, 48, PACKED);
  await meteor.set(0x80017809, 0);

  t.true((await meteor.read()).every((byte, at) => at % 2 === 1 || byte === 0));
});

test('the status follows the signal, and without one a frame times out after a second', async (t) => {
  for (const [signal, status] of [
    ['ntsc', 0x21],
    ['pal', 0x03],
    ['mono', 0x20],
  ]) {
    const meteor = await openMeteor({ signal });
    await meteor.set(SFMT, 0x800);
    t.is((await meteor.get(STATUS)) & 0xff, status, signal);
  }

  const meteor = await openMeteor({ signal: 'none' });
  const start = meteor.board.now;
  t.is((await meteor.get(STATUS)) & 0x40, 0x40);
  t.is(await meteor.errno(CAPTUR, { value: 1 }), EIO);
  t.is(Math.round((meteor.board.now - start) / (100 * MS)), 10);
});

test('counters and field signals follow the frame rate, and a cut field is a FIFO error', async (t) => {
  const meteor = await openMeteor();
  let signals = 0;

  await meteor.geometry(64, 48);
  await meteor.file.ioctl(SCOUNT, { ...(await meteor.counts()), frames_captured: 100 });
  await meteor.file.signal(31, () => signals++);
  await meteor.set(SSIGNAL, 0x10000 | 31);
  await meteor.set(SFPS, 10);
  await meteor.set(CAPTUR, 2);
  await meteor.sleep(2000);

  t.like(await meteor.counts(), {
    frames_captured: 120,
    even_fields_captured: 20,
    odd_fields_captured: 20,
    fifo_errors: 0,
  });
  t.is(signals, 40);

  await meteor.set(SFPS, 30);
  await meteor.sleep(105);
  meteor.board.os.rk_pin_write(37, 0);
  await meteor.sleep(10);
  t.like(await meteor.counts(), { fifo_errors: 1 });
});

test('the scaler alone: a single frame, its interrupt bits, and an address outside RAM', async (t) => {
  const { board, sleep } = await openMeteor({
    scene: rk.stillScene(paint(3, 2, () => [255, 0, 0])),
  });
  const { READ_REG, WRITE_REG } = board.os;

  async function capture(address) {
    for (const [offset, value] of [
      [0x08, 0x1f],
      [0x0c, 0x00020002],
      [0x10, address],
      [0x00, 0x0f],
    ]) {
      WRITE_REG(0x44000000 + offset, value);
    }
    await sleep(100);
    return [READ_REG(0x44000000), READ_REG(0x44000008)];
  }

  t.deepEqual(await capture(0x21000000), [0x0e, 0x07]);
  t.deepEqual([...board.memory.bytes(0x21000000, 10)], [0, 0x7c, 0, 0x7c, 0, 0x7c, 0, 0x7c, 0, 0]);
  t.deepEqual(await capture(0x23fffffc), [0x0f, 0x10]);
});

test('a query through video0 leaves a capture alone', async (t) => {
  const meteor = await openMeteor();
  await meteor.set(CAPTUR, 2);

  const video = await rk.openFile(meteor.board, 'video0');
  t.like(await video.ioctl(rk.VIDIOC_QUERYSTD, {}), { value: 0xb000 });
  await meteor.sleep(1000);
  t.true((await meteor.counts()).frames_captured >= 29);
});

test('a buffer that is outgrown lasts until it is unmapped', async (t) => {
  const { board, file, geometry } = await openMeteor();
  const mapping = await file.mmap(4096, { offset: 4096 });
  await geometry(640, 480, RGB24);

  const { used } = board.os.rk_memory_info();
  await file.munmap(mapping);
  t.true(used - board.os.rk_memory_info().used >= 217 * 4096);
});

test('a paused ring signals no fields', async (t) => {
  const meteor = await openMeteor();
  const ring = await startRing(meteor);
  await meteor.set(SSIGNAL, 0x10000 | 31);

  await meteor.sleep(1000);
  t.is(ring.signals, 6);
});

test('a close interrupts a read, and the closed file cannot reach the next user', async (t) => {
  const meteor = await openMeteor();
  const reading = t.throwsAsync(meteor.board.spawn(meteor.read), { code: -4 });
  await meteor.sleep(10);
  await meteor.file.close();
  await meteor.board.idle(reading);

  const next = await rk.openFile(meteor.board, 'meteor0');
  await t.throwsAsync(meteor.file.close(), { code: -9 });
  t.is(await meteor.errno(GETGEO, {}), 9);
  t.is(await next.tryIoctl(GETGEO, {}), 0);
});

test('a capture that is starting as the device closes does not outlive it', async (t) => {
  const board = await boot({ sensor: 'tvp5150' });
  const { os } = board;
  const meteor = os.rk_device_find('meteor0');

  await os.rk_device_open(meteor, rk.O_RDWR);
  const starting = board.spawn(() =>
    os.rk_device_control(meteor, CAPTUR, { value: rk.METEOR_CAP_CONTINOUS }),
  );

  await board.kernel.sleepNs(0.3 * MS);
  await os.rk_device_close(meteor);
  await board.idle(starting);
  await os.rk_device_open(meteor, rk.O_RDWR);

  t.is(await os.rk_device_read(meteor, 0, new Uint8Array(614400)), 614400);
  t.is(board.doctor.count, 0);
});

test('a read that waits behind a SETGEO gets a frame of the new geometry', async (t) => {
  const board = await boot({ sensor: 'tvp5150' });
  const { os } = board;
  const meteor = os.rk_device_find('meteor0');
  const frame = new Uint8Array(640 * 480 * 4);

  await os.rk_device_open(meteor, rk.O_RDWR);
  void board.spawn(() => os.rk_device_control(meteor, rk.METEORSBRIG, { value: 100 }));
  void board.spawn(() =>
    os.rk_device_control(meteor, SETGEO, { rows: 480, columns: 640, frames: 1, oformat: RGB24 }),
  );
  await board.kernel.sleepNs(0.1 * MS);

  t.is(await os.rk_device_read(meteor, 0, frame), frame.length);
  t.true(frame.some(Boolean));
});

test('on RKOS, a device file that was removed can be made again beside another', async (t) => {
  const board = await boot({ os: 'rkos', sensor: 'tvp5150' });

  board.os.rk_device_unregister(board.os.rk_device_find('video0'));
  await board.probe();
  t.truthy(board.os.rk_device_find('video0'));
});
