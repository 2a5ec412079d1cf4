import test from 'ava';
import * as rk from 'camboard';

import { EventFlags } from '../../dist/kernel/event-flags.js';
import { Mailbox } from '../../dist/kernel/queues.js';
import { SYSTEMS, boot, captureAll, startThread } from '../support/boards.js';
import { ROOT, runProgram } from '../support/cli.js';

const failWith = (message) => () => {
  throw new Error(message);
};

function startTimer(os, callback, ticks = 1, flag = 0) {
  os.rk_timer_start(os.rk_timer_create('t', callback, ticks, flag));
}

test('errors are thrown one by one, in order, and only once', async (t) => {
  const board = await boot();
  for (const name of ['one', 'two']) startThread(board.os, name, failWith(name), 5);

  await t.throwsAsync(board.os.rk_thread_mdelay(1), { message: 'one' });
  await t.throwsAsync(board.os.rk_thread_mdelay(1), { message: 'two' });
  await board.close();
});

test('close throws all that nobody has got, once', async (t) => {
  const board = await boot();
  startTimer(board.os, failWith('one'), 1);
  startTimer(board.os, failWith('two'), 2);
  board.os.HAL_DelayUs(3000);

  const { errors } = await t.throwsAsync(board.close(), { message: 'one\ntwo' });
  t.is(errors.length, 2);
  await board.close();
});

test('repeats are counted, and so are errors beyond the first 20', async (t) => {
  const board = await boot();
  for (let i = 0; i < 50; i++) startTimer(board.os, failWith('same'));
  for (let i = 0; i < 25; i++) startTimer(board.os, failWith(`error ${i}`), 2);
  board.os.HAL_DelayUs(3000);

  await t.throwsAsync(board.close(), {
    message: /^same\n {2}\(50 times\)\nerror 0\n.*error 18\nand 6 more errors$/s,
  });
});

test('captureFrames throws every error, and still stops the camera', async (t) => {
  const board = await boot();
  for (const name of ['one', 'two', 'three']) startTimer(board.os, failWith(name), 900);

  await t.throwsAsync(captureAll(board, { count: 99 }), { message: 'one\ntwo\nthree' });
  t.is((await captureAll(board)).length, 1);
  await board.close();
});

test('a loop over frames that is left by one error does not lose the next', async (t) => {
  const board = await boot();

  async function loop() {
    for await (const frame of rk.captureFrames(board, { count: 9 })) {
      for (const name of ['one', 'two']) startTimer(board.os, failWith(name));
      await board.os.rk_thread_mdelay(frame.width);
    }
  }
  await t.throwsAsync(loop, { message: 'one' });
  await t.throwsAsync(board.close(), { message: 'two' });
});

for (const system of SYSTEMS) {
  test(`${system}: a thread that is failed gives back what it was just handed`, async (t) => {
    const { os } = await boot({ os: system });
    const [mutex, semaphore] = [os.rk_mutex_create('m'), os.rk_semaphore_create('s', 0)];

    startThread(os, 'owner', async () => {
      await os.rk_mutex_take(mutex, -1);
      await os.rk_thread_delay(3);
      os.rk_mutex_release(mutex);
      throw new Error('after the release');
    });
    await os.rk_thread_delay(1);
    await t.throwsAsync(os.rk_mutex_take(mutex, -1), { message: 'after the release' });
    t.is(mutex.owner, undefined);

    startThread(os, 'giver', () => {
      os.rk_semaphore_release(semaphore);
      throw new Error('after the release');
    });
    await t.throwsAsync(os.rk_semaphore_take(semaphore, -1), { message: 'after the release' });
    t.is(semaphore.value, 1);
  });

  test(`${system}: a thread or timer that returns in a critical section is named`, async (t) => {
    const { os } = await boot({ os: system });

    startThread(os, 'w', () => os.rk_hw_interrupt_disable());
    await t.throwsAsync(os.rk_thread_delay(2), { message: /^thread w returned with interrupts/ });

    startTimer(os, () => os.rk_interrupt_enter(), 1, rk.RK_TIMER_FLAG_PERIODIC);
    await t.throwsAsync(os.rk_thread_delay(2), {
      message: 'timer t returned without calling rk_interrupt_leave()',
    });
    t.is(await os.rk_thread_delay(5), 0);
  });
}

test('a wait for a spawned thread fails if that is deleted', async (t) => {
  const board = await boot();
  const result = board.spawn(() => board.os.rk_thread_mdelay(100), 'w');

  await board.os.rk_thread_mdelay(1);
  board.os.rk_thread_delete(board.kernel.scheduler.threads.find(({ name }) => name === 'w'));
  await t.throwsAsync(board.idle(result), { message: 'thread w was deleted before it returned' });
});

test('the shell goes on after a thread is deleted in the middle of a line', async (t) => {
  const board = await boot();
  const shell = rk.createShell(board);
  const thread = startThread(board.os, 'w', () => shell.exec('msleep 100'));

  startTimer(board.os, () => board.os.rk_thread_delete(thread), 5);
  await board.os.rk_thread_mdelay(1);
  t.deepEqual(await shell.exec('echo next'), { status: 0, output: 'next\n' });
});

/** Each has a wait, and a send that ends one wait. */
const WAITS = {
  'event bits': (kernel) => {
    const event = new EventFlags(kernel, { name: 'e' });
    const wait = () => event.receive({ bits: 1, match: 'any', clear: true }, 9);
    return { wait, send: () => event.send(1) };
  },

  'a mail': (kernel) => {
    const mailbox = new Mailbox(kernel, { name: 'm', capacity: 1 });
    return { wait: () => mailbox.receive(9), send: () => mailbox.send(7) };
  },

  'room in a mailbox': (kernel) => {
    const mailbox = new Mailbox(kernel, { name: 'm', capacity: 1 });
    const wait = async () => ({ result: await mailbox.sendWait(8, 9) });

    mailbox.send(7);
    return { wait, send: () => mailbox.tryReceive() };
  },
};

for (const [awaited, make] of Object.entries(WAITS)) {
  test(`a waiter that is failed passes ${awaited} on to the next`, async (t) => {
    const { os, kernel } = await boot();
    const { wait, send } = make(kernel);
    let receipt;

    startThread(os, 'next', async () => (receipt = await wait()), 25);
    startTimer(os, () => {
      send();
      throw new Error('after the send');
    });

    await t.throwsAsync(wait(), { message: 'after the send' });
    await os.rk_thread_delay(1);
    t.like(receipt, { result: 'ok' });
  });
}

test("a plain await of a thread's work is explained when Node gives up", async (t) => {
  const program = `
    const board = await (await import('camboard')).createBoard();
    await board.spawn(() => board.os.rk_thread_mdelay(1));`;
  const args = ['--input-type=module', '-e', program];
  const { status, stderr } = await runProgram(process.execPath, args, { cwd: ROOT });

  t.is(status, 13);
  t.regex(stderr, /can never settle.*board\.idle\(promise\)/);
});
