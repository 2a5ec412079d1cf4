// Tables that are arrays of C, or lists of Python.

import { registerAt } from '../../../drivers/registers.js';
import { counted } from '../../../util/text.js';
import type { Candidate, Row, Rows } from '../rows.js';
import type { Column, Hints } from '../spec.js';
import { type Chip, LineError } from '../table.js';
import type { Constants } from './constants.js';
import { isName } from './tokens.js';
import { type Node, descendantsOf, itemsOf, requireWhole } from './tree.js';

const DELAY_NAME = /DLY|DELAY|(^|_)(WAIT|SLEEP)(_|$)/i;
const END_NAME = /END|TAIL|NULL|TERM/i;

/** VEND and HREFEND are registers, and TABLE_END and ENDMARKER are not. */
const END_WORD = /(^|_)(END|TAIL|NULL|TERM)/i;

/** The numbers that drivers pick for a row that is not a write. */
const isSentinel = (number: number): boolean => number <= 1 || (number & 0xff) >= 0xfd;

const DESIGNATORS: readonly [RegExp, Column][] = [
  [/mask/i, 'mask'],
  [/delay/i, 'delay'],
  [/val|data/i, 'val'],
  [/reg|addr/i, 'reg'],
];

export interface Context {
  readonly constants: Constants;
  readonly chip: Chip;
  readonly hints: Hints;
}

/** A row, before its members have been evaluated. */
interface SourceRow {
  readonly line: number;
  readonly members: readonly Node[][];
  /** Of its register, or of the macro that is the whole row. */
  readonly name: string;
}

const nameOf = ([first]: readonly Node[] = []): string =>
  first?.macro ?? (first && isName(first) ? first.text : '');

const isBracketed = (item: readonly Node[]): boolean =>
  item.length === 1 && item[0]?.children !== undefined;

function sourceRowOf(item: readonly Node[], line: number): SourceRow {
  const [first] = item;
  const members = isBracketed(item) ? itemsOf(first?.children) : [[...item]];

  return { line: first?.line ?? line, members, name: nameOf(members[0]) };
}

/** A name with DELAY or END in it may be that of a register, such as SCALING_PCLK_DELAY. */
function isRegister({ members }: SourceRow, { constants, chip }: Context): boolean {
  const number = constants.tryToEvaluate(members[0]);
  if (number === undefined || isSentinel(number)) return false;

  return [0, 1, 2, 3].some((page) =>
    registerAt(chip.registers, page * 256 ** chip.indexBytes + number),
  );
}

function isNamedEnd(row: SourceRow, isLast: boolean, context: Context): boolean {
  if (!END_NAME.test(row.name) || isRegister(row, context)) return false;

  const number = context.constants.tryToEvaluate(row.members[0]);
  const isMarked = number !== undefined && isSentinel(number);
  return END_WORD.test(row.name) ? isLast || isMarked : isLast && isMarked;
}

/** Such as `{ .val = 0x80, .reg = 0x12 }`. */
function designatedRow({ line, members }: SourceRow, { constants }: Context): Row {
  const columns = members.map(([dot, name, equals]) => {
    const column = DESIGNATORS.find(([pattern]) => pattern.test(name?.text ?? ''))?.[1];
    if (column && dot?.text === '.' && equals?.text === '=') return column;

    throw new LineError(
      line,
      'a member of this row is not named as a register, a value, a mask or a delay',
    );
  });

  const hasOne = (wanted: Column): boolean =>
    columns.filter((column) => column === wanted).length === 1;
  if (!hasOne('reg') || !hasOne('val')) {
    throw new LineError(line, 'this row does not have one register and one value');
  }

  return {
    line,
    columns,
    members: members.map((member) => constants.evaluate(member.slice(3), line)),
  };
}

function rowOf(row: SourceRow, context: Context): Row {
  const { line, members, name } = row;
  const { constants } = context;

  if (members[0]?.[0]?.text === '.') return designatedRow(row, context);
  if (DELAY_NAME.test(name) && !isRegister(row, context)) {
    return { line, ms: constants.evaluate(members[1] ?? [], line) };
  }

  return { line, members: members.map((member) => constants.evaluate(member, line)) };
}

function readRows(rows: readonly SourceRow[], context: Context): Rows {
  const end = rows.findIndex((row, index) => isNamedEnd(row, index === rows.length - 1, context));
  const dead = end < 0 ? [] : rows.slice(end + 1);

  return {
    rows: rows.slice(0, end < 0 ? undefined : end).map((row) => rowOf(row, context)),
    remarks: dead.slice(0, 1).map(({ line }) => ({
      line,
      text: `left out: ${counted(dead.length, 'row')} after the end of the table`,
    })),
    mayHaveEnd: end < 0,
  };
}

/** A driver has other arrays too, such as those of its sizes and its formats. */
function looksLikeRow(item: readonly Node[], { constants }: Context): boolean {
  const members = isBracketed(item) ? itemsOf(item[0]?.children) : [];
  if (members.length < 2 || [...descendantsOf(item)].some(({ text }) => /^["']/.test(text))) {
    return false;
  }
  if (members.some(([first]) => first?.text === '&')) return false;

  if (members[0]?.[0]?.text === '.') {
    return members.every(([, name]) =>
      DESIGNATORS.some(([pattern]) => pattern.test(name?.text ?? '')),
    );
  }

  const [register, value] = members.map((member) => constants.tryToEvaluate(member));
  return value === undefined ? register !== undefined : value <= 0xff;
}

/** `start` is the bracket around the rows, or the first of them. */
export function arrayTables(
  name: string | undefined,
  start: Node,
  nodes: readonly Node[],
  context: Context,
): Candidate[] {
  const items = itemsOf(nodes);

  if (
    2 * items.filter((item) => looksLikeRow(item, context)).length <
    Math.max(1, items.length - 1)
  ) {
    // It may be an array of tables.
    return items.flatMap((item, index) => {
      const [group] = item;
      return group?.children && item.length === 1
        ? arrayTables(`${name ?? ''}[${index}]`, group, group.children, context)
        : [];
    });
  }

  return [anyArrayTable(name, start, nodes, context)];
}

/** Takes an array as a table, whatever it looks like. With no inner brackets, its numbers go in pairs. */
export function anyArrayTable(
  name: string | undefined,
  start: Node,
  nodes: readonly Node[],
  context: Context,
): Candidate {
  function read(): Rows {
    const items = itemsOf(nodes);
    const hasRows = items.some(
      ([first]) => first?.children && (first.text !== '(' || itemsOf(first.children).length > 1),
    );
    const length = context.hints.columns?.length ?? 2;

    requireWhole([start], start);
    requireWhole(nodes, start);
    if (hasRows) {
      return readRows(
        items.map((item) => sourceRowOf(item, start.line)),
        context,
      );
    }

    const rows = Array.from({ length: Math.ceil(items.length / length) }, (_, index) => {
      const members = items.slice(index * length, (index + 1) * length);
      return { line: members[0]?.[0]?.line ?? start.line, members, name: nameOf(members[0]) };
    });
    return readRows(rows, context);
  }

  return { name, line: start.line, read };
}
