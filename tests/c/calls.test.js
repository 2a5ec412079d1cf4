import test from 'ava';

import { bootShell } from '../support/boards.js';
import { lineWith, sharedProgram, testProgram } from '../support/c.js';

const SOURCE = testProgram('calls.c');
const csrc = await sharedProgram(SOURCE);

const placeOf = (mark) => `calls.c:${lineWith(SOURCE, `/* ${mark} */`)}`;

/** Gives a board's shell, and the diagnoses that name a line of C. */
async function boot(t) {
  const diagnoses = [];
  const diagnostic = (each) => each.cause.includes('calls.c') && diagnoses.push(each);

  return { ...(await bootShell(t, { csrc, heap: '1M', on: { diagnostic } })), diagnoses };
}

const MISTAKES = {
  'out-of-bounds': {
    scans_a_long_word: /write of 5 bytes .* the local word/,
    scans_into_a_byte: /write of 4 bytes .* the local byte/,
    prints_too_much: /write of 5 bytes/,
    copies_too_much: /write of 6 bytes/,
    zeroes_too_much: /write of 5 bytes/,
    splits_past_the_end: /read of 3 bytes/,
    parses_past_the_end: /read of 3 bytes/,
    parses_a_double_past_the_end: /read of 4 bytes/,
    searches_too_many: /read of 40 bytes .* the global text/,
    splits_into_a_short: /write of 4 bytes .* the local power/,
    reads_too_much: /write of 3 bytes .* the local two/,
    uses_the_cut_end: /offset 8 .* a heap block of 8 bytes/,
  },
  'uninitialised-read': {
    uses_what_was_not_scanned: /byte 4/,
    uses_what_was_not_read: /byte 3/,
    uses_what_was_not_acknowledged: /the local value/,
    sends_an_unset_byte: /byte 1/,
    sends_unset_flags: /byte 2/,
    compares_nothing: /byte 0/,
    sorts_nothing: /byte 0/,
  },
  'overlapping-copy': { copies_over_itself: /share 6 bytes/, drops_a_letter: /share 2 bytes/ },
  'missing-argument': {
    lacks_an_argument: /for %s/,
    lacks_a_double: /for %\.0f/,
    lacks_a_pointer: /for %d/,
    wrapper_lacks_an_argument: /in say/,
  },
  'unsupported-format': { prints_a_float: /no %\.1f/, prints_a_size: /no %zu/ },
  'wrong-free': {
    frees_plain_as_dma: /rt_dma_free is given a block from rt_malloc/,
    frees_null_as_large: /is given null/,
  },
  'calloc-overflow': { overflows_calloc: /65536 times 65537 bytes/ },
};

for (const [code, commands] of Object.entries(MISTAKES)) {
  for (const [command, cause] of Object.entries(commands)) {
    test(`${command} gives one ${code}, at its line`, async (t) => {
      const { run, diagnoses } = await boot(t);

      await run(command);
      t.deepEqual(
        diagnoses.map((each) => each.code),
        [code],
      );
      t.true(diagnoses[0].cause.includes(`${placeOf(command)}: in `));
      t.regex(diagnoses[0].cause, cause);
    });
  }
}

const FAILURES = {
  frees_aligned_as_plain: /rt_free is given a block from rt_malloc_align.* with rt_free_align/,
  grows_a_dma_block: /rt_realloc is given a block from rt_dma_malloc/,
  grows_a_freed_block: /realloc of .* is freed already/,
  frees_a_local: /not a block of the heap, but in the local word/,
  frees_a_global: /not a block of the heap, but in the global text/,
};

for (const [command, message] of Object.entries(FAILURES)) {
  test(`${command} fails, as a board asserts`, async (t) => {
    const { shell } = await boot(t);
    const { status, output } = await shell.exec(command);

    t.is(status, 1);
    t.regex(output, message);
  });
}

const RIGHT_OUTPUTS = {
  right_early_stops: '0 1 2 4 12 12 12 2 3 3 12,ab 0',
  right_tokens: '[x][y](1)(2)<a><><b>',
  right_copies: '3 7 abcde 5 2 bcde',
  right_padding: '1 1',
  right_scans: '6 abc d 31 -5000000000 25 a] 37 -1 0',
  right_formats: '0 1 2 3 0.2 4 2 4 29.12 2e+03 1e+06 1.00',
  right_frees: 'done',
  right_shrinking: '1 7 100',
  right_two_descriptors: 'bcdef 6 -1',
};

for (const [command, expected] of Object.entries(RIGHT_OUTPUTS)) {
  test(`${command} is not blamed`, async (t) => {
    const { run } = await boot(t);
    t.is(await run(command), expected);
  });
}

test('an I2C read that is acknowledged writes its buffer', async (t) => {
  const { run } = await boot(t);

  await run('camera power on');
  t.is(await run('right_register_read'), '21');
});

test('the compiler warns of too few arguments, and of nothing else in a format', (t) => {
  const warnings = [...csrc.warnings.matchAll(/(calls\.c:\d+):\d+: warning: .*\[-Wformat/g)];

  t.deepEqual(
    warnings.map(([, place]) => place),
    ['lacks_an_argument', 'lacks_a_double', 'lacks_a_pointer'].map(placeOf),
  );
});

test('the shell and an open stream see what the other has written', async (t) => {
  const { run } = await boot(t);

  await run('right_logging');
  t.is((await run('cat log.txt')).trim(), 'C.');
  await run('echo "sh" log.txt');
  t.is(await run('right_logging'), 'C.shC');
});

test("leaks tells a wrapper's callers apart, and lists the largest first", async (t) => {
  const { run } = await boot(t);

  await run('loses_things');
  const lines = (await run('leaks')).replaceAll('tests/c/programs/', '').trim().split(/\n */);

  t.deepEqual(lines.slice(1, -1), [
    `3000  3 blocks of 1000 bytes, made in wrapper at ${placeOf('wrapper')}`,
    `called from loses_things at ${placeOf('large')}`,
    `33  3 blocks of 10 to 12 bytes, made in wrapper at ${placeOf('wrapper')}`,
    `called from loses_things at ${placeOf('small')}`,
    `32  1 semaphore ("kept"), made in loses_things at ${placeOf('semaphore')}`,
  ]);
});

test('out-of-memory says who holds the heap, and suspects a leak', async (t) => {
  const { run, diagnoses } = await boot(t);

  await run('exhausts_the_heap');
  t.regex(diagnoses[0].fix, /freed on every path/);
  t.regex(
    diagnoses[0].message,
    /held by 10 blocks of 100000 bytes, allocated in exhausts_the_heap/,
  );
});
