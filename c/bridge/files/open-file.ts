import { fileError } from '../../../bsp/files/errors.js';
import { completeFile } from '../../../bsp/files/complete-file.js';
import type { FileSystem } from '../../../bsp/files/file-system.js';

/** `off_t` has 32 bits. */
const MAX_SIZE = 2 ** 31 - 1;

/** The most that is read, or changed in place. Either keeps the whole file in memory. */
const MAX_LOADED = 256 * 1024 * 1024;

const BUFFER_SIZE = 1024 * 1024;

/** Bytes that grow at the end. */
class GrowingBuffer {
  length = 0;
  #storage = new Uint8Array();

  get bytes(): Uint8Array {
    return this.#storage.subarray(0, this.length);
  }

  put(position: number, bytes: Uint8Array): void {
    const end = position + bytes.length;

    if (end > this.#storage.length) {
      const larger = new Uint8Array(Math.max(end, 2 * this.#storage.length));
      larger.set(this.bytes);
      this.#storage = larger;
    }
    this.#storage.set(bytes, position);
    this.length = Math.max(this.length, end);
  }
}

/** What the descriptors of one file share. Writing at its end, as a capture does, takes little memory. */
export class OpenFile {
  readonly path: string;

  /** How many descriptors it has. */
  users = 0;
  size: number;

  readonly #files: FileSystem;

  /** Appended bytes that have not yet been written to the file. */
  #tail = new GrowingBuffer();

  /** All of the file, once it has been read or changed in place. */
  #content: GrowingBuffer | undefined;
  #isChanged = false;
  #isRemoved = false;

  /** The host may list files while a thread writes, so stores take turns. */
  #lastStore: Promise<unknown> = Promise.resolve();

  constructor(files: FileSystem, path: string, size: number) {
    this.#files = files;
    this.path = path;
    this.size = size;
  }

  /** A view of the bytes from `position` on. It is empty at the end. */
  async read(position: number, limit: number): Promise<Uint8Array> {
    return (await this.#load()).bytes.subarray(position, position + limit);
  }

  async write(position: number, bytes: Uint8Array): Promise<void> {
    if (bytes.length === 0) return;

    const end = position + bytes.length;
    const appends = !this.#content && position === this.size;
    if (end > (appends ? MAX_SIZE : MAX_LOADED)) throw fileError(this.path, 'EFBIG');

    if (appends) this.#tail.put(this.#tail.length, bytes);
    else (await this.#load()).put(position, bytes);

    this.#isChanged ||= !appends;
    this.size = Math.max(this.size, end);
    if (this.#tail.length >= BUFFER_SIZE) await this.flushTail();
  }

  flushTail(): Promise<void> {
    return this.#store(async () => {
      const { bytes } = this.#tail;
      if (bytes.length === 0) return;

      this.#tail = new GrowingBuffer();
      await this.#files.append(this.path, bytes);
    });
  }

  async flush(): Promise<void> {
    await this.flushTail();
    await this.#store(async () => {
      const content = this.#content;
      if (!content || !this.#isChanged) return;

      const writer = await this.#files.create(this.path);
      this.#isChanged = false;
      await completeFile(writer, [content.bytes]);
    });
  }

  /** For a file that has been flushed, and then changed by its name. */
  async refresh(): Promise<void> {
    this.#content = undefined;
    this.size = (await this.#files.stat(this.path))?.size ?? 0;
  }

  /** As on POSIX, its descriptors go on working, and do not bring the file back. */
  async remove(): Promise<void> {
    await this.#load();
    await this.#files.remove(this.path);
    this.#isRemoved = true;
  }

  #store(action: () => Promise<void>): Promise<void> {
    const done = this.#lastStore.then(() => (this.#isRemoved ? undefined : action()));

    this.#lastStore = Promise.allSettled([done]);
    return done;
  }

  async #load(): Promise<GrowingBuffer> {
    if (this.#content) return this.#content;
    if (this.size > MAX_LOADED) throw fileError(this.path, 'EFBIG');

    const content = new GrowingBuffer();
    await this.flushTail();
    for await (const chunk of this.#files.read(this.path)) content.put(content.length, chunk);

    this.size = content.length;
    this.#content = content;
    return content;
  }
}
