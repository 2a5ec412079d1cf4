// The prompt on a terminal. Node's readline does the editing and the history.

import { type CompleterResult, clearLine, createInterface, cursorTo } from 'node:readline';

import type { Board } from '../../bsp/board/board.js';
import { type Completion, isWholeWord } from '../../shell/completion.js';
import { Shell } from '../../shell/shell.js';
import { bootBoard } from './boot.js';
import { HISTORY_LINES, addToHistory, loadHistory } from './history.js';
import { onStopSignal, statusAfterSignal } from './signals.js';
import { EXIT_OK } from './stdio.js';

/** readline adds no space after a word that it has completed. */
function toCompleterResult(completion: Completion): CompleterResult {
  const { candidates, word } = completion;
  return [isWholeWord(completion) ? [`${candidates[0]} `] : candidates, word];
}

function erasePrompt(): void {
  clearLine(process.stdout, 0);
  cursorTo(process.stdout, 0);
}

async function bootWithConsole(board: Board, banner: string): Promise<void> {
  const print = (text: string): void => {
    process.stdout.write(text);
  };

  print(`${banner}\n`);
  board.on('log', print);
  await bootBoard(board);
  board.off('log', print);
}

export async function runTerminal(board: Board): Promise<number> {
  const { stdin, stdout } = process;
  const shell = new Shell(board, { interactive: true });
  const alwaysRealtime = board.realtime;

  await bootWithConsole(board, shell.banner);

  const editor = createInterface({
    input: stdin,
    output: stdout,
    history: loadHistory(),
    historySize: HISTORY_LINES,
    completer(line: string, done: (error: Error | null, result?: CompleterResult) => void) {
      shell.complete(line).then((completion) => done(null, toCompleterResult(completion)), done);
    },
  });

  let isOpen = true;
  let atPrompt = false;
  let atLineStart = true;

  function showPrompt(): void {
    if (!isOpen) return;

    // The prompt is drawn from the left edge, and would overwrite output that has no newline.
    if (!atLineStart) stdout.write('\n');
    atLineStart = true;

    editor.setPrompt(shell.prompt);
    editor.prompt(true);
  }

  // A preview prints while the user types, so its lines go above the prompt.
  board.on('log', (text) => {
    if (text === '') return;

    if (atPrompt) erasePrompt();
    stdout.write(text);
    atLineStart = text.endsWith('\n');
    if (atPrompt) showPrompt();
  });

  editor.on('close', () => {
    isOpen = false;
  });

  // As on any terminal, Ctrl-C also drops the lines that are entered and have not started yet.
  let linesEntered = 0;
  let lastCancelledLine = 0;

  editor.on('line', () => linesEntered++);

  editor.on('SIGINT', () => {
    lastCancelledLine = linesEntered;
    shell.interrupt();
    editor.write(null, { ctrl: true, name: 'e' });
    stdout.write('^C\n');

    editor.write(null, { ctrl: true, name: 'u' });
    if (atPrompt) showPrompt();
    else erasePrompt();
  });

  let isStopped = false;

  onStopSignal(() => {
    isStopped = true;
    shell.interrupt();
    editor.close();
  });

  const lines = editor[Symbol.asyncIterator]();

  for (let lineNumber = 1; !shell.exited; lineNumber++) {
    showPrompt();

    // While the user types, virtual time follows the wall clock.
    atPrompt = true;
    board.realtime = true;
    const line = await shell.idle(lines.next());
    atPrompt = false;
    board.realtime = alwaysRealtime;

    if (line.done || isStopped) break;

    addToHistory(line.value);
    if (lineNumber > lastCancelledLine) await shell.runLines([line.value]);
  }

  if (!shell.exited) stdout.write('\n');
  editor.close();
  shell.interrupt();
  await shell.finishJobs();
  return isStopped ? statusAfterSignal() : EXIT_OK;
}
