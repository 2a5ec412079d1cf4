import test from 'ava';

import { SYSTEMS, boot } from '../support/boards.js';

const IRQ = 7;

function raise(board, handler) {
  board.os.HAL_NVIC_SetIRQHandler(IRQ, () => {
    board.kernel.interrupts.setLevel(IRQ, false);
    handler();
  });
  board.os.HAL_NVIC_EnableIRQ(IRQ);
  board.kernel.interrupts.setLevel(IRQ, true);
  board.os.HAL_DelayUs(1);
}

test('a masked interrupt is served at the unmask', async (t) => {
  const board = await boot();
  let runs = 0;

  const level = board.os.rk_hw_interrupt_disable();
  raise(board, () => runs++);
  t.is(runs, 0);

  board.os.rk_hw_interrupt_enable(level);
  t.is(runs, 1);
});

test('timers fire inside a busy delay', async (t) => {
  const { os } = await boot();
  let firedAt;

  os.rk_timer_start(os.rk_timer_create('t', () => (firedAt = os.rk_tick_get()), 2));
  os.HAL_DelayUs(5000);
  t.is(firedAt, 2);
});

const FORBIDDEN = {
  'a mutex take': (os, { mutex }) => os.rk_mutex_take(mutex, 0),
  'a mutex release': (os, { mutex }) => os.rk_mutex_release(mutex),
  'a wait': (os, { semaphore }) => os.rk_semaphore_take(semaphore, 5),
  'a delay': (os) => os.rk_thread_mdelay(1),
  'a create': (os) => os.rk_semaphore_create('new', 0),
  malloc: (os) => os.rk_malloc(4),
  'an I2C transfer': (os) => os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), []),
  'a clock call': (os) => os.rk_clk_enable(os.rk_get_clk_gate_from_id(1)),
};

for (const [name, call] of Object.entries(FORBIDDEN)) {
  test(`${name} in a handler fails the main thread, and the board goes on`, async (t) => {
    for (const system of SYSTEMS) {
      const board = await boot({ os: system });
      const { os } = board;
      const objects = { mutex: os.rk_mutex_create('m'), semaphore: os.rk_semaphore_create('s', 0) };

      raise(board, () => {
        os.rk_interrupt_enter();
        call(os, objects);
        os.rk_interrupt_leave();
      });

      await t.throwsAsync(os.rk_thread_mdelay(1), { message: /shall not be used in ISR/ });
      t.is(await os.rk_thread_mdelay(1), 0);
    }
  });
}

test('a handler may release and poll a semaphore', async (t) => {
  const board = await boot();
  const semaphore = board.os.rk_semaphore_create('s', 0);
  let poll;

  raise(board, () => {
    board.os.rk_semaphore_release(semaphore);
    poll = board.os.rk_semaphore_take(semaphore, 0);
  });
  t.is(await poll, 0);
});

test('a handler that never clears its cause is stopped, and named', async (t) => {
  const board = await boot();
  raise(board, () => board.kernel.interrupts.setLevel(IRQ, true));

  await t.throwsAsync(board.os.rk_thread_mdelay(1), { message: /IRQ 7 is still raised/ });
});

test('waiting with interrupts off is an error', async (t) => {
  const { os } = await boot();
  os.rk_hw_interrupt_disable();

  await t.throwsAsync(os.rk_thread_mdelay(1), { message: /with interrupts disabled/ });
});

test('an async timer callback is refused', async (t) => {
  for (const system of SYSTEMS) {
    const { os } = await boot({ os: system });
    os.rk_timer_start(os.rk_timer_create('t', () => Promise.reject(new Error('unseen')), 1));

    await t.throwsAsync(os.rk_thread_delay(5), { message: /timer "t" must not be async/ });
  }
});

test('a line that storms does not take one that waits behind it along', async (t) => {
  const { interrupts } = (await boot()).kernel;
  let served = 0;

  interrupts.setHandler(5, () => {});
  interrupts.setHandler(6, () => interrupts.setLevel(6, ++served === 0));

  for (const irq of [5, 6]) {
    interrupts.setEnabled(irq, true);
    interrupts.setLevel(irq, true);
  }
  interrupts.service();

  t.is(served, 1);
  t.deepEqual(
    [5, 6].map((irq) => interrupts.stateOf(irq).hasStormed),
    [true, false],
  );
});

test('a handler that returns with interrupts disabled is named, and disabled', async (t) => {
  const board = await boot();
  raise(board, () => board.os.rk_hw_interrupt_disable());

  await t.throwsAsync(board.os.rk_thread_mdelay(1), {
    message: /^the handler of IRQ 7 returned with interrupts disabled/,
  });
  t.false(board.kernel.interrupts.stateOf(IRQ).enabled);
  t.is(await board.os.rk_thread_mdelay(1), 0);
});
