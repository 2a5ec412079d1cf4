// What a build takes from the cache, and what it must make again.

import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { folderWith } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';

const MAIN = `#include <finsh.h>
#include <rtthread.h>
#include <string.h>
int value(void);
static int show(void) { rt_kprintf("%d %d", value(), (int)strlen("abc")); return 0; }
MSH_CMD_EXPORT(show, Print two numbers.);
`;

test('an edit builds that source alone, and the others keep their lines and links', async (t) => {
  const cwd = await folderWith(t, { 'src/a.c': 'int value(void) { return 1; }', 'src/b.c': MAIN });
  const cache = join(cwd, 'cache');
  const env = { ...process.env, CAMBOARD_CACHE: cache };

  const show = () => camboard(cwd, '--csrc src -c show', { env });
  const countEntries = async () => (await readdir(cache)).length;
  const edit = (text) => writeFile(join(cwd, 'src/a.c'), text);

  const first = await show();
  t.is(first.stdout, '1 3');
  t.regex(first.stderr, /^compiling 2 C sources\ncompiled src\/.\.c \(1 of 2\)\n/);

  // A summary and an object file for the source, and the program.
  const before = await countEntries();
  await edit('\n\nint value(void) { return *(int *)0; }');
  t.regex((await show()).stdout, /src\/a\.c:3: in value: null pointer.*\n.*src\/b\.c:5/);
  t.is(await countEntries(), before + 3);

  // The unchanged source has taken strlen from the board so far.
  await edit('int value(void) { return 2; }\nunsigned long strlen(const char *s) { return 9; }');
  t.is((await show()).stdout, '2 9');
});

test('a header that only the compiler finds is watched by the cache too', async (t) => {
  const cwd = await folderWith(t, {
    'a.c': `#define TEXT(x) #x\n#include TEXT(value.def)\n${MAIN}`,
    'value.def': 'int value(void) { return 1; }',
  });
  const show = async () => (await camboard(cwd, '--csrc a.c -c show')).stdout;

  t.is(await show(), '1 3');
  await writeFile(join(cwd, 'value.def'), 'int value(void) { return 2; }');
  t.is(await show(), '2 3');
});
