// Puts what the trials have found into words.

import { type Field, registerAt } from '../../../drivers/registers.js';
import { hex } from '../../../util/text.js';
import type { RegisterHistory } from './register-history.js';
import { type Search, chooseRepairs } from './repairs.js';
import type { Slip } from './stray-writes.js';

/** A longer list would hide the likely registers among the unlikely. */
const MAX_NAMED = 3;

/** How far a register that is only stored may lie from one that matters, and be worth naming. */
const NEARBY = 2;

export interface Advice {
  /** Unset if the evidence does not say what to do. */
  readonly fix?: string;
  readonly details: readonly string[];
}

export const NO_ADVICE: Advice = { details: [] };

const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

/** "Do this, or do that". */
export function eitherOf(...fixes: (string | undefined)[]): string {
  const [first = '', ...others] = fixes.filter((fix): fix is string => Boolean(fix));
  return [first, ...others.map(lowerFirst)].join(', or ');
}

/** A slip that is certain replaces the advice, which the user has then followed already. */
export function withSlip(advice: Advice, slip: Slip | undefined): Advice {
  if (!slip) return advice;

  return {
    fix: slip.isDoubtful ? eitherOf(slip.fix, advice.fix) : slip.fix,
    details: [slip.evidence, ...advice.details],
  };
}

/** A real chip may do more with the written registers that the model only stores. */
function describeStoredOnly(history: RegisterHistory, suspects: readonly Field[]): string[] {
  const isNearby = (at: number): boolean =>
    suspects.some(({ address, cells }) => at >= address - NEARBY && at < address + cells + NEARBY);
  const stored = history.writes
    .map(({ address }) => address)
    .filter((address) => !registerAt(history.chip.map, address) && isNearby(address));

  const names = [...new Set(stored)].slice(0, MAX_NAMED).map((at) => history.describeAddress(at));
  if (names.length === 0) return [];

  return [`written too, but not modelled, so a real chip may differ: ${names.join(', ')}`];
}

export function adviseRepairs(history: RegisterHistory, { repairs, suspects }: Search): Advice {
  const chosen = chooseRepairs(repairs);

  if (chosen.length === 0) {
    const named = suspects.slice(0, MAX_NAMED + 1);
    if (named.length === 0) return NO_ADVICE;

    return {
      fix: `Check ${named.map((field) => history.name(field)).join(', ')}: no change to one alone is enough`,
      details: [...history.describeAll(named), ...describeStoredOnly(history, suspects)],
    };
  }

  const others = repairs
    .filter((repair) => !chosen.includes(repair) && repair.score === repairs[0]?.score)
    .slice(0, Math.max(0, MAX_NAMED - chosen.length));
  const settings = chosen.map(({ field, value }) => `${history.name(field)} to ${hex(value)}`);

  return {
    fix: `Set ${settings.join(', and ')}`,
    details: [
      ...chosen.map(({ field }) => history.describe(field)),
      ...others.map(
        ({ field, value }) => `${history.describe(field)}; ${hex(value)} there would do instead`,
      ),
    ],
  };
}
