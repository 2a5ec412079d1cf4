import { mkdir, readFile, readdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { bootShell, scratchFolder, startThread } from '../support/boards.js';

test('help lists every command', async (t) => {
  const output = await (await bootShell(t)).run('help');
  const names = 'help version ps free list_device list_sem list_mutex list_timer ls cd pwd cat rm';

  t.regex(output, /^RT-Thread shell commands:\n/);
  for (const name of `${names} mkdir echo msleep exit vicap_test`.split(' ')) {
    t.true(output.includes(`\n${name.padEnd(16)} - `), name);
  }
});

test("the listings have RT-Thread's layout, and show live state", async (t) => {
  const { board, run } = await bootShell(t, { heap: '64K' });
  const { os } = board;
  const semaphore = os.rk_semaphore_create('a_long_name', 0);

  startThread(os, 'worker', () => os.rk_semaphore_take(semaphore, 500), 7);
  os.rk_timer_start(os.rk_timer_create('blink', () => {}, 255));
  await os.rk_mutex_take(os.rk_mutex_create('lock'), 0);
  os.rk_free(os.rk_malloc(100));
  await run('msleep 16');

  t.is(await run('free'), 'total memory: 65536\nused memory : 0\nmaximum allocated memory: 100\n');
  t.regex(await run('ps'), /^thread pri {2}status.*\n------ --- .*\nworker {3}7 {2}suspend - /);
  t.regex(await run('list_sem'), /\na_long_n 000 1:worker\n/);
  t.regex(await run('list_mutex'), /\nlock {5}main {5}0001 0\n/);
  t.regex(
    await run('list_timer'),
    /\nblink {2}0x000000ff 0x000000ff activated\n.*tick:0x00000010\n$/s,
  );
  t.regex(await run('list_device'), /\nvicap_0 {2}Miscellaneous Device 0 {7}\nsensor_0 /);
  t.regex(await run('version'), /- RT - {5}Thread Operating System\n \/ \| \\ {5}3\.1\.3 build/);
});

test('the file commands work on the folder', async (t) => {
  const { dir, shell, run } = await bootShell(t);

  await run('mkdir shots', 'cd shots', 'echo "a b" note.txt', 'echo c /shots/note.txt');
  t.is(await readFile(join(dir, 'shots', 'note.txt'), 'utf8'), 'a bc');
  t.is(shell.prompt, 'msh /shots>');
  t.is(await run('pwd', 'cat note.txt'), '/shots\na bc');
  t.regex(
    await run('ls', 'ls ..'),
    /^Directory \/shots:\nnote.txt {12}4 +\nDirectory \.\.:\nshots +<DIR>/,
  );

  await run('rm note.txt', 'cd ..', 'rm shots');
  t.deepEqual(await readdir(dir), []);
});

test('a failure is one line that says why', async (t) => {
  const { run, fail } = await bootShell(t);
  await run('mkdir d', 'echo x d/f');

  const failures = {
    nonsense: 'nonsense: command not found.',
    HELP: 'HELP: command not found. Did you mean help?',
    'missing.sh': 'missing.sh: command not found.',
    'cd nowhere': 'No such directory: nowhere',
    'cat nothing': '/nothing: no such file or directory',
    'cat d': '/d: it is a directory, not a file',
    'rm d': '/d: the directory is not empty',
    'rm /': "/: the board's folder cannot be removed",
    'mkdir d': '/d: it exists already',
    rm: 'Usage: rm FILE...',
    'msleep soon': 'the time must be a whole number from 0 to 2147483647, but got "soon"',
  };
  for (const [line, message] of Object.entries(failures)) t.is(await fail(line), `${message}\n`);
});

test('quotes count at the start of a word, and a backslash stays', async (t) => {
  const { run } = await bootShell(t);

  t.is(
    await run('echo "a \\" # b"', 'echo a"b', 'echo ""', 'echo "open'),
    'a \\" # b\na"b\n\nopen\n',
  );
});

test('a line that is too long, or has too many words, is refused whole', async (t) => {
  const { dir, fail } = await bootShell(t);

  t.regex(await fail(`mkdir ${'a'.repeat(4096)}`), /longer than 4096 characters/);
  t.regex(await fail(`mkdir${' a'.repeat(256)}`), /more than 256 words/);
  t.deepEqual(await readdir(dir), []);
});

test('no path leaves the folder', async (t) => {
  const { dir, run, fail } = await bootShell(t);
  const outside = await scratchFolder(t);

  await writeFile(join(outside, 'secret'), 'kept');
  await symlink(outside, join(dir, 'door'));
  await symlink(join(outside, 'secret'), join(dir, 'window'));
  await symlink(join(outside, 'new'), join(dir, 'dangling'));

  for (const path of ['../x', 'door/secret', 'door/new', 'window', 'dangling', 'a/../../x']) {
    for (const command of ['cat', 'echo x', 'mkdir', 'ls', 'cd']) {
      t.regex(
        await fail(`${command} ${path}`),
        /out of the board's folder|link to a file that does not/,
      );
    }
    await fail(`vicap_test dev_set --stream-to=${path}\nvicap_test dev_streamon`);
  }

  await fail('rm door/secret');
  await run('rm window');
  t.deepEqual(await readdir(outside), ['secret']);
  t.is(await readFile(join(outside, 'secret'), 'utf8'), 'kept');
});

test('scripts nest, are found in /bin, and stop at a failure', async (t) => {
  const { dir, run, fail } = await bootShell(t);
  await mkdir(join(dir, 'bin'));
  await writeFile(join(dir, 'bin', 'inner.SH'), 'echo inner');
  await writeFile(join(dir, 'outer.sh'), 'inner.SH\necho outer');
  await writeFile(join(dir, 'bad.sh'), 'nonsense\necho never');
  await writeFile(join(dir, 'loop.sh'), 'loop.sh');

  t.is(await run('outer.sh'), 'inner\nouter\n');
  t.is(await fail('bad.sh'), 'nonsense: command not found.\n');
  t.is(await fail('loop.sh'), '/loop.sh: scripts are nested more than 16 deep\n');
});

test('a script runs the same however it was saved', async (t) => {
  const { dir, run } = await bootShell(t);
  const clean = 'echo café\necho two\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  const variants = [
    clean.replaceAll('\n', '\r\n'),
    clean.replaceAll('\n', '\r'),
    `\ufeff${clean}`,
    utf16(`\ufeff${clean}`),
    utf16(`\ufeff${clean}`).swap16(),
    utf16(clean),
    `\x1b[1;32m${clean}\x1b[0m`,
    '\techo\tcafé \n\n  # note\necho two # note',
    'msh />echo café\nmsh /sd> echo\u00a0two\nmsh />\n\x1a',
  ];

  for (const bytes of variants) {
    await writeFile(join(dir, 'a.sh'), bytes);
    t.is(await run('a.sh'), 'café\ntwo\n');
  }
});

test('a script in another encoding is refused, and not misread', async (t) => {
  const { dir, fail } = await bootShell(t);
  await writeFile(join(dir, 'a.sh'), Buffer.from('# é is fine here\nmkdir café', 'latin1'));

  t.regex(await fail('a.sh'), /save scripts as UTF-8 or UTF-16/);
});

test('exit ends the lines, and the shell can be used again', async (t) => {
  const { shell, run } = await bootShell(t);

  t.is(await run('echo a', 'exit', 'echo b'), 'a\n');
  t.true(shell.exited);
  t.is(await run('echo c'), 'c\n');
});

test('lines from several sources run one at a time', async (t) => {
  const { board, shell } = await bootShell(t);
  const fromThread = board.spawn(() => shell.exec('echo c'));

  const results = await Promise.all([shell.exec('msleep 5\necho a'), shell.exec('echo b')]);
  results.push(await board.idle(fromThread));

  t.deepEqual(
    results.map(({ output }) => output),
    ['a\n', 'b\n', 'c\n'],
  );
});

test('Ctrl-C cuts a sleep short', async (t) => {
  const { board, shell, fail } = await bootShell(t);
  board.os.rk_timer_start(board.os.rk_timer_create('ctrl-c', () => shell.interrupt(), 7));

  t.is(await fail('msleep 1000\necho never'), 'interrupted\n');
  t.is(board.os.rk_tick_get(), 7);
});

test('Tab completes commands, options and paths', async (t) => {
  const { shell, run } = await bootShell(t);
  const candidates = async (line) => (await shell.complete(line)).candidates;
  await run('mkdir shots', 'echo x shots/a.txt');

  t.deepEqual(await candidates('list_t'), ['list_thread', 'list_timer']);
  t.deepEqual(await candidates('vicap_test dev_set --set-w'), ['--set-workmode=']);
  t.deepEqual(await candidates('cat sh'), ['shots/']);
  t.deepEqual(await candidates('cat shots/'), ['shots/a.txt']);
  t.deepEqual(await candidates('cat ../'), []);
});

test('a dot in a path is the directory itself', async (t) => {
  const { run } = await bootShell(t);
  await run('mkdir a', 'cd ./a/.');

  t.is(await run('pwd'), '/a\n');
});

test('msleep 0 sleeps to the next tick', async (t) => {
  const { board, run } = await bootShell(t);
  await run('msleep 0');

  t.is(board.os.rk_tick_get(), 1);
});
