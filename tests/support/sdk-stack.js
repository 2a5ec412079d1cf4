// tests/c/sdk-stack/ stands in for Rockchip's seven camera sources, with their names and their habits.

import { readFile, readdir } from 'node:fs/promises';
import { join } from 'node:path';

import { bootShell } from './boards.js';
import { sharedProgram } from './c.js';
import { ROOT } from './cli.js';

const FOLDER = join(ROOT, 'tests', 'c', 'sdk-stack');
const FILES = await readdir(FOLDER);
export const MODES = ['block', 'pingpong', 'oneframe'];

const programOf = (names, options) => () =>
  sharedProgram(
    names.map((name) => join(FOLDER, name)),
    options,
  );

const PROGRAMS = {
  whole: programOf(FILES),
  sensor: programOf(['drv_gc2145.c']),
  command: programOf(['vicap_test.c']),
  drivers: programOf(
    FILES.filter((name) => name !== 'vicap_test.c'),
    { defines: ['RT_USING_DEVICE_OPS'] },
  ),
};

/** The two lines of Rockchip's guide, and between them one with `more` options. */
export const guideLines = (mode, more = '') => [
  `vicap_test dev_set --set-dev=vicap_0 --set-workmode=${mode} --set-blocks=6 ` +
    '--set-format=fourcc=NV12,width=320,height=240 --stream-buf=7 --stream-count=2 ' +
    '--stream-mode=photo',
  ...(more ? [`vicap_test dev_set ${more}`] : []),
  'vicap_test dev_streamon',
];

const FRAME_SIZES = [
  '[vicap_0]:the plane[0] size:0x12c00, the total size of buf:0x12c00',
  '[vicap_0]:the plane[1] size:0x9600, the total size of buf:0x1c200',
];
const BLOCK_SIZES = [
  '[vicap_0]:y len per block:0x3200',
  '[vicap_0]:the plane[0] size:0x3200, the total size of buf:0x3200',
  '[vicap_0]:the plane[1] size:0x1900, the total size of buf:0x4b00',
];

export const keyLines = (mode) => [
  '[VICAP-TEST]:find the device:vicap_0',
  '[vicap_0]:the input format is:0x2006',
  ...(mode === 'block' ? BLOCK_SIZES : FRAME_SIZES),
  '[vicap_0]:dma status: 0',
  '[VICAP-TEST]:has skipped 2 frames',
  '[vicap_0]:dma status: 0',
  '[VICAP]:release buf',
];

export function checkOrder(t, output, expected) {
  const lines = output.split('\n');
  let at = 0;

  for (const line of expected) {
    at = lines.indexOf(line, at) + 1;
    t.true(at > 0, `"${line}" is missing or out of order in:\n${output}`);
  }
}

export function fnv1a(bytes) {
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export const printedSums = (output) =>
  [...output.matchAll(/checksum:(\w+)/g)].map(([, sum]) => sum);

/** The checksums of the two frames that the built-in vicap_test saves. */
export async function savedSums({ dir, run }, mode, more = '') {
  await run(...guideLines(mode, `${more} --stream-to=frames.yuv`));

  const bytes = await readFile(join(dir, 'frames.yuv'));
  return [bytes.subarray(0, bytes.length / 2), bytes.subarray(bytes.length / 2)].map(fnv1a);
}

export const expectedSums = async (t, mode, more) => savedSums(await bootShell(t), mode, more);

export const bootProgram = async (t, name) => bootShell(t, { csrc: await PROGRAMS[name]() });
