// `camboard diff`, with the exit statuses of diff(1).

import { describeDiff } from '../../shell/diff/text.js';
import { isExpected } from '../../util/errors.js';
import { diffTraces } from '../node/diff-traces.js';
import { printFailure } from './stdio.js';

const EXIT_SAME = 0;
const EXIT_DIFFERENT = 1;
const EXIT_TROUBLE = 2;

export interface DiffFlags {
  sensor?: string;
  all?: boolean;
  json?: boolean;
}

export async function runDiff(
  first: string,
  second: string,
  { sensor, all = false, json }: DiffFlags,
): Promise<number> {
  try {
    const report = await diffTraces(first, second, { sensor });
    const lines = json ? [JSON.stringify(report, undefined, 2)] : describeDiff(report, all);

    for (const line of lines) process.stdout.write(`${line}\n`);
    return report.equal ? EXIT_SAME : EXIT_DIFFERENT;
  } catch (error) {
    if (!isExpected(error)) throw error;

    printFailure(error);
    return EXIT_TROUBLE;
  }
}
