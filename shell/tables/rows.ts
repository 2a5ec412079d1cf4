// From the rows of a table, in any form of text, to the steps that load it.

import { hex } from '../../util/text.js';
import type { Column, Hints } from './spec.js';
import { type Chip, LineError, type Remark, type Step } from './table.js';

const MAX_DELAY_MS = 60_000;

const PAIR: readonly Column[] = ['reg', 'val'];

/** Its members are in the file's order, unless it has `columns` of its own. */
export interface NumberRow {
  readonly line: number;
  readonly members: readonly number[];
  readonly columns?: readonly Column[];
}

export type Row = NumberRow | { readonly line: number; readonly ms: number };

export interface Rows {
  readonly rows: readonly Row[];
  readonly remarks: readonly Remark[];
  /** Whether its last row may be a mark for the end. */
  readonly mayHaveEnd: boolean;
}

/** One of a file's tables. It is read only if it is chosen, so that the others cannot fail it. */
export interface Candidate {
  readonly name: string | undefined;
  readonly line: number;
  read(): Rows;
}

function isEnd(row: Row | undefined): boolean {
  if (!row || !('members' in row)) return false;

  const [register, value] = row.members;
  const isBlank = row.members.every((member) => member === 0);
  return isBlank || register === 0xffff || (register === 0xff && value === 0xff);
}

function delayOf(line: number, ms: number): Step {
  if (ms >= 0 && ms <= MAX_DELAY_MS) return { kind: 'delay', line, ms };
  throw new LineError(line, `a delay must be from 0 to ${MAX_DELAY_MS} ms, and this one is ${ms}`);
}

function requireBits(line: number, what: string, number: number, bits: number): number {
  if (Number.isInteger(number) && number >= 0 && number < 2 ** bits) return number;
  throw new LineError(
    line,
    `${what} ${number > 0 && number < 2 ** 32 ? hex(number) : number} does not fit in ${bits} bits`,
  );
}

function stepsOfRow({ line, members, ...row }: NumberRow, chip: Chip, hints: Hints): Step[] {
  const columns = row.columns ?? hints.columns ?? PAIR;

  if (members.length !== columns.length) {
    const advice = hints.columns
      ? ''
      : '. If they are meant, say what each is after the name, as in #name:reg,val,mask,delay';
    throw new LineError(
      line,
      `this row has ${members.length} numbers, and not ${columns.length}${members.length > 2 ? advice : ''}`,
    );
  }

  const all = (column: Column): number[] => members.filter((_, index) => columns[index] === column);
  const register = all('reg').reduce(
    (high, low) => high * 256 + requireBits(line, 'the byte', low, 8),
  );
  const [mask] = all('mask');
  const values = all('val');

  requireBits(
    line,
    `for the ${chip.name}, the register number`,
    register + values.length - 1,
    8 * chip.indexBytes,
  );

  // Drivers leave a mask or a delay at 0 where a row has none.
  return [
    ...values.map((value, offset): Step => ({
      kind: 'write',
      line,
      register: register + offset,
      value: requireBits(line, 'the value', value, 8),
      ...(mask && { mask: requireBits(line, 'the mask', mask, 8) }),
    })),
    ...all('delay').flatMap((ms) => (ms === 0 ? [] : delayOf(line, ms))),
  ];
}

export function stepsOf({ rows, mayHaveEnd }: Rows, chip: Chip, hints: Hints): Step[] {
  const used = mayHaveEnd && isEnd(rows.at(-1)) ? rows.slice(0, -1) : rows;
  const steps = used.flatMap((row) =>
    'ms' in row ? delayOf(row.line, row.ms) : stepsOfRow(row, chip, hints),
  );

  const writes = steps.filter((step) => step.kind === 'write');
  const [first] = writes;

  if (first && chip.indexBytes === 2 && writes.every(({ register }) => register <= 0xff)) {
    throw new LineError(
      first.line,
      `the table has 8-bit register numbers, and the ${chip.name} takes 16-bit ones`,
    );
  }
  return steps;
}
