import test from 'ava';

import { bootShell } from '../support/boards.js';
import { lineWith, sharedProgram, testProgram } from '../support/c.js';

const SOURCE = testProgram('memory.c');
const csrc = await sharedProgram(SOURCE);

const lineOf = (text) => lineWith(SOURCE, text);

/** Runs a command, which must succeed, and gives its output and diagnoses. */
async function examine(t, command) {
  const diagnoses = [];
  const on = { diagnostic: (diagnosis) => diagnoses.push(diagnosis) };
  const { run } = await bootShell(t, { csrc, heap: '1M', on });

  return { output: await run(command), diagnoses, run };
}

const MISTAKES = {
  'out-of-bounds': {
    overruns_a_block: /write of 1 byte at offset 10 runs 1 byte past .* heap block of 10 bytes/,
    underruns_a_block: /read of 4 bytes at offset -4 is before the start/,
    lands_in_another_block: /a heap block of 16 bytes/,
    walks_into_another_block: /offset 1001 .* a heap block of 16 bytes/,
    overruns_in_a_callee: /offset 1000 .* a heap block of 16 bytes/,
    overruns_through_a_result: /offset 1000 .* a heap block of 16 bytes/,
    overruns_through_a_member: /offset 1000 .* a heap block of 16 bytes/,
    overruns_through_a_choice: /offset 1000 .* a heap block of 16 bytes/,
    clears_far_away: /offset 1000 .* a heap block of 16 bytes/,
    allocates_a_pointer: /offset 8 .* a heap block of 4 bytes/,
    overruns_a_global: /offset 12 .* the global table \(12 bytes\)/,
    overruns_a_local: /write of 9 bytes .* the local name \(8 bytes\)/,
    overruns_a_variable_array: /the local line \(5 bytes\)/,
    overruns_a_string: /read of 12 bytes .* a string constant \(5 bytes\)/,
    overruns_with_a_struct: /write of 12 bytes/,
    overruns_with_a_double: /write of 8 bytes/,
    copies_into_the_next_member: /writes 7 bytes to an array of 6, in the local sensor/,
    copies_into_the_next_member_of_a_global: /array of 6, in the global options/,
    pads_into_the_next_member: /writes 8 bytes to an array of 6, in a heap block of 16/,
    appends_into_the_next_member: /writes 7 bytes to an array of 6/,
    prints_into_the_next_member: /writes 7 bytes to an array of 6/,
    overruns_in_a_handler: /in overrun_later/,
  },
  'index-out-of-bounds': {
    indexes_past_a_global: /index 6 is outside an array of 6, in the global table/,
    indexes_past_the_last_member: /index 2 is outside an array of 2/,
    indexes_into_the_next_member: /index 2 is outside an array of 2, in the local settings/,
  },
  'shift-too-wide': {
    shifts_too_far: /32-bit number is shifted by 32/,
    shifts_backwards: /64-bit number is shifted by -1/,
  },
  'use-after-free': {
    uses_a_freed_block: /a heap block of 8 bytes, which has been freed/,
    uses_a_moved_block: /a heap block of 8 bytes, which has been freed/,
  },
  'use-after-scope': { uses_a_returned_local: /the local result/ },
  'uninitialised-read': {
    reads_a_fresh_block: /byte 4, which was never written/,
    reads_an_unset_local: /the local code is read, but was never set/,
    reads_a_local_of_the_last_round: /the local code is read/,
    divides_by_an_unset_local: /the local divisor is read, but was never set/,
    reads_a_copy_of_nothing: /the local second .* byte 4/,
    reads_a_passed_struct: /the local record .* byte 8/,
    reads_an_unset_bit_field: /byte 0/,
    measures_an_unended_string: /the local name .* byte 6/,
  },
};

for (const [code, commands] of Object.entries(MISTAKES)) {
  for (const [command, cause] of Object.entries(commands)) {
    test(`${command} gives one ${code}, at its line`, async (t) => {
      const { diagnoses } = await examine(t, command);

      t.deepEqual(
        diagnoses.map((each) => each.code),
        [code],
      );
      t.regex(diagnoses[0].cause, new RegExp(`memory\\.c:${lineOf(`/* ${command} */`)}: in `));
      t.regex(diagnoses[0].cause, cause);
    });
  }
}

const RIGHT_OUTPUTS = {
  right_copies_with_padding: '4 0',
  right_copies_of_members: '640',
  right_bit_fields: '5 0 70001 9',
  right_strings_in_members: '12345 union flexible',
  right_unions: '3f800001',
  right_flexible_arrays: '27',
  right_pointers_at_the_ends: '58 8 8 1',
  right_container_of: '123',
  right_variable_arguments: '7 4',
  right_library_results: '1 1120 2 s 1',
  right_silenced_warnings: '1',
  right_pointer_moved_by_realloc: '0',
  right_atomics: '4',
  right_stack_shared_by_blocks: 'done',
  right_registers_of_any_type: '20001238 20001231 23 1 20000010 3f800000 22220000',
  right_heap_figures: '12 0',
};

for (const [command, expected] of Object.entries(RIGHT_OUTPUTS)) {
  test(`${command} is not blamed`, async (t) => {
    t.is((await examine(t, command)).output, expected);
  });
}

test('a report says where the block was allocated and freed, and who called', async (t) => {
  const detailsOf = async (command) => {
    const { output } = await examine(t, command);
    return output.replaceAll('tests/c/programs/', '').trim().split('\n  ').slice(1);
  };
  const start = lineOf('COMMAND(uses_a_freed_block)');

  t.deepEqual(await detailsOf('uses_a_freed_block'), [
    `allocated in uses_a_freed_block at memory.c:${start + 2}`,
    `freed in release at memory.c:${lineOf('void release')}, called from uses_a_freed_block at memory.c:${start + 4}`,
  ]);
  t.is(
    (await detailsOf('overruns_in_a_callee'))[0],
    `called from overruns_in_a_callee at memory.c:${lineOf('set(first + 1000)')}`,
  );
});

test('a mistake is diagnosed again when its command is run again', async (t) => {
  const { run, diagnoses } = await examine(t, 'overruns_a_global');

  await run('overruns_a_global');
  t.is(diagnoses.length, 2);
});
