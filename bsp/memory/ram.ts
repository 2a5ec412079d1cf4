import { RAM_BASE } from '../../adapter/soc.js';
import type { Backtrace } from '../../kernel/backtrace.js';
import { CamboardError } from '../../util/errors.js';
import { hex } from '../../util/text.js';
import { Cache } from './cache.js';
import { Shadow, layOutShadow } from './shadow.js';
import { Traffic, type Viewer } from './traffic.js';

const PAGE_SIZE = 0x10000;

/** Above this, RAM would run into the peripherals. */
const MAX_EXTENT = 0x40000000 - RAM_BASE;

/** With C, RAM is twice the heap and this much more, for redzones, freed blocks and stacks. */
const CHECKER_ROOM = 48 * 1024 * 1024;

/**
 * The end of the pixel loops' scratch area. From here up to RAM, compiled C has its private state.
 */
export const SCRATCH_END = RAM_BASE - 0x400000;

/** A process gets this many memories one at a time, and then batches that grow up to the limit. */
const SINGLE_MEMORIES = 3;
const MAX_BATCH_SIZE = 12;

/**
 * Unused memories of the size last requested, and how many requests in a row were for that size.
 */
let pool = { pages: 0, requests: 0, spares: [] as WebAssembly.Memory[] };

function createMemory(pages: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

function refillPool(): void {
  try {
    const count = Math.min(pool.requests, MAX_BATCH_SIZE) - 1;
    while (pool.spares.length < count) pool.spares.push(createMemory(pool.pages));
  } catch {
    // Address space is short. The spares only save time, so go on without them.
  }
}

/**
 * Creating a memory this large makes V8 run a full garbage collection, which is the slowest part of
 * creating a board. So a process that creates many gets them in batches, with one collection each.
 */
function takeMemory(pages: number): WebAssembly.Memory {
  if (pool.pages !== pages) pool = { pages, requests: 0, spares: [] };

  const spare = pool.spares.pop();
  const memory = spare ?? createMemory(pages);

  pool.requests++;
  if (!spare && pool.requests > SINGLE_MEMORIES) refillPool();
  return memory;
}

/**
 * A board's RAM: one WebAssembly memory, addressed as on the SoC. Pages that are never touched
 * cost nothing. It never grows, since that would detach every view of it.
 */
export class Memory {
  readonly base = RAM_BASE;
  readonly size: number;
  readonly wasm: WebAssembly.Memory;

  /** @internal With C it is more than `size`. Of the addresses past that, only objects count as RAM. */
  readonly extent: number;
  /** @internal */
  readonly shadow: Shadow;
  /** @internal */
  readonly cache: Cache;
  /** @internal */
  readonly traffic: Traffic;

  readonly #buffer: ArrayBuffer;

  constructor(size: number, hasC = false, backtrace?: () => Backtrace) {
    this.extent = hasC ? Math.min(2 * size + CHECKER_ROOM, MAX_EXTENT) : size;

    const layout = layOutShadow(this.extent, hasC);
    const pages = Math.ceil(layout.end / PAGE_SIZE);

    try {
      this.wasm = takeMemory(pages);
    } catch (cause) {
      throw new CamboardError(
        "cannot reserve about 10 GB of address space for the board's RAM: raise `ulimit -v`, " +
          'keep fewer boards alive, or run node with --disable-wasm-trap-handler',
        { cause },
      );
    }

    this.size = size;
    this.#buffer = this.wasm.buffer;
    this.shadow = new Shadow(this.#buffer, layout);
    this.cache = new Cache(this.shadow, () => backtrace?.());
    this.traffic = new Traffic(this.shadow, this.cache);
  }

  contains(address: number, length: number): boolean {
    if (!this.isInExtent(address, length)) return false;
    return address + length <= this.base + this.size || this.shadow.boundsAt(address) !== undefined;
  }

  /** @internal */
  isInExtent(address: number, length: number): boolean {
    return address >= this.base && length >= 0 && address + length <= this.base + this.extent;
  }

  /** A view, not a copy: DMA goes on writing under it. */
  bytes(address: number, length: number): Uint8Array {
    return this.view(address, length, 'tool');
  }

  /** @internal */
  view(address: number, length: number, viewer: Viewer = 'driver'): Uint8Array {
    this.check(address, length);
    this.traffic.view(address, length, viewer);

    // The caller may write through it, and nothing would tell.
    this.shadow.markWritten(address, length);
    return new Uint8Array(this.#buffer, address, length);
  }

  /** @internal */
  fill(address: number, value: number, length: number): void {
    this.check(address, length);
    this.traffic.write(address, length);
    this.shadow.markWritten(address, length);
    new Uint8Array(this.#buffer, address, length).fill(value);
  }

  /** @internal */
  copy(to: number, from: number, length: number): void {
    this.check(to, length);
    this.check(from, length);
    this.traffic.read(from, length);
    this.traffic.write(to, length);
    this.shadow.copyWritten(to, from, length);
    new Uint8Array(this.#buffer, to, length).set(new Uint8Array(this.#buffer, from, length));
  }

  /** @internal */
  check(address: number, length: number): void {
    if (!this.contains(address, length)) {
      throw new RangeError(
        `${length} bytes at ${hex(address, 8)} are not in RAM, which runs from ` +
          `${hex(this.base)} to ${hex(this.base + this.size - 1)}`,
      );
    }
  }
}
