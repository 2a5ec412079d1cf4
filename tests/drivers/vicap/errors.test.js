// How vicap_0 refuses, fails and recovers. Most of this is where the vendor's driver does not.

import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, boot, startThread } from '../../support/boards.js';
import { BLOCK, ONEFRAME, PINGPONG, openVicap } from '../../support/vicap.js';

const format = (fourcc, width = 320, height = 240) => ({
  pixelformat: rk.v4l2_fourcc(fourcc),
  width,
  height,
});
const crop = (x_axis, y_axis, width, height) => ({ x_axis, y_axis, width, height });

/** Commands on a device that is open and has no buffers. */
const REFUSALS = [
  [1, 3, 'EINVAL', /0 \(oneframe\), 1 \(ping-pong\) or 2 \(block\)/],
  [2, format('ABCD'), 'EEMPTY', /unknown fourcc ABCD.*NV12/],
  [2, format('RGB3'), 'EINVAL', /RGB3 is not possible/],
  [2, format('BGRH'), 'EINVAL', /BGRH is not possible/],
  [2, { ...format('NV12'), bytesperline: 32768 }, 'EINVAL', /at most 32767/],
  [2, format('YUYV'), 'EINVAL', /makes NV12, NV21, NV16, NV61, GREY or UYVY/],
  [2, format('BA81'), 'EINVAL', /BA81 is not possible/],
  [2, format('Y16'), 'EINVAL', /Y16 is not possible/],
  [2, null, 'EINVAL', /takes { pixelformat, width, height }/],
  [3, crop(700, 0, 102, 64), 'EINVAL', /part of the sensor's 800x600/],
  [3, crop(0, 0, 0, 64), 'EINVAL', /non-empty/],
  [3, crop(0xffffffff, 0, 64, 64), 'EINVAL', /part of the sensor's/],
  [3, crop(-2, 0, 64, 64), 'EINVAL', /x_axis must be a whole number/],
  [4, { work_mode: ONEFRAME, count: 3 }, 'EINVAL', /the device is in mode 2/],
  [5, { index: 0 }, 'ENOMEM', /no buffer 0/],
  [5, { index: 32 }, 'EINVAL', /no buffer 32/],
  [6, { index: 0 }, 'EINVAL', /request buffers first/],
  [7, rk.createVideoBuf(), 'ERROR', /needs a stream/],
  [8, null, 'EINVAL', /send REQBUF/],
  [13, null, 'ENOSYS', /no command 13/],
];

const BAD_GEOMETRY = [
  [{ mode: BLOCK, blocks: 7 }, /height 240 is not divisible by 7 blocks: use 2, 3, 4, 5, 6, 8,/],
  [{ mode: BLOCK, blocks: 16 }, /have 15 rows, and NV12 needs an even number/],
  [{ width: 321 }, /even width: 320 or 322/],
  [{ height: 241 }, /even height/],
  [{ crop: crop(1, 0, 64, 64) }, /even x/],
];

/** A board whose sensor_0 is a stub with the given operations, or missing. */
async function withSensor(system, ops, info = {}) {
  const board = await boot({ os: system });
  const { os } = board;
  const mbus_fmt = { width: 640, height: 480, pixelcode: 0x2006, ...info };
  os.rk_device_unregister(os.rk_device_find('sensor_0'));

  if (ops) {
    const camera = { info: { mbus_fmt, mbus_config: { mbus_type: 1, flags: 1 } }, ops };
    rk.rk_camera_register(os, camera, 'sensor_0');
  }
  return board;
}

for (const system of SYSTEMS) {
  const open = (options) => openVicap({ os: system, ...options });

  test(`${system}: a refusal gives its code and one line, and changes nothing`, async (t) => {
    const { board, os, control, must } = await open();

    for (const [cmd, arg, code, cause] of REFUSALS) {
      board.log = '';
      t.is(await control(cmd, arg), os[`RET_SYS_${code}`], `${cause}`);
      t.regex(board.log, cause);
      t.is(board.log.split('\n').length, 2);
    }

    await must(4, { work_mode: BLOCK, count: 3 });
    t.is((await must(5, { index: 0 })).bufsize, 480000);
  });

  test(`${system}: geometry that the hardware cannot store is refused at REQBUF`, async (t) => {
    const { os, configure, control } = await open();

    for (const [settings, cause] of BAD_GEOMETRY) {
      await configure(settings);
      t.is(await control(4, { work_mode: settings.mode ?? PINGPONG, count: 3 }), os.RET_SYS_EINVAL);
      t.regex(os.rk_last_error(), cause);
    }
  });

  test(`${system}: if fewer than three buffers fit, none is kept`, async (t) => {
    const { os, configure, control } = await open({ heap: '1M' });
    await configure({ width: 640, height: 480 });

    t.is(await control(4, { work_mode: PINGPONG, count: 3 }), os.RET_SYS_ENOMEM);
    t.is(os.rk_memory_info().used, 0);
  });

  test(`${system}: settings are frozen while buffers exist`, async (t) => {
    const { os, prepare, control, must } = await open();
    const changes = [[0], [1, BLOCK], [2, format('NV16')], [3, crop(0, 0, 64, 64)], [11, 4]];

    await prepare();
    for (const change of changes) t.is(await control(...change), os.RET_SYS_EBUSY);

    await must(4, { work_mode: PINGPONG, count: 0 });
    t.is(os.rk_memory_info().used, 0);
    await prepare();
    await must(8);

    const whileStreaming = [...changes, [4, { work_mode: PINGPONG, count: 0 }], [8], [1, 99]];
    for (const change of whileStreaming) t.is(await control(...change), os.RET_SYS_EBUSY);
  });

  test(`${system}: SET_FMT and the first open remove the crop`, async (t) => {
    const { os, device, configure, must } = await open();
    const bufferSize = async () => {
      await must(4, { work_mode: PINGPONG, count: 3 });
      return (await must(5, { index: 0 })).bufsize;
    };

    await configure({ crop: crop(0, 0, 16, 16) });
    await configure();
    t.is(await bufferSize(), 115200);

    await must(4, { work_mode: PINGPONG, count: 0 });
    await configure({ crop: crop(0, 0, 16, 16) });
    await os.rk_device_close(device);
    await os.rk_device_open(device);
    t.true((await bufferSize()) >= 115200);
  });

  test(`${system}: a buffer cannot be queued twice, and a start needs two`, async (t) => {
    const { os, configure, control, must, take } = await open();
    await configure();
    await must(4, { work_mode: PINGPONG, count: 3 });
    await must(6, { index: 2 });

    t.is(await control(6, { index: 2 }), os.RET_SYS_EINVAL);
    t.is(await control(8), os.RET_SYS_EINVAL);

    for (const index of [0, 1]) await must(6, { index });
    await must(8);
    t.is((await take()).index, 2);
  });

  test(`${system}: a silent sensor times DQBUF out, and STREAM_OFF forces the stop`, async (t) => {
    const { board, os, start, control, pokeSensor } = await open();
    t.is(await control(9), 0);
    await start();
    await pokeSensor(0xf2, 0x00);

    t.is(await control(7, rk.createVideoBuf()), os.RET_SYS_ETIMEOUT);
    t.regex(os.rk_last_error(), /its output is off: PADS.OUTPUTS/);
    t.is(await control(9), 0);
    t.regex(board.log, /forcing the stop/);
    t.is(os.rk_memory_info().used, 0);
  });

  test(`${system}: STREAM_OFF wakes threads in DQBUF with an error, and a restart is clean`, async (t) => {
    const { os, start, control, must, take } = await open();
    const codes = [];
    await start();

    for (const name of ['a', 'b']) {
      startThread(os, name, async () => codes.push(await control(7, rk.createVideoBuf())));
    }
    await os.rk_thread_delay(1);
    await must(9);
    t.deepEqual(codes, [-1, -1]);

    await start();
    t.is((await take()).id.frame_id, 0);
  });

  test(`${system}: a further open changes nothing, and the last close stops and frees`, async (t) => {
    const { board, os, device, start, take } = await open();
    await start();

    t.is(await os.rk_device_open(device), 0);
    await os.rk_device_close(device);
    t.like(await take(), { bufsize: 115200 });

    await os.rk_device_close(device);
    t.is(os.rk_memory_info().used, 0);

    board.on('dma', () => t.fail('DMA after the close'));
    await os.rk_thread_mdelay(200);
  });

  test(`${system}: with buffers, an open succeeds silently and the init command is refused`, async (t) => {
    const { os, device, prepare, control } = await open();
    await prepare();

    t.is(await os.rk_device_open(device), 0);
    t.is(os.rk_last_error(), '');

    t.is(await control(0), os.RET_SYS_EBUSY);
    t.regex(os.rk_last_error(), /DEVICE_INIT is refused while buffers exist/);

    // RT-Thread runs a device's init only once. RKOS sends the command.
    t.is(await os.rk_device_init(device), system === 'rkos' ? os.RET_SYS_EBUSY : 0);
  });

  test(`${system}: an open that overtakes the last close keeps the device usable`, async (t) => {
    const { board, os, device, start, control, take } = await open();
    await start();

    const calls = [
      () => control(9),
      () => os.rk_device_open(device),
      () => os.rk_device_close(device),
    ];
    t.deepEqual(await board.idle(Promise.all(calls.map((call) => board.spawn(call)))), [0, 0, 0]);

    await start();
    t.like(await take(), { index: 0 });
  });

  test(`${system}: an error that is thrown into STREAM_OFF still stops the sensor`, async (t) => {
    const { os, start, control } = await open();
    await start();
    startThread(os, 'bad', () => Promise.reject(new Error('boom')));

    await t.throwsAsync(control(9), { message: 'boom' });
    t.deepEqual([os.rk_pin_read(37), os.rk_get_clk_gate_from_id(223).enable_count], [1, 0]);
  });

  test(`${system}: damaged frames are dropped and counted`, async (t) => {
    for (const mode of [ONEFRAME, PINGPONG, BLOCK]) {
      const { os, start, control, stats, pokeSensor, take } = await open();
      await start({ mode });

      // The sensor's lines become 256 pixels long, and then 800 again.
      await pokeSensor(0x97, 0x01, 0x00);
      t.is(await control(7, rk.createVideoBuf()), os.RET_SYS_ETIMEOUT);
      t.regex(os.rk_last_error(), /wants 320x240, and the sensor sends 256x600/);

      const { delivered, damaged, errors } = await stats();
      t.true(delivered === 0 && errors > 30 && damaged >= errors - 1);

      await pokeSensor(0x97, 0x03, 0x20);
      t.is((await take()).id.block_id, 0);
    }
  });

  test(`${system}: a late handler delivers both blocks in order, or drops an overrun frame`, async (t) => {
    for (const [lateUs, expected] of [
      [3190, '0.1 0.2 0.3'],
      [9000, '1.0 1.1 1.2'],
    ]) {
      const { os, start, take } = await open();
      await start({ mode: BLOCK, blocks: 10, count: 6 });
      await take();

      // A block takes 1600 µs, and the next one begins 20 µs after it.
      const level = os.rk_hw_interrupt_disable();
      os.HAL_DelayUs(lateUs + 12);
      os.rk_hw_interrupt_enable(level);

      const ids = [await take(), await take(), await take()].map(({ id }) =>
        Object.values(id).join('.'),
      );
      t.is(ids.join(' '), expected);
    }
  });

  test(`${system}: init fails without a sensor, with a failing one, or on an unknown bus code`, async (t) => {
    const ops = (code) => ({ init: () => code, control: () => code });
    const init = async (...args) => {
      const { os } = await withSensor(system, ...args);
      return os.rk_device_init(os.rk_device_find('vicap_0'));
    };
    const { os } = await boot({ os: system });

    t.is(await init(undefined), os.RET_SYS_ENOSYS);
    t.is(await init(ops(-42)), -42);
    t.is(await init(ops(0), { pixelcode: 0x100a }), os.RET_SYS_EINVAL);
  });

  test(`${system}: a sensor's failure to start undoes STREAM_ON`, async (t) => {
    let startCode = -42;
    const ops = { init: () => 0, control: (_, cmd) => (cmd === 1 ? startCode : 0) };
    const { os, prepare, control } = await openVicap({ board: await withSensor(system, ops) });
    await prepare();

    t.is(await control(8), -42);
    t.deepEqual([os.VICAP.read(0x00), os.rk_get_clk_gate_from_id(223).enable_count], [0, 0]);

    // The stub's bus is PARALLEL, with VSYNC high and HREF low.
    startCode = 0;
    t.is(await control(8), 0);
    t.deepEqual([os.VICAP.read(0x0c), os.VICAP.read(0x14)], [0x10003, 0x20000000]);
  });
}
