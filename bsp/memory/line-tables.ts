// The shadow's two tables about the cache, which C's own checks read and write too.

import { CACHE_LINE, RAM_BASE } from '../../adapter/soc.js';

/** The flags of a line. Any access by C clears `EVICTED`. */
export const EVICTED = 1;
export const WATCHED = 2;

export const lineIndexOf = (address: number): number =>
  Math.floor((address - RAM_BASE) / CACHE_LINE);
export const lineStart = (address: number): number => address & -CACHE_LINE;
export const lineEnd = (to: number): number => lineStart(to + CACHE_LINE - 1);

const addressOf = (line: number): number => RAM_BASE + line * CACHE_LINE;

/** The lines that have one flag set. It is used like a `RangeSet`. */
export class FlaggedLines {
  readonly #flags: Uint8Array;
  readonly #flag: number;

  constructor(flags: Uint8Array, flag: number) {
    this.#flags = flags;
    this.#flag = flag;
  }

  has(address: number): boolean {
    return ((this.#flags[lineIndexOf(address)] ?? 0) & this.#flag) !== 0;
  }

  nextEdge(address: number, limit: number): number {
    const isSet = this.has(address);
    let edge = lineStart(address) + CACHE_LINE;

    while (edge < limit && this.has(edge) === isSet) edge += CACHE_LINE;
    return Math.min(edge, limit);
  }

  add(from: number, to: number): void {
    this.#assign(from, to, this.#flag);
  }

  delete(from: number, to: number): void {
    this.#assign(from, to, 0);
  }

  #assign(from: number, to: number, value: number): void {
    const flags = this.#flags;
    const others = ~this.#flag;
    const last = lineIndexOf(to - 1);

    for (let line = lineIndexOf(from); line <= last; line++) {
      flags[line] = ((flags[line] ?? 0) & others) | value;
    }
  }
}

/** The bits of a line's word for those of its bytes that are in the range. */
function maskOf(line: number, from: number, to: number): number {
  const low = Math.max(0, from - addressOf(line));
  const high = Math.min(CACHE_LINE, to - addressOf(line));
  return (-1 >>> (CACHE_LINE - high)) & (-1 << low);
}

/** The bytes that the CPU has written, and that the cache may not have written back. */
export class DirtyBytes {
  /** False while it is known that there are none, which saves a board with no C the search. */
  mayHaveAny: boolean;

  /** A word for each line, with a bit for each byte. */
  readonly #words: Uint32Array;

  constructor(words: Uint32Array, hasC: boolean) {
    this.#words = words;
    this.mayHaveAny = hasC;
  }

  add(from: number, to: number): void {
    this.mayHaveAny = true;
    this.#assign(from, to, -1);
  }

  delete(from: number, to: number): void {
    if (this.mayHaveAny) this.#assign(from, to, 0);
  }

  firstIn(from: number, to: number): number | undefined {
    return this.mayHaveAny ? this.#find(from, to, 0) : undefined;
  }

  /** The first byte from `from` on that is not dirty, but no more than `limit`. */
  endOfRun(from: number, limit: number): number {
    return this.#find(from, limit, -1) ?? limit;
  }

  /** The first byte whose bit differs from those of `skipped`. */
  #find(from: number, to: number, skipped: 0 | -1): number | undefined {
    const words = this.#words;
    const last = lineIndexOf(to - 1);

    for (let line = lineIndexOf(from); line <= last; line++) {
      const differing = (words[line] ?? 0) ^ skipped;
      const bits = differing && differing & maskOf(line, from, to);
      if (bits !== 0) return addressOf(line) + 31 - Math.clz32(bits & -bits);
    }
    return undefined;
  }

  #assign(from: number, to: number, bits: 0 | -1): void {
    if (from >= to) return;

    const first = lineIndexOf(from);
    const last = lineIndexOf(to - 1);

    this.#assignInLine(first, maskOf(first, from, to), bits);
    if (last === first) return;

    this.#words.fill(bits, first + 1, last);
    this.#assignInLine(last, maskOf(last, from, to), bits);
  }

  #assignInLine(line: number, mask: number, bits: number): void {
    this.#words[line] = ((this.#words[line] ?? 0) & ~mask) | (bits & mask);
  }
}
