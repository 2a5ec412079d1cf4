// Other projects' tables, each with the mode that it states as its camera's `info`, are not blamed.

import test from 'ava';
import * as rk from 'camboard';

import { OTHER_DRIVERS } from '../../support/other-drivers.js';
import { createRig } from '../../support/rig.js';
import { captureWithTable } from '../../support/table-camera.js';

for (const { sensor, source, mclkHz, writes, expected } of OTHER_DRIVERS) {
  const { width, height, busFormat } = expected;

  test.serial(`${sensor}: ${width}x${height} ${busFormat} of ${source}`, async (t) => {
    const rig = await createRig({ sensor });
    rig.powerUp(mclkHz);
    await rig.write(writes);

    const { vsync, href } = await rig.probe();
    const flags = (vsync === 'high' ? 1 : 0) | (href === 'high' ? 2 : 0);
    const { diagnoses, hasFrame } = await captureWithTable({
      sensor,
      address: rk.SENSORS[sensor].createModel().spec.i2cAddress,
      // These lists have no delays, and the drivers wait after their soft reset.
      table: writes.replace(/\b12=80\b/g, '12=80 wait=5'),
      declared: { ...expected, flags },
      power: { mclkHz },
      heap: '64M',
    });

    t.true(hasFrame);
    t.deepEqual(
      diagnoses.filter(({ severity }) => severity !== 'note').map(({ message }) => message),
      [],
    );
  });
}
