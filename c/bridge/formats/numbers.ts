// Numbers in text, as `strtol`, `strtod` and `sscanf` read them.

import type { ByteString } from '../memory/ram.js';

export interface Parsed<Value> {
  readonly value: Value;
  /** How many characters belong to it, with any space before it. It is 0 if there is no number. */
  readonly length: number;
  /** How many could be the start of a number, as `0x` and `1e+` could. One more has been read. */
  readonly scanned: number;
}

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';

const LEAD = /^[ \t-\r]*([+-]?)/;

const FLOAT =
  /^(?:inf(?:inity)?|nan(?:\(\w*\))?|0x(?:[\da-f]+\.?[\da-f]*|\.[\da-f]+)(?:p[+-]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/;

const FLOAT_START =
  /^(?:infi(?:n(?:i(?:ty?)?)?)?|i(?:nf?)?|nan\(\w*\)?|n(?:an?)?|0x[\da-f]*\.?[\da-f]*(?:p[+-]?\d*)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d*)?|\.)/;

const matchOf = (pattern: RegExp, text: string): string => pattern.exec(text)?.[0] ?? '';

function splitSign(text: ByteString): { lead: number; isNegative: boolean; rest: string } {
  const [lead = '', sign] = LEAD.exec(text) ?? [];
  const rest = text.slice(lead.length).toLowerCase();

  return { lead: lead.length, isNegative: sign === '-', rest };
}

/** A base of 0 is chosen by the prefix. */
export function parseInteger(text: ByteString, base: number): Parsed<bigint> {
  const { lead, isNegative, rest } = splitSign(text);

  const hasPrefix = (base === 0 || base === 16) && rest.startsWith('0x');
  const start = hasPrefix ? 2 : 0;
  const radix = hasPrefix ? 16 : base || (rest.startsWith('0') ? 8 : 10);
  const digits = matchOf(new RegExp(`^[${DIGITS.slice(0, radix)}]*`), rest.slice(start));
  const scanned = lead + start + digits.length;

  // Of a prefix with no digits, the 0 is a number.
  if (digits === '') return { value: 0n, length: hasPrefix ? lead + 1 : 0, scanned };

  let magnitude = 0n;
  for (const digit of digits) magnitude = magnitude * BigInt(radix) + BigInt(DIGITS.indexOf(digit));

  return { value: isNegative ? -magnitude : magnitude, length: scanned, scanned };
}

function magnitudeOf(number: string): number {
  if (number.startsWith('inf')) return Infinity;
  if (!number.startsWith('0x')) return Number(number);

  const [mantissa = '', exponent = '0'] = number.split('p');
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = Number(`${whole}${fraction}`);

  return digits && (digits / 16 ** fraction.length) * 2 ** Number(exponent);
}

export function parseDouble(text: ByteString): Parsed<number> {
  const { lead, isNegative, rest } = splitSign(text);
  const number = matchOf(FLOAT, rest);
  const magnitude = magnitudeOf(number);

  return {
    value: isNegative ? -magnitude : magnitude,
    length: number === '' ? 0 : lead + number.length,
    scanned: lead + matchOf(FLOAT_START, rest).length,
  };
}
