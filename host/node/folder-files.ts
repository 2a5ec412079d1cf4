import * as fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

import { FileError, fileError } from '../../bsp/files/errors.js';
import type { FileInfo, FileSystem, FileWriter } from '../../bsp/files/file-system.js';
import { baseName, parentOf } from '../../bsp/files/paths.js';
import type { Scene } from '../../bsp/scenes/scene.js';
import { OptionError } from '../../util/errors.js';
import { createFile } from './file-writer.js';
import { isWithin } from './host-paths.js';
import { type FileInUse, checkNotInUse } from './inputs.js';
import { chunksOf } from './read-file.js';
import { loadSceneFile } from './scenes.js';
import { ifPresent, withFileErrors } from './system-errors.js';

/** Like `realpath`, but the last parts need not exist yet. Undefined for a dangling symlink. */
async function resolveSymlinks(path: string): Promise<string | undefined> {
  const real = await ifPresent(fs.realpath(path));
  if (real !== undefined || dirname(path) === path) return real;
  if (await ifPresent(fs.lstat(path))) return undefined;

  const parent = await resolveSymlinks(dirname(path));
  return parent && join(parent, basename(path));
}

/** A folder of the host as the board's file system. No path leaves it, not even by a symlink. */
export class FolderFiles implements FileSystem {
  readonly #root: string;
  readonly #inUse: () => FileInUse[];

  private constructor(root: string, inUse: () => FileInUse[]) {
    this.#root = root;
    this.#inUse = inUse;
  }

  /** `inUse` gives the files that must not be written. */
  static async open(dir = '.', inUse = (): FileInUse[] => []): Promise<FolderFiles> {
    const root = await withFileErrors(dir, () => ifPresent(fs.realpath(dir)));
    if (root && (await fs.stat(root)).isDirectory()) return new FolderFiles(root, inUse);

    throw new OptionError('dir', 'a folder that exists', dir);
  }

  stat(path: string): Promise<FileInfo | undefined> {
    return this.#withRealPath(path, async (real) => {
      const stats = await ifPresent(fs.stat(real));
      if (!stats) return undefined;

      const isDirectory = stats.isDirectory();
      return { name: baseName(path), isDirectory, size: isDirectory ? 0 : stats.size };
    });
  }

  list(path: string): Promise<FileInfo[]> {
    return this.#withRealPath(path, async (real) => {
      const describe = async (name: string): Promise<FileInfo> => {
        // A symlink that dangles, or points outside the folder, is listed as an empty file.
        const info = await this.stat(`${path}/${name}`).catch(() => undefined);
        return info ?? { name, isDirectory: false, size: 0 };
      };
      return Promise.all((await fs.readdir(real)).map(describe));
    });
  }

  async *read(path: string): AsyncIterable<Uint8Array> {
    const file = await this.#withRegularFile(path, (real) => Promise.resolve(real));
    yield* chunksOf(file, path);
  }

  append(path: string, bytes: Uint8Array): Promise<void> {
    return this.#withWritableFile(path, (real) => fs.appendFile(real, bytes));
  }

  create(path: string): Promise<FileWriter> {
    return this.#withWritableFile(path, (real) => createFile(real, path));
  }

  makeDirectory(path: string): Promise<void> {
    return this.#withRealPath(path, (real) => fs.mkdir(real));
  }

  /** A symlink is removed, not its target. */
  remove(path: string): Promise<void> {
    return withFileErrors(path, async () => {
      if (path === '/') throw new FileError(path, "the board's folder cannot be removed");

      const entry = join(await this.#realPath(parentOf(path)), baseName(path));
      this.#requireInside(path, entry);

      const stats = await fs.lstat(entry);
      if (stats.isDirectory()) await fs.rmdir(entry);
      else await fs.unlink(entry);
    });
  }

  loadScene(path: string): Promise<Scene> {
    const locate = (entry: string): Promise<string> => this.#realPath(`${path}/${entry}`);
    return this.#withRealPath(path, (real) => loadSceneFile({ path: real, name: path, locate }));
  }

  #withRealPath<T>(path: string, body: (real: string) => Promise<T>): Promise<T> {
    return withFileErrors(path, async () => body(await this.#realPath(path)));
  }

  /** Refuses pipes and devices, which could keep the shell waiting for ever. */
  #withRegularFile<T>(path: string, body: (real: string) => Promise<T>): Promise<T> {
    return this.#withRealPath(path, async (real) => {
      const stats = await ifPresent(fs.stat(real));

      if (stats?.isDirectory()) throw fileError(path, 'EISDIR');
      if (stats && !stats.isFile()) throw new FileError(path, 'it is not an ordinary file');
      return body(real);
    });
  }

  #withWritableFile<T>(path: string, body: (real: string) => Promise<T>): Promise<T> {
    return this.#withRegularFile(path, (real) => {
      checkNotInUse(real, this.#inUse(), path);
      return body(real);
    });
  }

  async #realPath(path: string): Promise<string> {
    const real = await resolveSymlinks(join(this.#root, path));
    if (real === undefined) throw new FileError(path, 'it is a link to a file that does not exist');

    this.#requireInside(path, real);
    return real;
  }

  #requireInside(path: string, real: string): void {
    if (!isWithin(this.#root, real)) {
      throw new FileError(path, "a link leads out of the board's folder; --dir chooses another");
    }
  }
}
