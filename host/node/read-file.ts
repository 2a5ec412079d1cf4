import { closeSync, createReadStream, openSync, readSync } from 'node:fs';

import { toFileError } from './system-errors.js';

/** Returns the part of `target` that it has filled. No file stays open, so there is nothing to close. */
export function readAt(path: string, position: number, target: Buffer): Buffer {
  const descriptor = openSync(path, 'r');

  try {
    return target.subarray(0, readSync(descriptor, target, { position }));
  } finally {
    closeSync(descriptor);
  }
}

/** A file's bytes. A failure is a `FileError` that calls it `name`. */
export async function* chunksOf(path: string, name = path): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw toFileError(name, error);
  }
}
