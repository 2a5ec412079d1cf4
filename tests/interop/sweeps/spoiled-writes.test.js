// One register write of a working capture is spoiled at a time.

import test from 'ava';

import { CAPTURES, spoilWrites } from '../../support/spoiled-writes.js';

const SEED = Number(process.env.SEED ?? 1);

for (const chip of Object.keys(CAPTURES)) {
  test.serial(
    `${chip}: a spoiled write that does harm is diagnosed, and mostly named`,
    async (t) => {
      const { count, harmed } = await spoilWrites(chip, { seed: SEED });
      const unnamed = harmed.filter(({ isNamed }) => !isNamed);

      t.log(`${count} spoiled, ${harmed.length} did harm, ${harmed.length - unnamed.length} named`);
      t.deepEqual(
        harmed.filter(({ messages }) => messages.length === 0),
        [],
      );
      t.true(harmed.length > 0);
      t.true(unnamed.length <= harmed.length / 10, unnamed.map(({ title }) => title).join('\n'));
    },
  );
}
