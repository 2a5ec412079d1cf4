import test from 'ava';
import * as rk from 'camboard';

import { boot, startThread } from '../support/boards.js';

test('a mutex lends its owner the priority of a waiter, until the last release', async (t) => {
  const { os } = await boot();
  const mutex = os.rk_mutex_create('m');
  const order = [];

  await os.rk_mutex_take(mutex, -1);
  startThread(os, 'high', () => os.rk_mutex_take(mutex, -1).then(() => order.push('high')), 5);
  startThread(os, 'middle', () => order.push('middle'), 10);
  await os.rk_thread_yield();

  t.is(os.rk_thread_self().priority, 5);
  order.push('owner');
  os.rk_mutex_release(mutex);
  t.is(os.rk_thread_self().priority, 20);

  await os.rk_thread_yield();
  t.deepEqual(order, ['owner', 'high', 'middle']);
});

test('only its owner can release a mutex', async (t) => {
  const board = await boot();
  const mutex = board.os.rk_mutex_create('m');

  t.is(board.os.rk_mutex_release(mutex), -1);
  await board.os.rk_mutex_take(mutex, -1);
  t.is(await board.idle(board.spawn(() => board.os.rk_mutex_release(mutex))), -1);
});

test('an event waits for all or any of its bits, and reports those that are set', async (t) => {
  const board = await boot();
  const event = new rk.EventFlags(board.kernel, { name: 'e' });

  event.send(0b0101);
  t.deepEqual(await event.receive({ bits: 0b0011, match: 'any' }, 0), { result: 'ok', bits: 1 });
  t.like(await event.receive({ bits: 0b0011, match: 'all' }, 3), { result: 'timeout' });

  void board.spawn(() => event.send(0b0010));
  t.like(await event.receive({ bits: 0b0011, match: 'all', clear: true }), { bits: 0b0011 });
  t.is(event.bits, 0b0100);
});

test('an earlier waiter that clears starves a later one', async (t) => {
  const board = await boot();
  const event = new rk.EventFlags(board.kernel, { name: 'e' });
  const wait = () => board.spawn(() => event.receive({ bits: 1, match: 'any', clear: true }, 10));
  const waits = [wait(), wait()];

  await board.os.rk_thread_mdelay(1);
  event.send(1);

  const receipts = await board.idle(Promise.all(waits));
  t.deepEqual(
    receipts.map(({ result }) => result),
    ['ok', 'timeout'],
  );
});

test('a full mailbox refuses a send, or makes it wait', async (t) => {
  const board = await boot();
  const mailbox = new rk.Mailbox(board.kernel, { name: 'box', capacity: 2 });

  t.deepEqual(
    [0, 2, 3].map((word) => mailbox.send(word)),
    [true, true, false],
  );
  t.is(await mailbox.sendWait(3, 5), 'timeout');

  const first = board.spawn(() => mailbox.receive());
  t.is(await mailbox.sendWait(-1), 'ok');
  t.deepEqual(await board.idle(first), { result: 'ok', message: 0 });
  t.deepEqual([mailbox.tryReceive(), mailbox.tryReceive()], [2, 0xffffffff]);
});

test('a message queue copies, pads to a multiple of 4, and puts urgent messages first', async (t) => {
  const { kernel } = await boot();
  const queue = new rk.MessageQueue(kernel, { name: 'q', capacity: 4, messageSize: 3 });
  const message = Uint8Array.of(1, 2);

  queue.send(message);
  message[0] = 9;
  queue.send(message, 'urgent');

  t.deepEqual([...(await queue.receive()).message], [9, 2, 0, 0]);
  t.deepEqual([...(await queue.receive()).message], [1, 2, 0, 0]);
  t.throws(() => queue.send(new Uint8Array(5)), { message: /up to 4 bytes/ });
});

test('a reset aborts those who wait', async (t) => {
  const board = await boot();
  const mailbox = new rk.Mailbox(board.kernel, { name: 'box', capacity: 1 });

  void board.spawn(() => mailbox.reset());
  t.deepEqual(await mailbox.receive(), { result: 'aborted' });
});

test('use after deletion is an error', async (t) => {
  const { os } = await boot();
  const semaphore = os.rk_semaphore_create('gone', 1);
  os.rk_semaphore_delete(semaphore);

  t.throws(() => os.rk_semaphore_release(semaphore), { message: /"gone" is used after/ });
});

test('timers with one deadline fire in the order of their start', async (t) => {
  const { os } = await boot();
  const fired = [];
  const [a, b] = ['a', 'b'].map((name) => os.rk_timer_create(name, () => fired.push(name), 5));

  for (const timer of [a, b, a]) os.rk_timer_start(timer);
  await os.rk_thread_mdelay(20);

  t.deepEqual(fired, ['b', 'a']);
  t.is(os.rk_timer_stop(a), -1);
});

test('a periodic timer runs until its callback stops it', async (t) => {
  const { os } = await boot();
  const ticks = [];
  const onTick = () => ticks.push(os.rk_tick_get()) === 3 && os.rk_timer_stop(timer);
  const timer = os.rk_timer_create('p', onTick, 4, rk.RK_TIMER_FLAG_PERIODIC);

  os.rk_timer_start(timer);
  await os.rk_thread_mdelay(50);
  t.deepEqual(ticks, [4, 8, 12]);
});

test('work runs in order, once, and cannot be cancelled while it runs', async (t) => {
  const { os, kernel } = await boot();
  const queue = new rk.WorkQueue(kernel, { name: 'work', priority: 25 });
  const done = [];
  const [a, b, c] = [...'abc'].map(
    (name) => () => os.rk_thread_mdelay(5).then(() => done.push(name)),
  );

  for (const work of [a, b, c, a]) queue.submit(work);
  queue.cancel(c);
  await os.rk_thread_mdelay(1);

  t.deepEqual([queue.submit(b), queue.cancel(b)], [false, false]);
  await queue.cancelAndWait(b);
  t.deepEqual(done, ['b']);

  await os.rk_thread_mdelay(20);
  t.deepEqual(done, ['b', 'a']);
});

test('a take that does not wait lends no priority', async (t) => {
  const { os } = await boot();
  const mutex = os.rk_mutex_create('m');
  let code;

  await os.rk_mutex_take(mutex, -1);
  startThread(os, 'high', async () => (code = await os.rk_mutex_take(mutex, 0)), 5);
  await os.rk_thread_mdelay(1);

  t.is(code, -2);
  t.is(os.rk_thread_self().priority, 20);
});

test('a mutex that was taken twice is free after the second release', async (t) => {
  const board = await boot();
  const { os } = board;
  const mutex = os.rk_mutex_create('m');
  const takeInAnotherThread = () => board.idle(board.spawn(() => os.rk_mutex_take(mutex, 0)));

  await os.rk_mutex_take(mutex, -1);
  await os.rk_mutex_take(mutex, -1);

  os.rk_mutex_release(mutex);
  t.is(await takeInAnotherThread(), -2);
  os.rk_mutex_release(mutex);
  t.is(await takeInAnotherThread(), 0);
});
