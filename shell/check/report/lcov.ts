// Line coverage as lcov's tracefile, which genhtml and CI services read.

import { printable } from '../../../util/text.js';
import { type Results, type SourceCoverage, linesRun } from './results.js';

function recordOf(source: SourceCoverage): string[] {
  const { path, lines, functions } = source;
  const calls = [...functions].map(([name, line]) => ({ name, line, count: lines.get(line) ?? 0 }));

  return [
    'TN:',
    `SF:${printable(path)}`,
    ...calls.map(({ name, line }) => `FN:${line},${name}`),
    ...calls.map(({ name, count }) => `FNDA:${count},${name}`),
    `FNF:${calls.length}`,
    `FNH:${calls.filter(({ count }) => count > 0).length}`,
    ...[...lines].map(([line, count]) => `DA:${line},${count}`),
    `LF:${lines.size}`,
    `LH:${linesRun(source)}`,
    'end_of_record',
  ];
}

export function toLcov({ coverage }: Results): string {
  return coverage
    .flatMap(recordOf)
    .map((line) => `${line}\n`)
    .join('');
}
