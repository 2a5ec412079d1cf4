import test from 'ava';
import * as rk from 'camboard';

import { checkModes } from '../../support/checks/modes.js';

for (const sensor of Object.keys(rk.SENSORS)) {
  test(`every mode of the ${sensor} shows the scene, at its rate`, (t) => checkModes(t, sensor));
}
