import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { entryFor } from '../../../dist/host/compiler/cache.js';
import { gatherSources } from '../../../dist/host/compiler/sources.js';
import { folderWith } from '../../support/c.js';
import { checkRefusal } from '../../support/checks/refused-c.js';
import { camboard } from '../../support/cli.js';

const FAILURES = {
  'a missing file': [{}, /a\.c: no such file/],
  'a folder': [{ 'a.c/b': '' }, /a\.c: it is a directory/],
  'an object file': [{ 'a.c': Buffer.from('\x7fELF\0\0') }, /a\.c: it is not text/],
};

for (const [name, [files, message]] of Object.entries(FAILURES)) {
  test(`${name} is explained`, (t) => checkRefusal(t, files, message));
}

test('wrong options are a wrong call', async (t) => {
  const cwd = await folderWith(t, { 'a.c': '' });

  for (const [options, message] of [
    ['--os rkos', /RT-Thread only/],
    ['-I nowhere', /a folder that exists, but got "nowhere"/],
    ['-D 1st', /NAME or NAME=value/],
  ]) {
    const { status, stderr } = await camboard(cwd, `--csrc a.c ${options}`);
    t.is(status, 2);
    t.regex(stderr, message);
  }
});

test("the cache's key changes with each -D, -I, source and header, and with nothing else", async (t) => {
  const folder = await folderWith(t, { 'a.c': '#include "a.h"', 'a.h': '', 'inc/unused.h': '' });
  const key = ({ includeDirs = [], defines = [] } = {}) =>
    entryFor(gatherSources([join(folder, 'a.c')], includeDirs, defines));

  const keys = [
    await key(),
    await key({ defines: ['A'] }),
    await key({ defines: ['A=2'] }),
    await key({ includeDirs: [join(folder, 'inc')] }),
  ];

  await writeFile(join(folder, 'notes.txt'), 'unrelated');
  t.is(await key(), keys[0]);

  for (const name of ['a.h', 'a.c']) {
    await writeFile(join(folder, name), 'int changed;');
    keys.push(await key());
  }
  t.is(new Set(keys).size, 6);
});
