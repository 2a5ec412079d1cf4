import { closeSync, openSync, readSync } from 'node:fs';

/** Returns the part of `target` that it has filled. No file stays open, so there is nothing to close. */
export function readAt(path: string, position: number, target: Buffer): Buffer {
  const descriptor = openSync(path, 'r');

  try {
    return target.subarray(0, readSync(descriptor, target, { position }));
  } finally {
    closeSync(descriptor);
  }
}
