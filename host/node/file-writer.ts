// Writes files so that a failure never damages what was there before.

import { constants, rmSync, writeSync } from 'node:fs';
import { type FileHandle, access, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

import { FileError, fileError } from '../../bsp/files/errors.js';
import type { FileWriter } from '../../bsp/files/file-system.js';
import { ifPresent, withFileErrors } from './system-errors.js';

/** Half-written files, which must not outlive a process that ends abruptly. */
const unfinished = new Set<string>();

export function isWritingFile(): boolean {
  return unfinished.size > 0;
}

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

function track(path: string): () => void {
  if (unfinished.size === 0) process.on('exit', removeUnfinished);
  unfinished.add(path);

  return () => {
    unfinished.delete(path);
    if (unfinished.size === 0) process.off('exit', removeUnfinished);
  };
}

/** A trip through the thread pool costs more than writing a frame does, but a pipe may block. */
function writeTo(handle: FileHandle, bytes: Uint8Array, mayBlock: boolean): Promise<void> {
  if (mayBlock) return handle.writeFile(bytes);

  for (let done = 0; done < bytes.length;) done += writeSync(handle.fd, bytes, done);
  return Promise.resolve();
}

/** A device or a pipe cannot be replaced, and has nothing to lose. */
async function writeInPlace(path: string, name: string, mayBlock: boolean): Promise<FileWriter> {
  const handle = await open(path, 'w');

  return {
    write: (bytes) => withFileErrors(name, () => writeTo(handle, bytes, mayBlock)),
    commit: () => handle.close(),
    discard: () => handle.close(),
  };
}

async function writeBeside(
  path: string,
  name: string,
  mode: number | undefined,
): Promise<FileWriter> {
  const temporary = join(dirname(path), `.camboard-${crypto.randomUUID()}.part`);
  const handle = await open(temporary, 'wx');
  const forget = track(temporary);

  return {
    write: (bytes) => withFileErrors(name, () => writeTo(handle, bytes, false)),

    commit: () =>
      withFileErrors(name, async () => {
        if (mode !== undefined) await handle.chmod(mode);
        await handle.close();
        await rename(temporary, path);
        forget();
      }),

    async discard() {
      await handle.close();
      await rm(temporary, { force: true });
      forget();
    },
  };
}

/** `name` is what the user calls the file. */
export function createFile(path: string, name = path): Promise<FileWriter> {
  return withFileErrors(name, async () => {
    const existing = await ifPresent(stat(path));

    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw fileError(name, 'EISDIR');
    if (existing && !existing.isFile())
      return writeInPlace(path, name, !existing.isCharacterDevice());

    if (!existing) {
      if ((await ifPresent(stat(dirname(path))))?.isDirectory())
        return writeBeside(path, name, undefined);
      throw new FileError(name, 'its directory does not exist: make that first');
    }

    // A rename would replace a read-only file, or a link, without complaint.
    await access(path, constants.W_OK);
    return writeBeside(await realpath(path), name, existing.mode);
  });
}
