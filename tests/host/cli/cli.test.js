import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { inFolder } from '../../support/boards.js';
import { ROOT, camboard } from '../../support/cli.js';
import { cover, landscape, meanError, readPicture, sharpOf } from '../../support/oracles.js';

test('-c lines run before scripts, and standard input is the default', async (t) => {
  const { at, run } = await inFolder(t);
  await writeFile(at('s.sh'), 'echo script');

  t.like(await run(['s.sh', '-c', 'echo a', '-c', 'echo b']), {
    status: 0,
    stdout: 'a\nb\nscript\n',
  });
  t.like(await run([], { input: 'echo piped\r\nexit\r\necho never' }), {
    status: 0,
    stdout: 'piped\n',
  });
});

test('a script stops at its first failure, with status 1', async (t) => {
  const { at, run } = await inFolder(t);
  await writeFile(at('s.sh'), '# note\necho a\noops\necho never');

  t.like(await run('s.sh'), {
    status: 1,
    stdout: 'a\noops: command not found.\n',
    stderr: 'camboard: s.sh stopped at line 3\n',
  });
});

test('capture saves a photo as PNG, JPEG and PPM', async (t) => {
  const { at, run } = await inFolder(t);
  const photo = landscape(300, 200);
  await sharpOf(photo).toFile(at('photo.png'));
  const expected = await cover(photo, 320, 240);

  for (const name of ['a.png', 'a.jpg', 'a.ppm']) {
    const result = await run(`--os rkos capture --scene photo.png --size 320x240 -o ${name}`);
    t.like(result, { status: 0, stdout: `saved 1 frame to ${name}\n` });
  }

  const png = await readPicture(at('a.png'));
  const rgb = png.data.filter((_, index) => index % 4 !== 3);

  t.true(meanError(png, expected) < 1.5);
  t.true(meanError(await readPicture(at('a.jpg')), expected) < 2);
  t.true(
    (await readFile(at('a.ppm'))).equals(Buffer.concat([Buffer.from('P6\n320 240\n255\n'), rgb])),
  );
});

test("--version is the package's", async (t) => {
  const { version } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  t.like(await camboard(ROOT, '--version'), { status: 0, stdout: `${version}\n` });
});
