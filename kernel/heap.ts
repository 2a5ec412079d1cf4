import { roundUp } from '../util/numbers.js';
import { hex } from '../util/text.js';
import { type Backtrace, THE_BOARD } from './backtrace.js';
import { KernelError } from './errors.js';

export interface Span {
  readonly address: number;
  readonly size: number;
}

export interface AllocationOptions {
  /** The function that was called, such as `rt_malloc`. */
  readonly allocator?: string;
  /** Set for what the board allocates for its own use, such as `the stack of thread main`. */
  readonly purpose?: string;
}

/** Its `size` is rounded up to its alignment. */
export interface Block extends Span, AllocationOptions {
  /** The size that was asked for. */
  readonly bytes: number;
  readonly allocatedBy: Backtrace;
}

/**
 * A first-fit allocator over a range of addresses. Its records are kept outside that range, so a
 * stray DMA write damages data, as it should, but not the simulation.
 */
export class Heap {
  readonly base: number;
  readonly size: number;

  /** In address order. Free space is what lies between them, so it never needs merging. */
  readonly #blocks: Block[] = [];

  protected readonly backtrace: () => Backtrace;

  #used = 0;
  #peak = 0;

  constructor(base: number, size: number, backtrace = () => THE_BOARD) {
    this.backtrace = backtrace;
    this.base = base;
    this.size = size;
  }

  get used(): number {
    return this.#used;
  }

  get peak(): number {
    return this.#peak;
  }

  get blocks(): readonly Block[] {
    return this.#blocks;
  }

  get largestGap(): number {
    const starts = [...this.#blocks.map(({ address }) => address), this.base + this.size];
    const ends = [this.base, ...this.#blocks.map(({ address, size }) => address + size)];
    return starts.reduce(
      (largest, start, index) => Math.max(largest, start - (ends[index] ?? start)),
      0,
    );
  }

  blockAt(address: number): Block | undefined {
    return this.blocks.find(
      (block) => address >= block.address && address < block.address + block.size,
    );
  }

  /** Returns the address, or 0 if there is no room. The size is rounded up to the alignment. */
  allocate(bytes: number, alignment: number, options: AllocationOptions = {}): number {
    if (!(bytes > 0)) return 0;

    const size = roundUp(bytes, alignment);
    let address = roundUp(this.base, alignment);
    let position = 0;

    for (const block of this.#blocks) {
      if (address + size <= block.address) break;
      address = roundUp(block.address + block.size, alignment);
      position++;
    }
    if (address + size > this.base + this.size) return 0;

    this.#blocks.splice(position, 0, {
      address,
      size,
      bytes,
      allocatedBy: this.backtrace(),
      ...options,
    });
    this.#used += size;
    this.#peak = Math.max(this.#peak, this.#used);
    return address;
  }

  /** Makes the block at `address` one of `bytes`, which takes `size`: no more than it did. */
  shrink(address: number, bytes: number, size: number): void {
    const position = this.#blocks.findIndex((block) => block.address === address);
    const block = this.#blocks[position] as Block;

    this.#blocks[position] = { ...block, bytes, size };
    this.#used -= block.size - size;
  }

  free(address: number): void {
    if (address === 0) return;

    const position = this.#blocks.findIndex((block) => block.address === address);
    const block = this.#blocks[position];
    if (!block) {
      throw new KernelError(`free of ${hex(address, 8)}, which is not allocated: a double free?`);
    }

    this.#blocks.splice(position, 1);
    this.#used -= block.size;
  }
}
