// What the board knows about each byte of RAM. C, the bridge, TypeScript's views and DMA all report
// here. The tables lie after RAM in the same WebAssembly memory, where C's checks can read them.

import { CACHE_LINE, RAM_BASE } from '../../adapter/soc.js';
import type { Span } from '../../kernel/heap.js';
import { lineIndexOf } from './line-tables.js';

/** The words of one line's entry in the table of bounds, as in c/support/memory.c. */
const START = 0;
const SIZE = 1;
const VARIABLE = 2;
const BOUNDS_WORDS = 3;

/** A heap block or a variable. The size is 0 once it is freed or out of scope. */
export interface Bounds extends Span {
  /** The number of a C variable, or 0 for a heap block. */
  readonly variable: number;
}

/** A heap block or a variable, as a report describes it. */
export interface MemoryObject {
  readonly address: number;
  readonly size: number;
  /** Such as `the local word (10 bytes)`. */
  readonly noun: string;
  readonly state: 'live' | 'freed' | 'out of scope';
  /** Where it was made, and where it was freed. */
  readonly history: readonly string[];
}

/** The address of each table, and where the last one ends. */
export interface ShadowLayout {
  readonly dirty: number;
  readonly watched: number;
  readonly bounds: number;
  readonly written: number;
  readonly end: number;
}

/** `extent` is the size of RAM. A board with no C has only the two tables about the cache. */
export function layOutShadow(extent: number, hasC: boolean): ShadowLayout {
  // C reads a line's entry together with the next, so there are a few to spare.
  const lines = 4 * Math.ceil(extent / CACHE_LINE / 4) + 4;

  const dirty = RAM_BASE + lines * CACHE_LINE;
  const watched = dirty + 4 * lines;
  const bounds = watched + lines;
  const written = bounds + (hasC ? 4 * BOUNDS_WORDS * lines : 0);
  return { dirty, watched, bounds, written, end: written + (hasC ? CACHE_LINE * lines : 0) };
}

export class Shadow {
  readonly layout: ShadowLayout;
  readonly hasC: boolean;

  /** It is set on a board that runs C, whose program knows the variables. */
  describe: ((bounds: Bounds) => MemoryObject) | undefined;

  /** For each cache line, a bit for each byte that the CPU has written since the line was last cleaned. */
  readonly dirty: Uint32Array;

  /** For each cache line, the flags of line-tables.ts. */
  readonly watched: Uint8Array;

  /** For each line, the object that it belongs to. No two objects share a line. */
  readonly #bounds: Uint32Array;

  /** For each byte, 1 if it has been written since it was allocated. */
  readonly #written: Uint8Array;

  constructor(buffer: ArrayBuffer, layout: ShadowLayout) {
    const { dirty, watched, bounds, written, end } = layout;

    this.layout = layout;
    this.hasC = end > written;
    this.dirty = new Uint32Array(buffer, dirty, (watched - dirty) / 4);
    this.watched = new Uint8Array(buffer, watched, bounds - watched);
    this.#bounds = new Uint32Array(buffer, bounds, (written - bounds) / 4);
    this.#written = new Uint8Array(buffer, written, end - written);
  }

  /** The object that `address` is in, or in whose redzone it is. */
  boundsAt(address: number): Bounds | undefined {
    const entry = BOUNDS_WORDS * lineIndexOf(address);
    const start = this.#bounds[entry + START];
    if (!start) return undefined;

    const size = this.#bounds[entry + SIZE] ?? 0;
    return { address: start, size, variable: this.#bounds[entry + VARIABLE] ?? 0 };
  }

  /** Gives all the lines of `room` to one object. */
  setBounds(room: Span, { address, size, variable }: Bounds): void {
    const bounds = this.#bounds;
    const end = BOUNDS_WORDS * (lineIndexOf(room.address + room.size - 1) + 1);

    for (let entry = BOUNDS_WORDS * lineIndexOf(room.address); entry < end; entry += BOUNDS_WORDS) {
      bounds[entry + START] = address;
      bounds[entry + SIZE] = size;
      bounds[entry + VARIABLE] = variable;
    }
  }

  /** The part of a range that the tables cover. */
  clip(from: number, to: number): Span {
    const address = Math.max(from, RAM_BASE);
    return { address, size: Math.max(0, Math.min(to, this.layout.dirty) - address) };
  }

  /** For a new allocation: nothing in it has been written. */
  clear({ address, size }: Span): void {
    this.#writtenIn(address, size).fill(0);
  }

  markWritten(address: number, size: number): void {
    if (this.hasC) this.#writtenIn(address, size).fill(1);
  }

  /** A copy of bytes that were never written is not written either. */
  copyWritten(to: number, from: number, size: number): void {
    if (!this.hasC) return;

    this.#written.copyWithin(to - RAM_BASE, from - RAM_BASE, from - RAM_BASE + size);
  }

  /** The address of the first byte in the range that was never written. */
  firstUnwritten(address: number, size: number): number | undefined {
    const index = this.#writtenIn(address, size).indexOf(0);
    return index < 0 ? undefined : address + index;
  }

  isAnyWritten(address: number, size: number): boolean {
    return this.#writtenIn(address, size).includes(1);
  }

  #writtenIn(address: number, size: number): Uint8Array {
    return this.#written.subarray(address - RAM_BASE, address - RAM_BASE + size);
  }
}
