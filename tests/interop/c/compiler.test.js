// These run the C compiler itself, which takes seconds each time.

import { appendFile, cp, mkdir, readdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { folderWith } from '../../support/boards.js';
import { checkRefusal } from '../../support/checks/refused-c.js';
import { ROOT, camboard, runProgram } from '../../support/cli.js';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test('loose C, saved in any way, runs with warnings', async (t) => {
  const cwd = await folderWith(t, {
    'my app/main.c': `\uFEFF#include <finsh.h>\r
      #include "Sub\\Config.H"\r
      #include "board.h"\r
      #include "../common.h"\r
      #include NAMED\r
      #include "adapter.h"\r
      int tentative;\r
      inline int twice(int n) { return 2 * n; }\r
      static long wrong(char a, int b, int c) { return a + 1; }\r
      static int cmd() {\r
        void (*pointer)(int) = wrong;\r
        pointer(1);\r
        __asm volatile("dsb 0xF");\r
        bump(1, 2, 3);\r
        say("%s %d %d", "sum", tentative, twice(FROM_CONFIG + OWN_BOARD + SHARED + GIVEN + FLAG + OWN_ADAPTER));\r
        printf(" %s %d\\n", __FILE__, abs(-3));\r
        return 0;\r
      }\r
      MSH_CMD_EXPORT(cmd, A command);\r\n`,
    'my app/sub/config.h': Buffer.concat([
      Buffer.from('#define FROM_CONFIG 1 // '),
      Buffer.of(0xc9, 0xe3, 10),
    ]),
    'my app/adapter/adapter.h': '#define OWN_ADAPTER 10000',
    'common.h': '#define SHARED 100',
    'inc/board.h': utf16('#define OWN_BOARD 10\n'),
    'inc/named.h': '#define GIVEN 1000',
    'OTHER.C': utf16(`#include <stdio.h>
      int tentative;
      void bump(char by) { tentative += by; }
      void say(const char *format, ...) { va_list a; va_start(a, format); vprintf(format, a); }`),
    'gated.c': '#ifdef RT_USING_MINE\nint mine;\n#endif\n',
  });

  const args = [
    '--csrc',
    'my app/main.c',
    'OTHER.C',
    'gated.c',
    '-I',
    'inc',
    '-DNAMED="named.h"',
    '-D',
    'FLAG',
  ];
  const { status, stdout, stderr } = await camboard(cwd, [...args, '-c', 'cmd']);

  t.is(stdout, 'sum 1 22224 my app/main.c 3\n', stderr);
  t.is(status, 0);
  t.regex(stderr, /^my app\/main.c:14:9: warning: call to undeclared function 'bump'/m);
  t.regex(stderr, /^my app\/main.c:11:\d+: warning: incompatible function pointer types/m);
  t.regex(stderr, /^gated.c: warning: it compiles to nothing/m);
});

test('a header in a folder above is the one that is named, and is included once', async (t) => {
  const cwd = await folderWith(t, {
    'a/b/main.c': `#include "../value.h"
      #include "../../a/value.h"
      #include <stdio.h>
      int main(void) { return printf("%d", value); }`,
    'a/b/value.h': 'int value = 2;',
    'a/value.h': '#pragma once\nint value = 1;',
  });

  t.like(await camboard(cwd, ['--csrc', 'a/b/main.c', '-c', 'msleep 1']), { stdout: '1' });
});

const hook = (body) =>
  `#include <rtthread.h>\nint boot(void) {\n${body}\n}\nINIT_APP_EXPORT(boot);\n`;

const FAILURES = {
  'a syntax error': [{ 'a.c': 'int a;\nint b = ;\n' }, /^a\.c:2:9: error: expected expression/m],
  'a missing function': [
    { 'a.c': hook('return probe();') },
    /a\.c:3: in boot: probe is not defined in any source, and the board does not have it/,
  ],
  'a call that needs a host': [
    { 'a.c': hook('return (int)getenv("A");') },
    /a\.c:3: in boot: getenv needs a host's operating system/,
  ],
  assembly: [
    { 'a.c': hook('__asm("cpsid i");') },
    /a\.c:3: in boot: inline assembly cannot run here/,
  ],
};

for (const [name, [files, message]] of Object.entries(FAILURES)) {
  test(`${name} is explained`, (t) => checkRefusal(t, files, message));
}

/** The command of a camboard that is installed without its optional packages. */
async function installWithoutTools(folder) {
  for (const part of ['dist', 'c', 'package.json']) {
    await cp(join(ROOT, part), join(folder, part), { recursive: true });
  }

  await mkdir(join(folder, 'node_modules'));
  for (const name of ['commander', 'eventemitter3', 'leven', 'p-limit']) {
    await symlink(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  }
  return join(folder, 'dist', 'camboard.js');
}

test('an unchanged program needs no compiler, and a changed header or a damaged entry does', async (t) => {
  const cwd = await folderWith(t, {
    'a.c': `#include "a.h"\n${hook('rt_kprintf(TEXT);\n*(int *)4 = 0;')}`,
  });
  const bare = await installWithoutTools(await folderWith(t, {}));
  const options = { cwd, env: { ...process.env, CAMBOARD_CACHE: join(cwd, 'cache') } };
  const runBare = () => runProgram(process.execPath, [bare, '--csrc', 'a.c'], options);
  const needsTools =
    /^camboard: compiling C takes two more packages.*npm install .*@yowasp\/clang.* binaryen/;

  await writeFile(join(cwd, 'a.h'), '#define TEXT "booting"');
  const first = await camboard(cwd, '--csrc a.c', options);

  t.like(first, { status: 1, stdout: 'booting' });
  t.regex(first.stderr, /^camboard: a\.c:5: in boot: null pointer/m);
  t.deepEqual(await runBare(), first);

  await writeFile(join(cwd, 'a.h'), '#define TEXT "changed"');
  t.regex((await runBare()).stderr, needsTools);

  await writeFile(join(cwd, 'a.h'), '#define TEXT "booting"');
  for (const entry of await readdir(join(cwd, 'cache'))) {
    await appendFile(join(cwd, 'cache', entry), 'damaged');
  }
  t.regex((await runBare()).stderr, needsTools);
});
