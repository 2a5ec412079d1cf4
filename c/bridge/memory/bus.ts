// C's accesses to registers.

import { MICROSECOND } from '../../../kernel/clock.js';
import { hex } from '../../../util/text.js';
import { WORD_SIZE } from '../abi.js';
import type { Bridge } from '../bridge.js';
import { Trap } from '../errors.js';
import type { Verb } from './reports.js';

/** Where the SoC has its peripherals. The bus explains a miss in there. */
const PERIPHERALS = { start: 0x40000000, end: 0x50000000 };

/** Once so many reads in a row have found no change, each waits for the next event, up to a limit. */
const FAST_POLLS = 1000;
const SLOW_POLL_NS = 100 * MICROSECOND;

export function isPeripheral(address: number): boolean {
  return address >= PERIPHERALS.start && address < PERIPHERALS.end;
}

export function wrongWidth(verb: Verb, address: number, size: number): Trap {
  return new Trap(
    `bus fault: a ${size}-byte ${verb} at ${hex(address, 8)}, where registers take 32-bit words`,
  );
}

/** Where so many bytes lie within their word. */
function laneOf(address: number, size: number): { word: number; shift: number; mask: number } {
  const shift = 8 * (address % WORD_SIZE);
  return { word: address - (address % WORD_SIZE), shift, mask: (2 ** (8 * size) - 1) << shift };
}

/** A long poll slows down, so that it neither takes long nor floods a trace. */
export class Bus {
  readonly #c: Bridge;
  readonly #lastValues = new Map<number, number>();
  #unchangedReads = 0;

  constructor(c: Bridge) {
    this.#c = c;
  }

  read(address: number): number {
    const { os, kernel, cpu } = this.#c;
    const { clock } = kernel;

    if (this.#unchangedReads > FAST_POLLS) {
      kernel.spend(Math.min(SLOW_POLL_NS, clock.nextTime - clock.now));
      cpu.context.loopDetector.noteSpin();
    }

    const value = os.READ_REG(this.#check('read', address));
    this.#unchangedReads = this.#lastValues.get(address) === value ? this.#unchangedReads + 1 : 0;
    this.#lastValues.set(address, value);
    return value;
  }

  write(address: number, value: number): void {
    this.#unchangedReads = 0;
    this.#c.noteProgress();
    this.#c.os.WRITE_REG(this.#check('write', address), value);
  }

  /** Here the compiler loads only the bytes that hold a bit-field. On ARM it loads the whole word. */
  readBitField(address: number, size: number): number {
    const { word, shift, mask } = laneOf(address, size);
    return (this.read(word) & mask) >>> shift;
  }

  /** The store of a bit-field follows its load, which has the rest of the word. */
  writeBitField(address: number, size: number, value: number): void {
    const { word, shift, mask } = laneOf(address, size);
    const rest = (this.#lastValues.get(word) ?? 0) & ~mask;
    this.write(word, (rest | (value << shift)) >>> 0);
  }

  #check(verb: Verb, address: number): number {
    if (isPeripheral(address)) return address;
    throw this.#c.checker.badAccess(verb, address, WORD_SIZE);
  }
}
