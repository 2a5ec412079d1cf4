import test from 'ava';

import { checkRandomC } from '../../support/checks/random-c.js';

for (const seed of [2, 3]) {
  test.serial(
    `seed ${seed}: a planted memory error is named at its line, and nothing else is`,
    (t) => checkRandomC(t, seed, 100),
  );
}
