// C's `scanf` formats.

import type { Bridge } from '../bridge.js';
import { type ByteString, fromByteString } from '../memory/ram.js';
import { Arguments } from './arguments.js';
import { type Parsed, parseDouble, parseInteger } from './numbers.js';

/** White space, a conversion, or a character that must match. */
const DIRECTIVE =
  /(?<space>[ \t-\r]+)|%(?:(?<position>\d+)\$)?(?<skip>\*?)(?<width>\d*)(?<heap>m?)(?<length>hh|ll|[hlLjzt]?)(?<letter>\[\^?\]?[^\]]*\]|.?)|./gs;

const EOF = -1;

const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, p: 16 };
const INTEGER_SIZES: Readonly<Record<string, number>> = { hh: 1, h: 2, ll: 8, j: 8, L: 8 };

/** What a conversion has read, and the bytes that it stores. */
interface Field {
  readonly length: number;
  readonly bytes: Uint8Array;
}

type Directive = Partial<Record<string, string>>;

/** `ended` is a failure for want of input, and `mismatch` any other. */
type Outcome = 'assigned' | 'matched' | 'mismatch' | 'ended';

function encodeInteger(value: bigint, length: string): Uint8Array {
  return new Uint8Array(BigInt64Array.of(value).buffer, 0, INTEGER_SIZES[length] ?? 4);
}

/** WebAssembly's `long double` has 15 bits of exponent, and 112 of fraction. */
function encodeLongDouble(value: number): Uint8Array {
  const [bits = 0n] = new BigUint64Array(Float64Array.of(value).buffer);
  const magnitude = BigInt.asUintN(63, bits);
  const bias = Number.isFinite(value) ? 0x3c00n : 0x7800n;
  const wide = ((bits >> 63n) << 127n) | (magnitude && (magnitude << 60n) + (bias << 112n));

  return new Uint8Array(BigUint64Array.of(wide, wide >> 64n).buffer);
}

function encodeFloat(value: number, length: string): Uint8Array {
  if (length === 'L') return encodeLongDouble(value);
  return new Uint8Array((length === 'l' ? Float64Array : Float32Array).of(value).buffer);
}

/** With an `l`, each character is a `wchar_t`. */
function encodeText(text: ByteString, length: string): Uint8Array {
  const bytes = fromByteString(text);
  return length === 'l' ? new Uint8Array(Uint32Array.from(bytes).buffer) : bytes;
}

/** Only one character can be put back, so a number that breaks off, such as `1e+`, does not match. */
const isComplete = ({ length, scanned }: Parsed<unknown>): boolean =>
  length > 0 && length === scanned;

/** The longest start of `input` that a set such as `[^a-z,]` allows. */
function matchSet(input: ByteString, set: string): ByteString {
  const isNegated = set.startsWith('[^');
  const ranges = set.slice(isNegated ? 2 : 1, -1).match(/.-.|./gs) ?? [];
  const isListed = (character: string): boolean =>
    ranges.some(([first = '', , last = first]) => {
      return [first, last].includes(character) || (character > first && character < last);
    });

  const end = [...input].findIndex((character) => isListed(character) === isNegated);
  return end < 0 ? input : input.slice(0, end);
}

/** `input` is already cut to the width. Gives undefined if it does not match. */
function readField(input: ByteString, letter: string, length: string): Field | undefined {
  const base = BASES[letter];

  if (base !== undefined) {
    const number = parseInteger(input, base);
    if (!isComplete(number)) return undefined;

    // One that is beyond 64 bits reads as all ones.
    const value = number.value < 2n ** 64n && number.value > -(2n ** 64n) ? number.value : -1n;
    return { length: number.length, bytes: encodeInteger(value, length) };
  }

  if (/^[aefg]$/i.test(letter)) {
    const number = parseDouble(input);
    if (!isComplete(number)) return undefined;

    return { length: number.length, bytes: encodeFloat(number.value, length) };
  }

  if (letter === 'c') return { length: input.length, bytes: encodeText(input, length) };

  const text = matchSet(input, letter === 's' ? '[^ \t-\r]' : letter);
  return text === '' ? undefined : { length: text.length, bytes: encodeText(`${text}\0`, length) };
}

class Scanner {
  readonly #c: Bridge;
  readonly #input: ByteString;
  readonly #vaList: number;
  readonly #args: Arguments;
  #position = 0;

  constructor(c: Bridge, input: ByteString, vaList: number) {
    this.#c = c;
    this.#input = input;
    this.#vaList = vaList;
    this.#args = new Arguments(c, vaList);
  }

  follow(text: string, directive: Directive): Outcome {
    const { space, letter, length = '' } = directive;
    if (!space && letter === undefined) return this.#expect(text);

    if (letter === 'n') {
      this.#store(text, directive, encodeInteger(BigInt(this.#position), length));
      return 'matched';
    }

    if (letter !== 'c' && !letter?.startsWith('[')) this.#skipSpace();
    if (space) return 'matched';
    return letter === '%' ? this.#expect('%') : this.#convert(text, directive);
  }

  #skipSpace(): void {
    while (/[ \t-\r]/.test(this.#input.charAt(this.#position))) this.#position++;
  }

  #expect(character: string): Outcome {
    if (this.#position === this.#input.length) return 'ended';
    return this.#input[this.#position++] === character ? 'matched' : 'mismatch';
  }

  #convert(text: string, directive: Directive): Outcome {
    const { letter = '', length = '', skip } = directive;
    const isKnown = /^([diouxXpaefgAEFGcs]|\[.+\])$/s.test(letter);
    const width = Number(directive.width) || (letter === 'c' ? 1 : Infinity);
    const input = this.#input.slice(this.#position, this.#position + width);
    if (input === '' || !isKnown) return 'ended';

    const field = readField(input, letter, length);
    if (!field) return 'mismatch';

    this.#position += field.length;
    this.#store(text, directive, field.bytes);

    // The characters are stored as they come, also if there are too few.
    if (letter === 'c' && field.length < width) return 'mismatch';
    return skip ? 'matched' : 'assigned';
  }

  #store(conversion: string, { skip, position, heap }: Directive, bytes: Uint8Array): void {
    if (skip) return;

    const { ram, os } = this.#c;
    const args = position ? new Arguments(this.#c, this.#vaList) : this.#args;

    args.conversion = conversion;
    for (let index = 1; index < Number(position); index++) args.word();

    const pointer = args.word();
    if (args.isExhausted) return;

    // With an `m`, the argument receives a new block.
    const target = heap ? os.rk_malloc(bytes.length) : pointer;
    if (heap) ram.set(pointer, target);
    if (!heap || target !== 0) ram.view('write', target, bytes.length).set(bytes);
  }
}

/** Returns how many arguments it has assigned, or -1 if the input ends before the first. */
export function sscanf(c: Bridge, input: number, format: number, vaList: number): number {
  const scanner = new Scanner(c, c.ram.string(input), vaList);
  let assigned = 0;

  for (const { 0: text, groups = {} } of c.ram.string(format).matchAll(DIRECTIVE)) {
    const outcome = scanner.follow(text, groups);

    if (outcome === 'ended') return assigned || EOF;
    if (outcome === 'mismatch') break;
    if (outcome === 'assigned') assigned++;
  }
  return assigned;
}
