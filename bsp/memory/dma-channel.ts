import type { Clock } from '../../kernel/clock.js';
import type { Span } from '../../kernel/heap.js';
import type { Cache, CacheMistake } from './cache.js';
import type { Shadow } from './shadow.js';

/** Rows that DMA writes. The bytes between them are not its own. */
export interface DmaPlane extends Span {
  readonly rowBytes: number;
  readonly stride: number;
}

export interface DmaChip {
  /** As a report names it. */
  readonly name: string;
  readonly clock: Clock;
  /** For a chip that works lazily: has it `begin` the buffer that it has reached by now. */
  catchUp?(): void;
}

export interface DmaListener {
  /** A chip has written the first bytes of the buffer at `address`. */
  fillBegan(address: number, chip: string): void;
  /** A chip has written under a dirty line. */
  dirtyLine(mistake: CacheMistake, chip: string): void;
}

const NO_PLANES: readonly DmaPlane[] = [];

/** The first byte between `from` and `to` that is in one of the plane's rows. */
function firstInRows(plane: DmaPlane, from: number, to: number): number | undefined {
  const { address, size, rowBytes, stride } = plane;
  const start = Math.max(from, address);
  const column = stride > rowBytes ? (start - address) % stride : 0;
  const first = column < rowBytes ? start : start - column + stride;

  return first < Math.min(to, address + size) ? first : undefined;
}

/** One chip's way into RAM. It knows the buffer that the chip is filling, and how far that has got. */
export class DmaChannel {
  readonly chip: DmaChip;

  readonly #shadow: Shadow;
  readonly #cache: Cache;
  readonly #listener: () => DmaListener | undefined;

  /** Empty between two buffers. */
  #planes = NO_PLANES;
  /** For each plane, the address after the last byte written. */
  readonly #reached: number[] = [];
  #startTime = 0;
  #hasWritten = false;

  /** The CPU has been caught in this buffer. What follows from that is no further mistake. */
  #isExcused = false;

  constructor(
    chip: DmaChip,
    shadow: Shadow,
    cache: Cache,
    listener: () => DmaListener | undefined,
  ) {
    this.chip = chip;
    this.#shadow = shadow;
    this.#cache = cache;
    this.#listener = listener;
  }

  /** The chip has taken a buffer's address. Its first byte comes at `startTime`. */
  begin(planes: readonly DmaPlane[], startTime: number): void {
    this.end();
    this.#planes = planes;
    this.#startTime = startTime;
    this.#hasWritten = false;

    for (let index = 0; index < planes.length; index++) {
      this.#reached[index] = planes[index]?.address ?? 0;
    }
    this.#setAwaiting(true);
  }

  wrote(from: number, to: number): void {
    const cache = this.#cache;
    const planes = this.#planes;
    const { hasC } = this.#shadow;

    if (!this.#hasWritten && planes[0]) {
      this.#listener()?.fillBegan(planes[0].address, this.chip.name);
    }
    this.#hasWritten = true;

    for (let index = 0; index < planes.length; index++) {
      const plane = planes[index];
      const reached = this.#reached[index] ?? to;
      if (!plane || from < plane.address || to > plane.address + plane.size) continue;

      this.#reached[index] = Math.max(reached, to);
      if (hasC) cache.setAwaitingDma(reached, to, false);
    }

    if (hasC) this.#shadow.markWritten(from, to - from);
    const mistake = cache.dmaWrote(from, to);

    if (this.#isExcused) cache.excuse(from, to);
    else if (mistake) this.#listener()?.dirtyLine(mistake, this.chip.name);
  }

  /** The buffer is full, or has been given up. */
  end(): void {
    if (this.#planes.length === 0) return;

    this.#setAwaiting(false);
    this.#planes = NO_PLANES;
    this.#isExcused = false;
  }

  /**
   * The first byte of an access that collides with the filling of the buffer. A driver may use rows
   * that have arrived, as after a line interrupt, if it does not get them from the cache.
   */
  findCollision(from: number, to: number): number | undefined {
    this.chip.catchUp?.();
    if (this.#planes.length === 0 || this.#isExcused) return undefined;
    if (this.chip.clock.now < this.#startTime) return undefined;

    for (let index = 0; index < this.#planes.length; index++) {
      const plane = this.#planes[index];
      const first = plane && firstInRows(plane, from, to);
      if (!plane || first === undefined) continue;

      const reached = this.#reached[index] ?? 0;
      const collision =
        this.#cache.firstStale(first, Math.min(to, reached)) ??
        firstInRows(plane, Math.max(from, reached), to);
      if (collision !== undefined) return collision;
    }
    return undefined;
  }

  /** Whether the range lies within the buffer. */
  covers(from: number, to: number): boolean {
    const holds = (byte: number): boolean =>
      this.#planes.some(({ address, size }) => byte >= address && byte < address + size);

    return holds(from) && holds(to - 1);
  }

  /** Stops watching this buffer, once a collision has been reported. */
  excuse(): void {
    this.#isExcused = true;
    this.#setAwaiting(false);
    for (const { address, size } of this.#planes) this.#cache.excuse(address, address + size);
  }

  #setAwaiting(isAwaiting: boolean): void {
    if (!this.#shadow.hasC) return;

    for (const { address, size } of this.#planes) {
      const span = this.#shadow.clip(address, address + size);
      this.#cache.setAwaitingDma(span.address, span.address + span.size, isAwaiting);
    }
  }
}
