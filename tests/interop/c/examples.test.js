// Each example by itself, and so each a program of its own to compile.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell, captureAll, folderWith } from '../../support/boards.js';
import { sharedProgram } from '../../support/c.js';
import {
  PHOTO,
  SENSOR,
  VICAP,
  checkPhotoCommand,
  frameOf,
} from '../../support/checks/c-examples.js';
import { camboard } from '../../support/cli.js';
import { isAboutMemory, listen } from '../../support/doctor.js';

for (const [name, csrc] of Object.entries({ 'sensor driver': SENSOR, 'VICAP driver': VICAP })) {
  test(`the C ${name} gives the same frame as ours`, async (t) => {
    const [theirs, ours] = [await frameOf(t, { csrc }), await frameOf(t, {})];
    t.true(Buffer.from(theirs.frame.data).equals(ours.frame.data));
  });
}

test('the application saves the photo, on the two drivers in C', (t) =>
  checkPhotoCommand(t, [SENSOR, VICAP, PHOTO]));

test('the application saves the photo, on our drivers', (t) => checkPhotoCommand(t, [PHOTO]));

test('a C sensor has one mode: a smaller size is its centre, and the rest is refused', async (t) => {
  const { board, frame } = await frameOf(
    t,
    { csrc: SENSOR },
    { width: 400, height: 300, format: 'GREY' },
  );
  const [whole] = await captureAll(board, { format: 'GREY' });
  const shell = rk.createShell(board);

  t.deepEqual(frame.data.subarray(0, 400), whole.data.subarray(150 * 800 + 200, 150 * 800 + 600));
  await t.throwsAsync(captureAll(board, { width: 1600, height: 1200 }), {
    message: /gives 800x600/,
  });
  t.regex((await shell.exec('camera list')).output, /800x600 UYVY8_2X8/);
  t.regex((await shell.exec('camera modes')).output, /800x600 UYVY8_2X8 .*NV12/);
  t.is((await shell.exec('v4l2-ctl --stream-mmap --stream-count=2')).status, 0);
});

test('camboard diff finds the two sensor drivers alike', async (t) => {
  const cwd = await folderWith(t, {});

  await camboard(cwd, 'capture --trace ts.jsonl -o a.yuv');
  await camboard(cwd, ['capture', '--csrc', SENSOR, '--trace', 'c.jsonl', '-o', 'b.yuv']);
  t.like(await camboard(cwd, 'diff ts.jsonl c.jsonl'), { status: 0, stderr: '' });
});

// The lean VICAP driver has ping-pong mode only.
for (const [mode, sources] of [
  ['oneframe', [SENSOR]],
  ['pingpong', [SENSOR]],
  ['block', [SENSOR]],
  ['pingpong', [SENSOR, VICAP, PHOTO]],
]) {
  test(`${sources.length} of the examples pass --strict in ${mode} mode`, async (t) => {
    const lines = [
      `vicap_test dev_set --set-workmode=${mode} --stream-count=8 --stream-to=a.yuv`,
      'vicap_test dev_streamon',
    ];
    const { status, stdout } = await camboard(await folderWith(t, {}), [
      '--strict',
      ...sources.flatMap((source) => ['--csrc', source]),
      ...lines.flatMap((line) => ['-c', line]),
    ]);

    t.is(status, 0, stdout);
  });
}

for (const fault of ['short-frame', 'short-line', 'fifo-overflow', 'bus-error', 'irq-latency']) {
  test(`the examples make no memory mistake under ${fault}`, async (t) => {
    const csrc = await sharedProgram([SENSOR, VICAP, PHOTO]);
    const { board, run } = await bootShell(t, { csrc, faults: [`${fault}:rate=0.4`] });
    const heard = listen(board);

    t.regex(await run('photo a.ppm'), /saved/);
    t.true(board.faults.list()[0].hits > 0);
    t.deepEqual(heard.codes().filter(isAboutMemory), []);
  });
}

test('a VICAP driver that delivers a buffer which it leaves in the registers is diagnosed', async (t) => {
  const source = await readFile(VICAP, 'utf8');
  const cwd = await folderWith(t, {
    'drv.c': source.replace('is_damaged || !refill(slot)', 'is_damaged'),
  });

  for (const [holdMs, codes] of [
    [20, []],
    [120, ['dma-buffer-in-use']],
  ]) {
    const { board } = await bootShell(t, { csrc: join(cwd, 'drv.c') });
    const heard = listen(board);
    const frames = rk.captureFrames(board, { width: 64, height: 64, skip: 0 });

    await frames.next();
    await board.os.rk_thread_mdelay(holdMs);
    await frames.return();
    t.deepEqual(heard.codes().filter(isAboutMemory), codes);
  }
});

const EDITS = {
  'i2c-8bit-address': ['ADDRESS 0x3c', 'ADDRESS 0x78'],
  'mclk-off': ['    gc2145_start_mclk();\n', ''],
};

for (const [code, edit] of Object.entries(EDITS)) {
  test(`a broken sensor driver is diagnosed: ${code}`, async (t) => {
    const cwd = await folderWith(t, { 'drv.c': (await readFile(SENSOR, 'utf8')).replace(...edit) });
    const { status, stdout } = await camboard(cwd, [
      '--csrc',
      'drv.c',
      '-c',
      'vicap_test dev_streamon',
    ]);

    t.is(status, 1);
    t.deepEqual(stdout.match(/(?<=\[doctor\] )[\w-]+/g), [code]);
  });
}
