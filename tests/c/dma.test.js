// The cache, and who owns a buffer, for C that drives VICAP by itself.

import test from 'ava';
import { readFileSync } from 'node:fs';

import { bootShell } from '../support/boards.js';
import { lineWith, sharedProgram, testProgram } from '../support/c.js';
import { listen } from '../support/doctor.js';

const SOURCE = testProgram('dma.c');
const csrc = await sharedProgram(SOURCE);

const lineOf = (mark) => lineWith(SOURCE, `/* ${mark} */`);

async function diagnosesOf(t, command) {
  const { board, run } = await bootShell(t, { csrc, heap: '1M' });
  const heard = listen(board);

  await run(command);
  return heard.all;
}

/** For each command: the mark of the line that is blamed, if one is, and the report's words. */
const MISTAKES = {
  'cache-not-invalidated': {
    never_invalidates: [
      'sum',
      /offset 0 of a heap block of 3600.*called from never_inv.*allocated in/s,
    ],
    invalidates_too_little: ['sum', /reads offset 1024 /],
    peeks_after_the_early_invalidate: ['sum', /reads offset 64 /],
    copies_stale_lines: ['copies_stale_lines', /flush it before DMA starts/],
    saves_stale_lines: ['saves_stale_lines', /reads offset 0 /],
  },
  'cache-not-flushed': {
    clears_with_no_flush: [undefined, /VICAP then wrote.*written in clears_with_no_flush at/s],
    marks_with_no_flush: [undefined, /offset 99 of the \w+ frame/],
  },
  'cache-data-lost': {
    loses_a_member: ['loses_a_member', /offset 3600 of the \w+ camera.*invalidated in loses_a_m/s],
    loses_a_neighbour: ['loses_a_neighbour', /another allocation.* a heap block of 4 bytes/],
  },
  'dma-shares-cache-line': {
    shares_a_line: [undefined, /the other was allocated in sharing_a_line/],
  },
  'dma-buffer-in-use': {
    reads_ahead_of_dma: ['sum', /reads offset \d+ .* while VICAP is filling/],
    writes_ahead_of_dma: ['writes_ahead_of_dma', /writes offset 3599 /],
    acknowledges_a_block_too_early: ['sum', /reads offset 0 /],
  },
  'dma-overrun': {
    overruns_a_global: [undefined, /runs 8 bytes past the end of the \w+ small \(3592 bytes\)/],
    starts_in_a_redzone: [undefined, /starts 8 bytes before a heap block of 3600/],
  },
  'dma-after-free': {
    captures_into_freed_memory: [undefined, /allocated in new_buffer.*freed in captures_into/s],
    captures_into_an_ended_local: [undefined, /the local frame .*declared in start_on_the_stack/s],
  },
  'uninitialised-read': {
    reads_between_the_rows: ['sum', /takes byte 72,/],
  },
};

for (const [code, commands] of Object.entries(MISTAKES)) {
  for (const [command, [mark, words]] of Object.entries(commands)) {
    test(`${code}: ${command}`, async (t) => {
      const diagnoses = await diagnosesOf(t, command);
      const [{ message } = {}] = diagnoses;

      t.deepEqual(
        diagnoses.map((each) => each.code),
        [code],
      );
      t.regex(message, words);
      t.is(message.match(/^\S*dma\.c:(\d+): in/)?.[1], mark && String(lineOf(mark)));
    });
  }
}

for (const [command] of readFileSync(SOURCE, 'utf8').matchAll(/(?<=^COMMAND\()right_\w+/gm)) {
  test(`no diagnosis: ${command}`, async (t) => {
    t.deepEqual(await diagnosesOf(t, command), []);
  });
}

test('a cache operation that is neither a flush nor an invalidate halts', async (t) => {
  const { fail } = await bootShell(t, { csrc, heap: '1M' });
  t.regex(
    await fail('asks_for_no_operation'),
    /a flush \(1\), an invalidate \(2\) or both, but got 0/,
  );
});
