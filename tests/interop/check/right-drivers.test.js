// Right code is never blamed: neither camboard's drivers, nor the examples that users copy.

import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, folderWith } from '../../support/boards.js';
import { example } from '../../support/c.js';

function testPasses(name, optionsOf) {
  test.serial(name, async (t) => {
    const { cases } = await rk.checkDriver({ seeds: 2, ...(await optionsOf(t)) });

    t.deepEqual(
      cases.filter(({ verdict }) => verdict === 'fail' || verdict === 'warn'),
      [],
    );
    t.true(cases.filter(({ verdict }) => verdict === 'pass').length > cases.length / 2);
  });
}

// VICAP's cases have a sensor of their own, so they run once for each system. The sweep of
// transfers is most of a sensor's cases, and each system takes half of them.
SYSTEMS.forEach((os, index) => {
  const shard = `${index + 1}/2`;

  testPasses(`our VICAP driver on ${os}`, () => ({ os, sensor: 'vvl6410' }));
  for (const sensor of Object.keys(rk.SENSORS)) {
    testPasses(`our ${sensor} driver on ${os}`, () => ({ os, sensor, only: 'sensor', shard }));
  }
  for (const name of ['portable_gc2145.c', 'drv_vicap_lean.c']) {
    testPasses(`${name} on ${os}`, () => ({ os, csrc: example(name), shard }));
  }
});

for (const name of ['drv_gc2145.c', 'linux_gc2145.c']) {
  testPasses(name, () => ({ csrc: example(name) }));
}

testPasses('photo.c', async (t) => {
  const dir = await folderWith(t, { 'photo.sh': 'photo out.ppm\n' });
  return { csrc: example('photo.c'), scripts: `${dir}/photo.sh`, dir, shard: '1/4' };
});
