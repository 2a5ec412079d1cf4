import test from 'ava';
import * as rk from 'camboard';

import { checkModes } from '../../support/checks/modes.js';

const smallest = (lines) => lines.toSorted((a, b) => parseInt(a) - parseInt(b)).slice(0, 1);

for (const sensor of Object.keys(rk.SENSORS)) {
  test(`the ${sensor}'s smallest mode shows the scene, at its rate`, (t) =>
    checkModes(t, sensor, smallest));
}
