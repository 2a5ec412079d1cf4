import { type Core, FOREVER } from './core.js';
import { IpcObject, type IpcOptions } from './ipc.js';
import type { Receipt } from './wait-queue.js';

export interface MemoryPoolOptions extends IpcOptions {
  blockSize: number;
  /** The addresses of its blocks, in the order in which they are first given out. */
  blocks: readonly number[];
}

/** Equal blocks of memory. The one freed last is given out first, and the newest waiter is woken. */
export class MemoryPool extends IpcObject {
  readonly blockSize: number;
  readonly blockCount: number;

  readonly #free: number[];
  readonly #taken = new Set<number>();

  constructor(kernel: Core, options: MemoryPoolOptions) {
    super(kernel, 'memory pool', { ...options, order: 'lifo' });
    this.blockSize = options.blockSize;
    this.blockCount = options.blocks.length;
    this.#free = options.blocks.toReversed();
  }

  get freeCount(): number {
    return this.#free.length;
  }

  tryAllocate(): number | undefined {
    this.assertAlive();

    const block = this.#free.pop();
    if (block !== undefined) this.#taken.add(block);
    return block;
  }

  allocate(ticks = FOREVER): Promise<Receipt<number>> {
    return this.call('allocate from', ticks, (caller, deadline) =>
      this.queue.receive(caller, deadline, () => this.tryAllocate()),
    );
  }

  /** Returns false unless `block` is one that it has given out. */
  free(block: number): boolean {
    if (!this.#taken.delete(block)) return false;

    this.#free.push(block);
    this.queue.wakeOne();
    return true;
  }

  /** The block that it was woken for is still free, so another waiter can have it. */
  protected giveBack(): void {
    this.queue.wakeOne();
  }
}
