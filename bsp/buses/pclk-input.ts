import type { RegisterBlock } from '../../adapter/index.js';
import type { PclkEdgeBit } from '../../adapter/soc.js';
import type { ClockEdge } from './dvp.js';

/**
 * The one register of the SoC that chooses VICAP's sampling edge. The top half of a write says which
 * bits of the bottom half it changes. The board boots with the rising edge.
 */
export class PclkInput implements RegisterBlock {
  readonly spec: PclkEdgeBit;
  #value: number;

  constructor(spec: PclkEdgeBit) {
    this.spec = spec;
    this.#value = spec.rising << spec.bit;
  }

  get edge(): ClockEdge {
    const { bit, rising } = this.spec;
    return ((this.#value >> bit) & 1) === rising ? 'rising' : 'falling';
  }

  /** The word to write for the other edge. */
  get invertingWrite(): number {
    const mask = 1 << this.spec.bit;
    return (mask << 16) | (~this.#value & mask);
  }

  read(): number {
    return this.#value;
  }

  write(_offset: number, value: number): void {
    const mask = value >>> 16;
    this.#value = (this.#value & ~mask) | (value & mask);
  }
}
