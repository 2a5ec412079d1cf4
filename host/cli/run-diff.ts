// `camboard diff`, with the exit statuses of diff(1).

import { diffTraces } from '../../shell/trace/diff.js';
import { TraceReader } from '../../shell/trace/reader.js';
import { isExpected } from '../../util/errors.js';
import { chunksOf } from '../node/system-errors.js';
import { printError } from './stdio.js';

const EXIT_SAME = 0;
const EXIT_DIFFERENT = 1;
const EXIT_TROUBLE = 2;

export async function runDiff(first: string, second: string): Promise<number> {
  const open = (path: string): TraceReader => new TraceReader(path, chunksOf(path));

  try {
    const lines = await diffTraces([open(first), open(second)]);
    for (const line of lines) process.stdout.write(`${line}\n`);
    return lines.length === 0 ? EXIT_SAME : EXIT_DIFFERENT;
  } catch (error) {
    if (!isExpected(error)) throw error;

    printError(error.message);
    return EXIT_TROUBLE;
  }
}
