import type { FileInfo, FileSystem, FileWriter } from '../../../bsp/files/file-system.js';
import type { Scene } from '../../../bsp/scenes/scene.js';
import { OpenFile } from './open-file.js';

/**
 * The board's files while C may have some open. All descriptors of a file share one `OpenFile`, and
 * whoever comes by its name, such as the shell, sees what they have written.
 */
export class SharedFiles implements FileSystem {
  readonly #stored: FileSystem;
  readonly #open = new Map<string, OpenFile>();

  constructor(stored: FileSystem) {
    this.#stored = stored;
  }

  /** For a file that exists, and has this size. */
  open(path: string, size: number): OpenFile {
    const file = this.#open.get(path) ?? new OpenFile(this.#stored, path, size);

    this.#open.set(path, file);
    file.users++;
    return file;
  }

  async close(file: OpenFile): Promise<void> {
    file.users--;
    if (file.users === 0 && this.#open.get(file.path) === file) this.#open.delete(file.path);
    await file.flush();
  }

  async flushAll(): Promise<void> {
    for (const file of this.#open.values()) await file.flush();
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    await this.#flush(path);
    return this.#stored.stat(path);
  }

  async list(path: string): Promise<FileInfo[]> {
    await this.flushAll();
    return this.#stored.list(path);
  }

  async *read(path: string): AsyncIterable<Uint8Array> {
    await this.#flush(path);
    yield* this.#stored.read(path);
  }

  async loadScene(path: string): Promise<Scene> {
    await this.#flush(path);
    return this.#stored.loadScene(path);
  }

  makeDirectory(path: string): Promise<void> {
    return this.#stored.makeDirectory(path);
  }

  append(path: string, bytes: Uint8Array): Promise<void> {
    return this.#change(path, () => this.#stored.append(path, bytes));
  }

  async create(path: string): Promise<FileWriter> {
    const writer = await this.#stored.create(path);

    return {
      write: (bytes) => writer.write(bytes),
      commit: () => this.#change(path, () => writer.commit()),
      discard: () => writer.discard(),
    };
  }

  async remove(path: string): Promise<void> {
    const file = this.#open.get(path);
    if (!file) return this.#stored.remove(path);

    await file.remove();
    this.#open.delete(path);
  }

  async #flush(path: string): Promise<void> {
    await this.#open.get(path)?.flush();
  }

  async #change(path: string, change: () => Promise<void>): Promise<void> {
    await this.#flush(path);
    await change();
    await this.#open.get(path)?.refresh();
  }
}
