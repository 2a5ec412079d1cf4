// A rig with one of the sensors that speak SCCB, and the first bytes of its picture.

import * as rk from 'camboard';

import { listen } from './doctor.js';
import { flatScene } from './flat-scene.js';
import { paint } from './oracles.js';
import { createRig } from './rig.js';

/** Its Y, U and V are 123, 81 and 183. */

/** Red grows from left to right, and blue from top to bottom. */
export const ramps = rk.stillScene(paint(256, 192, (x, y) => [x, 0, y]));

export async function powered(sensor, writes = '', scene = flatScene) {
  const rig = await createRig({ sensor, scene, heap: '16M' });
  const heard = listen(rig.board);

  rig.powerUp();
  await rig.os.rk_thread_mdelay(5);
  await rig.write(writes);
  return { ...rig, heard };
}

/** A frame after automatic exposure has settled. */
export async function settled(rig, options) {
  const { vsync } = await rig.probe();

  await rig.os.rk_thread_mdelay(400);
  return rig.grab({ polarity: vsync === 'high' ? 1 : 0, ...options });
}

export function assertNear(t, actual, expected, message) {
  const bytes = [...actual.subarray(0, expected.length)];
  t.true(
    bytes.every((byte, at) => Math.abs(byte - expected[at]) <= 2),
    `${message}: ${bytes}, not ${expected}`,
  );
}

/** Each case is some writes after `base`, and the first bytes of the picture then. */
export async function checkBytes(t, sensor, base, cases, scene) {
  for (const [writes, expected] of cases) {
    const frame = await settled(await powered(sensor, `${base} ${writes}`, scene));
    assertNear(t, frame.line(0), expected, writes);
  }
}

/** Each case is some writes after `base`, and what the probe must show then. */
export async function checkProbes(t, sensor, base, cases) {
  for (const [writes, expected] of cases) {
    t.like(await (await powered(sensor, `${base} ${writes}`)).probe(), expected, writes);
  }
}
