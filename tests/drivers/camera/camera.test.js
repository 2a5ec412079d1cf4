import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, boot, captureAll } from '../../support/boards.js';

async function openCamera(system) {
  const board = await boot({ os: system });
  const { os } = board;
  const device = os.rk_find_device('sensor_0');
  return { board, os, device, control: (cmd, arg) => os.rk_device_control(device, cmd, arg) };
}

for (const system of SYSTEMS) {
  test(`${system}: the guide's camera flow probes the ID and reports the format`, async (t) => {
    const { board, os, device, control } = await openCamera(system);
    const reads = [];
    const format = {};
    board.on('i2c', ({ read, bytes }) => read && reads.push(bytes));

    t.deepEqual([await os.rk_device_init(device), await os.rk_device_open(device)], [0, 0]);
    t.deepEqual(reads, [[0x21, 0x45]]);

    t.is(await control(3, format), 0);
    t.like(format, { width: 800, height: 600, pixelcode: 0x2006, bitsperpixel: 16, fps: 20 });
    t.is(await control(77), os.RET_SYS_ENOSYS);
    t.is(await os.rk_device_close(device), 0);
  });

  test(`${system}: the chip is powered only while it streams, and gets 41 ms to start`, async (t) => {
    const { board, os, control } = await openCamera(system);
    const power = () => [
      os.rk_pin_read(37),
      os.rk_pin_read(0),
      os.rk_get_clk_gate_from_id(207).enable_count,
    ];
    let firstAccess;
    board.once('i2c', ({ time }) => {
      firstAccess = time;
    });

    os.HAL_DelayUs(9999);
    await control(1);
    t.deepEqual(power(), [0, 1, 1]);
    t.true(firstAccess - 9_999_000 >= 41e6);
    t.is(await control(0x100, { width: 640, height: 480, pixelcode: 0x2006 }), os.RET_SYS_EBUSY);

    await control(2);
    t.deepEqual(power(), [1, 0, 0]);
  });

  test(`${system}: a probe that gets no answer gives up, and can be repeated`, async (t) => {
    const { board, os, device } = await openCamera(system);

    board.circuit.supplies.dovdd.set(false);
    t.is(await os.rk_device_init(device), os.RET_SYS_EIO);
    t.regex(os.rk_last_error(), /no ACK from 0x3c/);

    board.circuit.supplies.dovdd.set(true);
    t.is(await os.rk_device_init(device), 0);
  });

  test(`${system}: a name can be registered once`, async (t) => {
    const { os } = await openCamera(system);
    const camera = { info: {}, ops: { control: () => 0 } };

    t.is(rk.rk_camera_register(os, camera, 'sensor_1', 'data'), 0);
    t.is(os.rk_find_device('sensor_1').user_data, 'data');
    t.is(rk.rk_camera_register(os, camera, 'sensor_1'), -1);
  });
}

test('a mode that the chip cannot give is refused, and the old one kept', async (t) => {
  const { os, control } = await openCamera('rtthread');
  const refusals = [
    [{ width: 1602, height: 1200, pixelcode: 0x2006 }, /beyond the gc2145's 1600x1200/],
    [{ width: 1600, height: 1200, pixelcode: 0x2006, fps: 30 }, /at 1 to 28 fps, not 30/],
    [{ width: 640, height: 480, pixelcode: 0x2001 }, /sends UYVY8_2X8/],
  ];

  for (const [mode, cause] of refusals) {
    t.is(await control(rk.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, mode), -10);
    t.regex(os.rk_last_error(), cause);
  }

  const format = {};
  await control(3, format);
  t.like(format, { width: 800, height: 600 });
});

test('a VVL frame has the number of lines that comes nearest to the rate', async (t) => {
  const board = await boot({ sensor: 'vvl6410' });
  const times = [];
  board.on('frame', ({ time }) => times.push(time));

  await captureAll(board, { width: 356, height: 292, fps: 25, count: 2 });

  // 40 ms is 384.6 lines of 104 µs.
  t.is(times.at(-1) - times.at(-2), 385 * 104_000);
});
