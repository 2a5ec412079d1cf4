// A header row says which of a spreadsheet's columns matter, and may say how they count.

import type { Column, Radix } from '../spec.js';
import { NUMBER, delimiterOf, splitCells, wordsOf } from './cells.js';

/** `device` is the I2C address. */
export type Heading = Column | 'device';

const HEADINGS: readonly [RegExp, Heading][] = [
  [/^(slave|device|dev|i2c|sccb|chip)([ _]?(id|addr(ess)?))?$/, 'device'],
  [/^(reg(ister)?|sub)?[ _]?(addr(ess)?|offset)$|^(寄存器)?地址$/, 'reg'],
  [/^(reg(ister)?[ _]?)?(val(ue)?|data|setting)$|^(数据|数?值)$/, 'val'],
  [/^mask$/, 'mask'],
  [/^(delay|wait|sleep)([ _]?ms)?$/, 'delay'],
];

/** Beside a column of addresses, this one has the registers' names. */
const REGISTER = /^(reg(ister)?|寄存器)$/;

const RADIX = /[\s_([]+(hex(adecimal)?|dec(imal)?)[)\]]?$/;
const UNIT = /\s*[([]ms[)\]]$/;

export interface Header {
  /** Unset if its cells are parted by spaces. */
  readonly delimiter: string | undefined;
  readonly headings: readonly Heading[];
  readonly radixes: readonly (Radix | undefined)[];
}

export function cellsUnder({ delimiter }: Pick<Header, 'delimiter'>, line: string): string[] {
  return delimiter ? splitCells(line, delimiter) : wordsOf(line);
}

function radixIn(cell: string): Radix | undefined {
  const word = RADIX.exec(cell)?.[1];
  if (word === undefined) return undefined;

  return word.startsWith('hex') ? 16 : 10;
}

/** Undefined if the line is not a header row. */
export function parseHeader(line: string, nextLine: string): Header | undefined {
  const delimiter = delimiterOf(line);
  const cells = cellsUnder({ delimiter }, line.toLowerCase());
  const titles = cells.map((cell) => cell.replace(RADIX, '').replace(UNIT, ''));
  const headings = titles.map(
    (title) => HEADINGS.find(([pattern]) => pattern.test(title))?.[1] ?? 'skip',
  );

  const named = titles.findIndex((title) => REGISTER.test(title));
  const addressed = headings.indexOf('reg');

  // Of "address, register, value" the first is the chip's, unless the rows name their registers.
  if (
    named >= 0 &&
    (addressed < 0 || NUMBER.test(cellsUnder({ delimiter }, nextLine)[named] ?? ''))
  ) {
    if (addressed >= 0) headings[addressed] = 'device';
    headings[named] = 'reg';
  }

  const isClear = ['reg', 'val'].every(
    (wanted) => headings.filter((each) => each === wanted).length === 1,
  );
  if (!isClear || cells.some((cell) => /\d/.test(cell) && NUMBER.test(cell))) return undefined;

  return { delimiter, headings, radixes: cells.map(radixIn) };
}
