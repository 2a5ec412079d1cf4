// What the tests of the layers share.

import * as rk from 'camboard';

import { bootShell, captureAll } from './boards.js';
import { sharedProgram, testProgram } from './c.js';
import { fromSharp, landscape, meanError, sharpOf } from './oracles.js';

const SCENE = landscape();

/** What a user would give to `--csrc`. */
export const STAND_INS = {
  esp32: testProgram('esp32/sensors'),
  st: testProgram('st/ov5640.c'),
  nxp: testProgram('nxp/video/camera/device/ov5640/fsl_ov5640.c'),
};

/** A shell on an OV5640, unless the options name another sensor. */
export async function bootLayer(t, program, options) {
  const csrc = await program;

  t.is(csrc.warnings, '');
  return bootShell(t, { csrc, sensor: 'ov5640', scene: rk.stillScene(SCENE), ...options });
}

export const bootStandIn = (t, layer, options) =>
  bootLayer(t, sharedProgram(STAND_INS[layer]), options);

export async function capturePicture(board, options) {
  const [frame] = await captureAll(board, options);
  return rk.toPicture(board, frame);
}

/** The stand-ins stretch the whole view. `change` does to it, with libvips, what a control should. */
export async function checkScene(t, board, options, change = (picture) => picture) {
  const { width, height } = options;
  const view = await fromSharp(sharpOf(SCENE).resize(width, height, { fit: 'fill' }));
  const expected = await change(view);
  const error = meanError(await capturePicture(board, options), expected);

  t.true(error < 5, `${JSON.stringify(options)} differs from the scene by ${error}`);
}
