// A program written against a release keeps working, so none of these names may go.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { ROOT } from '../support/cli.js';
import { possibleCodes, publicNames } from './public-names.js';

const { names, codes } = JSON.parse(readFileSync(join(import.meta.dirname, '6a94169.json')));

const missingFrom = (present, released) => released.filter((name) => !present.includes(name));

test('every released name is still there, and each constant has its value', async (t) => {
  const present = await publicNames(ROOT, await scratchFolder(t));

  for (const [group, released] of Object.entries(names)) {
    t.deepEqual(missingFrom(present[group], released), [], group);
  }
});

test('every released diagnosis code is still in the code', (t) => {
  t.deepEqual(missingFrom(possibleCodes(ROOT), codes), []);
});
