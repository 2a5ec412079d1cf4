import test from 'ava';
import * as rk from 'camboard';

import { MS, boot, startThread } from '../support/boards.js';

test('the highest priority runs first, and equals in the order that they became ready', async (t) => {
  const { os } = await boot();
  const order = [];

  for (const [name, priority] of [
    ['low', 25],
    ['a', 21],
    ['b', 21],
    ['high', 5],
  ]) {
    startThread(os, name, () => order.push(name), priority);
  }
  order.push('started');
  await os.rk_thread_mdelay(1);

  t.deepEqual(order, ['started', 'high', 'a', 'b', 'low']);
});

test('a woken thread of higher priority runs at the next awaited call, and no sooner', async (t) => {
  const { os } = await boot();
  const [wake, other] = [os.rk_semaphore_create('wake', 0), os.rk_semaphore_create('other', 1)];
  const order = [];

  startThread(os, 'high', () => os.rk_semaphore_take(wake, -1).then(() => order.push('high')), 5);
  await os.rk_thread_yield();

  os.rk_semaphore_release(wake);
  await Promise.resolve();
  order.push('released');
  await os.rk_semaphore_take(other, 0);
  order.push('took');

  t.deepEqual(order, ['released', 'high', 'took']);
});

test('a yield gives equals a turn, but never a lower priority', async (t) => {
  const { os } = await boot();
  const ran = [];

  startThread(os, 'equal', () => ran.push('equal'), 20);
  startThread(os, 'lower', () => ran.push('lower'), 21);
  await os.rk_thread_yield();

  t.deepEqual(ran, ['equal']);
});

test('a delay ends on a tick, and 0 sleeps to the next one', async (t) => {
  const board = await boot();

  board.os.HAL_DelayUs(300);
  await board.os.rk_thread_delay(2);
  t.is(board.now, 2 * MS);

  await board.os.rk_thread_delay(0);
  t.is(board.now, 3 * MS);
});

test('virtual time stands still while a thread awaits the host', async (t) => {
  const board = await boot();
  let ticks = 0;
  board.os.rk_timer_start(board.os.rk_timer_create('tick', () => ticks++, 1, 2));

  await new Promise((resolve) => setImmediate(resolve));
  t.deepEqual([board.now, ticks], [0, 0]);
});

test('idle wakes at the very instant that its promise is settled', async (t) => {
  const board = await boot();
  const { os } = board;
  os.rk_timer_start(os.rk_timer_create('noise', () => {}, 1, 2));

  const fired = new Promise((resolve) => os.rk_timer_start(os.rk_timer_create('t', resolve, 70)));
  t.is(await board.idle(fired.then(() => 'value')), 'value');
  t.is(board.now, 70 * MS);
});

test('a host callback enters an idle board through spawn', async (t) => {
  const board = await boot();

  const result = new Promise((resolve) => {
    setImmediate(() => resolve(board.spawn(() => board.os.rk_thread_mdelay(5).then(() => 42))));
  });
  t.is(await board.idle(result), 42);
  t.is(board.now, 5 * MS);
});

test('the host gets turns while the board runs flat out', async (t) => {
  const { os } = await boot();
  let hostRan = false;

  setImmediate(() => (hostRan = true));
  while (!hostRan) await os.rk_thread_mdelay(1);
  t.true(hostRan);
});

// A lower bound, so that a busy machine cannot fail it.
test.serial('in real-time mode the board never runs ahead of the wall clock', async (t) => {
  const start = performance.now();
  const board = await boot({ realtime: true });
  await board.os.rk_thread_mdelay(500);

  t.true(performance.now() - start >= 500);
});

test('a forgotten await is named', async (t) => {
  const { os } = await boot();

  const forgotten = os.rk_thread_mdelay(5);
  t.throws(() => os.rk_thread_mdelay(5), { message: /an await is missing/ });
  await forgotten;
});

test('what a thread throws is thrown in the main thread, and the board goes on', async (t) => {
  const { os } = await boot();
  startThread(os, 'bad', () => Promise.reject(new Error('boom')));

  await t.throwsAsync(os.rk_thread_mdelay(10), { message: 'boom' });
  t.is(await os.rk_thread_mdelay(10), 0);
});

test('a deleted thread never runs again', async (t) => {
  const { os } = await boot();
  const sleeper = startThread(os, 'sleeper', () => os.rk_thread_mdelay(5).then(() => t.fail()));

  await os.rk_thread_mdelay(1);
  os.rk_thread_delete(sleeper);
  await os.rk_thread_mdelay(10);
  t.is(sleeper.state, 'closed');
});

test('a closed board refuses calls, and may be closed again', async (t) => {
  const board = await boot();
  await board.close();
  await board.close();

  t.throws(() => board.os.rk_thread_mdelay(1), { instanceOf: rk.KernelError, message: /closed/ });
});

test('closing from the host ends the wait of an idle main thread', async (t) => {
  const board = await boot();
  setImmediate(() => void board.close());

  await t.throwsAsync(board.idle(new Promise(() => {})), { message: /closed/ });
});

test('busy threads of one priority take turns of 10 ticks', async (t) => {
  const { os } = await boot();
  const free = os.rk_semaphore_create('free', 100);
  let turns = '';

  async function work(name) {
    for (let tick = 0; tick < 20; tick++) {
      turns += name;
      os.HAL_DelayUs(1000);
      await os.rk_semaphore_take(free, 0);
    }
  }

  const threads = ['a', 'b'].map((name) => startThread(os, name, () => work(name), 25));
  for (const thread of threads) await os.rk_thread_join(thread);

  t.is(turns, ('a'.repeat(10) + 'b'.repeat(10)).repeat(2));
});

test('a locked scheduler holds off a higher priority until the last unlock', async (t) => {
  const { os, kernel } = await boot();
  const free = os.rk_semaphore_create('free', 2);
  const order = [];

  kernel.scheduler.lock();
  kernel.scheduler.lock();
  startThread(os, 'high', () => order.push('high'), 5);

  for (const step of ['locked once', 'unlocked']) {
    kernel.scheduler.unlock();
    await os.rk_semaphore_take(free, 0);
    order.push(step);
  }
  t.deepEqual(order, ['locked once', 'high', 'unlocked']);
});
