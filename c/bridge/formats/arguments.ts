import { roundUp } from '../../../util/numbers.js';
import { END_OF_ARGUMENTS, WORD_SIZE } from '../abi.js';
import type { Bridge } from '../bridge.js';
import { explainMissingArgument } from './reports.js';

/**
 * A `va_list`: the arguments lie one after another, each at its own alignment, up to the marker that
 * c/instrument/connect.ts has added. One that is missing is diagnosed, and reads as zero.
 */
export class Arguments {
  /** The conversion that is being served, such as `%d`. */
  conversion = '';

  readonly #c: Bridge;
  readonly #words: DataView;
  #address: number;
  #isExhausted = false;

  constructor(c: Bridge, address: number) {
    this.#c = c;
    this.#address = address;

    // The compiler puts them on the caller's stack, where the shadow does not know them.
    this.#words = new DataView(c.ram.unchecked.buffer);
  }

  get isExhausted(): boolean {
    return this.#isExhausted;
  }

  word(): number {
    return this.#take(WORD_SIZE).getUint32(0, true);
  }

  integer(bits: number): bigint {
    return bits === 64 ? this.#take(8).getBigInt64(0, true) : BigInt(this.word());
  }

  double(): number {
    return this.#take(8).getFloat64(0, true);
  }

  #take(size: number): DataView {
    const { board, checker, diagnoses } = this.#c;
    const start = roundUp(this.#address, size);
    if (!board.memory.isInExtent(start, size)) throw checker.badAccess('read', start, size);

    while (!this.#isExhausted && this.#address < start + size) {
      this.#isExhausted = this.#isAtMarker();
      this.#address += WORD_SIZE;
    }
    if (!this.#isExhausted) return new DataView(this.#words.buffer, start, size);

    diagnoses.report(explainMissingArgument(this.conversion));
    return new DataView(new ArrayBuffer(size));
  }

  #isAtMarker(): boolean {
    return END_OF_ARGUMENTS.every(
      (word, index) => this.#words.getUint32(this.#address + WORD_SIZE * index, true) === word,
    );
  }
}
