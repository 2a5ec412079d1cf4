// The heap of a board that runs C. It keeps two sets of addresses.
//
// The plain heap that it extends decides whether a block fits, and what `free` prints. The block
// itself is placed elsewhere, between redzones, and its room is not used again soon after a free.

import { CACHE_LINE } from '../../adapter/soc.js';
import { type Backtrace, describeBacktrace } from '../../kernel/backtrace.js';
import { KernelError } from '../../kernel/errors.js';
import { type AllocationOptions, type Block, Heap, type Span } from '../../kernel/heap.js';
import { roundUp } from '../../util/numbers.js';
import { hex } from '../../util/text.js';
import type { Memory } from './ram.js';

/** The oldest freed blocks are forgotten, and their room is used again, past either limit. */
const QUARANTINE_BYTES = 32 * 1024 * 1024;
const QUARANTINE_BLOCKS = 4096;

const UNCACHED_ALLOCATOR = 'rt_malloc_uncache';

export interface GuardedBlock extends Block {
  /** Where the plain heap has it, and so where it would lie on a board. */
  readonly plainAddress: number;
  /** The block with its redzones. */
  readonly room: Span;
  readonly freedBy?: Backtrace;
}

export class GuardedHeap extends Heap {
  readonly #memory: Memory;
  readonly #rooms: Heap;

  /** Both by address, and oldest first. */
  readonly #live = new Map<number, GuardedBlock>();
  readonly #quarantine = new Map<number, GuardedBlock>();
  #quarantinedBytes = 0;

  constructor(memory: Memory, backtrace: () => Backtrace) {
    super(memory.base, memory.size, backtrace);
    this.#memory = memory;
    this.#rooms = new Heap(memory.base, memory.extent);
  }

  override get blocks(): readonly GuardedBlock[] {
    return [...this.#live.values()];
  }

  /** The block that starts at `address`, also if it has been freed lately. */
  recordOf(address: number): GuardedBlock | undefined {
    return this.#live.get(address) ?? this.#quarantine.get(address);
  }

  override allocate(bytes: number, alignment: number, options: AllocationOptions = {}): number {
    const plainAddress = super.allocate(bytes, alignment);
    if (plainAddress === 0) return 0;

    // It keeps its place within a cache line, so that a misaligned buffer is still misaligned.
    const offset = Math.max(CACHE_LINE, alignment) + (plainAddress % CACHE_LINE);
    const size = roundUp(bytes, alignment);
    const block = this.#place({ plainAddress, bytes, size, ...options }, offset, alignment);
    if (!block) return 0;

    const { address, room } = block;
    this.#memory.shadow.clear(room);
    this.#memory.traffic.forget(room.address, room.size);
    if (options.allocator === UNCACHED_ALLOCATOR) {
      this.#memory.cache.bypass(address, address + size);
    }
    this.#memory.shadow.setBounds(room, { address, size: bytes, variable: 0 });
    return address;
  }

  /**
   * For a stack or the program's variables, which need more room here than on a board. It takes
   * `counted` bytes of the heap. The first such block lies at the start of RAM. The caller tells
   * the shadow what is in it.
   */
  reserve(counted: number, size: number, purpose: string): number {
    const plainAddress = super.allocate(counted, CACHE_LINE);
    if (plainAddress === 0) return 0;

    return this.#place({ plainAddress, bytes: size, size, purpose }, 0, CACHE_LINE)?.address ?? 0;
  }

  /** The live block that starts at `address`, and is not the board's own. Throws if there is none. */
  allocatedAt(address: number, verb: string): GuardedBlock {
    const block = this.#live.get(address);
    if (block && !block.purpose) return block;

    throw new KernelError(`${verb} of ${hex(address, 8)}, ${this.#whyNotLive(address)}`);
  }

  override shrink(address: number, bytes: number, size: number): void {
    const block = this.allocatedAt(address, 'realloc');

    super.shrink(block.plainAddress, bytes, size);
    this.#live.set(address, { ...block, bytes, size });
    this.#memory.shadow.setBounds(block.room, { address, size: bytes, variable: 0 });
  }

  override free(address: number): void {
    if (address === 0) return;

    const block = this.#live.get(address);
    if (!block) throw new KernelError(`free of ${hex(address, 8)}, ${this.#whyNotLive(address)}`);

    super.free(block.plainAddress);
    this.#live.delete(address);
    this.#memory.traffic.forget(block.room.address, block.room.size);
    this.#memory.shadow.setBounds(block.room, { address, size: 0, variable: 0 });

    this.#quarantine.set(address, { ...block, freedBy: this.backtrace() });
    this.#quarantinedBytes += block.room.size;
    while (this.#isQuarantineFull) this.#releaseOldest();
  }

  get #isQuarantineFull(): boolean {
    const { size } = this.#quarantine;
    return size > QUARANTINE_BLOCKS || (size > 1 && this.#quarantinedBytes > QUARANTINE_BYTES);
  }

  #releaseOldest(): void {
    const [block] = this.#quarantine.values();
    if (!block) return;

    this.#quarantine.delete(block.address);
    this.#quarantinedBytes -= block.room.size;
    this.#rooms.free(block.room.address);
  }

  /** Finds room for a block that the plain heap has granted, and puts it `offset` bytes into that. */
  #place(
    granted: Omit<GuardedBlock, 'address' | 'room' | 'allocatedBy'>,
    offset: number,
    alignment: number,
  ): GuardedBlock | undefined {
    const room = this.#findRoom(offset + granted.size + CACHE_LINE, alignment);
    if (!room) {
      super.free(granted.plainAddress);
      return undefined;
    }

    const address = room.address + offset;
    const block = { ...granted, address, room, allocatedBy: this.backtrace() };

    this.#live.set(address, block);
    return block;
  }

  #findRoom(bytes: number, alignment: number): Span | undefined {
    const size = roundUp(bytes, CACHE_LINE);

    for (;;) {
      const address = this.#rooms.allocate(size, Math.max(CACHE_LINE, alignment));
      if (address !== 0) return { address, size };
      if (this.#quarantine.size === 0) return undefined;

      this.#releaseOldest();
    }
  }

  #whyNotLive(address: number): string {
    const freed = this.#quarantine.get(address);
    if (freed?.freedBy) {
      return (
        `which is freed already: a double free. It was allocated ` +
        `${describeBacktrace(freed.allocatedBy)}, and freed ${describeBacktrace(freed.freedBy)}`
      );
    }

    const block = this.blockAt(address);
    if (!block) return 'which is not a block of the heap';
    if (block.purpose) return `which is not a block of the heap, but in ${block.purpose}`;

    const offset = address - block.address;
    return `which is ${offset} bytes into the block allocated ${describeBacktrace(block.allocatedBy)}`;
  }
}
