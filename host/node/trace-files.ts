// Traces on disk. Events come in the middle of the board's work, so they are written synchronously.

import * as fs from 'node:fs';
import { resolve } from 'node:path';

import type { Board } from '../../bsp/board/board.js';
import { extensionOf } from '../../bsp/files/paths.js';
import { TRACERS, type TraceFormat, startTrace } from '../../shell/trace/start.js';
import { OptionError, toError } from '../../util/errors.js';
import { atExit } from './at-exit.js';
import { type FileInUse, checkNotInUse } from './inputs.js';
import { toFileError } from './system-errors.js';

const CHUNK_CHARACTERS = 1 << 16;

/** An older trace stays until the first frame, or until there is this much: the call may yet be refused. */
const MAX_HELD_CHARACTERS = 1 << 22;

function formatOf(path: unknown): TraceFormat {
  const extension = typeof path === 'string' ? extensionOf(path).slice(1).toLowerCase() : '';
  if (Object.hasOwn(TRACERS, extension)) return extension as TraceFormat;

  throw new OptionError('a trace', 'a file that ends with .jsonl, .vcd or .json', path);
}

/** A file that is open, and that keeps what it held until the first write. */
class TraceFile {
  readonly path: string;
  readonly #descriptor: number;
  readonly #isNew: boolean;
  #isWritten = false;

  constructor(path: string) {
    this.path = path;
    this.#isNew = !fs.lstatSync(path, { throwIfNoEntry: false });
    this.#descriptor = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_CREAT);
  }

  get isWritten(): boolean {
    return this.#isWritten;
  }

  write(text: string): void {
    if (!this.#isWritten && fs.fstatSync(this.#descriptor).isFile()) {
      fs.ftruncateSync(this.#descriptor);
    }

    this.#isWritten = true;
    fs.writeFileSync(this.#descriptor, text);
  }

  close(): void {
    fs.closeSync(this.#descriptor);
    if (this.#isNew && !this.#isWritten) fs.rmSync(this.path, { force: true });
  }
}

function traceToFile(board: Board, file: TraceFile): void {
  let chunk = '';
  let chunkLimit = MAX_HELD_CHARACTERS;
  let failure: Error | undefined;
  let isFinished = false;

  // A full disk must not change what the board does, so it is reported at the close.
  function flush(): void {
    try {
      if (!failure) file.write(chunk);
    } catch (error) {
      failure = toError(toFileError(file.path, error));
    }
    chunk = '';
    chunkLimit = CHUNK_CHARACTERS;
  }

  function finish(): void {
    if (isFinished) return;
    isFinished = true;
    cancelAtExit();

    end();
    if (file.isWritten || !board.wasRefused) flush();
    file.close();
  }

  // The board may never be closed.
  const cancelAtExit = atExit(finish);

  board.once('frame', flush);
  board.onClose(() => {
    finish();
    if (failure) throw failure;
  });

  const end = startTrace(board, formatOf(file.path), (text) => {
    chunk += text;
    if (chunk.length >= chunkLimit) flush();
  });
}

function openAll(paths: readonly string[]): TraceFile[] {
  const files: TraceFile[] = [];

  for (const path of paths) {
    try {
      files.push(new TraceFile(path));
    } catch (error) {
      for (const file of files) file.close();
      throw toFileError(path, error);
    }
  }
  return files;
}

export function traceToFiles(
  board: Board,
  paths: readonly string[],
  inputs: readonly FileInUse[],
): void {
  for (const path of paths) {
    formatOf(path);
    checkNotInUse(path, inputs);
  }

  const distinct = paths.filter(
    (path, index) => paths.findIndex((other) => resolve(other) === resolve(path)) === index,
  );
  for (const file of openAll(distinct)) traceToFile(board, file);
}
