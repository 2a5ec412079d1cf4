// What Saleae's two kinds of export share: named columns, and bytes in the radix that the user chose.

import { quote } from '../../../util/text.js';
import { delimiterOf, splitCells } from '../lines/cells.js';
import { LineError } from '../table.js';

/** Each has the digits in its first group. The last is the form with a character before the number. */
const RADIXES = [
  [/^0x([\da-f]{2,4})$/i, 16],
  [/^0b([01 ]{7,20})$/i, 2],
  [/\(0x([\da-f]{2})\)$/i, 16],
] as const;

const DECIMAL = [/^(\d{1,3})$/, 10] as const;

export class Columns {
  readonly #delimiter: string;
  readonly #titles: readonly string[];

  constructor(header: string) {
    this.#delimiter = delimiterOf(header) ?? ',';
    this.#titles = splitCells(header.toLowerCase().replaceAll('_', ' '), this.#delimiter);
  }

  /** Where the first column is whose title starts so, or -1. */
  find(title: string): number {
    return this.#titles.findIndex((each) => each.startsWith(title));
  }

  has(...titles: string[]): boolean {
    return titles.every((title) => this.find(title) >= 0);
  }

  /** Undefined for an empty row. `needed` is the last column that a row must reach. */
  cellsOf(text: string, line: number, needed: number): string[] | undefined {
    const cells = splitCells(text, this.#delimiter);

    if (cells.every((cell) => cell === '')) return undefined;
    if (cells.length > needed) return cells;

    throw new LineError(line, 'this row has too few cells: was the file cut short?');
  }
}

/** The first address shows the radix of a whole file. */
export class ByteReader {
  #radix: readonly [pattern: RegExp, radix: number] | undefined;

  address(text: string, line: number): number {
    // One digit is a character too: the OV2640's 0x30 is shown as 0.
    this.#radix ??= /^\d{2,3}$/.test(text)
      ? DECIMAL
      : RADIXES.find(([pattern]) => pattern.test(text));
    if (this.#radix) return this.byte(text, line);

    throw new LineError(
      line,
      `the address ${quote(text)} is a character, and those cannot be read back. Export the capture in hexadecimal`,
    );
  }

  byte(text: string, line: number): number {
    const [pattern, radix] = this.#radix ?? RADIXES[0];
    const value = parseInt(pattern.exec(text)?.[1]?.replaceAll(' ', '') ?? '', radix);
    if (value <= 0xff) return value;

    throw new LineError(line, `${quote(text)} is not a byte in the form of the first address`);
  }
}

/** `words` has those for yes, and for no. */
export function flagOf(text: string, line: number, [yes, no]: readonly [RegExp, RegExp]): boolean {
  if (yes.test(text) || no.test(text)) return yes.test(text);
  throw new LineError(line, `${quote(text)} is not understood`);
}
