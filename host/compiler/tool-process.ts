// A process that runs the tools, one job at a time. `ToolPool` starts it.

import { CError } from '../../c/bridge/errors.js';
import { isExpected } from '../../util/errors.js';
import { assemble, describe, translate } from './clang.js';
import { finish, link } from './link.js';
import { loadBinaryen, loadLlvm } from './tools.js';

const JOBS = {
  loadBinaryen: () => loadBinaryen().then(() => {}),
  loadClang: () => loadLlvm().then(() => {}),
  translate,
  describe,
  assemble,
  link,
  finish,
};

export type Jobs = typeof JOBS;
export type Outcome = { result: unknown } | { failure: string; isInC: boolean };

export interface Job {
  readonly name: keyof Jobs;
  readonly args: unknown[];
}

async function attempt({ name, args }: Job): Promise<Outcome> {
  const run = JOBS[name] as (...args: unknown[]) => Promise<unknown>;

  try {
    return { result: await run(...args) };
  } catch (error) {
    if (!isExpected(error)) throw error;
    return { failure: error.message, isInC: error instanceof CError };
  }
}

// The parent has ended, and nobody wants the result.
process.once('disconnect', () => process.exit());

process.on('message', (job: Job) => {
  void attempt(job).then((outcome) => process.send?.(outcome));
});
