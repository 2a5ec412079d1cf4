import test from 'ava';
import * as rk from 'camboard';

import { boot, startThread } from '../support/boards.js';
import { GC2145_SVGA, createRig } from '../support/rig.js';

const waitForEver = (os) => os.rk_semaphore_take(os.rk_semaphore_create('never', 0), -1);

test('a wait that nothing can end fails at once, and is a diagnostic', async (t) => {
  const board = await boot();
  const codes = [];
  board.on('diagnostic', ({ code }) => codes.push(code));

  await t.throwsAsync(waitForEver(board.os), {
    instanceOf: rk.StallError,
    message: /^main waits for semaphore "never": no thread can run/,
  });
  t.deepEqual([board.now, codes], [0, ['stall']]);
});

test('hardware that wakes nobody does not hide a stall', async (t) => {
  const rig = await createRig();
  rig.powerUp();
  await rig.write(GC2145_SVGA);

  await t.throwsAsync(waitForEver(rig.os), { message: /10 virtual seconds and woken no thread/ });
});

test('nor does a busy thread', async (t) => {
  const { os } = await boot();
  startThread(os, 'busy', async () => {
    for (;;) await os.rk_thread_mdelay(1000);
  });

  await t.throwsAsync(waitForEver(os), { message: /nothing has signalled it in 600/ });
});

test('a deadlock names every link', async (t) => {
  const { os } = await boot();
  const [a, b] = [os.rk_mutex_create('a'), os.rk_mutex_create('b')];

  await os.rk_mutex_take(a, -1);
  startThread(os, 'other', () => os.rk_mutex_take(b, -1).then(() => os.rk_mutex_take(a, -1)));
  await os.rk_thread_mdelay(1);

  await t.throwsAsync(os.rk_mutex_take(b, -1), {
    message: 'main waits for mutex "b"; other waits for mutex "a": this is a deadlock',
  });
});

test('a mutex stays held by a thread that has ended', async (t) => {
  const { os } = await boot();
  const mutex = os.rk_mutex_create('m');
  await os.rk_thread_join(startThread(os, 'gone', () => os.rk_mutex_take(mutex, -1)));

  await t.throwsAsync(os.rk_mutex_take(mutex, -1), { message: /gone ended while holding it/ });
});

test('a stall in a spawned thread reaches the thread that waits for it', async (t) => {
  const board = await boot();

  await t.throwsAsync(board.idle(board.spawn(() => waitForEver(board.os), 'job')), {
    message: /main waits for the end of thread job; job waits for semaphore "never"/,
  });
});

test('idle workers, and waits that take long but end, are not reported', async (t) => {
  const { os } = await boot();
  const late = os.rk_semaphore_create('late', 0);

  startThread(os, 'worker', () => waitForEver(os));
  startThread(os, 'slow', () =>
    os.rk_thread_mdelay(3_600_000).then(() => os.rk_semaphore_release(late)),
  );

  t.is(await os.rk_semaphore_take(late, -1), 0);
});

test('a polling loop lets time pass', async (t) => {
  const { os } = await boot();
  const flag = os.rk_semaphore_create('flag', 0);
  os.rk_timer_start(os.rk_timer_create('t', () => os.rk_semaphore_release(flag), 1));

  while ((await os.rk_semaphore_take(flag, 0)) !== 0);
  t.is(os.rk_tick_get(), 1);
});

test('a thread that never blocks does not hide a stall, and cannot starve main for ever', async (t) => {
  const cases = [
    [25, waitForEver, /nothing has signalled it/],
    [5, (os) => os.rk_thread_mdelay(10), /main waits for the CPU: hog has not given it up/],
  ];

  for (const [priority, wait, message] of cases) {
    const { os } = await boot();
    const spin = async () => {
      for (;;) await (os.HAL_DelayUs(100_000), os.rk_thread_yield());
    };

    startThread(os, 'hog', spin, priority);
    await t.throwsAsync(wait(os), { message });
  }
});
