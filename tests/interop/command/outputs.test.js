// No output replaces an input, or any file in a call that is refused. Each has its extension's format.

import { link, readFile, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';
import sharp from 'sharp';

import { bootShell, scratchFolder } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';
import { landscape, meanError, readPicture, sharpOf } from '../../support/oracles.js';

for (const call of [
  'capture -o nowhere/a.png',
  'capture -o a.heic',
  'capture -o a.png --size 4000x4000',
  'capture -o a.png --format JPEG',
  'capture -o a.png --ctrl gian=200',
  'missing.sh',
]) {
  test(`a refused call leaves the traces alone: ${call}`, async (t) => {
    const cwd = await scratchFolder(t);
    await writeFile(join(cwd, 'old.jsonl'), 'precious');

    t.not((await camboard(cwd, `${call} --trace old.jsonl --trace new.vcd`)).status, 0);
    t.is(await readFile(join(cwd, 'old.jsonl'), 'utf8'), 'precious');
    t.deepEqual(await readdir(cwd), ['old.jsonl']);
  });
}

test('a capture that fails on the board is traced', async (t) => {
  const cwd = await scratchFolder(t);

  t.is((await camboard(cwd, 'capture -o a.png --fault sensor-absent --trace a.jsonl')).status, 1);
  t.regex(await readFile(join(cwd, 'a.jsonl'), 'utf8'), /"acked":false/);
});

for (const [call, role] of [
  ['capture --scene a-0001.png -o ./a-0001.png', 'the scene'],
  ['capture --scene a-0001.png -o link.png', 'the scene'],
  ['capture --scene a-0001.png -o a.png --count 2', 'the scene'],
  ['capture --scene . -o link.png', 'the scene'],
  ['capture --table regs.json -o regs.json', 'a register table'],
  ['capture --table regs.json --trace regs.json -o a.png', 'a register table'],
  ['run.sh', 'a script'],
  ['check run.sh --junit run.sh', 'a script'],
  ['check --csrc a.c --report a.c', 'a C source'],
]) {
  test(`an input is never replaced: ${call}`, async (t) => {
    const cwd = await scratchFolder(t);
    const files = {
      'a-0001.png': await sharpOf(landscape(40, 30)).png().toBuffer(),
      'regs.json': Buffer.from('0xfe,0x00\n0xf2,0x0f\n'),
      'run.sh': Buffer.from('vicap_test dev_set --stream-to=run.sh\nvicap_test dev_streamon\n'),
      'a.c': Buffer.from('int a;'),
    };

    for (const [name, bytes] of Object.entries(files)) await writeFile(join(cwd, name), bytes);
    await link(join(cwd, 'a-0001.png'), join(cwd, 'link.png'));

    const { status, stdout, stderr } = await camboard(cwd, call);
    t.not(status, 0);
    t.true((stdout + stderr).includes(`it is ${role} of this run`), stdout + stderr);

    for (const [name, bytes] of Object.entries(files)) {
      t.deepEqual(await readFile(join(cwd, name)), bytes);
    }
  });
}

test('a picture has the format of its extension, and can be the next scene', async (t) => {
  const { dir, board, run, fail } = await bootShell(t, { scene: rk.stillScene(landscape()) });
  const save = (name) => run(`vicap_test dev_set --stream-to=${name}`, 'vicap_test dev_streamon');

  await run('vicap_test dev_set --set-format=width=160,height=120 --set-blocks=6');
  await save('a.png');
  const expected = await readPicture(join(dir, 'a.png'));

  for (const [name, format] of Object.entries({
    'a.WEBP': 'webp',
    'a.tif': 'tiff',
    'a.gif': 'gif',
  })) {
    await save(name);
    t.like(await sharp(join(dir, name)).metadata(), { format });
    t.true(meanError(await readPicture(join(dir, name)), expected) < 3);
  }

  await save('a.ppm');
  await run('scene a.ppm');
  t.is(meanError(board.scene.frameAt(0), expected), 0);
  t.regex(await fail('vicap_test dev_streamon'), /it is the scene of this run/);

  await run('vicap_test dev_set --stream-to=a.mpg');
  t.regex(await fail('vicap_test dev_streamon'), /cannot write .mpg files/);
});

test('with no ffmpeg, a video is refused and nothing is left', async (t) => {
  const cwd = await scratchFolder(t);
  const { stderr } = await camboard(cwd, 'capture -o a.mp4', { env: { PATH: cwd } });

  t.regex(stderr, /a.mp4: .mp4 needs ffmpeg/);
  t.deepEqual(await readdir(cwd), []);
});

test('savePicture writes what toPicture gives', async (t) => {
  const dir = await scratchFolder(t);
  const picture = landscape(33, 20);

  await rk.savePicture(picture, join(dir, 'a.png'));
  t.is(meanError(await readPicture(join(dir, 'a.png')), picture), 0);

  await rk.savePicture(
    { width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) },
    join(dir, 'a.pgm'),
  );
  t.is(await readFile(join(dir, 'a.pgm'), 'latin1'), 'P5\n1 1\n255\n\x4c');

  await t.throwsAsync(rk.savePicture(picture, join(dir, 'a.mp4')), {
    message: /extension must be .png/,
  });
  await t.throwsAsync(rk.savePicture({ ...picture, format: 'NV12' }, 'a.png'), {
    message: /toPicture/,
  });
});
