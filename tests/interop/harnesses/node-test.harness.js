import { test } from 'node:test';

import { CASES } from './cases.js';

for (const [title, run] of Object.entries(CASES)) {
  test(title, { timeout: 120_000 }, (t) => {
    t.mock.timers.enable();
    return run();
  });
}
