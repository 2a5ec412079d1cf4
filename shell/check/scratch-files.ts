// The board's files during a case: the user's folder can be read, but all changes stay in memory.

import { fileError } from '../../bsp/files/errors.js';
import type { FileInfo, FileSystem, FileWriter } from '../../bsp/files/file-system.js';
import { baseName, parentOf } from '../../bsp/files/paths.js';
import type { Scene } from '../../bsp/scenes/scene.js';

/** What a case may write in all. */
const CAPACITY = 256 * 2 ** 20;

type Change = Uint8Array[] | 'directory' | 'removed';

function describe(path: string, change: Change): FileInfo | undefined {
  if (change === 'removed') return undefined;

  const isDirectory = change === 'directory';
  const size = isDirectory ? 0 : change.reduce((sum, piece) => sum + piece.length, 0);
  return { name: baseName(path), isDirectory, size };
}

export class ScratchFiles implements FileSystem {
  readonly #folder: FileSystem;
  readonly #changes = new Map<string, Change>();
  #bytesWritten = 0;

  constructor(folder: FileSystem) {
    this.#folder = folder;
  }

  /** The pieces of each file that has been written, by its path. */
  get written(): [path: string, pieces: Uint8Array[]][] {
    return [...this.#changes].filter((entry): entry is [string, Uint8Array[]] =>
      Array.isArray(entry[1]),
    );
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    const change = this.#changes.get(path);
    return change ? describe(path, change) : this.#folder.stat(path);
  }

  async list(path: string): Promise<FileInfo[]> {
    await this.#requireDirectory(path);

    const changes = [...this.#changes].filter(([other]) => parentOf(other) === path);
    const names = changes.map(([other]) => baseName(other));
    const old = this.#changes.has(path) ? [] : await this.#folder.list(path);

    return [
      ...old.filter(({ name }) => !names.includes(name)),
      ...changes.flatMap((change) => describe(...change) ?? []),
    ];
  }

  async *read(path: string): AsyncIterable<Uint8Array> {
    const change = this.#changes.get(path);
    if (typeof change === 'string') {
      throw fileError(path, change === 'removed' ? 'ENOENT' : 'EISDIR');
    }

    yield* change ? [...change] : this.#folder.read(path);
  }

  async create(path: string): Promise<FileWriter> {
    const pieces: Uint8Array[] = [];
    await this.#requireWritable(path);

    return {
      write: (bytes) => Promise.resolve().then(() => void pieces.push(this.#copy(path, bytes))),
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

    if (!info) throw fileError(path, 'ENOENT');
    if (info.isDirectory && (await this.list(path)).length > 0) throw fileError(path, 'ENOTEMPTY');
    this.#changes.set(path, 'removed');
  }

  loadScene(path: string): Promise<Scene> {
    return this.#folder.loadScene(path);
  }

  #copy(path: string, bytes: Uint8Array): Uint8Array {
    this.#bytesWritten += bytes.length;
    if (this.#bytesWritten > CAPACITY) throw fileError(path, 'ENOSPC');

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
