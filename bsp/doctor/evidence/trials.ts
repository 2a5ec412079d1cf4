// Tries changes on a scratch copy of a chip's registers. The board's own chips are only read.

import { VICAP_DVP } from '../../../drivers/vicap/registers.js';
import { RegisterFile } from '../../chips/register-file.js';
import type { Need, SensorModel } from '../../chips/sensors/model.js';

/** Bounds the time that one diagnosis takes. */
const MAX_TRIALS = 20_000;

export type Change = readonly [address: number, value: number];

/** How one thing that should be so has turned out, such as the width. */
export interface Result {
  readonly isMet: boolean;
  /** What was measured, to see whether a register has a bearing on it. Unset if nothing was. */
  readonly value: unknown;
  /** What it costs to meet the goal in this way, such as a stretched picture. Default: 0. */
  readonly penalty?: number;
}

export interface Outcome {
  /** The numbers of the goals in question that the changes meet. Empty if they spoil another. */
  readonly mended: readonly number[];
  /** How many goals are met in all. */
  readonly score: number;
  readonly penalty: number;
  readonly hasEffect: boolean;
}

const NO_OUTCOME: Outcome = { mended: [], score: 0, penalty: 0, hasEffect: false };

export class Trials {
  /** The addresses on which the results depend. */
  readonly addressesRead = new Set<number>();
  /** The numbers of the goals in question that are not met at present. */
  readonly unmet: readonly number[];

  readonly #registers: RegisterFile;
  readonly #judge: () => Result[];
  readonly #baseline: Result[];
  #count = 0;

  /** `judge` gives a result for each goal. Those not `inQuestion` must only not get worse. */
  constructor(
    scratch: RegisterFile,
    judge: () => Result[],
    inQuestion: (goal: number) => boolean = () => true,
  ) {
    this.#registers = scratch;
    this.#judge = judge;

    scratch.addressesRead = this.addressesRead;
    this.#baseline = judge();
    scratch.addressesRead = undefined;

    this.unmet = this.#baseline.flatMap(({ isMet }, goal) =>
      !isMet && inQuestion(goal) ? [goal] : [],
    );
  }

  run(changes: readonly Change[]): Outcome {
    const results = this.#count++ < MAX_TRIALS ? this.#resultsWith(changes) : undefined;
    if (!results) return NO_OUTCOME;

    const baseline = this.#baseline;
    const spoilsAnother = results.some(({ isMet }, goal) => !isMet && baseline[goal]?.isMet);

    return {
      mended: spoilsAnother ? [] : this.unmet.filter((goal) => results[goal]?.isMet),
      score: results.filter(({ isMet }) => isMet).length,
      penalty: results.reduce((sum, { penalty = 0 }) => sum + penalty, 0),
      hasEffect: this.unmet.some((goal) => {
        const value = results[goal]?.value;
        return value !== undefined && value !== baseline[goal]?.value;
      }),
    };
  }

  mends(changes: readonly Change[]): boolean {
    return changes.length > 0 && this.run(changes).mended.length > 0;
  }

  #resultsWith(changes: readonly Change[]): Result[] | undefined {
    const registers = this.#registers;
    const saved = changes.map(([address]): Change => [address, registers.read(address)]);

    for (const [address, value] of changes) registers.write(address, value);
    try {
      return this.#judge();
    } catch {
      // A user's model may throw on values that no driver would write.
      return undefined;
    } finally {
      for (const [address, value] of saved) registers.restore(address, value);
    }
  }
}

function trialsOfNeeds(scratch: RegisterFile, needs: readonly Need[]): Trials {
  return new Trials(scratch, () =>
    needs.map(([field, wanted]) => {
      const value = scratch.get(field);
      return { value, isMet: value === wanted };
    }),
  );
}

export function trialsOfSensorNeeds(scratch: SensorModel, needs: readonly Need[]): Trials {
  return trialsOfNeeds(scratch.registerFile, needs);
}

export function trialsOfVicapNeeds(live: RegisterFile, needs: readonly Need[]): Trials {
  const scratch = new RegisterFile(VICAP_DVP, { size: live.size, undeclared: 'zero' });

  scratch.copyFrom(live);
  return trialsOfNeeds(scratch, needs);
}
