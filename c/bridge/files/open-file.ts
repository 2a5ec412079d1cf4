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

/** A file with a position. Writing at its end, which is what a capture does, takes little memory. */
export class OpenFile {
  position = 0;
  size: number;

  readonly #files: FileSystem;
  readonly #path: string;

  /** Appended bytes that have not yet been written to the file. */
  #tail = new GrowingBuffer();

  /** All of the file, once it has been read or changed in place. */
  #content: GrowingBuffer | undefined;
  #isChanged = false;

  constructor(files: FileSystem, path: string, size: number) {
    this.#files = files;
    this.#path = path;
    this.size = size;
  }

  /** A view of the next bytes. It is empty at the end. */
  async read(limit: number): Promise<Uint8Array> {
    const bytes = (await this.#load()).bytes.subarray(this.position, this.position + limit);
    this.position += bytes.length;
    return bytes;
  }

  async write(bytes: Uint8Array): Promise<void> {
    const end = this.position + bytes.length;
    const appends = !this.#content && this.position === this.size;
    if (end > (appends ? MAX_SIZE : MAX_LOADED)) throw fileError(this.#path, 'EFBIG');

    if (appends) this.#tail.put(this.#tail.length, bytes);
    else (await this.#load()).put(this.position, bytes);

    this.#isChanged ||= !appends;
    this.position = end;
    this.size = Math.max(this.size, end);
    if (this.#tail.length >= BUFFER_SIZE) await this.flushTail();
  }

  async flushTail(): Promise<void> {
    const { bytes } = this.#tail;
    if (bytes.length === 0) return;

    this.#tail = new GrowingBuffer();
    await this.#files.append(this.#path, bytes);
  }

  async flush(): Promise<void> {
    await this.flushTail();
    if (this.#content && this.#isChanged)
      await completeFile(await this.#files.create(this.#path), [this.#content.bytes]);
    this.#isChanged = false;
  }

  async #load(): Promise<GrowingBuffer> {
    if (this.#content) return this.#content;
    if (this.size > MAX_LOADED) throw fileError(this.#path, 'EFBIG');

    const content = new GrowingBuffer();
    await this.flushTail();
    for await (const chunk of this.#files.read(this.#path)) content.put(content.length, chunk);

    this.size = content.length;
    this.#content = content;
    return content;
  }
}
