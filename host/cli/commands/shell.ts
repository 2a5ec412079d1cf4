// `camboard` with no subcommand: the board's shell.

import { existsSync } from 'node:fs';

import type { Board } from '../../../bsp/board/board.js';
import { FileError } from '../../../bsp/files/errors.js';
import { parseInteger } from '../../../shell/arguments.js';
import { didYouMean } from '../../../shell/suggestions.js';
import { OptionError } from '../../../util/errors.js';
import { type BoardFlags, addBoardFlags, collect, withExtraSources } from '../board-flags.js';
import { withBoard } from '../with-board.js';
import type { AddCommand } from './command.js';

interface ShellFlags extends BoardFlags {
  command?: string[];
  keepGoing?: boolean;
  plain?: boolean;
  listen?: number;
}

async function runWithoutLines(board: Board, flags: ShellFlags): Promise<number> {
  const { isTTY } = process.stdin;

  if (flags.listen !== undefined) {
    const { runListening } = await import('../plain/run.js');
    return runListening(board, flags.listen);
  }
  if (flags.plain || (isTTY && process.env.TERM === 'dumb')) {
    const { runPlain } = await import('../plain/run.js');
    return runPlain(board);
  }
  if (isTTY) {
    const { runTerminal } = await import('../run-terminal.js');
    return runTerminal(board);
  }

  const { STDIN_NAME, runBatch } = await import('../run-batch.js');
  return runBatch(board, [], [STDIN_NAME], flags);
}

function runShell(flags: ShellFlags, scripts: string[]): Promise<number> {
  const hasLines = flags.command !== undefined || scripts.length > 0;

  if (flags.watch && !hasLines) {
    throw new OptionError('--watch', 'given with -c or a script, which it can run again', true);
  }
  if (flags.listen !== undefined && hasLines) {
    throw new OptionError(
      '--listen',
      'given without -c and scripts: its client sends the lines',
      flags.listen,
    );
  }

  return withBoard(flags, scripts, async (board) => {
    if (!hasLines) return runWithoutLines(board, flags);

    const { runBatch } = await import('../run-batch.js');
    return runBatch(board, flags.command ?? [], scripts, flags);
  });
}

/** A misspelt subcommand arrives as the name of a script. */
function checkSpelling(script: string | undefined, subcommands: string[]): void {
  if (script === undefined || !/^\w+$/.test(script) || existsSync(script)) return;

  const suggestion = didYouMean(script, subcommands);
  if (suggestion) throw new FileError(script, `no such file or directory.${suggestion}`);
}

export const addShell: AddCommand = (program, finish) => {
  program
    .argument('[script...]', 'files of shell lines')
    .option('-c, --command <line>', 'a shell line; may be repeated', collect)
    .option('--keep-going', 'run the remaining lines after one has failed')
    .option('--plain', 'a console like a UART: echo, one prompt a command, no escape codes')
    .option('--listen <port>', 'serve that console on 127.0.0.1; 0 for any free port', (text) =>
      parseInteger('--listen', text, 0, 0xffff),
    );

  addBoardFlags(program).action(async (scripts: string[], flags: ShellFlags) => {
    checkSpelling(
      scripts[0],
      program.commands.map((command) => command.name()),
    );
    finish(await runShell(...withExtraSources(flags, scripts)));
  });
};
