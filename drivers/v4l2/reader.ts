import type { Os } from '../../adapter/index.js';
import type { VideoBuffer } from '../buffer-queue.js';
import { DriverError } from '../errors.js';
import type { VideoQueue } from './video-queue.js';

export const READ_BUFFERS = 3;

/** Implements read(), which allocates its own buffers and streams until the close. */
export class Reader {
  isActive = false;

  readonly #os: Os;
  readonly #queue: VideoQueue;

  /** The frame that a short read has left unfinished. */
  #current: { buffer: VideoBuffer; position: number } | undefined;

  constructor(os: Os, queue: VideoQueue) {
    this.#os = os;
    this.#queue = queue;
  }

  async start(): Promise<void> {
    const queue = this.#queue;
    if (this.isActive) return;
    if (queue.hasBuffers) {
      throw new DriverError('EBUSY', 'read cannot be used while REQBUFS buffers exist');
    }

    queue.allocate(READ_BUFFERS);
    try {
      for (const { index } of queue.buffers) queue.enqueue(index);
      await queue.start();
      this.isActive = true;
    } finally {
      if (!this.isActive) queue.allocate(0);
    }
  }

  get hasData(): boolean {
    return this.#current !== undefined;
  }

  /** Gives at most the rest of one frame. */
  async read(target: Uint8Array, isBlocking: boolean): Promise<number> {
    while (!this.#current) {
      const buffer = await this.#queue.dequeue(isBlocking);

      // There is no flag by which read could mark a damaged frame.
      if (buffer.stamp.isDamaged) this.#queue.enqueue(buffer.index);
      else this.#current = { buffer, position: 0 };
    }

    const { buffer, position } = this.#current;
    const count = Math.min(target.length, buffer.stamp.bytesUsed - position);
    target.set(this.#os.rk_memory_view(buffer.addr + position, count));

    this.#current.position += count;
    if (this.#current.position === buffer.stamp.bytesUsed) {
      this.#current = undefined;
      this.#queue.enqueue(buffer.index);
    }
    return count;
  }
}
