import { readFile, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { bootShell } from '../support/boards.js';

const bootRkos = (t) => bootShell(t, { os: 'rkos' });

test('an unknown command says so, and then "error cmd"', async (t) => {
  const { shell, fail } = await bootRkos(t);

  t.is(shell.prompt, 'RK2206>');
  t.is(await fail('ls'), 'ls is not a command: help lists them\nerror cmd\n');
});

test('a package can be listed, entered and left', async (t) => {
  const { shell, run } = await bootRkos(t);

  t.regex(await run('help'), /\n {8}file {12}<package> {4}\w/);
  t.regex(await run('file.help'), /^ {8}help .*\n {8}setpath .*\n {8}q /s);
  t.is(await run('file.mf.help'), 'Usage: file.mf <name>\n');

  await run('file');
  t.is(shell.prompt, 'RK2206>file.');
  t.regex(await run('ls /f', 'q'), /A:\\ dir and file as Follow:/);
  t.is(shell.prompt, 'RK2206>');
});

test('drive A: is the folder, however it is written', async (t) => {
  const { dir, run, fail } = await bootRkos(t);

  for (const path of ['A:', 'a:\\', 'A:\\\\']) {
    t.is(await run(`file.setpath ${path}`), `  curpath:${path}\n`);
  }
  await run('file.md shots', 'RK2206>file.setpath A:\\SHOTS', 'file.mf two words.yuv');

  t.deepEqual(await readdir(join(dir, 'shots')), ['two words.yuv']);
  t.regex(await run('file.ls'), /0 {2}<FILE> {2}two words.yuv\n.*total file = 1/);
  t.regex(await fail('file.setpath C:\\'), /the only drive is A:/);
  t.regex(await fail('file.mf ..\\..\\x'), /out of the board's folder/);

  await run('file.df TWO WORDS.YUV');
  t.regex(await fail('file.df A:\\shots'), /is a directory/);
  await run('file.dd A:\\shots');
  t.deepEqual(await readdir(dir), []);
});

test('file.mf keeps a file that exists', async (t) => {
  const { dir, run } = await bootRkos(t);
  await writeFile(join(dir, 'cif.yuv'), 'kept');

  await run('file.mf cif.yuv');
  t.is(await readFile(join(dir, 'cif.yuv'), 'utf8'), 'kept');
});

test('the camera devices exist after dev_create', async (t) => {
  const { run, fail } = await bootRkos(t);

  t.regex(await run('dev.list'), /total dev cnt = 1,/);
  t.regex(await fail('vicap_test dev_streamon'), /run vicap_test dev_create/);

  await run('vicap_test dev_create', 'vicap_test dev_create');
  t.regex(await run('dev.list'), /i2c_0\n.*sensor_0\n.*vicap_0\n.*video0\ntotal dev cnt = 4,/);
});

test('task.list shows a preview and what it waits for', async (t) => {
  const { run } = await bootRkos(t);
  await run(
    'vicap_test dev_create',
    'vicap_test dev_set --stream-mode=preview',
    'vicap_test dev_streamon',
  );

  t.regex(
    await run('msleep 10', 'task.list'),
    /Running\t29\tmain.*Blocked\t29\tVICAPTestTask +\tsemaphore/s,
  );
});
