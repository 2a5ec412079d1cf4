// Each test runs one program on both systems, and states what it sees on each.

import test from 'ava';
import * as rk from 'camboard';

import { MS, boot, startThread } from '../support/boards.js';

function differs(title, rtthread, rkos, program) {
  test(title, async (t) => {
    for (const [system, expected] of Object.entries({ rtthread, rkos })) {
      const board = await boot({ os: system });
      t.deepEqual(await program(board.os, board), expected, system);
    }
  });
}

/** Registers a camera that notes which operations are called. */
function addCamera(os, initCode = 0) {
  const calls = [];
  const note = (name, code = 0) => (calls.push(name), code);
  const ops = {
    init: () => note('init', initCode),
    open: () => note('open'),
    close: () => note('close'),
    control: (_, cmd) => note(`control ${cmd}`, initCode),
  };

  rk.rk_camera_register(os, { info: {}, ops }, 'sensor_1');
  return { device: os.rk_find_device('sensor_1'), calls };
}

const ERRORS = 'EOK ERROR ETIMEOUT EFULL EEMPTY ENOMEM ENOSYS EBUSY EIO EINTR EINVAL EXIST';

differs(
  'error numbers',
  [0, -1, -2, -3, -4, -5, -6, -7, -8, -9, -10, undefined],
  [0, -1, -3, -6, -5, -7, -8, -9, -10, -11, -2, -4],
  (os) => ERRORS.split(' ').map((name) => os[`RET_SYS_${name}`]),
);

differs('whether the camera devices exist at boot', true, false, async (_, { osName }) => {
  const { os } = await rk.createBoard({ os: osName });
  return os.rk_device_find('vicap_0') !== null;
});

differs(
  'names',
  ['i2c0', undefined, undefined, 'sensor_0', undefined, undefined],
  [undefined, 'i2c_0', 'vicap_0', undefined, undefined, 'i2c_0'],
  (os) =>
    ['i2c0', 'i2c_0', 'my_vicap', 'sensor_01', 'other_0', 'i2c_7'].map(
      (name) => os.rk_find_device(name)?.name,
    ),
);

differs(
  'which operations of a camera are called, and when',
  ['init', 'open', 'close', 'open'],
  ['control 0', 'control 0', 'control 0'],
  async (os) => {
    const { device, calls } = addCamera(os);
    for (const call of ['init', 'open', 'close', 'open']) await os[`rk_device_${call}`](device);
    return calls;
  },
);

differs('whether reopening VICAP resets its format', 64 * 64, 800 * 600 * 2, async (os) => {
  const device = os.rk_device_find('vicap_0');
  await os.rk_device_open(device);
  await os.rk_device_control(device, 1, 1);
  await os.rk_device_control(device, 2, { pixelformat: 0x59455247, width: 64, height: 64 });
  await os.rk_device_close(device);
  await os.rk_device_open(device);

  const buffer = { index: 0 };
  await os.rk_device_control(device, 4, { work_mode: 1, count: 3 });
  await os.rk_device_control(device, 5, buffer);
  return buffer.bufsize;
});

differs('an init that fails during open', [-8, 0], [-1, 1], async (os) => {
  const { device } = addCamera(os, -8);
  return [await os.rk_device_open(device), device.ref_count];
});

differs('a second open of a camera', -7, 0, async (os) => {
  await os.rk_device_open(os.rk_device_find('sensor_0'));
  return os.rk_device_open(os.rk_device_find('sensor_0'));
});

differs('a close when not open', -1, 0, (os) => os.rk_device_close(os.rk_device_find('vicap_0')));

differs('removal while open', 0, -1, async (os) => {
  const { device } = addCamera(os);
  await os.rk_device_open(device);
  return os.rk_device_unregister(device);
});

differs(
  'the order of the device list',
  ['video0', 'vicap_0', 'sensor_0', 'i2c0'],
  ['i2c_0', 'sensor_0', 'vicap_0', 'video0'],
  (os) => os.rk_device_list().map(({ name }) => name),
);

differs("a timeout's unit and code", [-2, 3], [-1, 30], async (os) => [
  await os.rk_semaphore_take(os.rk_semaphore_create('s', 0), 3),
  os.rk_tick_get(),
]);

differs('how a sleep is rounded', [1, 19, 25], [10, 10, 20], async (os, board) => {
  const slept = [];
  for (const ms of [0.5, 19, 25]) {
    const start = board.now;
    await os.rk_thread_mdelay(ms);
    slept.push((board.now - start) / MS);
  }
  return slept;
});

differs("a semaphore's maximum", [0, 0, 2, true], [0, -1, 1, false], (os) => {
  const semaphore = os.rk_semaphore_create('s', 0, 1);
  const codes = [os.rk_semaphore_release(semaphore), os.rk_semaphore_release(semaphore)];
  return [...codes, semaphore.value, os.rk_semaphore_create('t', 2, 1) !== null];
});

differs('the order of waiters', ['low'], ['high'], async (os) => {
  const semaphore = os.rk_semaphore_create('s', 0);
  const served = [];

  for (const [name, priority] of [
    ['low', os.RK_PRIORITY_LOW],
    ['high', os.RK_PRIORITY_HIGH],
  ]) {
    startThread(
      os,
      name,
      () => os.rk_semaphore_take(semaphore, -1).then(() => served.push(name)),
      priority,
    );
    await os.rk_thread_delay(1);
  }
  os.rk_semaphore_release(semaphore);
  await os.rk_thread_delay(1);
  return served;
});

differs('whether a release can be taken from the waiter that it woke', false, true, async (os) => {
  const semaphore = os.rk_semaphore_create('s', 0);
  startThread(os, 'waiter', () => os.rk_semaphore_take(semaphore, -1), os.RK_PRIORITY_LOW);
  await os.rk_thread_delay(1);

  os.rk_semaphore_release(semaphore);
  return (await os.rk_semaphore_take(semaphore, 0)) === 0;
});

differs("a mutex's timeout", [-2, 12], [0, 100], async (os) => {
  const mutex = os.rk_mutex_create('m');
  startThread(os, 'owner', async () => {
    await os.rk_mutex_take(mutex, -1);
    await os.rk_thread_mdelay(100);
    os.rk_mutex_release(mutex);
  });

  await os.rk_thread_mdelay(10);
  return [await os.rk_mutex_take(mutex, 2), os.rk_tick_get()];
});

differs('a mutex taken again by its owner', 0, 'StallError', async (os) => {
  const mutex = os.rk_mutex_create('m');
  await os.rk_mutex_take(mutex, os.RK_WAITING_FOREVER);
  return os.rk_mutex_take(mutex, os.RK_WAITING_FOREVER).catch((error) => error.name);
});

differs('deletion while a thread waits', [-1], [], async (os) => {
  const semaphore = os.rk_semaphore_create('s', 0);
  const codes = [];

  startThread(os, 'waiter', async () => codes.push(await os.rk_semaphore_take(semaphore, -1)));
  await os.rk_thread_delay(1);
  os.rk_semaphore_delete(semaphore);
  await os.rk_thread_delay(5);
  return codes;
});

differs('which priority is higher', [3, 4], [4, 3], async (os) => {
  const ran = [];
  for (const priority of [3, 4]) startThread(os, 't', () => ran.push(priority), priority);
  await os.rk_thread_delay(1);
  return ran;
});

differs('whether equal priorities share time', true, false, async (os) => {
  let otherRan = false;
  startThread(os, 'other', () => (otherRan = true));

  os.HAL_DelayUs(200_000);
  await os.rk_semaphore_take(os.rk_semaphore_create('s', 1), 0);
  return otherRan;
});

differs('whether interrupts stay off after an inner enable', true, false, (os, { kernel }) => {
  os.rk_hw_interrupt_disable();
  os.rk_hw_interrupt_enable(os.rk_hw_interrupt_disable());
  return kernel.interrupts.masked;
});

differs('what rk_interrupt_enter does', [true, false], [false, true], (os, { kernel }) => {
  os.rk_interrupt_enter();
  return [kernel.interrupts.inInterrupt, kernel.interrupts.masked];
});

differs('whether timers run in an interrupt', true, false, async (os, { kernel }) => {
  let inInterrupt;
  os.rk_timer_start(
    os.rk_timer_create('t', () => (inInterrupt = kernel.interrupts.inInterrupt), 1),
  );
  await os.rk_thread_delay(3);
  return inInterrupt;
});

differs("rk_malloc's alignment", 4, 32, (os) => -os.rk_malloc(1) + os.rk_malloc(1));

differs('a small block from the large heap', 0, 0x20000000, (os) => os.rk_dma_malloc_large(511));

differs("rk_memcpy's result", [0x20000010, 7], [0x20000000, 7], (os, { memory }) => {
  os.rk_memset(0x20000000, 7, 4);
  return [os.rk_memcpy(0x20000010, 0x20000000, 4), memory.bytes(0x20000013, 1)[0]];
});

differs("an I2C transfer's result", [-19, 2], [-1, 3], async (os) => {
  const bus = os.rk_i2c_bus_find('i2c_0');
  const readId = () =>
    os.rk_i2c_transfer(bus, [
      { addr: 0x3c, flags: rk.RT_I2C_WR, buf: Uint8Array.of(0xf0) },
      { addr: 0x3c, flags: rk.RT_I2C_RD, buf: new Uint8Array(2) },
    ]);

  const unpowered = await readId();
  await os.rk_device_control(os.rk_device_find('sensor_0'), rk.RK_DEVICE_CTRL_CAMERA_STREAM_ON);
  return [unpowered, await readId()];
});

differs(
  'the log',
  'ab\nc\n',
  '[A.main][000001.500000]ab\n[A.main][000001.500000]c\n',
  async (os, board) => {
    await os.rk_thread_mdelay(1500);
    os.rk_kprintf('a');
    os.rk_kprintf('b\nc\n');
    return board.log;
  },
);

differs("VICAP's address and interrupt", [0xf000, 44], [0xf000, 47], (os, { osName }) => {
  rk.HAL_VICAP_Init(os.VICAP);
  return [os.READ_REG(osName === 'rkos' ? 0x43000000 : 0x41120000), os.VICAP_IRQn];
});

differs(
  'whether an inner rk_interrupt_leave leaves interrupts masked',
  [false, false],
  [true, false],
  (os, { kernel }) => {
    os.rk_interrupt_enter();
    os.rk_interrupt_enter();

    os.rk_interrupt_leave();
    const maskedInside = kernel.interrupts.masked;
    os.rk_interrupt_leave();
    return [maskedInside, kernel.interrupts.masked];
  },
);

differs(
  'whether a semaphore may start above its maximum, or just at it',
  [true, true],
  [true, false],
  (os) => [2, 3].map((initial) => os.rk_semaphore_create('s', initial, 2) !== null),
);

differs('how a delay of 12.5 ms is rounded', 13 * MS, 10 * MS, async (os, board) => {
  await os.rk_thread_delay(1);
  const start = board.now;

  await os.rk_thread_mdelay(12.5);
  return board.now - start;
});

differs('the ticks that cover a time', [10, 11], [1, 2], (os) =>
  [10, 10.5].map(os.rk_tick_from_millisecond),
);

differs(
  "whether the end of a camera's name finds it",
  undefined,
  'sensor_0',
  (os) => os.rk_find_device('sor_0')?.name,
);
