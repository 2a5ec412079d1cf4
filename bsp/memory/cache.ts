// The data cache, tracked but not simulated: RAM always has the newest bytes, and this knows where a
// real CPU would see others. A line may be in the cache at any time, except from an invalidate to the
// CPU's next access.
//
//   dirty   the CPU has written it, and there has been no flush or invalidate since
//   stale   DMA has written it while its line may have been in the cache
//   lost    it was dirty when its line was invalidated, and nothing has written it since

import { CACHE_LINE } from '../../adapter/soc.js';
import type { Backtrace } from '../../kernel/backtrace.js';
import { DirtyBytes, EVICTED, FlaggedLines, WATCHED, lineEnd, lineStart } from './line-tables.js';
import { RangeSet } from './range-set.js';
import type { Shadow } from './shadow.js';

/** Past this, a write by the CPU counts for its whole lines, so that scattered ones stay quick. */
const MAX_RANGES = 4096;

/** How many writes, and how many invalidates, are remembered for reports. */
const MAX_ORIGINS = 64;

export interface CacheMistake {
  readonly kind: 'stale' | 'dirty' | 'lost';
  /** The first byte that it concerns. */
  readonly address: number;
  /** If known: the write that made it dirty, or the invalidate that lost it. */
  readonly origin?: Backtrace;
}

interface Origin {
  readonly from: number;
  readonly to: number;
  /** The C variable that was there, as a later local may have the same address. */
  readonly variable: number | undefined;
  readonly backtrace: Backtrace;
}

/** Ranges run from `from` up to, but not including, `to`. */
export class Cache {
  readonly #shadow: Shadow;
  readonly #backtrace: () => Backtrace | undefined;

  readonly #dirty: DirtyBytes;
  readonly #stale = new RangeSet();
  readonly #lost = new RangeSet();
  readonly #uncached = new RangeSet();

  /** The lines that are known not to be in the cache. With C they are in its table. */
  readonly #evicted: RangeSet | FlaggedLines;

  /** With C: the lines whose accesses it passes to the board, and the bytes that DMA wants there. */
  readonly #watched: FlaggedLines | undefined;
  readonly #awaitingDma = new RangeSet();

  #writes: Origin[] = [];
  #invalidates: Origin[] = [];

  constructor(shadow: Shadow, backtrace: () => Backtrace | undefined) {
    const { hasC, dirty, watched } = shadow;

    this.#shadow = shadow;
    this.#backtrace = backtrace;
    this.#dirty = new DirtyBytes(dirty, hasC);
    this.#evicted = hasC ? new FlaggedLines(watched, EVICTED) : new RangeSet();
    this.#watched = hasC ? new FlaggedLines(watched, WATCHED) : undefined;
  }

  get mayBeDirty(): boolean {
    return this.#dirty.mayHaveAny;
  }

  isCached(address: number): boolean {
    return !this.#uncached.has(address);
  }

  firstStale(from: number, to: number): number | undefined {
    return this.#stale.firstIn(from, to);
  }

  /** The first dirty byte. */
  findDirty(from: number, to: number): CacheMistake | undefined {
    const address = this.#dirty.firstIn(from, to);
    if (address === undefined || !this.isCached(address)) return undefined;

    return { kind: 'dirty', address, origin: this.#originOf(this.#writes, address) };
  }

  /** A mistake is returned once: the bytes that it concerns then count as right. */
  cpuRead(from: number, to: number): CacheMistake | undefined {
    this.#evicted.delete(lineStart(from), lineEnd(to));

    const stale = this.#takeFirst(this.#stale, from, to);
    if (stale !== undefined) return { kind: 'stale', address: stale };

    const lost = this.#takeFirst(this.#lost, from, to);
    if (lost === undefined) return undefined;

    return { kind: 'lost', address: lost, origin: this.#originOf(this.#invalidates, lost) };
  }

  cpuWrote(from: number, to: number): void {
    this.#evicted.delete(lineStart(from), lineEnd(to));
    this.#dirty.add(from, to);

    // A backtrace costs too much to take for every small write.
    if (to - from > CACHE_LINE) this.#remember(this.#writes, from, to);

    if (this.#stale.rangeCount + this.#lost.rangeCount < MAX_RANGES) this.excuse(from, to);
    else this.excuse(lineStart(from), lineEnd(to));
  }

  /** Returns the first byte of a dirty line that this has written under. */
  dmaWrote(from: number, to: number): CacheMistake | undefined {
    if (!this.isCached(from)) return undefined;

    const mistake = this.mayBeDirty ? this.findDirty(lineStart(from), lineEnd(to)) : undefined;
    if (mistake) this.flush(from, to);

    for (let start = from; start < to;) {
      const end = this.#evicted.nextEdge(start, to);
      if (!this.#evicted.has(start)) this.#stale.add(start, end);
      start = end;
    }

    this.#lost.delete(from, to);
    this.#updateWatched(from, to);
    return mistake;
  }

  /** Like `invalidate`, it acts on every line that the range touches. */
  flush(from: number, to: number): void {
    if (from < to) this.markClean(lineStart(from), lineEnd(to));
  }

  invalidate(from: number, to: number): void {
    if (from >= to || !this.isCached(from)) return;

    const start = lineStart(from);
    const end = lineEnd(to);

    this.#discardDirty(start, end);
    this.#stale.delete(start, end);
    this.#evicted.add(start, end);
    this.#updateWatched(start, end);
  }

  /** The bytes are neither stale nor lost any more. */
  excuse(from: number, to: number): void {
    const isSuspect = this.#stale.firstIn(from, to) ?? this.#lost.firstIn(from, to);
    if (isSuspect === undefined) return;

    this.#stale.delete(from, to);
    this.#lost.delete(from, to);
    this.#updateWatched(from, to);
  }

  /** For memory that changes its owner. */
  forget(from: number, to: number): void {
    this.markClean(from, to);
    this.excuse(from, to);
    this.#evicted.delete(from, to);
    this.#uncached.delete(from, to);
  }

  /** Until it is forgotten, the CPU reaches this memory directly. */
  bypass(from: number, to: number): void {
    this.#uncached.add(from, to);
  }

  /** Says whether DMA is yet to write these bytes, so that C's accesses to them must be seen. */
  setAwaitingDma(from: number, to: number, isAwaiting: boolean): void {
    if (!this.#watched) return;

    if (isAwaiting) this.#awaitingDma.add(from, to);
    else this.#awaitingDma.delete(from, to);
    this.#updateWatched(from, to);
  }

  /** These bytes, and no others of their lines, are no longer dirty. */
  markClean(from: number, to: number): void {
    if (!this.mayBeDirty) return;

    this.#dirty.delete(from, to);
    this.#writes = this.#writes.filter((write) => write.from < from || write.to > to);
  }

  #discardDirty(from: number, to: number): void {
    let start = this.#dirty.firstIn(from, to);
    if (start === undefined) return;

    while (start !== undefined) {
      const end = this.#dirty.endOfRun(start, to);
      this.#lost.add(start, end);
      start = this.#dirty.firstIn(end, to);
    }

    this.markClean(from, to);
    this.#remember(this.#invalidates, from, to);
  }

  /** Finds the first byte that is in `set`, and takes the bytes from there to its range's end out. */
  #takeFirst(set: RangeSet, from: number, to: number): number | undefined {
    const first = set.firstIn(from, to);
    if (first !== undefined) this.excuse(first, Math.max(to, set.nextEdge(first)));
    return first;
  }

  #updateWatched(from: number, to: number): void {
    const watched = this.#watched;
    if (!watched || from >= to) return;

    const limit = lineEnd(to);
    watched.delete(from, to);

    for (const set of [this.#stale, this.#lost, this.#awaitingDma]) {
      for (let start = set.firstIn(lineStart(from), limit); start !== undefined;) {
        const end = set.nextEdge(start, limit);
        watched.add(start, end);
        start = set.firstIn(end, limit);
      }
    }
  }

  #remember(origins: Origin[], from: number, to: number): void {
    const backtrace = this.#backtrace();
    if (!backtrace) return;

    origins.push({ from, to, backtrace, variable: this.#shadow.boundsAt(from)?.variable });
    if (origins.length > MAX_ORIGINS) origins.shift();
  }

  #originOf(origins: readonly Origin[], address: number): Backtrace | undefined {
    const origin = origins.findLast(({ from, to }) => from <= address && address < to);
    if (!origin) return undefined;

    const isSameObject = origin.variable === this.#shadow.boundsAt(origin.from)?.variable;
    return isSameObject ? origin.backtrace : undefined;
  }
}
