// What a case has found. It is plain data, because it comes back from a worker.

import type { Picture } from '../../bsp/scenes/scene.js';

/** `fail` is for harm. What is merely unusual is `warn`, and what is not offered is `skip`. */
export type Verdict = 'pass' | 'warn' | 'fail' | 'skip';

export interface Problem {
  readonly verdict: 'fail' | 'warn';
  /** Whole sentences. Further lines have the source line and its callers, where there are any. */
  readonly message: string;
  /** Problems with the same cause are told once, however many cases meet them. */
  readonly cause: string;
  /** The calls that led to it, the oldest first. */
  readonly steps: readonly string[];
}

export interface Outcome {
  /** In the order in which they came. */
  readonly problems: readonly Problem[];
  /** Why the case did not apply, if it did not. */
  readonly skipped: string | undefined;
  readonly pictures: readonly { readonly caption: string; readonly picture: Picture }[];
  /** The end of what the board has printed. */
  readonly console: string;
}

export interface Run<Result> extends Outcome {
  /** Unset if the work has not come to its end. */
  readonly result?: Result;
}

export const NOTHING_FOUND: Outcome = {
  problems: [],
  skipped: undefined,
  pictures: [],
  console: '',
};

const MAX_TOLD = 3;

/** The first failure, or else the first warning. Later ones often only follow from it. */
export function mainProblem({ problems }: Outcome): Problem | undefined {
  return problems.find(({ verdict }) => verdict === 'fail') ?? problems[0];
}

export function verdictOf(outcome: Outcome): Verdict {
  const verdict = mainProblem(outcome)?.verdict;

  if (verdict === 'fail') return verdict;
  return outcome.skipped === undefined ? (verdict ?? 'pass') : 'skip';
}

export function messageOf(outcome: Outcome): string {
  if (verdictOf(outcome) === 'skip') return outcome.skipped ?? '';

  const verdict = mainProblem(outcome)?.verdict;
  const told = outcome.problems.filter((problem) => problem.verdict === verdict).slice(0, MAX_TOLD);

  return told.map(({ message }) => message).join('\n');
}

/** For a failure that leaves no board to ask, such as a worker that has had to be stopped. */
export function failedOutcome(message: string): Outcome {
  return { ...NOTHING_FOUND, problems: [{ verdict: 'fail', message, cause: message, steps: [] }] };
}
