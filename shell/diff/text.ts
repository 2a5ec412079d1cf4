// A diff for a person: the modes first, then the fields, and then the order of the writes.

import { hex, printable } from '../../util/text.js';
import type {
  DiffReport,
  DifferentWrite,
  OrderDifference,
  RegisterDifference,
  SideReport,
} from './report.js';
import { UNKNOWN_MODE } from './side.js';

const MAX_READS = 10;

function table(rows: readonly string[][]): string[] {
  const widthOf = (column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0);
  const widths = [widthOf(0), widthOf(1)];

  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
}

function describeMode({ mode, whyNoMode }: SideReport): string {
  if (!mode) return whyNoMode ?? '';

  const turns = [mode.mirror && 'mirrored', mode.flip && 'upside down'].filter(Boolean);
  return `${mode.width}x${mode.height} ${mode.busFormat} at ${mode.fps} fps, ${turns.join(' and ') || 'upright'}`;
}

function describeModes({ sides }: DiffReport): string[] {
  const [first, second] = sides.map(describeMode);

  if (first !== second) {
    return ['The modes:', ...table(sides.map((side) => [side.name, describeMode(side)]))];
  }
  return first === UNKNOWN_MODE.whyNoMode ? [] : [`Both give ${first}.`];
}

function rowOf({ name, isField, values }: RegisterDifference): string[] {
  const show = (value: number): string => (isField ? String(value) : hex(value));
  return [name, ...values.map((value) => (value === null ? '-' : show(value)))];
}

function describeRegisters({ sides, registers, unnamed }: DiffReport, listsAll: boolean): string[] {
  if (!registers) return [];

  const listed = listsAll ? [...registers, ...unnamed] : registers;
  const heading = ['', ...sides.map(({ name }) => name)];
  const unlisted = listsAll ? 0 : unnamed.length;

  const lines =
    listed.length > 0
      ? ['The registers differ when streaming starts:', ...table([heading, ...listed.map(rowOf)])]
      : [`The ${unlisted > 0 ? 'named ' : ''}registers are the same when streaming starts.`];

  if (unlisted === 0) return lines;

  const count =
    unlisted === 1 ? '1 unnamed register differs' : `${unlisted} unnamed registers differ`;
  return [...lines, `${count}, which the model only stores: use --all for a list.`];
}

function describeWrite({ name }: SideReport, write: DifferentWrite | null): string {
  if (!write) return `  ${name}: no more writes`;

  const fields = Object.entries(write.fields).map(([field, value]) => ` ${field}=${value}`);
  return `  ${name}:${write.line}: ${write.name} = ${hex(write.value)}${fields.join('')}`;
}

function describeOrder(
  { chip, number, isStreaming, writes }: OrderDifference,
  { sides }: DiffReport,
): string[] {
  const suffix = isStreaming ? ', after streaming has started' : '';

  return [
    `The writes part at number ${number} of those to the ${chip}${suffix}:`,
    describeWrite(sides[0], writes[0]),
    describeWrite(sides[1], writes[1]),
  ];
}

function describeReads({ reads }: DiffReport, listsAll: boolean): string[] {
  if (reads.length === 0) return [];

  const listed = listsAll ? reads : reads.slice(0, MAX_READS);
  const rows = listed.map(({ side, line, name, real, model }) => [
    `${side}:${line}: ${name}`,
    hex(real, 2),
    hex(model, 2),
  ]);
  const more =
    reads.length > listed.length
      ? [`  and ${reads.length - listed.length} more: use --all for a list`]
      : [];

  return [
    "The real chip's answers differ from the model's:",
    ...table([['', 'real', 'model'], ...rows]),
    ...more,
  ];
}

/** Sides that agree give no line, unless a part of one has been left out, or a chip has answered otherwise. */
export function describeDiff(report: DiffReport, listsAll: boolean): string[] {
  const { equal, sides, remarks, order } = report;
  const reads = describeReads(report, listsAll);

  if (equal) {
    return [...(sides.every(({ kind }) => kind === 'trace') ? [] : remarks), ...reads].map(
      printable,
    );
  }

  return [
    ...describeModes(report),
    ...remarks,
    ...describeRegisters(report, listsAll),
    ...order.flatMap((each) => describeOrder(each, report)),
    ...reads,
  ].map(printable);
}
