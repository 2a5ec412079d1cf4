// In which registers two sides differ. Buffer addresses do not count.

import type { RegisterRecord } from '../trace/reader.js';
import type { Pair, RegisterDifference } from './report.js';

const BUFFER_ADDRESS = /^(vicap\.(FRM|BLOCK)\d_ADDR_(Y|UV)|scaler\.ADDRESS)$/;

export const fullNameOf = ({ chip, name }: RegisterRecord): string => `${chip}.${name}`;

export const isBufferAddress = (record: RegisterRecord): boolean =>
  BUFFER_ADDRESS.test(fullNameOf(record));

const isUnnamed = ({ name }: RegisterRecord): boolean => name.startsWith('0x');

export function differingFields([a, b]: Pair<RegisterRecord | undefined>): string[] {
  const [first = {}, second = {}] = [a?.fields, b?.fields];
  return Object.keys(first).filter((name) => name in second && first[name] !== second[name]);
}

/** One for each field that differs, or for the register if no named field does. */
function differencesOf(
  record: RegisterRecord,
  [a, b]: Pair<RegisterRecord | undefined>,
): RegisterDifference[] {
  const name = fullNameOf(record);

  // A register with no name is left out of a dump while it is 0.
  const missing = isUnnamed(record) ? 0 : null;
  const values = [a?.value ?? missing, b?.value ?? missing] as const;
  if (values[0] === values[1] || isBufferAddress(record)) return [];

  const fields = differingFields([a, b]);
  if (fields.length === 0) return [{ name, isField: false, values }];

  return fields.map((field) => ({
    name: `${name}.${field}`,
    isField: true,
    values: [a?.fields?.[field] ?? null, b?.fields?.[field] ?? null],
  }));
}

function byFullName(state: readonly RegisterRecord[]): Map<string, RegisterRecord> {
  return new Map(state.map((record) => [fullNameOf(record), record]));
}

export function compareRegisters(
  states: Pair<readonly RegisterRecord[]>,
): Record<'registers' | 'unnamed', RegisterDifference[]> {
  const [first, second] = [byFullName(states[0]), byFullName(states[1])];
  const all = [...new Map([...first, ...second])];

  const differences = (unnamed: boolean): RegisterDifference[] =>
    all
      .filter(([, record]) => isUnnamed(record) === unnamed)
      .flatMap(([name, record]) => differencesOf(record, [first.get(name), second.get(name)]));

  return { registers: differences(false), unnamed: differences(true) };
}
