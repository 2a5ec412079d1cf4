// Runs -c lines, script files or standard input, with no prompt.

import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

import type { Board } from '../../bsp/board/board.js';
import { fileError } from '../../bsp/files/errors.js';
import { STDOUT_NAME } from '../../shell/output/frame-sink.js';
import { Shell } from '../../shell/shell.js';
import { splitWords } from '../../shell/split-words.js';
import { readLines, splitLines } from '../../shell/text-files.js';
import { counted } from '../../util/text.js';
import { isWritingFile } from '../node/file-writer.js';
import { toFileError, withFileErrors } from '../node/system-errors.js';
import { bootBoard } from './boot.js';
import { onStopSignal, statusAfterSignal } from './signals.js';
import {
  EXIT_FAILED,
  EXIT_OK,
  EXIT_PIPE_CLOSED,
  onConsoleClosed,
  printError,
  printerTo,
  stdoutFile,
} from './stdio.js';

export const STDIN_NAME = '-';

const STREAM_TO = '--stream-to';

interface Source {
  /** For error messages. Unset for -c lines. */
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

function streamsToStdout(line: string): boolean {
  if (!line.includes(STREAM_TO)) return false;

  try {
    return splitWords(line, { quotes: true }).some(
      (word, index, words) =>
        word === `${STREAM_TO}=${STDOUT_NAME}` ||
        (word === STREAM_TO && words[index + 1] === STDOUT_NAME),
    );
  } catch {
    // The shell reports the bad line when it gets there.
    return false;
  }
}

/** It has to be known before the first line runs, because the console then moves to stderr. */
async function sendsFramesToStdout(sources: readonly Source[]): Promise<boolean> {
  for (const source of sources.filter((each) => each.canBeReadTwice)) {
    for await (const line of source.lines()) if (streamsToStdout(line)) return true;
  }
  return false;
}

/** Runs sources until one fails, or until something outside ends the run. */
class Batch {
  readonly #shell: Shell;
  readonly #reading: AbortController;
  readonly #keepsGoing: boolean;
  #consoleIsClosed = false;
  #failures = 0;

  /** The exit status, if the run was cut short. */
  #stopStatus: number | undefined;

  constructor(shell: Shell, reading: AbortController, keepsGoing: boolean) {
    this.#keepsGoing = keepsGoing;
    this.#shell = shell;
    this.#reading = reading;
  }

  stop(status: number): void {
    this.#stopStatus ??= status;
    this.#reading.abort();
    this.#shell.interrupt();
  }

  /** The console's reader has left. Stop now, or after the current line if it is writing a file. */
  closeConsole(): void {
    this.#consoleIsClosed = true;
    if (!isWritingFile()) this.stop(EXIT_PIPE_CLOSED);
  }

  async run(sources: readonly Source[]): Promise<number> {
    const linesSucceeded = await this.#runSources(sources);
    const jobsSucceeded = await this.#shell.finishJobs();

    return this.#stopStatus ?? (linesSucceeded && jobsSucceeded ? EXIT_OK : EXIT_FAILED);
  }

  async #runSources(sources: readonly Source[]): Promise<boolean> {
    for (const source of sources) {
      const countFailure = (line: number): void => {
        this.#failures++;
        if (source.name) printError(`${source.name} failed at line ${line}`);
      };

      const onFailure = this.#keepsGoing ? countFailure : undefined;
      const failedLine = await this.#shell.runLines(this.#linesOf(source), onFailure);
      if (this.#stopStatus !== undefined) return false;

      if (failedLine !== undefined) {
        if (source.name) printError(`${source.name} stopped at line ${failedLine}`);
        return false;
      }
      if (this.#shell.exited) break;
    }

    if (this.#failures > 0) {
      printError(`${counted(this.#failures, 'line')} failed`);
    }
    return this.#failures === 0;
  }

  async *#linesOf(source: Source): AsyncIterable<string> {
    for await (const line of source.lines()) {
      if (this.#consoleIsClosed) return this.stop(EXIT_PIPE_CLOSED);
      yield line;
    }
  }
}

export async function runBatch(
  board: Board,
  commands: string[],
  scripts: string[],
  { keepGoing = false }: { keepGoing?: boolean },
): Promise<number> {
  const reading = new AbortController();
  const sources: Source[] = [
    { name: undefined, canBeReadTwice: true, lines: () => commands.flatMap(splitLines) },
    ...(await Promise.all(scripts.map((path) => openScript(path, reading.signal)))),
  ];

  const framesToStdout = await sendsFramesToStdout(sources);
  const shell = new Shell(board, { stdout: framesToStdout ? stdoutFile : undefined });
  board.on('log', printerTo(framesToStdout ? process.stderr : process.stdout));

  await bootBoard(board);

  const batch = new Batch(shell, reading, keepGoing);
  board.onClosed(onStopSignal(() => batch.stop(statusAfterSignal())));
  board.onClosed(onConsoleClosed(() => batch.closeConsole()));
  return batch.run(sources);
}
