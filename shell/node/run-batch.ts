// Runs -c lines, script files or standard input, with no prompt.

import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

import type { Board } from '../../bsp/board/board.js';
import { fileError } from '../files/errors.js';
import { readLines, splitLines } from '../script.js';
import { Shell } from '../shell.js';
import {
  EXIT_FAILED,
  EXIT_INTERRUPTED,
  EXIT_OK,
  onStopSignal,
  printError,
  stdoutFile,
} from './stdio.js';
import { toFileError, withFileErrors } from './system-errors.js';

export const STDIN_NAME = '-';

const FRAMES_TO_STDOUT = /^[^#]*--stream-to=-(\s|$)/;

interface Source {
  /** Unset for -c lines, which the user has in view. */
  readonly name: string | undefined;
  /** False for a pipe. */
  readonly canBeReadTwice: boolean;
  lines(): Iterable<string> | AsyncIterable<string>;
}

async function* readScript(path: string, signal: AbortSignal): AsyncIterable<Uint8Array> {
  const stream = path === STDIN_NAME ? process.stdin : createReadStream(path);
  signal.addEventListener('abort', () => stream.destroy());

  try {
    yield* stream;
  } catch (error) {
    if (!signal.aborted) throw toFileError(path, error);
  }
}

/** A script that is missing is found before anything has run. */
async function openScript(path: string, signal: AbortSignal): Promise<Source> {
  const stats = path === STDIN_NAME ? undefined : await withFileErrors(path, () => stat(path));
  if (stats?.isDirectory()) throw fileError(path, 'EISDIR');

  return {
    name: stats ? path : 'standard input',
    canBeReadTwice: stats?.isFile() ?? false,
    lines: () => readLines(readScript(path, signal)),
  };
}

/** It has to be known before the first line runs, because the console then moves to stderr. */
async function sendsFramesToStdout(sources: readonly Source[]): Promise<boolean> {
  for (const source of sources.filter((each) => each.canBeReadTwice)) {
    for await (const line of source.lines()) if (FRAMES_TO_STDOUT.test(line)) return true;
  }
  return false;
}

async function runSources(
  shell: Shell,
  sources: readonly Source[],
  signal: AbortSignal,
): Promise<boolean> {
  for (const source of sources) {
    const failedLine = await shell.runLines(source.lines());
    if (signal.aborted) return false;

    if (failedLine !== undefined) {
      if (source.name) printError(`${source.name} stopped at line ${failedLine}`);
      return false;
    }
    if (shell.exited) break;
  }
  return true;
}

export async function runBatch(
  board: Board,
  commands: string[],
  scripts: string[],
): Promise<number> {
  const stop = new AbortController();
  const sources: Source[] = [
    { name: undefined, canBeReadTwice: true, lines: () => commands.flatMap(splitLines) },
    ...(await Promise.all(scripts.map((path) => openScript(path, stop.signal)))),
  ];

  const framesToStdout = await sendsFramesToStdout(sources);
  const shell = new Shell(board, { stdout: framesToStdout ? stdoutFile : undefined });
  board.on('log', (text) => (framesToStdout ? process.stderr : process.stdout).write(text));

  onStopSignal(() => {
    stop.abort();
    shell.interrupt();
  });

  const linesSucceeded = await runSources(shell, sources, stop.signal);
  if (!linesSucceeded) shell.interrupt();
  const jobsSucceeded = await shell.finishJobs();

  if (stop.signal.aborted) return EXIT_INTERRUPTED;
  return linesSucceeded && jobsSucceeded ? EXIT_OK : EXIT_FAILED;
}
