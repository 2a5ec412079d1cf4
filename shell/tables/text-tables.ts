// Reads a table from text, which is either a source or a list of rows.

import { FileError } from '../../bsp/files/errors.js';
import { oneOf, quote } from '../../util/text.js';
import { splitLines } from '../text-files.js';
import { tablesInCode } from './code/tables.js';
import { wordsOf } from './lines/cells.js';
import { numbersOf } from './lines/sections.js';
import { tablesInLines } from './lines/tables.js';
import { type Candidate, stepsOf } from './rows.js';
import type { TableSpec } from './spec.js';
import { type Chip, LineError, type Table } from './table.js';

/** The name of the rows that stand before a file's first section, or outside its functions. */
const UNNAMED = 'top';

const INITIALISER = /^[^;#/]{0,200}[\w\]]\s{0,20}=\s{0,20}([{[(]|$)/;
const BRACKETED_ROW = /^[^;#/]{0,200}[{[(][^,]{1,100},.{1,200}[}\])]/;

export class SeveralTables extends FileError {
  readonly names: readonly string[];

  constructor(file: string, reason: string, names: readonly string[]) {
    super(file, `${reason}: choose ${oneOf(names)}, as in ${file}#${names[0]}`);
    this.names = names;
  }
}

function isCode(lines: readonly string[]): boolean {
  const pairs = lines.filter((line) => numbersOf(wordsOf(line)).length >= 2);
  const isPair = new Set(pairs);
  const others = lines.filter((line) => !isPair.has(line));

  const hasArray =
    others.some((line) => INITIALISER.test(line)) && lines.some((line) => /[{[(]/.test(line));
  return hasArray || others.filter((line) => BRACKETED_ROW.test(line)).length > pairs.length;
}

/** A name that comes twice gets its line too. */
function withNames(candidates: readonly Candidate[]): Map<string, Candidate> {
  const counts = new Map<string | undefined, number>();
  for (const { name } of candidates) counts.set(name, (counts.get(name) ?? 0) + 1);

  return new Map(
    candidates.map((each) => {
      const name = each.name || UNNAMED;
      return [counts.get(each.name) === 1 ? name : `${name}@${each.line}`, each];
    }),
  );
}

/** The name as it is, or else in another letter case, or else a word of just one. */
function findByName(tables: ReadonlyMap<string, Candidate>, wanted: string): Candidate | undefined {
  const matching = (test: (name: string) => boolean): Candidate[] =>
    [...tables].filter(([name]) => test(name.toLowerCase())).map(([, table]) => table);

  const alike = matching((name) => name === wanted.toLowerCase());
  const found =
    alike.length > 0 ? alike : matching((name) => name.split(/\s+/).includes(wanted.toLowerCase()));
  return tables.get(wanted) ?? (found.length === 1 ? found[0] : undefined);
}

function choose(
  likely: readonly Candidate[],
  others: readonly Candidate[],
  { path, name }: TableSpec,
): Candidate {
  const tables = withNames(likely.length > 0 ? likely : others);
  const names = [...tables.keys()];
  const [first] = tables.values();

  if (!first) {
    throw new FileError(path, 'it has no register table, and is no capture of an I2C bus');
  }

  if (name === undefined) {
    if (tables.size === 1) return first;
    throw new SeveralTables(path, `it has ${tables.size} tables`, names);
  }

  const found = findByName(tables, name) ?? others.find((each) => each.name === name);
  if (found) return found;

  throw new SeveralTables(path, `it has no table called ${quote(name)}`, names);
}

export function readTextTable(text: string, spec: TableSpec, chip: Chip): Table {
  // Text from a forum may still have the fences of its code block.
  const lines = splitLines(text).map((line) => (line.startsWith('```') ? '' : line));
  const { likely, others } = isCode(lines)
    ? tablesInCode(lines.join('\n'), chip, spec)
    : { likely: tablesInLines(lines, chip, spec), others: [] };

  const table = choose(likely, others, spec);
  const rows = table.read();
  const steps = stepsOf(rows, chip, spec);

  if (!steps.some(({ kind }) => kind === 'write')) {
    const [remark] = rows.remarks;
    throw new LineError(
      remark?.line ?? table.line,
      `the table has no write${remark ? ` (${remark.text})` : ''}`,
    );
  }
  return { file: spec.path, name: table.name, isCapture: false, steps, remarks: rows.remarks };
}
