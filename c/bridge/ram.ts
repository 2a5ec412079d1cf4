import type { Memory } from '../../bsp/ram.js';
import { hex } from '../../util/text.js';
import { Trap } from './errors.js';

/** An address below this is a null pointer plus an offset. */
const NULL_PAGE = 0x10000;

const utf8 = new TextDecoder();

export type Verb = 'read' | 'write';

/** Text as C has it: one character for each byte. */
export type ByteString = string;

function toByteString(bytes: Uint8Array): ByteString {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

export function fromByteString(text: ByteString): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function isNull(address: number): boolean {
  return address < NULL_PAGE;
}

/** The board's memory, reached through pointers that C has given. Each of them is checked. */
export class Ram {
  readonly #memory: Memory;
  readonly #words: DataView;
  readonly #bytes: Uint8Array;

  constructor(memory: Memory) {
    this.#memory = memory;
    this.#words = new DataView(memory.wasm.buffer);
    this.#bytes = new Uint8Array(memory.wasm.buffer, 0, memory.base + memory.size);
  }

  badAccess(verb: Verb, address: number, size: number): Trap {
    const { base, size: ramSize } = this.#memory;
    const access = `a ${size}-byte ${verb} at ${hex(address, 8)}`;
    if (isNull(address)) return new Trap(`null pointer: ${access}`);

    return new Trap(
      `wild pointer: ${access}, and RAM runs from ${hex(base)} to ${hex(base + ramSize - 1)}`,
    );
  }

  /** Returns the address. */
  check(verb: Verb, address: number, size: number): number {
    if (this.#memory.contains(address, size)) return address;
    throw this.badAccess(verb, address, size);
  }

  /** A view, not a copy. */
  view(verb: Verb, address: number, size: number): Uint8Array {
    if (size === 0) return new Uint8Array();
    return this.#memory.bytes(this.check(verb, address, size), size);
  }

  get(address: number, size: 1 | 2 | 4 = 4): number {
    this.check('read', address, size);

    if (size === 4) return this.#words.getUint32(address, true);
    return size === 2 ? this.#words.getUint16(address, true) : this.#words.getUint8(address);
  }

  set(address: number, value: number, size: 1 | 2 | 4 = 4): void {
    this.check('write', address, size);

    if (size === 4) this.#words.setUint32(address, value, true);
    else if (size === 2) this.#words.setUint16(address, value, true);
    else this.#words.setUint8(address, value);
  }

  /** For a result that the caller may not want. */
  setUnlessNull(address: number, value: number): void {
    if (address !== 0) this.set(address, value);
  }

  getInt64(address: number): bigint {
    return this.#words.getBigInt64(this.check('read', address, 8), true);
  }

  getDouble(address: number): number {
    return this.#words.getFloat64(this.check('read', address, 8), true);
  }

  /** The bytes before the first zero, but no more than `limit`. */
  stringView(address: number, limit = Infinity): Uint8Array {
    if (limit === 0) return new Uint8Array();

    const rest = this.#bytes.subarray(this.check('read', address, 1), address + limit);
    const length = rest.indexOf(0);
    if (length < 0 && rest.length < limit) throw this.badAccess('read', this.#bytes.length, 1);

    return length < 0 ? rest : rest.subarray(0, length);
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
    const target = this.view('write', address, bytes.length + 1);
    target.set(bytes);
    target[bytes.length] = 0;
  }

  /** Fills an array of `size` characters, as `strncpy` does. */
  setPadded(address: number, bytes: Uint8Array, size: number): void {
    const kept = bytes.slice(0, size);
    this.view('write', address, size).fill(0).set(kept);
  }
}
