import { RAM_BASE } from '../adapter/soc.js';
import { CamboardError } from '../util/errors.js';
import { hex } from '../util/text.js';

const PAGE_SIZE = 0x10000;

/** Pixels are worked on below this. From here up to RAM, compiled C has its private state. */
export const SCRATCH_END = RAM_BASE - 0x400000;

const BATCH = 3;

/** Untouched memories of the size that was last asked for, and how often in a row it has been. */
let stock = { pages: 0, requests: 0, spares: [] as WebAssembly.Memory[] };

/**
 * V8 answers a memory this large with a full garbage collection, which takes longer than all else
 * about a new board. So a process that makes many gets them in batches, which share one.
 */
function takeMemory(pages: number): WebAssembly.Memory {
  const create = (): WebAssembly.Memory =>
    new WebAssembly.Memory({ initial: pages, maximum: pages });
  if (stock.pages !== pages) stock = { pages, requests: 0, spares: [] };

  const spare = stock.spares.pop();
  const memory = spare ?? create();

  try {
    if (++stock.requests > BATCH && !spare)
      while (stock.spares.length < BATCH - 1) stock.spares.push(create());
  } catch {
    // Address space is short, so there are no spares.
  }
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

  /** @internal Is told of every view, which is how the CPU looks at memory. */
  onView: ((address: number, length: number) => void) | undefined;

  readonly #buffer: ArrayBuffer;

  constructor(size: number) {
    const pages = Math.ceil((RAM_BASE + size) / PAGE_SIZE);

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
  }

  contains(address: number, length: number): boolean {
    return address >= this.base && length >= 0 && address + length <= this.base + this.size;
  }

  /** A view, not a copy: DMA goes on writing under it. */
  bytes(address: number, length: number): Uint8Array {
    this.check(address, length);
    this.onView?.(address, length);
    return new Uint8Array(this.#buffer, address, length);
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
