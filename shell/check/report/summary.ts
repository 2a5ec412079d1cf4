// The report for the terminal: each cause once, and then the counts.

import { printable } from '../../../util/text.js';
import {
  type Finding,
  type Results,
  commandOf,
  describeCounts,
  describeOtherCases,
  findingsOf,
  linesRun,
} from './results.js';

const STEPS_SHOWN = 6;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function describeSteps({ problem }: Finding): string[] {
  const steps = problem.steps.slice(-STEPS_SHOWN);
  return steps.length > 0 ? ['The last calls:', ...indented(steps)] : [];
}

function describeFinding(finding: Finding): string[] {
  const { problem, cases } = finding;
  const [first] = cases;
  const details =
    problem.verdict === 'fail'
      ? [...describeSteps(finding), `To repeat it: ${commandOf(first)}`]
      : [];

  return [
    `${problem.verdict.toUpperCase()} ${first.name}${describeOtherCases(finding)}`,
    ...indented([...problem.message.split('\n'), ...details]),
    '',
  ];
}

function describeCoverage({ coverage }: Results): string[] {
  const total = coverage.reduce((sum, { lines }) => sum + lines.size, 0);
  const run = coverage.reduce((sum, source) => sum + linesRun(source), 0);

  return total > 0
    ? [`They ran ${run} of the ${total} lines of your C (${Math.floor((100 * run) / total)}%).`]
    : [];
}

export function toSummary(results: Results): string {
  const lines = [
    ...[...findingsOf(results, 'warn'), ...findingsOf(results, 'fail')].flatMap(describeFinding),
    `${describeCounts(results)}.`,
    ...describeCoverage(results),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}
