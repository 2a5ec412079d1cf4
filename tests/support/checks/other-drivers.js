import test from 'ava';

import { listen } from '../doctor.js';
import { createRig } from '../rig.js';

/** Declares a test that another driver's register writes give the mode that it expects. */
export function testOtherDriver({ sensor, source, mclkHz, writes, expected }) {
  const { fps, ...mode } = expected;

  test(`${sensor}: ${mode.width}x${mode.height} ${mode.busFormat} of ${source}`, async (t) => {
    const rig = await createRig({ sensor });
    rig.powerUp(mclkHz);
    await rig.write(writes);

    const reading = await rig.probe();
    t.like(reading, mode);
    if (fps) t.true(Math.abs(reading.fps / fps - 1) < 0.03, `${reading.fps}`);

    // What VICAP counts must agree with the probe.
    const polarity = (reading.vsync === 'high' ? 1 : 0) | (reading.href === 'low' ? 2 : 0);
    const heard = listen(rig.board);
    const frame = rig.grab({ polarity, withDoctor: true });

    const errors = heard.all.filter(({ severity }) => severity !== 'note');
    t.false(errors.some(({ code }) => /^(pclk|clock|data)-/.test(code)));

    t.true(Math.abs(frame.fps / reading.fps - 1) < 0.005);
    if (mode.busFormat === 'JPEG_1X8') {
      return t.deepEqual([...frame.line(0).subarray(0, 2)], [0xff, 0xd8]);
    }

    t.like(frame, { lines: mode.height, samples: mode.width * /_(\d)X/.exec(mode.busFormat)[1] });
  });
}
