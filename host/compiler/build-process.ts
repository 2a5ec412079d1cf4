// The process that compiles one program. `buildInChildProcess` starts it.

import { CError } from '../../c/bridge/errors.js';
import { isExpected } from '../../util/errors.js';
import type { Outcome } from './start-build.js';
import type { SourceSet } from './sources.js';
import { build } from './toolchain.js';
import { loadTools } from './tools.js';

async function attempt(set: SourceSet): Promise<Outcome> {
  try {
    return { image: await build(await loadTools(), set) };
  } catch (error) {
    if (!isExpected(error)) throw error;
    return { failure: error.message, isInC: error instanceof CError };
  }
}

// The parent has been killed, and nobody wants the result.
process.once('disconnect', () => process.exit());

process.once('message', (set: SourceSet) => {
  void attempt(set).then((outcome) => process.send?.(outcome, () => process.exit()));
});
