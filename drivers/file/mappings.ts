import type { Os } from '../../adapter/index.js';
import type { BufferMemory } from '../buffer-queue.js';
import { freeBuffers } from '../dma-buffers.js';
import { DriverError } from '../errors.js';

/** Which buffers are mapped. Freeing a mapped buffer is deferred until its last unmap. */
export class Mappings {
  readonly #os: Os;

  /** Buffers that were freed while mapped, by address. */
  readonly #orphans = new Map<number, BufferMemory>();

  /** Where each mapping starts, and where its buffer does. */
  readonly #mappings: { addr: number; buffer: number }[] = [];

  constructor(os: Os) {
    this.#os = os;
  }

  has(addr: number): boolean {
    return this.#mappings.some(({ buffer }) => buffer === addr);
  }

  map({ addr, size }: BufferMemory, offset = 0): void {
    this.#os.rk_trace_mapping(addr, size);
    this.#mappings.push({ addr: addr + offset, buffer: addr });
  }

  unmap(addr: number): void {
    const mapping = this.#mappings.find((each) => each.addr === addr);
    if (!mapping) throw new DriverError('EINVAL', 'nothing is mapped at that address');

    const orphan = this.#orphans.get(mapping.buffer);
    this.#mappings.splice(this.#mappings.indexOf(mapping), 1);
    this.#orphans.delete(mapping.buffer);
    if (orphan) this.free([orphan]);
  }

  free(buffers: readonly BufferMemory[]): void {
    for (const buffer of buffers) {
      if (this.has(buffer.addr)) this.#orphans.set(buffer.addr, buffer);
      else freeBuffers(this.#os, [buffer]);
    }
  }
}
