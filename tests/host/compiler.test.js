import test from 'ava';

import { folderWith } from '../support/c.js';
import { checkRefusal } from '../support/checks/refused-c.js';
import { camboard } from '../support/cli.js';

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
