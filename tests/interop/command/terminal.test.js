// The prompt, on a real pseudo-terminal that script(1) provides.

import test from 'ava';

import { scratchFolder } from '../../support/boards.js';
import { CLI, runProgram } from '../../support/cli.js';

/** Types each step's keys, once the screen has shown what the step waits for. */
async function converse(t, steps, stateFolder) {
  let seen = 0;

  function onOutput(child, text) {
    for (let match; steps.length > 0 && (match = steps[0][0].exec(text.slice(seen)));) {
      seen += match.index + match[0].length;
      child.stdin.write(steps.shift()[1]);
    }
  }

  const command = `stty cols 200 rows 50; "${process.execPath}" "${CLI}"`;
  const cwd = await scratchFolder(t);
  const env = { ...process.env, TERM: 'xterm', XDG_STATE_HOME: stateFolder ?? cwd };
  const options = { cwd, env, input: null, onOutput, timeout: 60_000 };
  const { status, stdout } = await runProgram('script', ['-qec', command, '/dev/null'], options);

  t.deepEqual(steps, [], stdout);
  t.is(status, 0);
}

test('Tab completes, and Up recalls', async (t) => {
  await converse(t, [
    [/Thread Operating System.*msh \/>/s, 'list_d\t'],
    [/evice/, '\r'],
    [/vicap_0.*msh \/>/s, '\x1b[A'],
    [/list_device/, '\r'],
    [/vicap_0.*msh \/>/s, 'exit\r'],
  ]);
});

test('a preview prints while the prompt waits, until Ctrl-C', async (t) => {
  await converse(t, [
    [/msh \/>/, 'vicap_test dev_set --stream-mode=preview\rvicap_test dev_streamon\r'],
    [/fps:20.*fps:20/s, '\x03'],
    [/release buf/, '\x04'],
  ]);
});

test('Ctrl-C right behind a line stops its command', async (t) => {
  await converse(t, [
    [/msh \/>/, 'v4l2-ctl --stream-mmap\r\x03'],
    [/\^C/, 'list_device\r'],
    [/vicap_0.*msh \/>/s, '\x04'],
  ]);
});

test('Tab adds a space, and the history lasts to the next run', async (t) => {
  const state = await scratchFolder(t);

  await converse(
    t,
    [
      [/msh \/>/, 'came\t'],
      [/ra /, 'li\t'],
      [/st /, '\r'],
      [/gc2145.*msh \/>/s, '\x04'],
    ],
    state,
  );
  await converse(
    t,
    [
      [/msh \/>/, '\x1b[A'],
      [/camera list/, '\r'],
      [/gc2145.*msh \/>/s, '\x04'],
    ],
    state,
  );
});
