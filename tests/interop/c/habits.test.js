import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { text } from 'node:stream/consumers';

import test from 'ava';

import { bootShell, scratchFolder } from '../../support/boards.js';
import { sharedProgram, testProgram } from '../../support/c.js';
import { CLI } from '../../support/cli.js';

const csrc = await sharedProgram(testProgram('habits.c'));

/** What each command prints on a fresh board. The shell's priority is 20. */
const OUTPUTS = {
  unequal_slices: 'mask:0 mask:2000000 left:7,5 ratio:2 stat:4',
  endings: '0 0 0 cleanup:4 cleanup:4 cleanup:4 eight_ch',
  yields: 'abab',
  periods: '5@5 12@12',
  inheritance: '22 of 25, owns:1 free:1 control:-1',
  spin_locks: 'locked high masked timer ',
  atomics: '5 8 7 6 14 12 0 1 4',
  messages: 'mail mail mail full:-3 detached urgent usual ',
  unused_null_pools: '-2 -3',
  'waiters\nwake_waiters': 'got:28 left:1 waiting:2 new:1 old:0 ',
  timer_controls: '2 4 9 state:0 state:1 due:25 same:1 once once ',
  'pin_modes\npin 9 1\npin 9 0\npin 9 1\npin 10 1': 'rose rose level level level ',
  interrupt_hooks: '<><>',
  busy_idle_hook: '1',
  heap: '11 11 11 11 1 1 1 1',
  gives_void: 'void',
  falls_off: 'fell',
};

for (const [line, output] of Object.entries(OUTPUTS)) {
  test(line.replaceAll('\n', ', '), async (t) => {
    const { board, run } = await bootShell(t, { csrc });

    t.is(await run(line), output);
    t.is(board.doctor.count, 0);
  });
}

test('events, pools and queues are listed with their state and waiters', async (t) => {
  const { run } = await bootShell(t, { csrc });
  await run('waiters');

  t.regex(await run('list_event'), /^event +0x00000009 001:worker$/m);
  t.regex(await run('list_mempool'), /^pool +0080 +0002 +0000 2:worker\/worker$/m);
  t.regex(await run('list_msgqueue'), /^queue +0001 +0$/m);
});

test('a null stack or pool fails where a board first needs it', async (t) => {
  const { fail } = await bootShell(t, { csrc });

  t.regex(await fail('null_stack'), /null pointer/);
  t.regex(await fail('null_queue_pool'), /null pointer/);
  t.regex(await fail('mails_to_null'), /null pointer: the mailbox's pool is null/);
});

test('what halts a board fails the command', async (t) => {
  const { fail } = await bootShell(t, { csrc });

  t.regex(await fail('detaches_ended'), /has ended, and cannot take a detach/);
  t.regex(await fail('deletes_static'), /init goes with detach/);
  t.regex(await fail('endless_timer'), /a timer's time .* cannot be RT_WAITING_FOREVER/);
  t.regex(
    await fail('sleeping_idle_hook'),
    /in sleep_when_idle: an idle hook cannot wait for a delay/,
  );
});

test('a thread that deletes itself keeps its mutex, and is named', async (t) => {
  const { board, run } = await bootShell(t, { csrc });

  t.regex(await run('deletes_itself_holding'), /mutex-held: .*thread worker ended .*\ntake:-2$/);
  t.is(board.doctor.count, 1);
});

test("a locked I2C bus holds up another thread's transfer", async (t) => {
  const { run } = await bootShell(t, { csrc });
  t.regex(await run('bus_lock'), /^unlocks .*sent$/s);
});

test('an installed handler runs once its line is unmasked', async (t) => {
  const { board, run } = await bootShell(t, { csrc });

  board.kernel.interrupts.setLevel(50, true);
  t.is(await run('install', 'msleep 1'), '1 ');
  t.is(await run('unmask', 'msleep 1'), 'handler:1 ');
});

test('only the bytes that a device read has stored count as written', async (t) => {
  const { board, run } = await bootShell(t, { csrc });

  t.regex(await run('short_read'), /^7\n.*uninitialised-read: .* takes byte 2/);
  t.is(board.doctor.count, 1);
});

async function interruptStuckDriver(t) {
  const cwd = await scratchFolder(t);
  const args = ['capture', '--csrc', testProgram('stuck-driver.c'), '-o', 'frame.png'];
  const child = spawn(process.execPath, [CLI, ...args], { cwd });
  const watcher = watch(cwd, (_event, name) => {
    if (name !== 'stuck') return;

    watcher.close();
    child.kill('SIGINT');
  });
  t.teardown(() => watcher.close());

  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  return { status, stderr };
}

test('Ctrl-C ends a capture whose driver is stuck', async (t) => {
  let result = await interruptStuckDriver(t);

  // On a busy machine, the board may find the endless loop before this process has sent its signal.
  for (let tries = 1; tries < 5 && result.stderr.includes('endless loop'); tries++) {
    result = await interruptStuckDriver(t);
  }
  t.is(result.status, 130, result.stderr);
});
