// `camboard` with no subcommand: the board's shell.

import { OptionError } from '../../../util/errors.js';
import { type BoardFlags, addBoardFlags, collect, withExtraSources } from '../board-flags.js';
import { withBoard } from '../with-board.js';
import type { AddCommand } from './command.js';

interface ShellFlags extends BoardFlags {
  command?: string[];
}

function runShell(flags: ShellFlags, scripts: string[]): Promise<number> {
  const hasLines = flags.command !== undefined || scripts.length > 0;
  if (flags.watch && !hasLines) {
    throw new OptionError('--watch', 'given with -c or a script, which it can run again', true);
  }

  return withBoard(flags, scripts, async (board) => {
    const { STDIN_NAME, runBatch } = await import('../run-batch.js');

    if (hasLines) return runBatch(board, flags.command ?? [], scripts);
    if (!process.stdin.isTTY) return runBatch(board, [], [STDIN_NAME]);

    const { runTerminal } = await import('../run-terminal.js');
    return runTerminal(board);
  });
}

export const addShell: AddCommand = (program, finish) => {
  program
    .argument('[script...]', 'files of shell lines')
    .option('-c, --command <line>', 'a shell line; may be repeated', collect);

  addBoardFlags(program).action(async (scripts: string[], flags: ShellFlags) =>
    finish(await runShell(...withExtraSources(flags, scripts))),
  );
};
