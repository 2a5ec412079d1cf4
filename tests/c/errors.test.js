import test from 'ava';

import { bootShell } from '../support/boards.js';
import { lineWith, sharedProgram, testProgram } from '../support/c.js';
import { ROOT, camboard } from '../support/cli.js';

const SOURCE = testProgram('errors.c');
const csrc = await sharedProgram([SOURCE]);

/** The place of the line that has this comment. */
const placeOf = (mark) => `errors.c:${lineWith(SOURCE, `/* ${mark} */`)}`;

const messagesOf = (output) => output.split('\n').filter((line) => /^\S/.test(line));

test('handlers that fail during a busy wait fail that command, and not the next', async (t) => {
  const { board, run, fail } = await bootShell(t, { csrc });

  t.regex(await fail('two_handlers_fail'), /in store_null: null pointer.*\n.*in assert_set: /);
  t.is(await run('healthy'), '');
  await board.close();
});

const UNBALANCED = {
  stays_masked: ['masks', /stays_masked returned with interrupts disabled/],
  stays_locked: ['locks', /stays_locked returned with the scheduler locked/],
  stays_entered: ['enters', /stays_entered returned without calling rt_interrupt_leave\(\)/],
  thread_locks: ['locks', /hold_off returned with the scheduler locked/],
  work_masks: ['masks', /mask_in_work returned with interrupts disabled/],
  timer_masks: ['masks', /timer tick returned with interrupts disabled/],
  timer_enters: ['enters', /timer tick returned without calling rt_interrupt_leave\(\)/],
  timer_leaves: ['leaves', /timer tick returned after an rt_interrupt_leave\(\) that had no/],
};

for (const [command, [mark, cause]] of Object.entries(UNBALANCED)) {
  test(`${command}: one message has the line, and the board goes on`, async (t) => {
    const { run, fail } = await bootShell(t, { csrc });
    const [message, ...others] = messagesOf(await fail(command));

    t.regex(message, cause);
    t.true(message.split(': in ')[0].endsWith(placeOf(mark)), message);
    t.deepEqual(others, []);
    t.is(await run('healthy'), '');
  });
}

test("a handler inside somebody's critical section is not blamed", async (t) => {
  const { run } = await bootShell(t, { csrc });
  t.is(await run('timer_in_a_section'), '');
});

const HELD = {
  command_holds: /mutex-held: .*command command_holds ended while it held mutex "lock"/,
  thread_holds: /mutex-held: .*thread worker ended while it held mutex "lock"/,
  detaches_held: /mutex-deleted: .*mutex "lock" is deleted while thread main holds it/,
};

for (const [command, diagnosis] of Object.entries(HELD)) {
  test(`${command}: one diagnosis has the line that took the mutex`, async (t) => {
    const { board, run } = await bootShell(t, { csrc });
    const output = await run(command);

    t.regex(output, diagnosis);
    t.true(output.includes(placeOf('takes')), output);
    t.is(board.doctor.count, 1);
  });
}

test('a command that traps gives up its mutex, and gets no second blame', async (t) => {
  const { board, fail } = await bootShell(t, { csrc });

  t.regex(await fail('traps_holding'), /null pointer/);
  t.is(board.doctor.count, 0);
  t.false(board.kernel.objects.mutexes.some(({ owner }) => owner));
});

const LOOPS = {
  loops_masked: /interrupted/,
  loops_locked: /interrupted/,
  loops_entered: /interrupted/,
  recurses_masked: /interrupted/,
  starves_the_shell: /in crawl: interrupted: thread worker has kept the shell from the CPU/,
  loops_in_a_timer: /in crawl: endless loop: interrupt handlers have kept the CPU/,
};

for (const [command, cause] of Object.entries(LOOPS)) {
  test.serial(`${command}: Ctrl-C gets the prompt back`, async (t) => {
    const { board, shell, run, fail } = await bootShell(t, { csrc });
    board.once('log', () => setImmediate(() => shell.interrupt()));

    t.regex(await fail(command), cause);
    await new Promise(setImmediate);

    t.is(await run('healthy'), '');
    t.is(board.doctor.count, 0);
  });
}

test('SIGTERM ends a run that loops with interrupts disabled', async (t) => {
  const { status, stdout } = await camboard(ROOT, ['--csrc', SOURCE, '-c', 'loops_masked'], {
    onOutput(child, text) {
      if (text === 'looping\n') child.kill('SIGTERM');
    },
  });

  t.is(status, 143);
  t.regex(stdout, /in crawl: interrupted/);
});
