// Sorts the lines of OmniVision's settings text, or of a list of pairs, into sections of rows.

import { quote } from '../../../util/text.js';
import { LineError, type Remark } from '../table.js';
import { NUMBER, wordsOf } from './cells.js';
import { type Header, cellsUnder, parseHeader } from './header.js';

const SECTION = /^\s*"?(?:@@+\s*([^;]*)|\[([^\]]*)\]["\s,;]*(?:(?:;|#|\/\/).*)?$)/;
const DELAY = /^(delay|dly|sleep|wait|sl)(_?ms)?$/i;

/** A spreadsheet's row that has lost its first cell looks like a comment. */
const VALUE_ALONE = /^\s*;\s*0x[\da-f]+[\s;]*$/i;

/** Longer than any row with its comment. */
const MAX_LINE_LENGTH = 4096;

export interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** The header row above it, if there is one. */
  readonly header?: Header;
  /** Set if the row is a delay. */
  readonly ms?: number;
}

export interface Section {
  readonly name: string | undefined;
  readonly line: number;
  readonly rows: TextRow[];
  readonly remarks: Remark[];
  /** Its first line that is not understood. */
  problem?: LineError;
}

/** The numbers that a row starts with. Words after them are its comment. */
export function numbersOf(words: readonly string[]): string[] {
  const hasPrefix = /^0x/i.test(words[1] ?? '');
  const isNumber = (word: string, index: number): boolean =>
    NUMBER.test(word) && !(hasPrefix && index > 1 && !/^\d/.test(word));
  const end = words.findIndex((word, index) => !isNumber(word, index));

  // This is more likely a number that is misspelt than a comment.
  if (end >= 0 && /^0x|^\d[\da-z]?$/i.test(words[end] ?? '')) return [];
  return end < 0 ? [...words] : words.slice(0, end);
}

function delayIn([name = '', time = '', ...rest]: readonly string[]): number | undefined {
  const [, number] = /^(0x[\da-f]+|\d+)(ms)?$/i.exec(time) ?? [];
  const hasOtherUnit = /^(us|s|sec)$/i.test(rest[0] ?? '');

  return DELAY.test(name) && number !== undefined && !hasOtherUnit ? Number(number) : undefined;
}

/** A line above the first row is a title, unless it may be a row that is damaged. */
function mayBeRow(words: readonly string[]): boolean {
  const numbers = words.slice(0, 3).filter((word) => /\d/.test(word) && NUMBER.test(word));
  return (
    /^0x/i.test(words[0] ?? '') ||
    (words.length <= 3 && numbers.length >= Math.max(1, words.length - 1) && isTerse(words))
  );
}

/** "VGA 30" is a title, and "3O08 42" or "COM7 0x80" is not. */
function isTerse(words: readonly string[]): boolean {
  return /^\d/.test(words[0] ?? '') || words.length > 2 || words.some((word) => /^0x/i.test(word));
}

/** Under a header row with semicolons, one at the start of a row ends an empty cell. */
function isBlankOrComment(text: string, header: Header | undefined): boolean {
  const hasCells = header?.delimiter === ';' && text.split(';').length >= header.headings.length;
  return wordsOf(hasCells ? text.replaceAll(';', ' ') : text).length === 0;
}

function hasRegister({ headings }: Header, cells: readonly string[]): boolean {
  const [word = ''] = wordsOf(cells[headings.indexOf('reg')] ?? '');
  return NUMBER.test(word);
}

function addLine(section: Section, text: string, line: number, header: Header | undefined): void {
  const words = wordsOf(text);
  const ms = delayIn(words);
  const cells = header ? cellsUnder(header, text) : numbersOf(words);
  const hasNumbers = header ? hasRegister(header, cells) : cells.length >= 2;

  if (ms !== undefined) {
    section.rows.push({ line, cells: [], ms });
  } else if (hasNumbers) {
    section.rows.push({ line, cells, header });
  } else if (section.rows.length > 0 || mayBeRow(words)) {
    section.problem ??= new LineError(line, `${quote(text.trim())} is not a register and a value`);
  } else if (words.some((word) => /^\d/.test(word) && NUMBER.test(word))) {
    section.remarks.push({ line, text: `${quote(text.trim())} is taken for a title` });
  }
}

export function sectionsOf(lines: readonly string[]): Section[] {
  let section: Section = { name: undefined, line: 1, rows: [], remarks: [] };
  let header: Header | undefined;
  const sections = [section];

  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    if (text.length > MAX_LINE_LENGTH) {
      throw new LineError(line, `the line has over ${MAX_LINE_LENGTH} characters`);
    }

    const [heading, atName, bracketedName] = SECTION.exec(text) ?? [];
    const newHeader = parseHeader(text, lines[index + 1] ?? '');

    if (heading) {
      section = { name: (atName ?? bracketedName)?.trim(), line, rows: [], remarks: [] };
      sections.push(section);
    } else if (newHeader) {
      header = newHeader;
    } else if (VALUE_ALONE.test(text)) {
      section.problem ??= new LineError(line, 'this row has a value, but no register');
    } else if (!isBlankOrComment(text, header)) {
      addLine(section, text, line, header);
    }
  }
  return sections.filter(({ rows, problem }) => rows.length > 0 || problem);
}
