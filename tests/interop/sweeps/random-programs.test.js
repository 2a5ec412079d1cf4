import test from 'ava';

import { checkRandomC } from '../../support/checks/random-c.js';

for (const [seed, count] of [
  [1, 20],
  [2, 100],
  [3, 100],
]) {
  test.serial(
    `seed ${seed}: a planted memory error is named at its line, and nothing else is`,
    (t) => checkRandomC(t, seed, count),
  );
}
