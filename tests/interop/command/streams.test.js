// The command's refusals, files, standard streams and signals.

import { chmod, lstat, readFile, readdir, stat, symlink, writeFile } from 'node:fs/promises';

import test from 'ava';

import { inFolder } from '../../support/boards.js';

const FAILURES = [
  ['--sceen chart', 2, /unknown option '--sceen'.*--scene/],
  ['--os linux', 2, /rtthread or rkos/],
  ['--dir nowhere', 2, /a folder that exists/],
  ['capture', 2, /required option '-o/],
  ['capture --size big -o old.png', 2, /such as 640x480/],
  ['capture --count 0 -o old.png', 2, /--count must be a whole number from 1/],
  ['capture --format NV13 -o old.png', 2, /format must be NV12/],
  ['-c pwd missing.sh', 1, /missing.sh: no such file/],
  ['capture --scene missing.png -o old.png', 1, /missing.png: no such file/],
  ['capture --size 3000x2000 -o old.png', 1, /beyond the gc2145's/],
  ['capture --heap 512K -o old.png', 1, /do not fit the heap/],
  ['capture -o missing/a.png', 1, /its directory does not exist/],
  ['capture -o .', 1, /is a directory/],
];

for (const [args, status, cause] of FAILURES) {
  test(`camboard ${args} fails in one line, and damages nothing`, async (t) => {
    const { dir, at, run } = await inFolder(t);
    await writeFile(at('old.png'), 'old');
    const result = await run(args);

    t.like(result, { status, stdout: '' });
    t.regex(result.stderr, /^camboard: [^\n]*\n$/);
    t.regex(result.stderr, cause);
    t.deepEqual([await readdir(dir), await readFile(at('old.png'), 'utf8')], [['old.png'], 'old']);
  });
}

test('a .y4m states its size, rate and range', async (t) => {
  const { at, run } = await inFolder(t);
  await run('capture --size 160x120 --fps 25 --count 2 -o a.y4m');

  const header = 'YUV4MPEG2 W160 H120 F25:1 Ip A1:1 C420jpeg XCOLORRANGE=FULL\n';
  const file = await readFile(at('a.y4m'), 'latin1');

  t.true(file.startsWith(`${header}FRAME\n`));
  t.is(file.length, header.length + 2 * (6 + 28800));
});

test('an output that is replaced keeps its mode, and a link to it stays a link', async (t) => {
  const { at, run } = await inFolder(t);
  await writeFile(at('real.yuv'), 'old');
  await chmod(at('real.yuv'), 0o600);
  await symlink('real.yuv', at('link.yuv'));

  await run('capture --size 160x120 -o link.yuv');

  t.like(await stat(at('real.yuv')), { size: 28800, mode: 0o100600 });
  t.true((await lstat(at('link.yuv'))).isSymbolicLink());
});

test('when frames go to -, standard output carries nothing else', async (t) => {
  const { run } = await inFolder(t);
  const lines = ['-c', 'vicap_test dev_set --stream-to=-', '-c', 'vicap_test dev_streamon'];

  t.is((await run('capture -v --size 160x120 --count 3 -o -')).bytes.length, 3 * 28800);

  const { bytes, stderr } = await run(lines);
  t.is(bytes.length, 460800);
  t.regex(stderr, /release buf/);

  const spaced = await run(['-c', 'v4l2-ctl --stream-mmap --stream-count 1 --stream-to -']);
  t.is(spaced.bytes.length, 614400);
});

test('a reader that leaves early ends the run quietly', async (t) => {
  const { run } = await inFolder(t);
  const onOutput = (child) => child.stdout.destroy();

  t.like(await run('capture --count 1000000 -o -', { onOutput }), { status: 0, stderr: '' });
});

test('Ctrl-C stops a preview cleanly, and keeps its whole frames', async (t) => {
  const { dir, at, run } = await inFolder(t);
  const input = [
    'vicap_test dev_set --stream-mode=preview --set-format=width=64,height=64 --stream-to=p.yuv',
    'vicap_test dev_streamon',
    'msleep 100000000',
  ].join('\n');

  const onOutput = (child, text) => text.includes('fps:') && !child.killed && child.kill('SIGINT');
  const { status, stdout } = await run('--realtime', { input, onOutput });

  t.is(status, 130);
  t.regex(stdout, /release buf/);
  t.deepEqual(await readdir(dir), ['p.yuv']);
  t.is((await stat(at('p.yuv'))).size, 6144 * stdout.match(/^fps:/gm).length);
});

test('if the console is closed, a file is still finished, and the rest is cut short', async (t) => {
  const { at, run } = await inFolder(t);
  const input = [
    'vicap_test dev_set --stream-to=a.yuv --stream-count=5',
    'vicap_test dev_streamon',
    'vicap_test dev_set --stream-to= --stream-mode=preview',
    'vicap_test dev_streamon',
    'msleep 100000000',
  ].join('\n');

  const onOutput = (child, text) => text.includes('find the device') && child.stdout.destroy();
  t.like(await run('--realtime', { input, onOutput }), { status: 141, stderr: '' });
  t.is((await stat(at('a.yuv'))).size, 5 * 460800);
});

test('a hang-up stops a capture that is still skipping, and leaves nothing behind', async (t) => {
  const { dir, run } = await inFolder(t);
  const onOutput = (child) => child.killed || child.kill('SIGHUP');

  const { status, stdout } = await run('capture -v --realtime --skip 100000 -o a.yuv', {
    onOutput,
  });
  t.deepEqual([status, await readdir(dir)], [130, []]);
  t.regex(stdout, /a.yuv was not written/);
});

test('a slow capture shows no progress once its last frame is there', async (t) => {
  const { run } = await inFolder(t);

  // Skipping takes longer than the second for which any run is quiet.
  const result = await run('capture --realtime --size 160x120 --fps 10 --skip 11 -o a.yuv');
  t.like(result, { status: 0, stderr: '' });
});
