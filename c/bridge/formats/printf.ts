// C's `printf` formats.

import type { Bridge } from '../bridge.js';
import { Trap } from '../errors.js';
import type { ByteString, Ram } from '../memory/ram.js';
import { Arguments } from './arguments.js';
import { exponential, fixed, general } from './decimal.js';
import { explainUnsupportedFormat } from './reports.js';

const CONVERSION = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlLjzt]?)(.?)/gs;

const MAX_WIDTH = 65536;

/** The hexadecimal digits of a double's fraction. */
const FRACTION_DIGITS = 13;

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

/** Whose function it is. Both print alike here, but RT-Thread's knows fewer conversions on a board. */
export type Dialect = 'libc' | 'rtthread';

function isInRtThread({ length, letter }: Spec): boolean {
  return ['', 'h', 'l'].includes(length) && !/[abefg]/i.test(letter);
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

function formatMagnitude(value: number, { flags, precision = 6, letter }: Spec): string {
  if (/f/i.test(letter)) return fixed(value, precision);
  if (/e/i.test(letter)) return exponential(value, precision);
  return general(value, precision || 1, flags.includes('#'));
}

/** As `%a` prints it after the `0x`. With no precision, it has as many digits as it needs. */
function hexadecimal(value: number, precision: number | undefined): string {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0] ?? 0n;
  const exponent = value === 0 ? 0 : Math.max(1, Number(bits >> 52n)) - 1023;

  const scale = 16 ** Math.min(precision ?? FRACTION_DIGITS, FRACTION_DIGITS);
  const scaled = (value / 2 ** exponent) * scale;

  // A tie goes to the even digit.
  const rounded = scaled % 2 === 0.5 ? Math.floor(scaled) : Math.round(scaled);
  const [whole = '', fraction = ''] = (rounded / scale).toString(16).split('.');
  const digits = fraction.padEnd(precision ?? 0, '0');

  return `${whole}${digits && '.'}${digits}p${exponent < 0 ? '' : '+'}${exponent}`;
}

function formatFloat(value: number, spec: Spec): Piece {
  const sign = signOf(value < 0 || Object.is(value, -0), spec.flags);
  if (!Number.isFinite(value)) return [sign, Number.isNaN(value) ? 'nan' : 'inf'];

  if (/a/i.test(spec.letter)) return [`${sign}0x`, hexadecimal(Math.abs(value), spec.precision)];

  const text = formatMagnitude(Math.abs(value), spec);
  const needsPoint = spec.flags.includes('#') && !text.includes('.');
  return [sign, needsPoint ? text.replace(/(?=e|$)/, '.') : text];
}

/** Gives undefined for a letter that is no conversion. */
function convert(ram: Ram, args: Arguments, spec: Spec): Piece | undefined {
  const { letter, precision } = spec;

  if (letter in RADIXES) return formatInteger(args, spec);
  if (/[aefg]/i.test(letter)) return formatFloat(args.double(), spec);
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

export function printf(c: Bridge, dialect: Dialect, format: number, vaList: number): ByteString {
  const { ram } = c;
  const args = new Arguments(c, vaList);
  const isLimited = dialect === 'rtthread' && c.system.name === 'rtthread';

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

    args.conversion = whole;
    const width = count(widthText);
    const precision = precisionText === undefined ? -1 : count(precisionText);
    const spec = { flags, precision: precision < 0 ? undefined : precision, length, letter };
    const piece = convert(ram, args, spec);
    if (!piece) return whole;
    if (isLimited && !isInRtThread(spec)) c.diagnoses.report(explainUnsupportedFormat(whole));

    const text = pad(piece, width, spec);
    return /[XAEFG]/.test(letter) ? text.toUpperCase() : text;
  }

  return ram.string(format).replace(CONVERSION, replace);
}
