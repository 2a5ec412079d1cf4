import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const CLI = join(import.meta.dirname, '..', '..', 'dist', 'camboard.js');

export class MissingPeer extends Error {}

/** Returns what the program prints. `debianPackage` is where a missing one comes from. */
export function run(program, args, debianPackage) {
  const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status === 0) return stdout;

  if (error?.code === 'ENOENT' && debianPackage) throw new MissingPeer(debianPackage);
  throw error ?? new Error(`${program} ${args.join(' ')} failed:\n${stderr}`);
}

/** Wall milliseconds. */
export async function timed(body) {
  const start = performance.now();
  await body();
  return performance.now() - start;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs the contestants in turn, so that a slow spell of the machine hits them alike. Each gives its
 * own milliseconds. Resolves to their medians, with the error in place of one whose peer is missing.
 */
export async function race(rounds, contestants) {
  const times = contestants.map(() => []);

  for (let round = 0; round < rounds; round++) {
    for (const [index, contestant] of contestants.entries()) {
      try {
        times[index].push(await contestant());
      } catch (error) {
        if (!(error instanceof MissingPeer)) throw error;
        times[index].push(error);
      }
    }
  }
  return times.map((each) => (each[0] instanceof MissingPeer ? each[0] : median(each)));
}

/** The names on the command line, or else all of them. */
export function chosenOf(table) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(table);
  const unknown = names.find((name) => !Object.hasOwn(table, name));
  if (unknown === undefined) return names;

  console.error(`there is no ${unknown}; there are ${Object.keys(table).join(', ')}`);
  process.exit(2);
}
