// Writes files so that a failure never damages what was there before.

import { constants, rmSync, writeSync } from 'node:fs';
import { type FileHandle, access, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

import { FileError, fileError } from '../../bsp/files/errors.js';
import type { FileWriter } from '../../bsp/files/file-system.js';
import { atExit } from './at-exit.js';
import { ifPresent, withFileErrors } from './system-errors.js';

/** Half-written files, which must not outlive a process that ends abruptly. */
const unfinished = new Set<string>();

export function isWritingFile(): boolean {
  return unfinished.size > 0;
}

function removeAtExit(path: string): () => void {
  const cancel = atExit(() => rmSync(path, { force: true }));
  unfinished.add(path);

  return () => {
    unfinished.delete(path);
    cancel();
  };
}

/**
 * Writes synchronously, which is faster than the thread pool, unless the file is a pipe and may
 * block.
 */
function writeTo(handle: FileHandle, bytes: Uint8Array, mayBlock: boolean): Promise<void> {
  if (mayBlock) return handle.writeFile(bytes);

  let done = 0;
  while (done < bytes.length) done += writeSync(handle.fd, bytes, done);
  return Promise.resolve();
}

/** For a device or a pipe, which cannot be renamed over and has no old content to protect. */
async function writeInPlace(path: string, name: string, mayBlock: boolean): Promise<FileWriter> {
  const handle = await open(path, 'w');

  return {
    write: (bytes) => withFileErrors(name, () => writeTo(handle, bytes, mayBlock)),
    commit: () => handle.close(),
    discard: () => handle.close(),
  };
}

async function writeViaTemporaryFile(
  path: string,
  name: string,
  mode: number | undefined,
): Promise<FileWriter> {
  const temporary = join(dirname(path), `.camboard-${crypto.randomUUID()}.part`);
  const handle = await open(temporary, 'wx');
  const cancelRemoval = removeAtExit(temporary);

  return {
    write: (bytes) => withFileErrors(name, () => writeTo(handle, bytes, false)),

    commit: () =>
      withFileErrors(name, async () => {
        if (mode !== undefined) await handle.chmod(mode);
        await handle.close();
        await rename(temporary, path);
        cancelRemoval();
      }),

    async discard() {
      await handle.close();
      await rm(temporary, { force: true });
      cancelRemoval();
    },
  };
}

/** `name` is what the user calls the file. */
export function createFile(path: string, name = path): Promise<FileWriter> {
  return withFileErrors(name, async () => {
    const existing = await ifPresent(stat(path));

    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw fileError(name, 'EISDIR');
    if (existing && !existing.isFile()) {
      return writeInPlace(path, name, !existing.isCharacterDevice());
    }

    if (!existing) {
      const parent = await ifPresent(stat(dirname(path)));
      if (parent?.isDirectory()) return writeViaTemporaryFile(path, name, undefined);
      throw new FileError(name, 'its directory does not exist: make that first');
    }

    // A rename would replace a read-only file, or a symlink, without complaint.
    await access(path, constants.W_OK);
    return writeViaTemporaryFile(await realpath(path), name, existing.mode);
  });
}
