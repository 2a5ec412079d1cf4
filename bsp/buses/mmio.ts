import type { RegisterBlock } from '../../adapter/index.js';
import { KernelError } from '../../kernel/errors.js';
import type { Kernel } from '../../kernel/kernel.js';
import { hex } from '../../util/text.js';
import type { BoardEvents } from '../board-events.js';
import type { Memory } from '../memory/ram.js';

/** What one access costs the CPU. It is why a polling loop sees time pass. */
const ACCESS_NS = 100;

interface Region {
  readonly name: string;
  readonly base: number;
  readonly size: number;
  readonly block: RegisterBlock;
}

/** The CPU's 32-bit bus to RAM and to memory-mapped chips. */
export class Mmio {
  readonly #kernel: Kernel;
  readonly #events: BoardEvents;
  readonly #regions: Region[] = [];

  constructor(kernel: Kernel, events: BoardEvents, memory: Memory) {
    this.#kernel = kernel;
    this.#events = events;

    const ram = new DataView(memory.wasm.buffer, memory.base, memory.extent);
    this.map('RAM', memory.base, memory.extent, {
      read(offset) {
        memory.traffic.read(memory.base + offset, 4);
        return ram.getUint32(offset, true);
      },
      write(offset, value) {
        ram.setUint32(offset, value, true);
        memory.traffic.write(memory.base + offset, 4);
        memory.shadow.markWritten(memory.base + offset, 4);
      },
    });
  }

  map(name: string, base: number, size: number, block: RegisterBlock): void {
    this.#regions.push({ name, base, size, block });
  }

  read(address: number): number {
    const { base, block } = this.#decode(address);
    const value = block.read(address - base);

    this.#completeAccess(address, false, value);
    return value;
  }

  write(address: number, value: number): void {
    const { base, block } = this.#decode(address);
    block.write(address - base, value >>> 0);
    this.#completeAccess(address, true, value >>> 0);
  }

  #completeAccess(address: number, write: boolean, value: number): void {
    if (this.#events.listenerCount('register') > 0) {
      this.#events.emit('register', { time: this.#kernel.clock.now, address, write, value });
    }
    this.#kernel.spend(ACCESS_NS);
  }

  #decode(address: number): Region {
    const region = this.#regions.find(
      ({ base, size }) => address >= base && address + 4 <= base + size,
    );
    if (region && address % 4 === 0) return region;

    const known = this.#regions.map(({ name, base }) => `${name} is at ${hex(base)}`).join(', ');
    const cause = region ? 'it is not a multiple of 4' : `nothing is there (${known})`;
    throw new KernelError(`bus fault at ${hex(address, 8)}: ${cause}`);
  }
}
