import type { Readable } from 'node:stream';

const LINE_FEED = 0x0a;

/** Takes lines and blocks from a stream, and no more than it is asked for. */
export class ByteReader {
  readonly #chunks: AsyncIterator<Buffer, undefined>;
  #rest: Buffer = Buffer.alloc(0);

  constructor(stream: Readable) {
    this.#chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  /** Undefined at the end of the stream. */
  async line(): Promise<string | undefined> {
    let text = '';

    while (await this.#hasMore()) {
      const end = this.#rest.indexOf(LINE_FEED);
      text += this.#take(end < 0 ? this.#rest.length : end + 1).toString('latin1');
      if (end >= 0) return text;
    }
    return undefined;
  }

  /** Resolves to false if the stream ends first. */
  async fill(target: Uint8Array): Promise<boolean> {
    let done = 0;

    while (done < target.length) {
      if (!(await this.#hasMore())) return false;
      done += this.#take(target.length - done).copy(target, done);
    }
    return true;
  }

  async #hasMore(): Promise<boolean> {
    if (this.#rest.length === 0) {
      const { value: chunk } = await this.#chunks.next();
      if (chunk) this.#rest = chunk;
    }
    return this.#rest.length > 0;
  }

  #take(length: number): Buffer {
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }
}
