// What `--strict` adds to a run's output.

import type { Board } from '../../bsp/board/board.js';
import { describeFinding } from '../../bsp/doctor/reporter.js';
import { describeCount } from '../../bsp/doctor/strict.js';
import { printError } from './stdio.js';

/** A fault may trigger as it is injected, before there is a console. */
export function printEarlyDiagnoses({ doctor }: Board): void {
  for (const { finding } of doctor.tallies) process.stderr.write(`${describeFinding(finding)}\n`);
}

/** The console has shown each diagnosis once, so this accounts for the repeats. */
export function printStrictSummary({ doctor }: Board): void {
  printError(`--strict: ${describeCount(doctor)}`);

  for (const { finding, times } of doctor.tallies) {
    if (times === 1 || finding.severity === 'note') continue;
    process.stderr.write(`  ${times} times ${finding.code}: ${finding.cause}\n`);
  }
}
