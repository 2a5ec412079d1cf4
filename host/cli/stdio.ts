// The process's standard streams, and its exit statuses.

import type { FileCreator } from '../../bsp/files/file-system.js';
import { describeError } from '../../shell/suggestions.js';
import { toError } from '../../util/errors.js';
import { errnoOf, toFileError } from '../node/system-errors.js';

export const EXIT_OK = 0;
export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** As a shell reports a program that a closed pipe has cut short. */
export const EXIT_PIPE_CLOSED = 141;

const BACKLOG_CHARACTERS = 1 << 14;

export function printError(message: string): void {
  process.stderr.write(`camboard: ${message}\n`);
}

/** Calls back if the console's reader leaves, as `head` does. Returns an undo. */
export function onConsoleClosed(callback: () => void): () => void {
  const streams = [process.stdout, process.stderr];

  function listener(error: Error): void {
    if (errnoOf(error) === 'EPIPE') callback();
  }

  for (const stream of streams) stream.on('error', listener);
  return () => streams.forEach((stream) => stream.off('error', listener));
}

export function exitIfOutputFails(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (errnoOf(error) === 'EPIPE') return;

      if (stream === process.stdout) {
        printError(toError(toFileError('standard output', error)).message);
      }
      process.exit(EXIT_FAILED);
    });
  }
}

/**
 * While the reader is behind, lines are joined into one write: each queued write costs Node more
 * memory than a line.
 */
export function printerTo(stream: NodeJS.WriteStream): (text: string) => void {
  let backlog = '';

  function flush(): void {
    if (backlog !== '') stream.write(backlog);
    backlog = '';
  }

  return (text) => {
    if (backlog === '' && stream.writableLength > 0) setImmediate(flush);
    backlog += text;

    if (stream.writableLength === 0 || backlog.length > BACKLOG_CHARACTERS) flush();
  };
}

/** Waits while a slow reader is behind, or Node would buffer all the output in memory. */
export async function consoleDrained(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // The callback also comes if the reader leaves.
    if (stream.writableNeedDrain) await new Promise((resolve) => stream.write('', resolve));
  }
}

/** Each write waits for the reader, so a slow one costs no memory. */
function writeFrames(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(bytes, (error) => {
      if (!error) resolve();

      // The reader has closed the pipe because it has enough frames. That is not a failure.
      if (errnoOf(error) === 'EPIPE') process.exit(EXIT_OK);
    });
  });
}

/** Standard output as a file for frames. */
export const stdoutFile: FileCreator = {
  create: () =>
    Promise.resolve({
      write: writeFrames,
      commit: () => Promise.resolve(),
      discard: () => Promise.resolve(),
    }),
};

/** Off a terminal, the build of a single source stays silent, as it takes only seconds. */
export function printBuildStep(step: string, sourceCount: number): void {
  if (process.stderr.isTTY || sourceCount > 1) process.stderr.write(`${step}\n`);
}

/** With a suggestion, if the error is about a name that is nearly right. */
export function printFailure(error: Error): void {
  printError(describeError(error));
}
