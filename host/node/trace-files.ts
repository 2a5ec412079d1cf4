// Traces on disk. Events come in the middle of the board's work, so they are written synchronously.

import { closeSync, constants, fstatSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

import type { Board } from '../../bsp/board/board.js';
import { extensionOf } from '../../shell/output/encoders.js';
import { TRACERS, type TraceFormat, startTrace } from '../../shell/trace/start.js';
import { OptionError, toError } from '../../util/errors.js';
import { toFileError } from './system-errors.js';

const CHUNK_CHARACTERS = 1 << 16;

/** A `finish` for each open trace. If a board is never closed, they run when the process exits. */
const unfinished = new Set<() => void>();

function finishAll(): void {
  for (const finish of unfinished) finish();
}

function formatOf(path: unknown): TraceFormat {
  const extension = typeof path === 'string' ? extensionOf(path).slice(1).toLowerCase() : '';
  if (Object.hasOwn(TRACERS, extension)) return extension as TraceFormat;

  throw new OptionError('a trace', 'a file that ends with .jsonl, .vcd or .json', path);
}

/** An existing file is truncated only after all the trace files have opened. */
function openWithoutTruncating(path: string): number {
  try {
    return openSync(path, constants.O_WRONLY | constants.O_CREAT);
  } catch (error) {
    throw toFileError(path, error);
  }
}

function traceToFile(board: Board, path: string, format: TraceFormat, descriptor: number): void {
  let chunk = '';
  let failure: Error | undefined;

  // A full disk must not change what the board does, so it is reported at the close.
  function flush(): void {
    try {
      if (!failure) writeFileSync(descriptor, chunk);
    } catch (error) {
      failure = toError(toFileError(path, error));
    }
    chunk = '';
  }

  function finish(): void {
    if (!unfinished.delete(finish)) return;
    if (unfinished.size === 0) process.off('exit', finishAll);

    end();
    flush();
    closeSync(descriptor);
  }

  if (fstatSync(descriptor).isFile()) ftruncateSync(descriptor);
  if (unfinished.size === 0) process.on('exit', finishAll);
  unfinished.add(finish);

  board.onClose(() => {
    finish();
    if (failure) throw failure;
  });

  const end = startTrace(board, format, (text) => {
    chunk += text;
    if (chunk.length >= CHUNK_CHARACTERS) flush();
  });
}

export function traceToFiles(board: Board, paths: readonly string[]): void {
  const wanted = paths.map((path) => ({ path, format: formatOf(path) }));
  const distinct = wanted.filter(
    ({ path }, index) => paths.findIndex((other) => resolve(other) === resolve(path)) === index,
  );
  const files = distinct.map((file) => ({ ...file, descriptor: openWithoutTruncating(file.path) }));

  for (const { path, format, descriptor } of files) traceToFile(board, path, format, descriptor);
}
