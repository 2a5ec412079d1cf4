import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';

import { ROOT } from '../support/cli.js';

const FOLDER = join(ROOT, 'kernel');

function importsOf(file) {
  const text = readFileSync(join(FOLDER, file), 'utf8');
  return [...text.matchAll(/from '\.\/(.*)\.js'/g)].map(([, name]) => `${name}.ts`);
}

/** A chain of imports that comes back to a file on it, if there is one. */
function findRing(chain) {
  for (const next of importsOf(chain.at(-1))) {
    const ring = chain.includes(next) ? [...chain, next] : findRing([...chain, next]);
    if (ring) return ring;
  }
  return undefined;
}

test("the kernel's files do not import each other in a ring, even for types", (t) => {
  for (const file of readdirSync(FOLDER)) t.is(findRing([file])?.join(' > '), undefined);
});
