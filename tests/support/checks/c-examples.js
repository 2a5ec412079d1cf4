import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import * as rk from 'camboard';

import { bootShell, captureAll } from '../boards.js';
import { example } from '../c.js';
import { landscape } from '../oracles.js';

const scene = rk.stillScene(landscape());
export const [SENSOR, PHOTO, VICAP] = ['drv_gc2145.c', 'photo.c', 'drv_vicap_lean.c'].map(example);

/** A first frame, of which the doctor has said nothing. */
export async function frameOf(t, options, capture) {
  const { board } = await bootShell(t, { scene, ...options });
  const [frame] = await captureAll(board, capture);

  t.is(board.doctor.count, 0);
  return { board, frame };
}

/** `csrc` has photo.c in it, whose file must show what our own drivers capture. */
export async function checkPhotoCommand(t, csrc) {
  const { dir, board, run } = await bootShell(t, { csrc, scene });
  const ours = await frameOf(t, {});
  const { data } = await rk.toPicture(ours.board, ours.frame);

  t.regex(await run('photo a.ppm'), /saved 800x600 to a.ppm/);
  t.is(board.doctor.count, 0);

  const pixels = (await readFile(join(dir, 'a.ppm'))).subarray('P6\n800 600\n255\n'.length);
  const error = pixels.reduce(
    (sum, byte, at) => sum + Math.abs(byte - data[at + Math.floor(at / 3)]),
    0,
  );
  t.is(pixels.length, 800 * 600 * 3);
  t.true(error / pixels.length < 1, `${error / pixels.length}`);
}
