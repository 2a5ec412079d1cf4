// The page's prompt, judged by what a real terminal emulator makes of its output.

import xterm from '@xterm/headless';
import test from 'ava';

import { LineEditor } from '../../../dist/host/workbench/page/line-editor.js';

const [LEFT, UP, DOWN, HOME, DELETE] = ['\x1b[D', '\x1b[A', '\x1b[B', '\x1b[H', '\x1b[3~'];
const COMMANDS = ['list_device', 'list_sem', 'help'];

function desk() {
  const terminal = new xterm.Terminal({ cols: 20, rows: 12, allowProposedApi: true });
  const ran = [];

  const editor = new LineEditor({
    write: (text) => terminal.write(text),
    columns: () => terminal.cols,
    run: async (line) => ran.push(line) && '> ',
    complete: async (word) => ({
      word,
      candidates: COMMANDS.filter((name) => name.startsWith(word)),
    }),
    interrupt: () => ran.push('interrupt'),
  });
  editor.showPrompt('> ');

  /** Types the keys, and resolves to the screen, with `|` where the cursor is. */
  async function type(keys) {
    editor.type(keys);
    await new Promise(setImmediate);
    await new Promise((resolve) => terminal.write('', resolve));

    const screen = terminal.buffer.active;
    const rows = Array.from({ length: screen.length }, (_, y) => {
      const part = (from, to) => screen.getLine(y).translateToString(false, from, to);
      const row =
        y === screen.cursorY ? `${part(0, screen.cursorX)}|${part(screen.cursorX)}` : part();
      return row.trimEnd();
    });
    return rows.join('\n').trimEnd();
  }

  return { editor, ran, type };
}

test('a line is edited in the middle, across the edge of the screen', async (t) => {
  const { type, ran } = desk();

  t.is(await type('abcdefghijklmnopqr'), '> abcdefghijklmnopqr\n|');
  t.is(await type(`st${LEFT.repeat(3)}X`), '> abcdefghijklmnopqX\n|rst');
  t.is(await type(`\x7f${HOME}${DELETE}`), '> |bcdefghijklmnopqrs\nt');

  await type('\r');
  t.deepEqual(ran, ['bcdefghijklmnopqrst']);
});

test('Alt-Backspace takes a word away', async (t) => {
  t.is(await desk().type('one two \x1b\x7f'), '> one |');
});

test('wide letters take two columns', async (t) => {
  t.is(await desk().type(`ls 照片.png${LEFT.repeat(5)}`), '> ls 照|片.png');
});

test('output goes above the line that is being typed, and stays text', async (t) => {
  const { editor, type } = desk();

  await type('vicap_test dev_streamon');
  editor.print('a\x1b[2Jb\r\n');
  t.is(await type(''), 'a?[2Jb\n> vicap_test dev_str\neamon|');
});

test('pasted lines run in turn, with any line ends', async (t) => {
  const { type, ran } = desk();

  t.is(await type('one\r\ntwo\nthree\rfour'), '> one\n> two\n> three\n> four|');
  t.deepEqual(ran, ['one', 'two', 'three']);
});

test('history keeps the draft, and no line twice in a row', async (t) => {
  const { type } = desk();
  const lastRow = async (keys) => (await type(keys)).split('\n').at(-1);

  await type('one\rtwo\rtwo\r\r');
  t.is(await lastRow(`draft${UP}${UP}`), '> one|');
  t.is(await lastRow(UP), '> one|');
  t.is(await lastRow(DOWN + DOWN), '> draft|');
});

test('Tab completes what is certain, and then lists the rest', async (t) => {
  const { type } = desk();

  t.is(await type('l\t'), '> list_|');
  t.is(await type('\t'), 'list_device  list_se\nm\n> list_|');
  t.regex(await type('s\t'), /\n> list_sem \|$/);
});

test('Ctrl-C drops the line and those that wait', async (t) => {
  const { editor, type, ran } = desk();

  editor.submit(['first', 'second']);
  t.is(await type('third\x03'), '> first\n^C\n> |');
  t.deepEqual(ran, ['first', 'interrupt']);
});
