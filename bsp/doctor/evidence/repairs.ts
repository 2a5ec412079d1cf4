// Which single register, set to what, would give the wanted output? Found by trying.

import {
  type Field,
  type Register,
  extract,
  insert,
  maskOf,
  registerAt,
  toBytes,
} from '../../../drivers/registers.js';
import { type RegisterHistory, addressesOf } from './register-history.js';
import type { Change, Outcome, Trials } from './trials.js';
import { isByHand } from './writer.js';

/** A field up to this wide is tried with every value. */
const SMALL_FIELD_BITS = 5;

export interface Repair extends Outcome {
  readonly field: Field;
  readonly value: number;
  /** How unlikely the slip is that it supposes. One wrong bit costs 1. */
  readonly cost: number;
}

export interface Search {
  /** The best repair of each register that has one, the likeliest first. */
  readonly repairs: readonly Repair[];
  /** Every register that has a bearing on what is wrong, the most suspect first. */
  readonly suspects: readonly Register[];
}

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const countBits = (value: number): number => (value >>> 0).toString(2).replaceAll('0', '').length;

function changesFor(register: Register, value: number): Change[] {
  return toBytes(value, register.cells).map((byte, index) => [register.address + index, byte]);
}

/** Enough values to show whether the register matters. */
function likelyValues(register: Register, present: number, sizes: readonly number[]): number[] {
  const smallFields = [register, ...register.fields].filter(
    ({ width }) => width <= SMALL_FIELD_BITS,
  );

  return [
    register.reset,
    ...range(register.width).map((bit) => (present ^ (1 << bit)) >>> 0),
    ...smallFields.flatMap((field) =>
      range(2 ** field.width).map((value) => insert(field, present, value)),
    ),
    ...(register.cells > 1 ? sizes : []),
  ];
}

/** Every value that differs in one byte. */
function oneByteAway(register: Register, present: number): number[] {
  return range(register.cells).flatMap((cell) => {
    const byte = { ...register, lsb: 8 * cell, width: 8 };
    return range(256).map((value) => insert(byte, present, value));
  });
}

/** The field that holds all the changed bits, or else the whole register. */
function narrowest(register: Register, changedBits: number): Field {
  return register.fields.find((field) => (changedBits & ~maskOf(field)) === 0) ?? register;
}

/** 0 for a write by hand, 1 for a missing write, and 2 for a register that a driver has written. */
function innocenceOf(history: RegisterHistory, register: Register): number {
  const write = history.lastWriteTo(register);
  if (write && isByHand(write.writer)) return 0;

  return addressesOf(register).every((address) => history.writesTo(address).length > 0) ? 2 : 1;
}

function costOf(
  history: RegisterHistory,
  register: Register,
  value: number,
  sizes: readonly number[],
): number {
  const innocence = innocenceOf(history, register);
  const isSize = register.cells > 1 && sizes.includes(value);
  if (isSize) return innocence / 4;

  // A write that is missing, or made by hand, explains any number of wrong bits.
  const present = history.chip.peek(register);
  const bits = countBits(value ^ present);
  if (innocence < 2) return innocence + bits / 32;
  if (value !== register.reset) return bits;

  // A reset value is a sound one, above all for a register that has been cleared.
  return present === 0 ? 0.5 : bits - 0.25;
}

const likeliestFirst = (a: Repair, b: Repair): number => b.score - a.score || a.cost - b.cost;

/** `sizes` are values to try in each wide register. */
export function searchRepairs(
  history: RegisterHistory,
  trials: Trials,
  sizes: readonly number[],
): Search {
  const { chip } = history;
  const registers = new Set(
    [...trials.addressesRead].flatMap((at) => registerAt(chip.map, at) ?? []),
  );
  const repairs: Repair[] = [];
  const suspects: Register[] = [];

  for (const register of registers) {
    const present = chip.peek(register);
    const tryValues = (values: number[]): (Outcome & { value: number })[] =>
      [...new Set(values)]
        .filter((value) => value !== present && value < 2 ** register.width)
        .map((value) => ({ value, ...trials.run(changesFor(register, value)) }));

    const likely = tryValues(likelyValues(register, present, sizes));

    // A missing write may have had to change several fields at once.
    const mayBeMissing = register.fields.length > 1 && !history.lastWriteTo(register);
    if (!mayBeMissing && !likely.some(({ hasEffect }) => hasEffect)) continue;

    const tried = [...likely, ...tryValues(oneByteAway(register, present))];
    if (tried.some(({ hasEffect }) => hasEffect)) suspects.push(register);

    const [best] = tried
      .filter(({ mended }) => mended.length > 0)
      .map(({ value, ...outcome }): Repair => {
        const field = narrowest(register, value ^ present);
        const cost = costOf(history, register, value, sizes) + outcome.penalty;
        return { ...outcome, field, value: extract(field, value), cost };
      })
      .sort(likeliestFirst);
    if (best) repairs.push(best);
  }

  return {
    repairs: repairs.sort(likeliestFirst),
    suspects: suspects.sort((a, b) => innocenceOf(history, a) - innocenceOf(history, b)),
  };
}

/** The fewest of the likeliest repairs that mend all that can be mended. */
export function chooseRepairs(repairs: readonly Repair[]): Repair[] {
  const mended = new Set<number>();

  return repairs.filter((repair) => {
    if (repair.mended.some((goal) => mended.has(goal))) return false;

    for (const goal of repair.mended) mended.add(goal);
    return true;
  });
}
