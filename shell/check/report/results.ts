// What a whole run has found, from which each kind of report is written.

import { counted } from '../../../util/text.js';
import { type Outcome, type Problem, type Verdict, messageOf, verdictOf } from '../outcome.js';

export interface CaseResult {
  readonly name: string;
  readonly outcome: Outcome;
  /** The arguments of `camboard` that run this case alone. */
  readonly rerun: readonly string[];
}

/** A source of the user's. */
export interface SourceCoverage {
  /** As messages show it, and absolute. */
  readonly name: string;
  readonly path: string;
  readonly text: readonly string[];
  /** How often each line with code has run, by its number. */
  readonly lines: ReadonlyMap<number, number>;
  /** The first line of each function, by its name. */
  readonly functions: ReadonlyMap<string, number>;
}

export interface Results {
  /** Such as `sensor_0, vicap_0 on rtthread`. */
  readonly subject: string;
  readonly cases: readonly CaseResult[];
  readonly coverage: readonly SourceCoverage[];
}

/** One cause, however many cases have met it. */
export interface Finding {
  readonly problem: Problem;
  /** The case that the problem is from comes first. */
  readonly cases: readonly [CaseResult, ...CaseResult[]];
}

/** The format of `--json`, and what `checkDriver` resolves to. */
export interface CheckReport {
  readonly format: 'camboard-check';
  readonly version: 1;
  readonly cases: readonly {
    readonly name: string;
    readonly verdict: Verdict;
    readonly message: string;
    readonly rerun: readonly string[];
  }[];
}

export function toReport({ cases }: Results): CheckReport {
  return {
    format: 'camboard-check',
    version: 1,
    cases: cases.map(({ name, outcome, rerun }) => ({
      name,
      verdict: verdictOf(outcome),
      message: messageOf(outcome),
      rerun,
    })),
  };
}

export function findingsOf({ cases }: Results, verdict: Problem['verdict']): Finding[] {
  const byCause = new Map<string, { problem: Problem; cases: [CaseResult, ...CaseResult[]] }>();

  for (const result of cases) {
    const problems = result.outcome.problems.filter((each) => each.verdict === verdict);

    // A case's later failures mostly follow from its first.
    for (const problem of verdict === 'fail' ? problems.slice(0, 1) : problems) {
      const known = byCause.get(problem.cause);

      if (known) known.cases.push(result);
      else byCause.set(problem.cause, { problem, cases: [result] });
    }
  }
  return [...byCause.values()];
}

export function countOf({ cases }: Results, verdict: Verdict): number {
  return cases.filter(({ outcome }) => verdictOf(outcome) === verdict).length;
}

/** Such as `212 cases: 200 passed, 3 failed, 1 with a warning, 8 skipped`. */
export function describeCounts(results: Results): string {
  const { length } = results.cases;
  const words = { pass: 'passed', fail: 'failed', warn: 'with a warning', skip: 'skipped' };

  const counts = Object.entries(words)
    .map(([verdict, word]) => [countOf(results, verdict as Verdict), word] as const)
    .filter(([count]) => count > 0);

  return `${counted(length, 'case')}: ${counts.map((each) => each.join(' ')).join(', ')}`;
}

export function linesRun({ lines }: SourceCoverage): number {
  return [...lines.values()].filter((count) => count > 0).length;
}

/** As a POSIX shell takes it, whatever the arguments hold. */
export function commandOf({ rerun }: CaseResult): string {
  const quoted = rerun.map((word) =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`,
  );
  return ['camboard', ...quoted].join(' ');
}

export function describeOtherCases({ cases }: Finding): string {
  const more = cases.length - 1;
  return more > 0 ? `, and ${counted(more, 'more case')}` : '';
}
