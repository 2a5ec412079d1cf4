// What v4l2-compliance checks of buffers; and dcam's single open, watchdog and restarts.

import test from 'ava';
import * as rk from 'camboard';

import { MS, SYSTEMS, captureAll, startThread } from '../../support/boards.js';
import { cover, landscape, meanError, paint } from '../../support/oracles.js';
import { MMAP, openVideo } from '../../support/v4l2.js';

const [EIO, EAGAIN, EBUSY, EINVAL] = [5, 11, 16, 22];
const [MAPPED, QUEUED, DONE, ERROR, MONOTONIC] = [0x1, 0x2, 0x4, 0x40, 0x2000];
const NO_TIME = { sequence: 0, timestamp: { tv_sec: 0, tv_usec: 0 } };

function rule(title, check, options) {
  test(title, async (t) => {
    for (const os of SYSTEMS) await check(t, await openVideo({ os, ...options }));
  });
}

const query = (video, index) => video.ask(rk.VIDIOC_QUERYBUF, { type: 1, index });
const typeLine = (board, line) => rk.createShell(board).exec(line);

rule('a second open gives EBUSY, and each open starts at 640x480 YUYV', async (t, video) => {
  await t.throwsAsync(rk.openFile(video.board, 'video0'), { code: -EBUSY });
  await video.format(rk.VIDIOC_S_FMT, { width: 1280, height: 720, pixelformat: 0x3231564e });
  await video.file.close();

  const again = await rk.openFile(video.board, '/dev/video0');
  t.like((await again.ioctl(rk.VIDIOC_G_FMT, { type: 1 })).fmt.pix, {
    width: 640,
    height: 480,
    pixelformat: 0x56595559,
  });
});

rule('REQBUFS takes MMAP capture buffers only, in any count, again and again', async (t, video) => {
  t.is(await video.errno(rk.VIDIOC_REQBUFS, { type: 0, memory: 1, count: 1 }), EINVAL);
  t.is(await video.errno(rk.VIDIOC_REQBUFS, { type: 1, memory: 2, count: 1 }), EINVAL);

  for (const [count, granted] of [
    [0, 0],
    [1, 1],
    [1, 1],
    [99, 32],
  ]) {
    t.like(await video.request(count), { ...MMAP, count: granted, flags: 0, capabilities: 0x11 });
  }
  t.is(await video.errno(rk.VIDIOC_S_FMT, { type: 1, fmt: { pix: {} } }), EBUSY);
  await t.throwsAsync(video.file.read(new Uint8Array(1)), { code: -EBUSY });
});

rule('a buffer shows its state, and has no time until it is filled', async (t, video) => {
  await video.request(2);
  const fixed = {
    ...MMAP,
    index: 1,
    length: 614400,
    m: { offset: 614400 },
    reserved2: 0,
    request_fd: 0,
  };

  t.like(await query(video, 1), { ...fixed, ...NO_TIME, flags: MONOTONIC });
  t.like(await video.queue(1), { ...fixed, ...NO_TIME, flags: MONOTONIC | QUEUED });

  await video.file.mmap(614400, { offset: 614400 });
  await video.on();
  await video.file.poll(2000);
  t.like(await query(video, 1), { flags: MONOTONIC | MAPPED | DONE });
  t.like(await video.dequeue(), {
    ...fixed,
    flags: MONOTONIC | MAPPED,
    bytesused: 614400,
    field: 1,
  });
  t.like(await video.queue(1), NO_TIME);
});

rule('wrong indexes, offsets and orders give EINVAL at once', async (t, video) => {
  t.is(await video.errno(rk.VIDIOC_STREAMON, { value: 1 }), EINVAL);
  await video.request(2);
  await video.queue(0);

  for (const index of [0, 2, 32]) {
    t.is(await video.errno(rk.VIDIOC_QBUF, { ...MMAP, index }), EINVAL);
  }
  for (const index of [2, 32]) {
    t.is(await video.errno(rk.VIDIOC_QUERYBUF, { ...MMAP, index }), EINVAL);
  }
  for (const options of [{ offset: 4096 }, { flags: 2 }, { prot: 2 }]) {
    await t.throwsAsync(video.file.mmap(4096, options), { code: -EINVAL });
  }
  t.is(await video.errno(rk.VIDIOC_DQBUF, MMAP), EINVAL);
  t.is(await video.file.poll(0), 0x8);
});

rule(
  'STREAMON and STREAMOFF can be repeated, and STREAMOFF always gives buffers back',
  async (t, video) => {
    await video.off();
    await video.request(2);
    await video.queue(0);
    await video.off();
    await video.queue(0);

    await video.start();
    await video.on();
    t.is(await video.errno(rk.VIDIOC_REQBUFS, { ...MMAP, count: 0 }), EBUSY);
    await video.off();
    await video.off();
    t.like(await query(video, 0), { flags: MONOTONIC });
  },
);

rule(
  'sequence counts from 0 at each start, and a gap shows frames that found no buffer',
  async (t, video) => {
    for (let start = 0; start < 2; start++) {
      await video.start();
      for (let sequence = 0; sequence < 5; sequence++) {
        const buffer = await video.cycle();
        t.is(buffer.sequence, sequence);
        t.true(
          Math.abs(
            buffer.timestamp.tv_sec * 1e9 + buffer.timestamp.tv_usec * 1e3 - video.board.now,
          ) <=
            10 * MS,
        );
      }

      await video.board.os.rk_thread_mdelay(1000);
      const later = [];
      while (later.length < 4) later.push((await video.cycle()).sequence);
      t.true(later[3] > 30 && later[2] === 7, later.join());
      await video.off();
    }
  },
);

rule(
  'without blocking, DQBUF and read give EAGAIN until poll says otherwise',
  async (t, video) => {
    await video.start();
    t.is(await video.errno(rk.VIDIOC_DQBUF, MMAP), EAGAIN);
    t.deepEqual([await video.file.poll(0), await video.file.poll(2000)], [0, 0x41]);
    t.is(await video.errno(rk.VIDIOC_DQBUF, MMAP), 0);
    await video.file.close();

    for (let open = 0; open < 2; open++) {
      const file = await rk.openFile(video.board, 'video0', 0x802);
      await t.throwsAsync(file.read(new Uint8Array(1)), { code: -EAGAIN });
      await file.poll(2000);
      t.is(await file.read(new Uint8Array(1)), 1);
      await file.close();
    }
    t.is(video.board.os.rk_memory_info().used, 0);
  },
  { flags: 0x802 },
);

rule(
  'read gives the rest of one frame at most, and the frame shows the scene',
  async (t, { board, file }) => {
    const data = new Uint8Array(700000);
    t.deepEqual([await file.read(data.subarray(0, 400)), await file.read(data)], [400, 614000]);
    for (let frame = 0; frame < 3; frame++) t.is(await file.read(data), 614400);

    const layout = {
      width: 640,
      height: 480,
      format: 'YUYV',
      bytesPerLine: 1280,
      sampleBits: 8,
      range: 'full',
    };
    t.true(
      meanError(
        await rk.toPicture(board, { ...layout, data }),
        await cover(landscape(), 640, 480),
      ) < 3,
    );
  },
  { scene: rk.stillScene(landscape()) },
);

rule(
  'the present standard can be set while streaming, and another cannot',
  async (t, video) => {
    const standard = await video.ask(rk.VIDIOC_G_STD);
    await video.start();

    t.is(await video.errno(rk.VIDIOC_S_STD, standard), 0);
    t.is(await video.errno(rk.VIDIOC_S_STD, { value: 0xff }), EBUSY);
    t.like(await video.dequeue(), { field: 8 });
  },
  { sensor: 'tvp5150' },
);

rule(
  'a stream may start with nothing queued, and STREAMOFF wakes the thread that waits',
  async (t, video) => {
    const { os } = video.board;
    await video.request(2);
    await video.on();

    let result;
    const waiter = startThread(os, 'waiter', async () => {
      result = await video.errno(rk.VIDIOC_DQBUF, MMAP);
    });
    await os.rk_thread_mdelay(3000);
    t.is(await video.errno(rk.VIDIOC_DQBUF, MMAP), EBUSY);

    await video.off();
    await os.rk_thread_join(waiter);
    t.is(result, EINVAL);
    t.notRegex(video.board.log, /restart/);
  },
);

rule(
  'a mapped buffer outlives REQBUFS 0 and the close, until it is unmapped',
  async (t, { board, file, request }) => {
    await request(2);
    const mapping = await file.mmap(614400);
    await request(0);
    await file.close();

    t.true(board.os.rk_memory_info().used >= 614400);
    await file.munmap(mapping);
    t.is(board.os.rk_memory_info().used, 0);
  },
);

rule(
  'a sensor that goes silent is restarted three times, and then the stream fails with EIO',
  async (t, video) => {
    const { board } = video;
    await video.start();
    await video.cycle();
    await typeLine(board, 'pin avdd 0');

    const silentAt = board.now;
    let code;
    while (!(code = await video.errno(rk.VIDIOC_DQBUF, MMAP)));

    t.is(code, EIO);
    t.deepEqual(board.log.match(/restart \d/g), ['restart 1', 'restart 2', 'restart 3']);
    t.true(board.now - silentAt > 6000 * MS && board.now - silentAt < 9000 * MS);
    t.is(await video.errno(rk.VIDIOC_QBUF, { ...MMAP, index: 0 }), EIO);
    t.is(await video.file.poll(0), 0x8);

    await typeLine(board, 'pin avdd 1');
    await video.off();
    await video.start();
    t.like(await video.cycle(), { sequence: 0 });
  },
);

rule(
  'a restart brings the stream back with its controls, and a good frame resets the count',
  async (t, video) => {
    await video.ask(rk.VIDIOC_S_CTRL, { id: 0x00980914, value: 1 });
    await video.format(rk.VIDIOC_S_FMT, { width: 640, height: 480, pixelformat: 0x59455247 });
    await video.start();

    let buffer;
    for (let round = 0; round < 5; round++) {
      await typeLine(video.board, 'i2ctransfer 0 w3@0x3c 0x30 0x08 0x42');
      for (let good = 0; good < 6; good += Number(!(buffer.flags & ERROR))) {
        buffer = await video.cycle();
      }
    }

    const luma = await video.file.mmap(buffer.length, buffer.m);
    t.deepEqual(video.board.log.match(/restart \d/g), Array(5).fill('restart 1'));
    t.true(luma[10] > 200 && luma[630] < 50);
  },
  { scene: rk.stillScene(paint(400, 300, (x) => Array(3).fill(x < 200 ? 0 : 255))) },
);

rule('the sensor serves one device at a time', async (t, video) => {
  const { board } = video;
  await video.start();
  await t.throwsAsync(captureAll(board), {
    message: /video0 is using the sensor|sensor is streaming/,
  });
  t.like(await video.cycle(), { sequence: 0 });
  await video.off();

  const frames = rk.captureFrames(board, { count: 2 });
  await frames.next();
  t.is(await video.errno(rk.VIDIOC_STREAMON, { value: 1 }), EBUSY);

  await frames.return();
  t.is(await video.errno(rk.VIDIOC_STREAMON, { value: 1 }), 0);
});
