// What a program can rely on from vicap_0 while all goes well, on both systems.

import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS } from '../../support/boards.js';
import { sameBytes } from '../../support/oracles.js';
import { BLOCK, ONEFRAME, PINGPONG, openVicap } from '../../support/vicap.js';

const NV12 = 0x3231564e;

for (const system of SYSTEMS) {
  const open = (options) => openVicap({ os: system, ...options });

  test(`${system}: STREAM_ON leaves the reference values in the registers`, async (t) => {
    for (const [mode, ctrl] of [
      [ONEFRAME, 0xf001],
      [PINGPONG, 0xf003],
      [BLOCK, 0xf005],
    ]) {
      const { os, start } = await open();
      const read = (offset) => os.READ_REG((system === 'rkos' ? 0x43000000 : 0x41120000) + offset);
      await start({ mode, blocks: 6 });

      t.deepEqual([0x00, 0x04, 0x0c, 0x48, 0x24, 0x28, 0x44].map(read), [
        ctrl,
        0x4fcd,
        0x10000,
        0x10,
        0x140,
        0x00f00140,
        0,
      ]);
      if (mode === BLOCK) t.deepEqual([read(0x2c), read(0x34) - read(0x30)], [0x28, 0x3200]);
    }
  });

  test(`${system}: no register is touched before STREAM_ON, and then in the vendor's order`, async (t) => {
    const { board, prepare, must } = await open();
    const writes = [];
    board.on(
      'register',
      ({ address, write }) => write && writes.push((address & 0xff).toString(16)),
    );

    await prepare({ mode: BLOCK, blocks: 6 });
    t.deepEqual(writes, []);

    await must(8);
    t.is(writes.join(' '), '10 0 0 30 34 38 3c 2c 40 48 c c c c c c 24 44 28 4 0');
  });

  test(`${system}: buffers come in rotation, with ids and timestamps`, async (t) => {
    for (const mode of [ONEFRAME, PINGPONG]) {
      const { start, take } = await open();
      await start({ mode, count: 3 });
      const buffers = [await take(), await take(), await take(), await take()];

      t.deepEqual(
        buffers.map(({ index }) => index),
        [0, 1, 2, 0],
      );
      t.like(buffers[3], { bufsize: 115200, state: 0x01, id: { frame_id: 3, block_id: 0 } });
      t.is(buffers[3].timestamp - buffers[0].timestamp, 150);
    }
  });

  test(`${system}: blocks carry their frame's id, also with an odd block count`, async (t) => {
    const { start, take } = await open();
    await start({ mode: BLOCK, blocks: 3, count: 3 });

    const ids = [];
    while (ids.length < 7) ids.push(Object.values((await take()).id).join('.'));
    t.is(ids.join(' '), '0.0 0.1 0.2 1.0 1.1 1.2 2.0');
  });

  test(`${system}: with no spare the hardware keeps its two, and resumes after a QBUF`, async (t) => {
    const { os, start, dequeue, control, must, stats } = await open();
    await start({ count: 4 });
    const [first] = [await dequeue(), await dequeue()];

    t.is(await control(7, rk.createVideoBuf()), os.RET_SYS_ETIMEOUT);
    t.regex(os.rk_last_error(), /application holds 2 of the 4/);

    await must(6, first);
    const { id } = await dequeue();
    t.like(await stats(), { delivered: 3, starved: id.frame_id - 2, frames: id.frame_id + 1 });
  });

  test(`${system}: sizes and counts are clamped, and written back`, async (t) => {
    const { must } = await open();

    t.like(await must(2, { pixelformat: NV12, width: 9999, height: 2 }), {
      width: 800,
      height: 64,
      bytesperline: 800,
      sizeimage: 76800,
    });
    t.like(await must(4, { work_mode: BLOCK, count: 1 }), { count: 3 });
    t.like(await must(4, { work_mode: BLOCK, count: 256 }), { count: 32 });
  });

  test(`${system}: the defaults are NV16 at the sensor's size, in 2 blocks`, async (t) => {
    const { must } = await open();
    await must(4, { work_mode: BLOCK, count: 3 });

    t.like(await must(5, { index: 2 }), { bufsize: 480000, state: 0x01 });
  });

  test(`${system}: QUERYBUF reports each state, and the address`, async (t) => {
    const { os, start, dequeue, must } = await open();
    await start({ count: 5 });
    const taken = await dequeue();
    await os.rk_thread_mdelay(60);

    const buffers = [];
    for (const index of [0, 1, 2, 4]) buffers.push(await must(5, { index, state: 0xff }));

    t.deepEqual(
      buffers.map(({ state }) => state),
      [0x01, 0x40, 0x08, 0x08],
    );
    t.is(buffers[0].addr, taken.addr);
  });

  test(`${system}: REQBUF grants as many buffers as fit`, async (t) => {
    const { configure, must } = await open({ heap: '512K' });
    await configure();

    t.like(await must(4, { work_mode: PINGPONG, count: 8 }), { count: 4 });
  });

  test(`${system}: STREAM_OFF frees the buffers and keeps the settings`, async (t) => {
    const { os, start, take, must, control } = await open();
    await start({ mode: BLOCK, blocks: 5, count: 3 });
    const before = await take();

    await must(9);
    t.is(os.rk_memory_info().used, 0);
    t.is(await control(8), os.RET_SYS_EINVAL);

    await must(4, { work_mode: BLOCK, count: 3 });
    for (const index of [0, 1, 2]) await must(6, { index });
    await must(8);

    const after = await take();
    t.deepEqual(after.id, { frame_id: 0, block_id: 0 });
    t.true(sameBytes(after.data, before.data));
  });

  test(`${system}: the sensor and its format can be asked for`, async (t) => {
    const { os, must } = await open();

    t.is((await must(10, {})).subdev, os.rk_device_find('sensor_0'));
    t.like(await must(12, {}), { width: 800, height: 600, pixelcode: 0x2006, fps: 20 });
  });
}

test('frame ids go on past the wrap of the 16-bit counter', async (t) => {
  const { os, start, take, dequeue } = await openVicap();
  const crop = { x_axis: 0, y_axis: 0, width: 2, height: 2 };
  await start({ crop, count: 3 });

  await take();
  await os.rk_thread_mdelay(50 * 65536 + 10);
  await take();
  t.is((await dequeue()).id.frame_id, 65537);
});
