import type { Memory } from '../../../bsp/memory/ram.js';
import { ACCESS } from '../abi.js';
import type { MemoryChecker } from './checker.js';
import type { Verb } from './reports.js';

const utf8 = new TextDecoder();

/** Text as C has it: one character for each byte. */
export type ByteString = string;

export function toByteString(bytes: Uint8Array): ByteString {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

export function fromByteString(text: ByteString): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** The board's memory, reached through pointers that C has given. Each of them is checked. */
export class Ram {
  /** All of memory, by address, for accesses that have been checked or need no check. */
  readonly unchecked: Uint8Array;

  readonly #checker: MemoryChecker;
  readonly #words: DataView;

  constructor(memory: Memory, checker: MemoryChecker) {
    this.unchecked = new Uint8Array(memory.wasm.buffer, 0, memory.base + memory.extent);
    this.#checker = checker;
    this.#words = new DataView(memory.wasm.buffer);
  }

  /** After a check for a write, the bytes count as written. Returns the address. */
  check(verb: Verb, address: number, size: number): number {
    this.#checker.check(verb, address, size);
    if (verb === 'write') this.#checker.noteWrite(address, size);
    return address;
  }

  /** Checks a read of bytes whose values matter, so that each must have been written. */
  checkUse(address: number, size: number): void {
    if (size > 0) this.#checker.check('read', address, size, address, ACCESS.USE);
  }

  clear(address: number, size: number): void {
    this.view('write', address, size).fill(0);
  }

  /** From now on the object keeps this member at `address`, where C reads and writes it too. */
  share<Member extends string>(
    object: Record<Member, number>,
    member: Member,
    address: number,
    size: 1 | 2 | 4,
  ): void {
    this.set(address, object[member], size);
    Object.defineProperty(object, member, {
      get: () => this.get(address, size),
      set: (value: number) => this.set(address, value, size),
    });
  }

  /** A view, not a copy. */
  view(verb: Verb, address: number, size: number): Uint8Array {
    if (size === 0) return new Uint8Array();
    return this.unchecked.subarray(this.check(verb, address, size), address + size);
  }

  /** Reads a number of up to 4 bytes, with no check. */
  peek(address: number, size = 4): number {
    if (size === 4) return this.#words.getUint32(address, true);

    const bytes = this.unchecked.subarray(address, address + size);
    return bytes.reduceRight((value, byte) => (value << 8) | byte, 0);
  }

  /** Writes a number of up to 4 bytes, with no check. */
  poke(address: number, size: number, value: number): void {
    for (let byte = 0; byte < size; byte++) this.unchecked[address + byte] = value >>> (8 * byte);
  }

  get(address: number, size: 1 | 2 | 4 = 4): number {
    return this.peek(this.check('read', address, size), size);
  }

  set(address: number, value: number, size: 1 | 2 | 4 = 4): void {
    this.poke(this.check('write', address, size), size, value);
  }

  /** For a result that the caller may not want. */
  setUnlessNull(address: number, value: number): void {
    if (address !== 0) this.set(address, value);
  }

  /** The bytes before the first zero, but no more than `limit`. */
  stringView(address: number, limit = Infinity): Uint8Array {
    if (limit === 0) return new Uint8Array();

    const rest = this.unchecked.subarray(address, address + limit);
    const zero = rest.indexOf(0);
    const length = zero < 0 ? rest.length : zero;

    this.checkUse(address, Math.min(length + 1, limit));
    return rest.subarray(0, length);
  }

  string(address: number, limit?: number): ByteString {
    return toByteString(this.stringView(address, limit));
  }

  /** A name or a path, as the rest of the board has them. */
  text(address: number): string {
    return utf8.decode(this.stringView(address));
  }

  /** Writes the bytes, and a zero after them. */
  setString(address: number, bytes: Uint8Array): void {
    this.#checker.checkStringTarget(address, bytes.length + 1);

    const target = this.view('write', address, bytes.length + 1);
    target.set(bytes);
    target[bytes.length] = 0;
  }

  /** Fills an array of `size` characters, as `strncpy` does. */
  setPadded(address: number, bytes: Uint8Array, size: number): void {
    const kept = bytes.slice(0, size);

    this.#checker.checkStringTarget(address, size);
    this.view('write', address, size).fill(0).set(kept);
  }
}
