import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS } from '../../support/boards.js';
import { checkCorrectUse } from '../../support/checks/correct-use.js';

for (const os of SYSTEMS) {
  for (const sensor of Object.keys(rk.SENSORS)) {
    test(`correct use of the ${sensor} on ${os} raises nothing`, (t) =>
      checkCorrectUse(t, os, sensor));
  }
}
