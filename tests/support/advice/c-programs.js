// Mistakes in C. Each is a command of one program, which takes an argument to mend itself.

import { bootShell } from '../boards.js';
import { sharedProgram, testProgram } from '../c.js';
import { PREVIEW, listen } from '../doctor.js';
import { flatScene } from '../flat-scene.js';

/** Runs shell lines on a board that has the program. */
export async function runInC(t, lines, options = {}) {
  const csrc = await sharedProgram(testProgram('advice.c'));
  const { board, shell } = await bootShell(t, { csrc, heap: '4M', scene: flatScene, ...options });
  const heard = listen(board);
  const { status, output } = await shell.exec(lines.join('\n'));

  await board.close();
  return { heard, status, output };
}

/** `fault` is injected in both runs, and its own diagnosis is expected. */
const inC = (code, advice, command, { before = [], fault } = {}) => ({
  code,
  advice,

  async run(t, { isMended }) {
    const injection = fault ? [`fault ${fault}`] : [];
    const line = isMended ? `${command} mended` : command;
    const { heard, output } = await runInC(t, [...before, ...injection, line]);

    return {
      diagnoses: heard.all.filter((each) => !fault?.startsWith(each.code)),
      isRight: /^right$/m.test(output),
    };
  },
});

export const cases = [
  inC('use-after-free', /Free it after its last use/, 'after_free'),
  inC('use-after-scope', /Make it static/, 'after_scope'),
  inC('out-of-bounds', /Check the index or the length/, 'past_the_end'),
  inC('index-out-of-bounds', /Keep it from 0 to 3/, 'bad_index'),
  inC('uninitialised-read', /Set it first/, 'never_set'),
  inC('shift-too-wide', /Keep the count from 0 to 31/, 'wide_shift'),
  inC('overlapping-copy', /Use memmove/, 'overlap'),
  inC('calloc-overflow', /Check the count first/, 'huge_count'),
  inC('wrong-free', /Free it with rt_free$/, 'other_free'),
  inC('out-of-memory', /freed on every path/, 'leak'),
  inC('missing-argument', /Pass one argument for each/, 'short_of_arguments'),
  inC('unsupported-format', /use snprintf/, 'prints_a_float'),
  inC('mutex-held', /Release it on every path/, 'keeps_a_mutex'),
  inC('mutex-deleted', /Release it first/, 'deletes_a_held_mutex'),
  inC('irq-late', /neither print nor delay/, 'masks_for_long', { before: PREVIEW }),
  inC('damaged-frame-delivered', /flag it with VICAP_BUF_STATE_ERROR/, 'delivers_damage', {
    fault: 'short-line:frame=4',
  }),
  inC('unexplained-failure', /signals the object that the thread waits for/, 'wakes_nobody'),
  inC('old-buffer', /until one has a timestamp later than the request/, 'takes_a_still'),
];
