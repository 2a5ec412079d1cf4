import { fileError } from '../../bsp/files/errors.js';
import type { FileInfo, FileSystem, FileWriter } from '../../bsp/files/file-system.js';
import { baseName, parentOf } from '../../bsp/files/paths.js';
import type { Scene } from '../../bsp/scenes/scene.js';
import { readAsFile } from './blobs.js';

const DIRECTORY = 'directory';

/** Without a limit, saving a preview would use memory until the browser kills the page. */
const CAPACITY = 2 ** 30;

type Entry = Uint8Array[] | typeof DIRECTORY;

/** Runs synchronous code behind an asynchronous interface, so that a throw is a rejection. */
const asPromise = <T>(body: () => T): Promise<T> => new Promise((resolve) => resolve(body()));

/** The board's files where there is no disk. */
export class MemoryFiles implements FileSystem {
  readonly #entries = new Map<string, Entry>([['/', DIRECTORY]]);
  readonly #decodeScene: (file: Blob) => Promise<Scene>;

  constructor(decodeScene: (file: Blob) => Promise<Scene>) {
    this.#decodeScene = decodeScene;
  }

  async loadScene(path: string): Promise<Scene> {
    return this.#decodeScene(await readAsFile(this, path));
  }

  stat(path: string): Promise<FileInfo | undefined> {
    const entry = this.#entries.get(path);
    return Promise.resolve(entry && describe(path, entry));
  }

  list(path: string): Promise<FileInfo[]> {
    return asPromise(() => {
      this.#requireDirectory(path);
      return this.#children(path).map(([child, entry]) => describe(child, entry));
    });
  }

  async *read(path: string): AsyncIterable<Uint8Array> {
    const entry = await Promise.resolve(this.#entries.get(path));
    if (!Array.isArray(entry)) throw fileError(path, entry ? 'EISDIR' : 'ENOENT');

    yield* [...entry];
  }

  append(path: string, bytes: Uint8Array): Promise<void> {
    return asPromise(() => {
      const pieces = this.#requireWritable(path);
      this.#entries.set(path, [...pieces, this.#copy(path, bytes)]);
    });
  }

  create(path: string): Promise<FileWriter> {
    return asPromise(() => {
      const pieces: Uint8Array[] = [];
      let written = 0;
      this.#requireWritable(path);

      return {
        write: (bytes) =>
          asPromise(() => {
            pieces.push(this.#copy(path, bytes, written));
            written += bytes.length;
          }),
        commit: () =>
          asPromise(() => {
            this.#entries.set(path, pieces);
          }),
        discard: () => Promise.resolve(),
      };
    });
  }

  makeDirectory(path: string): Promise<void> {
    return asPromise(() => {
      this.#requireDirectory(parentOf(path));
      if (this.#entries.has(path)) throw fileError(path, 'EEXIST');

      this.#entries.set(path, DIRECTORY);
    });
  }

  remove(path: string): Promise<void> {
    return asPromise(() => {
      if (path === '/') throw fileError(path, 'EPERM');
      if (this.#children(path).length > 0) throw fileError(path, 'ENOTEMPTY');
      if (!this.#entries.delete(path)) throw fileError(path, 'ENOENT');
    });
  }

  /**
   * Copies `bytes`, if there is room. `pending` counts those of a file that is not committed yet.
   */
  #copy(path: string, bytes: Uint8Array, pending = 0): Uint8Array {
    const used = [...this.#entries].reduce((sum, entry) => sum + describe(...entry).size, pending);
    if (used + bytes.length > CAPACITY) throw fileError(path, 'ENOSPC');

    return bytes.slice();
  }

  /** Throws if no file can be written there. Returns what the file holds so far. */
  #requireWritable(path: string): Uint8Array[] {
    const entry = this.#entries.get(path) ?? [];
    if (entry === DIRECTORY) throw fileError(path, 'EISDIR');

    this.#requireDirectory(parentOf(path));
    return entry;
  }

  #requireDirectory(path: string): void {
    const entry = this.#entries.get(path);
    if (entry !== DIRECTORY) throw fileError(path, entry ? 'ENOTDIR' : 'ENOENT');
  }

  #children(path: string): [string, Entry][] {
    return [...this.#entries].filter(([other]) => other !== '/' && parentOf(other) === path);
  }
}

function describe(path: string, entry: Entry): FileInfo {
  const isDirectory = entry === DIRECTORY;
  const size = isDirectory ? 0 : entry.reduce((sum, piece) => sum + piece.length, 0);
  return { name: baseName(path), isDirectory, size };
}
