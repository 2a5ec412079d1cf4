// Every access to RAM that the board sees comes here, from the CPU or from a chip's DMA. It keeps the
// cache's state, and tells the doctor where the two get in each other's way.

import type { Cache, CacheMistake } from './cache.js';
import { DmaChannel, type DmaChip, type DmaListener } from './dma-channel.js';
import { RangeSet } from './range-set.js';
import type { Shadow } from './shadow.js';

/** A `view` is TypeScript's, and may be for reading or for writing. */
export type CpuAccess = 'read' | 'write' | 'view';

/** A tool is a test or a shell command that looks at RAM from outside. */
export type Viewer = 'driver' | 'tool';

export interface TrafficListener extends DmaListener {
  /** The CPU reads bytes that are stale or lost. */
  badRead(mistake: CacheMistake, access: CpuAccess): void;
  /** The CPU touches a buffer that a chip is filling. */
  collision(address: number, access: CpuAccess, chip: string): void;
}

export class Traffic {
  listener: TrafficListener | undefined;

  readonly #shadow: Shadow;
  readonly #cache: Cache;
  readonly #channels: DmaChannel[] = [];

  /** What a driver has given out with mmap. A view of that is kept, and used at some other time. */
  readonly #mapped = new RangeSet();

  constructor(shadow: Shadow, cache: Cache) {
    this.#shadow = shadow;
    this.#cache = cache;
  }

  openChannel(chip: DmaChip): DmaChannel {
    const channel = new DmaChannel(chip, this.#shadow, this.#cache, () => this.listener);

    this.#channels.push(channel);
    return channel;
  }

  read(address: number, size: number): void {
    if (size === 0) return;

    this.#checkCollisions('read', address, address + size);
    this.#readThroughCache('read', address, address + size);
  }

  write(address: number, size: number): void {
    if (size === 0) return;

    this.#checkCollisions('write', address, address + size);
    this.#cache.cpuWrote(address, address + size);
  }

  /**
   * A view never makes a line dirty, as nothing tells whether it is written. It may look at a live
   * buffer if it is a tool's, or if it spans more than that buffer, as one of a pool does.
   */
  view(address: number, size: number, viewer: Viewer): void {
    const end = address + size;
    if (size === 0 || this.#mapped.has(address)) return;

    for (const channel of this.#channels) {
      if (channel.findCollision(address, end) === undefined) continue;

      if (viewer === 'driver' && channel.covers(address, end)) {
        this.#checkCollisions('view', address, end);
      }
      return;
    }
    this.#readThroughCache('view', address, end);
  }

  /** The name of the chip that is filling these bytes now, if any is. */
  chipFilling(address: number, size: number): string | undefined {
    for (const channel of this.#channels) {
      if (channel.findCollision(address, address + size) !== undefined) return channel.chip.name;
    }
    return undefined;
  }

  noteMapping(address: number, size: number): void {
    this.#mapped.add(address, address + size);
  }

  /** For memory that is freed. */
  forget(address: number, size: number): void {
    this.#mapped.delete(address, address + size);
    this.#cache.forget(address, address + size);
  }

  #checkCollisions(access: CpuAccess, from: number, to: number): void {
    for (const channel of this.#channels) {
      const address = channel.findCollision(from, to);
      if (address === undefined) continue;

      channel.excuse();
      this.listener?.collision(address, access, channel.chip.name);
    }
  }

  #readThroughCache(access: CpuAccess, from: number, to: number): void {
    const mistake = this.#cache.cpuRead(from, to);
    if (mistake) this.listener?.badRead(mistake, access);
  }
}
