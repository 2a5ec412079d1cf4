// What `--strict` adds to a run's output.

import type { Board } from '../../bsp/board/board.js';
import { describeCount } from '../../bsp/doctor/strict.js';
import { printError } from './stdio.js';

/** The console has shown each diagnosis once, so this accounts for the repeats. */
export function printStrictSummary({ doctor }: Board): void {
  printError(`--strict: ${describeCount(doctor)}`);

  for (const { finding, times } of doctor.tallies) {
    if (times === 1 || finding.severity === 'note') continue;
    process.stderr.write(`  ${times} times ${finding.code}: ${finding.cause}\n`);
  }
}
