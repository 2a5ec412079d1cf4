// The process's standard streams and signals.

import type { FileCreator } from '../../bsp/host.js';
import { toError } from '../../kernel/errors.js';
import { errnoOf, toFileError } from './system-errors.js';

export const EXIT_OK = 0;
export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** As a shell reports a program that Ctrl-C has ended. */
export const EXIT_INTERRUPTED = 130;

export function printError(message: string): void {
  process.stderr.write(`camboard: ${message}\n`);
}

/** A reader that has seen enough, such as `head`, is no failure. */
export function exitWhenOutputCloses(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (errnoOf(error) === 'EPIPE') process.exit(EXIT_OK);

      if (stream === process.stdout)
        printError(toError(toFileError('standard output', error)).message);
      process.exit(EXIT_FAILED);
    });
  }
}

/** The first signal asks for a clean stop, and the second ends the process. */
export function onStopSignal(stop: () => void): void {
  let asked = false;

  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      if (asked) process.exit(EXIT_INTERRUPTED);
      asked = true;
      stop();
    });
  }
}

/** Standard output as a file. Each write waits for the reader, so a slow one costs no memory. */
export const stdoutFile: FileCreator = {
  create: () =>
    Promise.resolve({
      // After an error the stream's own handler ends the process.
      write: (bytes) =>
        new Promise((done) => process.stdout.write(bytes, (error) => error ?? done())),
      commit: () => Promise.resolve(),
      discard: () => Promise.resolve(),
    }),
};
