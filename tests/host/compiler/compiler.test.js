import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { Disk } from '../../../dist/host/compiler/disk.js';
import { planProgram } from '../../../dist/host/compiler/plan.js';
import { folderWith } from '../../support/boards.js';
import { checkRefusal } from '../../support/checks/refused-c.js';
import { camboard } from '../../support/cli.js';

const FAILURES = {
  'a missing file': [{}, /a\.c: no such file/],
  'a folder with no source': [{ 'a.c/b': '' }, /a\.c: the folder has no \.c file/],
  'an object file': [{ 'a.c': Buffer.from('\x7fELF\0\0') }, /a\.c: it is not text/],
};

for (const [name, [files, message]] of Object.entries(FAILURES)) {
  test(`${name} is explained`, (t) => checkRefusal(t, files, message));
}

test('wrong options are a wrong call', async (t) => {
  const cwd = await folderWith(t, { 'a.c': '' });

  for (const [options, message] of [
    ['-I nowhere', /a folder that exists, but got "nowhere"/],
    ['--api arduino', /rockchip, linux, zephyr, esp32, st or nxp/],
    ['-D 1st', /NAME or NAME=value/],
  ]) {
    const { status, stderr } = await camboard(cwd, `--csrc a.c ${options}`);
    t.is(status, 2);
    t.regex(stderr, message);
  }
});

test("the cache's key changes with each -D, -I, source and header, and with nothing else", async (t) => {
  const folder = await folderWith(t, {
    'a.c': '#include "a.h"\n#include "b.h"',
    'a.h': '',
    'inc/b.h': '',
  });
  const request = { paths: [join(folder, 'a.c')], includeDirs: [], defines: [], os: 'rtthread' };
  const key = (options) => planProgram(new Disk(), { ...request, ...options }).units.at(-1).key;

  const keys = [
    key(),
    key({ defines: ['A'] }),
    key({ defines: ['A=2'] }),
    key({ includeDirs: [join(folder, 'inc')] }),
  ];

  await writeFile(join(folder, 'notes.txt'), 'unrelated');
  t.is(key(), keys[0]);

  for (const name of ['a.h', 'a.c']) {
    await writeFile(join(folder, name), 'int changed;');
    keys.push(key());
  }
  t.is(new Set(keys).size, 6);
});
