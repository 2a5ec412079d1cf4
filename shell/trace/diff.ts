// What two drivers do differently. Time and buffer addresses do not count.

import { hex, printable } from '../../util/text.js';
import type { RegisterRecord, TraceReader, TraceWrite } from './reader.js';

const BUFFER_ADDRESS = /^(vicap\.(FRM|BLOCK)\d_ADDR_(Y|UV)|scaler\.ADDRESS)$/;

type Pair<T> = readonly [T, T];

const fullNameOf = ({ chip, name }: RegisterRecord): string => `${chip}.${name}`;
const isBufferAddress = (record: RegisterRecord): boolean =>
  BUFFER_ADDRESS.test(fullNameOf(record));

function areSame(a: TraceWrite | undefined, b: TraceWrite | undefined): boolean {
  if (!a || !b) return false;
  if (a.chip !== b.chip || a.address !== b.address) return false;

  return a.value === b.value || isBufferAddress(a);
}

/** Reads both traces to the end, because the register dump may come after the difference. */
async function findFirstDifference(
  traces: Pair<TraceReader>,
): Promise<{ number: number; writes: Pair<TraceWrite | undefined> } | undefined> {
  const first = traces[0].writes();
  const second = traces[1].writes();
  let difference;

  for (let number = 1; ; number++) {
    const { value: a } = await first.next();
    const { value: b } = await second.next();

    if (!a && !b) return difference;
    if (!areSame(a, b)) difference ??= { number, writes: [a, b] as const };
  }
}

function differingFields([a, b]: Pair<RegisterRecord | undefined>): string[] {
  return Object.keys(a?.fields ?? {}).filter((name) => a?.fields?.[name] !== b?.fields?.[name]);
}

/** A row for each field that differs, or for the register if no named field does. */
function stateRows(traces: Pair<TraceReader>): string[][] {
  const byFullName = ({ state }: TraceReader): Map<string, RegisterRecord> =>
    new Map(state.map((record) => [fullNameOf(record), record]));
  const first = byFullName(traces[0]);
  const second = byFullName(traces[1]);
  const allRegisters = new Map([...first, ...second]);

  return [...allRegisters].flatMap(([fullName, record]) => {
    const pair = [first.get(fullName), second.get(fullName)] as const;

    // A register with no name is left out of a trace while it is 0.
    const values = pair.map((each) => hex(each?.value ?? 0));
    if (values[0] === values[1] || isBufferAddress(record)) return [];

    const fields = pair[0] && pair[1] ? differingFields(pair) : [];
    if (fields.length === 0) return [[fullName, ...values]];
    return fields.map((name) => [
      `${fullName}.${name}`,
      ...pair.map((each) => String(each?.fields?.[name])),
    ]);
  });
}

function table(rows: string[][]): string[] {
  const widths = [0, 1].map((column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return rows.map(
    (row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`,
  );
}

function describeWrite(
  { name }: TraceReader,
  write: TraceWrite | undefined,
  other: TraceWrite | undefined,
): string {
  if (!write) return `  ${name}: no more writes`;

  const fields =
    other && fullNameOf(other) === fullNameOf(write) ? differingFields([write, other]) : [];
  const detail = fields.map((field) => ` ${field}=${write.fields?.[field]}`).join('');
  return `  ${name}:${write.line}: ${fullNameOf(write)} = ${hex(write.value)}${detail}`;
}

/** Resolves to the lines of a report, and to none if the drivers agree. */
export async function diffTraces(traces: Pair<TraceReader>): Promise<string[]> {
  const [a, b] = traces;
  const difference = await findFirstDifference(traces);
  const rows = stateRows(traces);
  if (!difference && rows.length === 0) return [];

  const lines = traces
    .filter(({ when }) => when !== 'first frame')
    .map(({ name, when }) => {
      const moment = when === 'no frame' ? 'when the wait for one failed' : 'at its end';
      return `${name} has no frame from VICAP, so its state is taken ${moment}.`;
    });

  if (rows.length === 0) {
    lines.push('The registers are the same when streaming starts.');
  } else {
    lines.push('The registers differ when streaming starts:');
    lines.push(...table([['', a.name, b.name], ...rows]));
  }

  if (difference) {
    const [first, second] = difference.writes;
    const suffix = (first ?? second)?.isStreaming ? ', after streaming has started' : '';

    lines.push(`The writes part at number ${difference.number}${suffix}:`);
    lines.push(describeWrite(a, first, second), describeWrite(b, second, first));
  }
  return lines.map(printable);
}
