import { readFileSync } from 'node:fs';

import test from 'ava';

import { bootShell } from '../support/boards.js';
import { commandsProgram, testProgram } from '../support/c.js';

const SOURCE = testProgram('mistakes.c');
const csrc = await commandsProgram();

/** For each command: the cause, and the function to blame if that is another. */
const MISTAKES = {
  asserts: [/\(zero == 1\) assertion failed at function:asserts, line number:\d+/],
  asserts_as_libc: [/\(zero\) assertion failed/],
  traps: [/trap: unreachable/],
  aborts: [/abort\(\) was called/],
  divides: [/trap: division by zero/],
  stores_null: [/null pointer: a 1-byte write at 0x0000002c/],
  loads_null: [/null pointer: a 4-byte read at 0x00000000/],
  stores_wild: [/wild pointer: a 4-byte write at 0x10000000, and RAM runs from 0x20000000/],
  copies_wild: [/wild pointer: a 4-byte write at 0x30000000/],
  copies_from_wild: [/wild pointer: a 4-byte read at 0x10000000/],
  copies_from_null: [/null pointer: a 60-byte read/],
  assigns_null: [/null pointer: a 60-byte write/],
  adds_to_null: [/null pointer: a 4-byte read/],
  passes_null_by_value: [/null pointer: a 60-byte read/],
  measures_null: [/null pointer/],
  calls_null: [/a null function pointer/],
  calls_wild: [/a call to 0x20000100, which is not a function/],
  misses_the_bus: [/bus fault at 0x40000100: nothing is there/],
  reads_a_byte_of_a_register: [/a 1-byte read at 0x41120000, where registers take 32-bit words/],
  opens_null: [/the device is null/],
  passes_null: [/null pointer/],
  writes_to_null: [/the stream is null/],
  frees_twice: [/a double free/],
  takes_a_deleted_semaphore: [/has been deleted/],
  recurses: [/stack overflow: calls are nested more than 1000 deep/, 'descend'],
  outgrows_its_stack: [
    /stack overflow: thread worker has 512 bytes, and .* take 4096/,
    'fill_a_large_array',
  ],
  recurses_through_a_device: [/stack overflow: device calls are nested/, 'call_itself'],
  blocks_in_a_handler: [
    /Function\[rt_thread_mdelay\] shall not be used in ISR/,
    'sleep_in_handler',
  ],
  spins: [/endless loop: for 5 virtual seconds it has kept the CPU/, 'spin'],
  spins_in_a_handler: [/endless loop/, 'spin'],
  spins_in_a_thread: [/endless loop/, 'spin'],
  spins_masked: [/endless loop/],
  polls: [/endless loop/],
  sleeps_for_ever: [/for 600 virtual seconds it has waited, and handled no frame/],
  waits_for_nobody: [/main waits for semaphore "lonely": .* it can never come/],
  probes_for_ever: [/repeated its I2C transfers to 0x3c, which fail/],
  fails_in_the_vicap_handler: [/null pointer/, 'isr'],
};

for (const [command, [cause, culprit = command]] of Object.entries(MISTAKES)) {
  test(`${command}: the message names ${culprit}, and the board goes on`, async (t) => {
    const { run, fail } = await bootShell(t, { csrc });
    const line = (await fail(command)).split('\n').find((each) => each.includes('mistakes.c:'));

    t.regex(line, new RegExp(`mistakes\\.c:\\d+: in ${culprit}: `));
    t.regex(line, cause);
    t.regex(await run('works'), /still here/);
  });
}

test('a message has the line, and the callers with theirs', async (t) => {
  const lines = readFileSync(SOURCE, 'utf8').split('\n');
  const lineOf = (text) => lines.findIndex((line) => line.includes(text)) + 1;
  const { fail } = await bootShell(t, { csrc });

  t.deepEqual((await fail('recurses')).replaceAll('tests/c/programs/', '').split('\n'), [
    `mistakes.c:${lineOf('int descend')}: in descend: stack overflow: calls are nested more than 1000 deep`,
    `  called from descend at mistakes.c:${lineOf('int descend')}`,
    `  called from recurses at mistakes.c:${lineOf('(recurses)')}`,
    '',
  ]);
});

test('blocking in a handler is diagnosed too', async (t) => {
  const { fail } = await bootShell(t, { csrc });
  t.regex(await fail('blocks_in_a_handler'), /\[doctor\] blocking-in-isr/);
});

test('Ctrl-C ends a recursion that has no loop', async (t) => {
  const { board, shell } = await bootShell(t, { csrc });

  board.os.rk_timer_start(board.os.rk_timer_create('ctrl-c', () => shell.interrupt(), 2));
  t.regex((await shell.exec('recurses_for_ages')).output, /in count_paths: interrupted/);
});

test('Ctrl-C ends a command that loops', async (t) => {
  const { board, shell, run } = await bootShell(t, { csrc });

  board.once('i2c', () => shell.interrupt());
  t.regex((await shell.exec('probes_for_ever')).output, /in read_id: interrupted/);
  t.regex(await run('works'), /still here/);
});
