/* global test */

import { CASES } from './cases.js';

for (const [title, run] of Object.entries(CASES)) test(title, run, 120_000);
