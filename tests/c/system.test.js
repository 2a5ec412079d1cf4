import test from 'ava';
import * as rk from 'camboard';

import { bootShell } from '../support/boards.js';
import { testProgram } from '../support/c.js';

const csrc = await rk.compileC(testProgram('system.c'));

/** What each command prints on a fresh board. The shell's priority is 20. */
const OUTPUTS = {
  'args one "two words" é': '[args][one][two words][é][(NULL)]',
  version: 'mine\n',
  threads: 'a0@0 shell b0@0 a1@2 b1@3 a2@4 b2@6 ',
  thread_ends: 'brief leaked 0',
  busy_waits: 'timer@5 thread@8',
  semaphores: 'value:1 type:1 0 -2@7 took:0 released took:-1 ',
  mutexes: 'release:-1 hold:2 owner:rival done',
  from_a_handler: 'full:-3 bits:2 left:4 mail:41 message:soon work:0 0 -2',
  'add_echo echo\nuse_echo': 'same:1 0 open_flag:0xb ref_count:1 byte:42',
  gates: '1 24000000',
  use_our_camera: 'sensor_0 on i2c0: 800 320 0x2008 20',
};

for (const [line, output] of Object.entries(OUTPUTS)) {
  test(line.replace('\n', ', '), async (t) => {
    const { run } = await bootShell(t, { csrc });
    t.is(await run(line), output);
  });
}

test('hooks run by level, ours start after the device level, and main() comes last', async (t) => {
  let log = '';
  await rk.createBoard({ csrc, on: { log: (text) => (log += text) } });

  t.is(log, 'board:0 prev:0 device_b:0 device_a:0 component:1 env:1 app:1 main\n');
});

test('commands are listed once, and fail by what they return', async (t) => {
  const { run, fail } = await bootShell(t, { csrc });

  t.deepEqual((await run('help')).match(/^version .*/gm), [
    'version          - Ours. It says: mine',
  ]);
  t.is(await fail('args'), '[args][(NULL)]args returned -3\n');
});

test('a C device serves the library', async (t) => {
  const { board, run } = await bootShell(t, { csrc });
  const { os } = board;
  const [read, argument] = [new Uint8Array(3), Uint8Array.of(5)];

  t.regex(await run('add_echo echo', 'list_device'), /echo +Sensor Device +0/);
  const device = os.rk_device_find('echo');

  t.is(await os.rk_device_open(device), 0);
  t.is(await os.rk_device_open(device), os.RET_SYS_EBUSY);
  t.is(await os.rk_device_write(device, 1, Uint8Array.of(7, 8)), 2);
  t.is(await os.rk_device_read(device, 0, read), 3);
  t.is(await os.rk_device_control(device, 4, argument), 0);
  t.deepEqual([...read, ...argument], [0, 7, 8, 9]);

  t.is(await os.rk_device_control(device, 4, { a: 1 }), os.RET_SYS_ENOSYS);
  t.regex(os.rk_last_error(), /can take bytes or a number/);
});

test('a C device displaces one of ours that is idle, but not one of its own', async (t) => {
  const { run, fail } = await bootShell(t, { csrc });

  t.regex(await run('add_echo vicap_0', 'list_device'), /vicap_0 +Sensor Device/);
  t.regex(await fail('add_echo vicap_0'), /cannot register vicap_0/);
});

test('plain pointers, the macros and our HAL all reach the bus', async (t) => {
  const { board, run } = await bootShell(t, { csrc });
  const writes = [];

  board.on('register', ({ write, address, value }) => write && writes.push([address, value]));
  t.is(await run('registers'), '3');
  t.deepEqual(writes, [
    [0x41120014, 0x20001000],
    [0x41120014, 0x20001008],
    [0x41120028, 0x00f00140],
    [0x41120050, 0x231],
  ]);
});

test('boards share a program, but not its variables', async (t) => {
  const [first, second] = [await bootShell(t, { csrc }), await bootShell(t, { csrc })];

  t.is(await first.run('busy_waits'), await second.run('busy_waits'));
});

test('a heap that is too small is named', async (t) => {
  await t.throwsAsync(rk.createBoard({ csrc, heap: '1K' }), {
    message: /variables take \d+ bytes, and the heap has 1024/,
  });
  await t.throwsAsync(rk.createBoard({ csrc, heap: '24K' }), {
    message: /no room for the 32768-byte C stack of thread main/,
  });
});

test('options that cannot go with C are refused', async (t) => {
  await t.throwsAsync(rk.createBoard({ csrc, os: 'rkos' }), {
    message: /rtthread, which the C program is compiled for/,
  });
  await t.throwsAsync(rk.createBoard({ csrc, defines: ['A'] }), {
    message: /where no C is compiled/,
  });
  await t.throwsAsync(rk.createBoard({ csrc: 7 }), { message: /a path, or a list of paths/ });
  await t.throwsAsync(rk.createBoard({ on: { frames() {} } }), { message: /log, frame,/ });
});
