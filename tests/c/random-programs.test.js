import test from 'ava';

import { checkRandomPrograms } from '../support/checks/random-c.js';

test('a planted memory error is named at its line, and nothing else is', (t) =>
  checkRandomPrograms(t, 1, 20));
