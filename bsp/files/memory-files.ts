// Files that are kept in memory: a browser's, and those that a case of `check` writes.

import type { Scene } from '../scenes/scene.js';
import { fileError } from './errors.js';
import type { FileInfo, FileSystem, FileWriter } from './file-system.js';
import { baseName, parentOf } from './paths.js';

/** What is under the files in memory. It is only read. */
type Folder = Pick<FileSystem, 'stat' | 'list' | 'read'>;

export interface MemoryFilesOptions {
  /** In bytes. Without a limit, saving a preview would use memory until the process is killed. */
  readonly capacity: number;
  /** Without one, the root starts empty. */
  readonly folder?: Folder;
  loadScene(path: string): Promise<Scene>;
}

type Change = Uint8Array[] | 'directory' | 'removed';

function describe(path: string, change: Change): FileInfo | undefined {
  if (change === 'removed') return undefined;

  const isDirectory = change === 'directory';
  const size = isDirectory ? 0 : change.reduce((sum, piece) => sum + piece.length, 0);
  return { name: baseName(path), isDirectory, size };
}

export class MemoryFiles implements FileSystem {
  readonly #options: MemoryFilesOptions;
  readonly #folder: Folder | undefined;
  readonly #changes = new Map<string, Change>();

  constructor(options: MemoryFilesOptions) {
    this.#options = options;
    this.#folder = options.folder;

    if (!options.folder) this.#changes.set('/', 'directory');
  }

  /** The pieces of each file that has been written, by its path. */
  get written(): [path: string, pieces: Uint8Array[]][] {
    return [...this.#changes].filter((entry): entry is [string, Uint8Array[]] =>
      Array.isArray(entry[1]),
    );
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    const change = this.#changes.get(path);
    return change ? describe(path, change) : this.#folder?.stat(path);
  }

  async list(path: string): Promise<FileInfo[]> {
    await this.#requireDirectory(path);

    const changes = [...this.#changes].filter(
      ([other]) => other !== '/' && parentOf(other) === path,
    );
    const names = changes.map(([other]) => baseName(other));
    const old = this.#changes.has(path) || !this.#folder ? [] : await this.#folder.list(path);

    return [
      ...old.filter(({ name }) => !names.includes(name)),
      ...changes.flatMap((change) => describe(...change) ?? []),
    ];
  }

  async *read(path: string): AsyncIterable<Uint8Array> {
    const change = this.#changes.get(path);

    if (Array.isArray(change)) yield* [...change];
    else if (!change && this.#folder) yield* this.#folder.read(path);
    else throw fileError(path, change === 'directory' ? 'EISDIR' : 'ENOENT');
  }

  async create(path: string): Promise<FileWriter> {
    const pieces: Uint8Array[] = [];
    let pending = 0;

    await this.#requireWritable(path);

    return {
      write: (bytes) =>
        Promise.resolve().then(() => {
          pieces.push(this.#copy(path, bytes, pending));
          pending += bytes.length;
        }),
      commit: () => Promise.resolve(void this.#changes.set(path, pieces)),
      discard: () => Promise.resolve(),
    };
  }

  async append(path: string, bytes: Uint8Array): Promise<void> {
    const pieces: Uint8Array[] = [];

    if (await this.#requireWritable(path)) {
      for await (const piece of this.read(path)) pieces.push(piece);
    }
    this.#changes.set(path, [...pieces, this.#copy(path, bytes)]);
  }

  async makeDirectory(path: string): Promise<void> {
    await this.#requireDirectory(parentOf(path));
    if (await this.stat(path)) throw fileError(path, 'EEXIST');

    this.#changes.set(path, 'directory');
  }

  async remove(path: string): Promise<void> {
    const info = await this.stat(path);

    if (path === '/') throw fileError(path, 'EPERM');
    if (!info) throw fileError(path, 'ENOENT');
    if (info.isDirectory && (await this.list(path)).length > 0) throw fileError(path, 'ENOTEMPTY');
    this.#changes.set(path, 'removed');
  }

  loadScene(path: string): Promise<Scene> {
    return this.#options.loadScene(path);
  }

  /** Copies `bytes`, if there is room. `pending` counts those of a file that is not committed yet. */
  #copy(path: string, bytes: Uint8Array, pending = 0): Uint8Array {
    const sizes = [...this.#changes].map((change) => describe(...change)?.size ?? 0);
    const used = sizes.reduce((sum, size) => sum + size, pending);
    if (used + bytes.length > this.#options.capacity) throw fileError(path, 'ENOSPC');

    return bytes.slice();
  }

  async #requireDirectory(path: string): Promise<void> {
    const info = await this.stat(path);
    if (!info?.isDirectory) throw fileError(path, info ? 'ENOTDIR' : 'ENOENT');
  }

  /** Resolves to whether the file exists. */
  async #requireWritable(path: string): Promise<boolean> {
    const info = await this.stat(path);
    if (info?.isDirectory) throw fileError(path, 'EISDIR');

    await this.#requireDirectory(parentOf(path));
    return info !== undefined;
  }
}
