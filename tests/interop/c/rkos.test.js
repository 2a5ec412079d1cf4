import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { DRIVERS, bootRkos, checkPhoto, checkVicapTest } from '../../support/rkos-stack.js';

const bootWhole = (t) => bootRkos(t, [...DRIVERS, 'photo.c', 'kernel.c']);

test('an application starts the stack, and saves the scene twice', async (t) => {
  const booted = await bootWhole(t);
  const output = await booted.run('photo -s 3 A:\\first.yuv', 'photo -x a');

  t.regex(output, /^\[A\.main\]\[[\d.]+\]gate 0x7e, 24000000 Hz$/m);
  t.regex(output, /^saved A:\\cif.yuv after 10 frames$/m);
  await checkPhoto(t, booted, 'first.yuv');
  await checkPhoto(t, booted, 'cif.yuv');
});

test('dev_create runs the probes, and the hook deletes the camera', async (t) => {
  const booted = await bootWhole(t);

  t.notRegex(await booted.run('dev.list'), /sensor_0|vicap_0/);
  t.regex(await booted.run('vicap_test dev_create'), /gate 0x7e.*\n.*create camera successfully!/);
  await checkVicapTest(t, booted, 'block');
  t.regex(await booted.run('os.unplug'), /camera 0 is deleted/);
});

test('a probe that fails says so', async (t) => {
  const { board, fail } = await bootWhole(t);

  board.faults.inject('i2c-nack');
  t.regex(await fail('vicap_test dev_create'), /create camera failed! rk_camera_init returned -1/);
});

test('tasks, queues, timers, memory and files work, and leak nothing', async (t) => {
  const { board, dir, run } = await bootWhole(t);

  t.regex(await run('os.tasks', 'os.timers', 'os.memory', 'os.files'), /\]xxx$/m);
  t.is(await readFile(join(dir, 'note.txt'), 'utf8'), 'abcdef');
  t.is(board.doctor.count, 0);
  await run('leaks', 'os.buses');
});

test('an enable does not end a critical section', async (t) => {
  const { run } = await bootWhole(t);

  await run(
    'vicap_test dev_create',
    'vicap_test dev_set --stream-mode=preview',
    'vicap_test dev_streamon',
  );
  t.regex(await run('os.critical'), /kernel\.c:\d+: count 1$/m);
});

test('mistakes are named as on RT-Thread', async (t) => {
  const { shell } = await bootWhole(t);
  const outputOf = async (line) => (await shell.exec(line)).output;

  t.regex(await outputOf('os.overrun'), /out-of-bounds.*kernel\.c:\d+/);
  t.regex(await outputOf('os.hold'), /mutex-held.*kernel\.c:\d+/s);
});
