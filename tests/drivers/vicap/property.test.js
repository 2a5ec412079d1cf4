import test from 'ava';

import { SYSTEMS } from '../../support/boards.js';
import { checkRandomVicapCalls } from '../../support/checks/vicap-programs.js';

for (const system of SYSTEMS) {
  test(`${system}: 10 random programs keep the buffers, the DMA and the heap in order`, (t) =>
    checkRandomVicapCalls(t, system, 10));
}
