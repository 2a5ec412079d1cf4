// Tables with a row to a line: OmniVision's settings text, and pairs from a tool or a spreadsheet.

import { counted, hex, quote } from '../../../util/text.js';
import type { Candidate, Row, Rows } from '../rows.js';
import type { Column, Hints, Radix } from '../spec.js';
import { type Chip, LineError, type Remark } from '../table.js';
import { NUMBER, joinQuotedLines, wordsOf } from './cells.js';
import type { Heading } from './header.js';
import { type Cell, findRadixes, valueOf } from './radix.js';
import { type Section, type TextRow, sectionsOf } from './sections.js';

/** OmniVision's evaluation boards have addresses up to here. */
const MAX_DEVICE = 0x1ff;

interface Member extends Cell {
  readonly heading: Heading;
}

const isChip = (text: string, { i2cAddress }: Chip): boolean =>
  [i2cAddress, i2cAddress << 1].includes(parseInt(text, 16));

/** OmniVision's text has the chip's I2C address before most rows. A register number is not so steady. */
function hasDeviceColumn(rows: readonly TextRow[], chip: Chip): boolean {
  const own = rows.filter(({ cells }) => cells.length >= 3 && isChip(cells[0] ?? '', chip));
  const others = rows.filter(({ cells }) => !isChip(cells[0] ?? '', chip));

  return own.length > 0 && own.length >= new Set(others.map(({ cells }) => cells[0])).size;
}

function headedMembers({ line, cells, header }: Required<Omit<TextRow, 'ms'>>): Member[] {
  return header.headings.flatMap((heading, index) => {
    const [text = '', ...rest] = wordsOf(cells[index] ?? '');
    const isOptional = heading === 'mask' || heading === 'delay';

    if (heading === 'skip' || (isOptional && text === '')) return [];
    if (NUMBER.test(text) && rest.length === 0) {
      return { line, text, heading, radix: header.radixes[index] };
    }

    throw new LineError(line, `${quote(cells[index] ?? '')} is not a number`);
  });
}

/** Numbers beyond the known columns count as values, so that the row is then refused for them. */
function plainMembers(
  { line, cells }: TextRow,
  headings: readonly Heading[],
  radix: Radix | undefined,
): Member[] {
  return cells.map((text, index) => ({ line, text, radix, heading: headings[index] ?? 'val' }));
}

/** A register number in a row that has lost its address must not pass for another chip's. */
function isForOtherChip(members: readonly Member[], chip: Chip): boolean {
  const device = members.find(({ heading }) => heading === 'device');
  if (!device || isChip(device.text, chip)) return false;
  if (members.length >= 3 && parseInt(device.text, 16) <= MAX_DEVICE) return true;

  throw new LineError(
    device.line,
    `the other rows start with an I2C address, and this one with ${device.text}`,
  );
}

function describeOthers(others: readonly Member[][], chip: Chip): Remark[] {
  const line = others[0]?.[0]?.line;
  const text = `left out: ${counted(others.length, 'row')} for another I2C address than the ${chip.name}'s ${hex(chip.i2cAddress << 1, 2)}, from here on`;

  return line === undefined ? [] : [{ line, text }];
}

function readSection({ rows, remarks, problem }: Section, chip: Chip, hints: Hints): Rows {
  if (problem) throw problem;

  const written = rows.filter(({ ms }) => ms === undefined);
  const columns = hints.columns ?? ['reg', 'val'];
  const hasDevice = !hints.columns && hasDeviceColumn(written, chip);

  const membersOf = ({ header, ...row }: TextRow): Member[] =>
    header && !hints.columns
      ? headedMembers({ ...row, header })
      : plainMembers(row, hasDevice ? ['device', ...columns] : columns, hasDevice ? 16 : undefined);

  const headedLines = new Set(written.filter(({ header }) => header).map(({ line }) => line));
  const all = written.map(membersOf);
  const others = all.filter((members) => isForOtherChip(members, chip));
  const own = all.filter((members) => !isForOtherChip(members, chip));

  const column = (wanted: Heading): Member[] =>
    own.flat().filter(({ heading }) => heading === wanted);
  const [ofRegisters, ofValues] = hints.radix
    ? [hints.radix, hints.radix]
    : findRadixes(column('reg'), column('val'), chip);
  const radixes: Partial<Record<Heading, Radix>> = { reg: ofRegisters, delay: 10 };

  const numbered = own.map((members): Row => {
    const used = members.filter(({ heading }) => heading !== 'device');
    const line = used[0]?.line ?? 0;
    const isHeaded = !hints.columns && headedLines.has(line);

    return {
      line,
      members: used.map((member) => valueOf(member, radixes[member.heading] ?? ofValues)),
      columns: isHeaded ? used.map(({ heading }) => heading as Column) : undefined,
    };
  });
  const delays = rows.flatMap(({ line, ms }) => (ms === undefined ? [] : { line, ms }));

  return {
    rows: [...numbered, ...delays].sort((a, b) => a.line - b.line),
    remarks: [...remarks, ...describeOthers(others, chip)],
    mayHaveEnd: true,
  };
}

export function tablesInLines(lines: readonly string[], chip: Chip, hints: Hints): Candidate[] {
  return sectionsOf(joinQuotedLines(lines)).map((section) => ({
    name: section.name,
    line: section.line,
    read: () => readSection(section, chip, hints),
  }));
}
