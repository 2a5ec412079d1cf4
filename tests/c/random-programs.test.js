import test from 'ava';

import { checkRandomC } from '../support/checks/random-c.js';

test('a planted memory error is named at its line, and nothing else is', (t) =>
  checkRandomC(t, 1, 20));
