import type { Os } from '../../adapter/index.js';
import type { BufferMemory } from '../buffer-queue.js';
import { freeBuffers } from '../dma-buffers.js';
import { DriverError } from '../errors.js';

/** Which buffers are mapped. One that is freed meanwhile stays in place until its last unmap. */
export class Mappings {
  readonly #os: Os;
  readonly #counts = new Map<number, number>();
  readonly #orphans = new Map<number, BufferMemory>();

  constructor(os: Os) {
    this.#os = os;
  }

  has(addr: number): boolean {
    return this.#counts.has(addr);
  }

  map(addr: number): void {
    this.#counts.set(addr, (this.#counts.get(addr) ?? 0) + 1);
  }

  unmap(addr: number): void {
    const count = this.#counts.get(addr);
    if (count === undefined) throw new DriverError('EINVAL', 'nothing is mapped at that address');
    if (count > 1) return void this.#counts.set(addr, count - 1);

    const orphan = this.#orphans.get(addr);
    this.#counts.delete(addr);
    this.#orphans.delete(addr);
    if (orphan) this.free([orphan]);
  }

  free(buffers: readonly BufferMemory[]): void {
    for (const buffer of buffers) {
      if (this.has(buffer.addr)) this.#orphans.set(buffer.addr, buffer);
      else freeBuffers(this.#os, [buffer]);
    }
  }
}
