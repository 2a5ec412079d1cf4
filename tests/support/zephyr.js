// What the tests of the Zephyr layer share.

import * as rk from 'camboard';

import { bootShell, captureAll } from './boards.js';
import { sharedProgram, testProgram } from './c.js';
import { listen } from './doctor.js';
import { cover, landscape, meanError } from './oracles.js';

const photo = landscape(400, 300);

export const standIn = (name) => testProgram(`zephyr/${name}`);

/** A shell on a board that has this chip, this driver, and a known scene. */
export async function bootDriver(t, sensor, source, options) {
  const csrc = await sharedProgram([source], options);
  const booted = await bootShell(t, { sensor, csrc, os: options?.os, scene: rk.stillScene(photo) });
  const { board } = booted;

  /** How far a capture is from the scene, after `change` has been made to that. */
  async function errorOf(capture, change = (picture) => picture) {
    const [frame] = await captureAll(board, capture);
    const expected = await change(await cover(photo, frame.width, frame.height));

    return meanError(await rk.toPicture(board, frame), expected);
  }

  async function rateOf(capture) {
    const [first, second] = await captureAll(board, { ...capture, count: 2 });
    return 1000 / (second.timestamp - first.timestamp);
  }

  return { ...booted, csrc, heard: listen(board), errorOf, rateOf };
}
