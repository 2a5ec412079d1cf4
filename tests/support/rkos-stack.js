// tests/c/rkos/ stands in for Rockchip's sources on RKOS. The VICAP driver and HAL serve both systems.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import { bootShell } from './boards.js';
import { sharedProgram } from './c.js';
import { ROOT } from './cli.js';
import { cover, landscape, meanError, paint, readPicture, sharpOf, toRgb } from './oracles.js';

const [WIDTH, HEIGHT] = [800, 600];

export const rkosSource = (name) =>
  join(ROOT, 'tests', 'c', /_vicap\.c$/.test(name) ? 'sdk-stack' : 'rkos', name);

export const DRIVERS = [
  'adapter.c',
  'camera.c',
  'vicap.c',
  'drv_vicap.c',
  'hal_vicap.c',
  'drv_gc2145.c',
];

/** A shell on a board that runs `sources`, and looks at a landscape. */
export async function bootOn(t, os, sources, options = {}) {
  const csrc = await sharedProgram(sources, { os, ...options });
  const booted = await bootShell(t, { os, csrc });

  await sharpOf(landscape()).toFile(join(booted.dir, 'scene.png'));
  await booted.run('scene scene.png');
  return booted;
}

export const bootRkos = (t, names, options) => bootOn(t, 'rkos', names.map(rkosSource), options);

function fromNv12(bytes) {
  return paint(WIDTH, HEIGHT, (x, y) => {
    const chroma = WIDTH * (HEIGHT + (y >> 1)) + (x & ~1);
    return toRgb([bytes[y * WIDTH + x], bytes[chroma], bytes[chroma + 1]]);
  });
}

/** Checks that a file of 800x600, PNG or NV12, shows the landscape. */
export async function checkPhoto(t, { dir, board }, name) {
  const file = join(dir, name);
  const photo = name.endsWith('.png') ? await readPicture(file) : fromNv12(await readFile(file));
  const error = meanError(photo, await cover(landscape(), WIDTH, HEIGHT));

  t.true(error < 4, `the mean error is ${error}`);
  t.is(board.doctor.count, 0);
}

/** With the built-in vicap_test. */
export async function checkVicapTest(t, booted, mode = 'pingpong') {
  await booted.run(
    'vicap_test dev_create',
    `vicap_test dev_set --set-workmode=${mode} --set-blocks=6 --stream-buf=7 --stream-count=1 ` +
      '--set-format=fourcc=NV12,width=800,height=600 --stream-mode=photo --stream-to=test.png',
    'vicap_test dev_streamon',
  );
  await checkPhoto(t, booted, 'test.png');
}
