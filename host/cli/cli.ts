// The command line, and which exit status each failure gets.
// What only one subcommand needs is imported when it runs, so that the others start sooner.

import { Command, CommanderError } from 'commander';

import { VERSION } from '../../shell/version.js';
import { OptionError, isExpected } from '../../util/errors.js';
import { addCapture } from './commands/capture.js';
import { addCheck } from './commands/check.js';
import { addDiff } from './commands/diff.js';
import { addShell } from './commands/shell.js';
import { addWeb } from './commands/web.js';
import {
  EXIT_FAILED,
  EXIT_OK,
  EXIT_USAGE,
  exitIfOutputFails,
  printError,
  printFailure,
} from './stdio.js';

function printUsageError(text: string): void {
  const message = text
    .replace(/^error: /, '')
    .trim()
    .replace(/\n/g, ' ');

  printError(`${message}; see --help`);
}

function createProgram(finish: (status: number) => void): Command {
  const program = new Command('camboard')
    .description(
      'A camera board that needs no hardware. On a terminal it shows a prompt; ' +
        'otherwise it runs the -c lines, then the scripts, or else standard input.',
    )
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: printUsageError });

  for (const add of [addShell, addCapture, addCheck, addWeb, addDiff]) add(program, finish);
  return program;
}

/** Resolves to the exit status. */
export async function runCli(args: string[]): Promise<number> {
  let status = EXIT_OK;

  exitIfOutputFails();

  const program = createProgram((result) => {
    status = result;
  });

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT_OK : EXIT_USAGE;
    if (!isExpected(error)) throw error;

    printFailure(error);
    return error instanceof OptionError ? EXIT_USAGE : EXIT_FAILED;
  }
}
