// C's `printf` formats.

import { roundUp } from '../../util/numbers.js';
import { Trap } from './errors.js';
import type { ByteString, Ram } from './memory/ram.js';

const CONVERSION = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlLjzt]?)(.?)/gs;

const MAX_WIDTH = 65536;

/** JavaScript gives no more digits than this. */
const MAX_DECIMALS = 100;

const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16, b: 2 };
const BITS: Readonly<Record<string, number>> = { hh: 8, h: 16, ll: 64, j: 64, L: 64 };

interface Spec {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly length: string;
  readonly letter: string;
}

/** Zeros go between the two. */
type Piece = readonly [prefix: string, body: string];

/** A `va_list`: the arguments lie one after another, each at its own alignment. */
class Arguments {
  readonly #words: DataView;
  #address: number;

  constructor(ram: Ram, address: number) {
    // The compiler puts them on the caller's stack, where the shadow does not know them.
    this.#words = new DataView(ram.unchecked.buffer);
    this.#address = address;
  }

  word(): number {
    return this.#words.getUint32(this.#take(4), true);
  }

  integer(bits: number): bigint {
    return bits === 64 ? this.#words.getBigInt64(this.#take(8), true) : BigInt(this.word());
  }

  double(): number {
    return this.#words.getFloat64(this.#take(8), true);
  }

  #take(size: number): number {
    const address = roundUp(this.#address, size);
    this.#address = address + size;
    return address;
  }
}

function signOf(isNegative: boolean, flags: string): string {
  if (isNegative) return '-';
  return ['+', ' '].find((flag) => flags.includes(flag)) ?? '';
}

function formatInteger(args: Arguments, { flags, precision, length, letter }: Spec): Piece {
  const bits = BITS[length] ?? 32;
  const isSigned = letter === 'd' || letter === 'i';
  const raw = args.integer(bits);
  const value = isSigned ? BigInt.asIntN(bits, raw) : BigInt.asUintN(bits, raw);

  const magnitude = (value < 0 ? -value : value).toString(RADIXES[letter]);
  const digits = (value === 0n ? '' : magnitude).padStart(precision ?? 1, '0');

  if (isSigned) return [signOf(value < 0, flags), digits];
  if (!flags.includes('#') || value === 0n || letter === 'u') return ['', digits];
  return letter === 'o' ? ['', digits.replace(/^0?/, '0')] : [`0${letter}`, digits];
}

function exponential(value: number, decimals: number): string {
  return value.toExponential(decimals).replace(/e([+-])(\d)$/, 'e$10$2');
}

function fixed(value: number, decimals: number): string {
  if (value < 1e21) return value.toFixed(decimals);
  return `${BigInt(value)}${(0).toFixed(decimals).slice(1)}`;
}

function general(value: number, digits: number, keepsZeros: boolean): string {
  const exponent = Number(value.toExponential(digits - 1).split('e')[1]);
  const isPlain = exponent >= -4 && exponent < digits;
  const decimals = Math.min(digits - 1 - exponent, MAX_DECIMALS);
  const text = isPlain ? fixed(value, decimals) : exponential(value, digits - 1);

  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '');
}

function formatFloat(value: number, { flags, precision = 6, letter }: Spec): Piece {
  const sign = signOf(value < 0 || Object.is(value, -0), flags);
  const magnitude = Math.abs(value);
  const decimals = Math.min(precision, MAX_DECIMALS);

  if (!Number.isFinite(value)) return [sign, Number.isNaN(value) ? 'nan' : 'inf'];
  if (/f/i.test(letter)) return [sign, fixed(magnitude, decimals)];
  if (/e/i.test(letter)) return [sign, exponential(magnitude, decimals)];
  return [sign, general(magnitude, decimals || 1, flags.includes('#'))];
}

/** Gives undefined for a letter that is no conversion. */
function convert(ram: Ram, args: Arguments, spec: Spec): Piece | undefined {
  const { letter, precision } = spec;

  if (letter in RADIXES) return formatInteger(args, spec);
  if (/[efg]/i.test(letter)) return formatFloat(args.double(), spec);
  if (letter === 'c') return ['', String.fromCharCode(args.word() & 0xff)];

  // RT-Thread shows a pointer with no 0x, and forgives a null string.
  if (letter === 'p') return ['', args.word().toString(16).padStart(8, '0')];
  if (letter !== 's') return undefined;

  const address = args.word();
  return ['', address === 0 ? '(NULL)' : ram.string(address, precision)];
}

function pad([prefix, body]: Piece, width: number, { flags, precision, letter }: Spec): string {
  if (width < 0 || flags.includes('-')) return (prefix + body).padEnd(Math.abs(width));

  const takesZeros = letter in RADIXES ? precision === undefined : !/[cs]/.test(letter);
  if (flags.includes('0') && takesZeros) return prefix + body.padStart(width - prefix.length, '0');
  return (prefix + body).padStart(width);
}

export function printf(ram: Ram, formatAddress: number, vaList: number): ByteString {
  const args = new Arguments(ram, vaList);

  function count(text: string): number {
    const value = text === '*' ? args.word() | 0 : Number(text);
    if (Math.abs(value) <= MAX_WIDTH) return value;
    throw new Trap(`a width or precision is at most ${MAX_WIDTH}, but got ${value}`);
  }

  function replace(
    whole: string,
    flags: string,
    widthText: string,
    precisionText: string | undefined,
    length: string,
    letter: string,
  ): string {
    if (letter === '%') return '%';

    const width = count(widthText);
    const precision = precisionText === undefined ? -1 : count(precisionText);
    const spec = { flags, precision: precision < 0 ? undefined : precision, length, letter };
    const piece = convert(ram, args, spec);
    if (!piece) return whole;

    const text = pad(piece, width, spec);
    return /[XEFG]/.test(letter) ? text.toUpperCase() : text;
  }

  return ram.string(formatAddress).replace(CONVERSION, replace);
}
