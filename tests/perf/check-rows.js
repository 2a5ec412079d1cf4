// The row that times `camboard check`.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

import { CLI, race, timed } from './measure.js';

const SDK_STACK = join(import.meta.dirname, '..', 'c', 'sdk-stack');
const PEAK_MEMORY = join(import.meta.dirname, 'peak-memory.js');

/** Returns the most memory that it has had, in MB. */
function check(...flags) {
  const args = ['--import', PEAK_MEMORY, CLI, 'check', '--csrc', SDK_STACK, ...flags];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });

  // The stack has the SDK's defects, so cases fail.
  if (status > 1) throw new Error(stderr);
  return Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map(([, kib]) => kib / 1024));
}

async function wholeCheck() {
  let peakMb = 0;

  check('--list');
  const [time] = await race(1, [() => timed(() => (peakMb = check()))]);

  const work = 'A whole check of the SDK-style stack, after its build';
  return { work, time, underMs: 60_000, peakMb, underMb: 1000 };
}

export const CHECK_ROWS = { check: wholeCheck };
