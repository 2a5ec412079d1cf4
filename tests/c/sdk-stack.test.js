// sdk-stack/ stands in for Rockchip's seven camera sources, with their names and their habits.

import { readFile, readdir } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell, captureAll } from '../support/boards.js';
import '../support/cli.js';

const FOLDER = join(import.meta.dirname, 'sdk-stack');
const FILES = await readdir(FOLDER);
const MODES = ['block', 'pingpong', 'oneframe'];

/** Compiles on first use, and only once. */
function lazyProgram(names, options) {
  const paths = names.map((name) => join(FOLDER, name));
  let program;
  return () => (program ??= rk.compileC(paths, options));
}

const PROGRAMS = {
  whole: lazyProgram(FILES),
  sensor: lazyProgram(['drv_gc2145.c']),
  command: lazyProgram(['vicap_test.c']),
  drivers: lazyProgram(
    FILES.filter((name) => name !== 'vicap_test.c'),
    { defines: ['RT_USING_DEVICE_OPS'] },
  ),
};

/** The two lines of Rockchip's guide, and between them one with `more` options. */
const guideLines = (mode, more = '') => [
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

const keyLines = (mode) => [
  '[VICAP-TEST]:find the device:vicap_0',
  '[vicap_0]:the input format is:0x2006',
  ...(mode === 'block' ? BLOCK_SIZES : FRAME_SIZES),
  '[vicap_0]:dma status: 0',
  '[VICAP-TEST]:has skipped 2 frames',
  '[vicap_0]:dma status: 0',
  '[VICAP]:release buf',
];

function checkOrder(t, output, expected) {
  const lines = output.split('\n');
  let at = 0;

  for (const line of expected) {
    at = lines.indexOf(line, at) + 1;
    t.true(at > 0, `"${line}" is missing or out of order in:\n${output}`);
  }
}

function fnv1a(bytes) {
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

const printedSums = (output) => [...output.matchAll(/checksum:(\w+)/g)].map(([, sum]) => sum);

/** The checksums of the two frames that the built-in vicap_test saves. */
async function savedSums({ dir, run }, mode, more = '') {
  await run(...guideLines(mode, `${more} --stream-to=frames.yuv`));

  const bytes = await readFile(join(dir, 'frames.yuv'));
  return [bytes.subarray(0, bytes.length / 2), bytes.subarray(bytes.length / 2)].map(fnv1a);
}

const expectedSums = async (t, mode, more) => savedSums(await bootShell(t), mode, more);

const bootProgram = async (t, name) => bootShell(t, { csrc: await PROGRAMS[name]() });

for (const mode of MODES) {
  test(`the whole stack runs the guide's lines in ${mode} mode`, async (t) => {
    const { board, run } = await bootProgram(t, 'whole');
    const output = await run(...guideLines(mode));

    checkOrder(t, output, keyLines(mode));
    t.deepEqual(printedSums(output), await expectedSums(t, mode));
    t.is(board.doctor.count, 0);
  });

  test(`the C vicap_test runs on the built-in drivers in ${mode} mode`, async (t) => {
    const { board, run } = await bootProgram(t, 'command');

    t.deepEqual(printedSums(await run(...guideLines(mode))), await expectedSums(t, mode));
    t.is(board.doctor.count, 0);
  });

  for (const name of ['sensor', 'drivers']) {
    test(`the built-in vicap_test runs on the C ${name} in ${mode} mode`, async (t) => {
      const booted = await bootProgram(t, name);

      t.deepEqual(await savedSums(booted, mode), await expectedSums(t, mode));
      t.is(booted.board.doctor.count, 0);
    });
  }
}

test('the whole stack captures again, with a crop and another format', async (t) => {
  const { board, run } = await bootProgram(t, 'whole');
  const more = '--set-format=fourcc=NV16 --set-crop=x=200,y=100,width=160,height=120';

  await run(...guideLines('block'));
  const output = await run(...guideLines('block', more));

  t.deepEqual(printedSums(output), await expectedSums(t, 'block', more));
  t.is(await run('GC2145_detect'), '[GC2145]:found 0x2145\n');
  t.is(board.doctor.count, 0);
});

for (const name of ['sensor', 'drivers']) {
  test(`captureFrames runs on the C ${name}`, async (t) => {
    const { board } = await bootProgram(t, name);
    const sumsOf = async (each) =>
      (await captureAll(each, { count: 2 })).map(({ id, data }) => [id, fnv1a(data)]);

    t.deepEqual(await sumsOf(board), await sumsOf((await bootShell(t)).board));
    t.is(board.doctor.count, 0);
  });
}
