// --plain, --listen and --keep-going.

import { once } from 'node:events';
import { readdir, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';
import { startCamboard } from '../../support/running.js';

async function listen(t) {
  const cwd = await scratchFolder(t);
  const { child, ended, until } = startCamboard(t, cwd, ['--listen', '0']);
  const [, port] = /socket:\/\/127\.0\.0\.1:(\d+)\n/.exec(await until(/socket:.*\n/));

  return { cwd, child, ended, port };
}

function openClient(port) {
  const socket = connect(port, '127.0.0.1').setEncoding('utf8');
  const closed = new Promise((resolve) => socket.on('close', resolve));
  let text = '';

  socket.on('data', (more) => (text += more));
  socket.on('error', () => {});

  async function readUntil(end) {
    while (!text.endsWith(end)) await once(socket, 'data');

    const all = text;
    text = '';
    return all;
  }

  function type(keys) {
    socket.write(keys);
    return readUntil('msh />');
  }
  return { socket, type, readUntil, rest: () => closed.then(() => text) };
}

test('--plain echoes, has one prompt for each line, and goes on after an error', async (t) => {
  const input = 'nonsense\r\necho ab\x7fc\x1b[A\r\0\necho lost\x03pwd\n';
  const { status, stdout } = await camboard(await scratchFolder(t), '--plain', { input });

  t.is(status, 0);
  t.is(
    stdout.slice(stdout.indexOf('msh />')),
    'msh />nonsense\nnonsense: command not found.\nmsh />echo ab\b \bc\nac\nmsh />\n' +
      'msh />echo lost^C\nmsh />pwd\n/\nmsh />\n',
  );
});

test('--plain takes a Ctrl-C right behind a line as meant for its command', async (t) => {
  const input = 'v4l2-ctl --stream-mmap\r\n\x03pwd\n';
  const { stdout } = await camboard(await scratchFolder(t), '--plain', { input });

  t.true(stdout.endsWith('msh />v4l2-ctl --stream-mmap\n^C\nmsh />pwd\n/\nmsh />\n'), stdout);
});

test('TERM=dumb leaves a piped script as it is', async (t) => {
  const options = { input: 'pwd\nnonsense\npwd', env: { ...process.env, TERM: 'dumb' } };

  t.like(await camboard(await scratchFolder(t), [], options), {
    status: 1,
    stdout: '/\nnonsense: command not found.\n',
  });
});

test('--listen serves one client at a time, and the board outlives each', async (t) => {
  const { port, ended } = await listen(t);
  const first = openClient(port);

  t.regex(await first.readUntil('msh />'), /Thread Operating System/);
  t.regex(
    await first.type('camera ctrl mirror=on\r'),
    /^camera ctrl mirror=on\r\nmirror=on.*\r\nmsh/,
  );
  t.regex(await openClient(port).rest(), /another client has the console/);

  first.socket.write('v4l2-ctl --stream-mmap\r');
  await first.readUntil('--stream-mmap\r\n');
  t.regex(await first.type('\x03'), /interrupted\r\nmsh \/>$/);
  first.socket.end();

  const second = openClient(port);
  t.is(await second.readUntil('msh />'), 'msh />');
  t.regex(await second.type('camera ctrl mirror\r\n'), /\nmirror=on/);

  second.socket.write('exit\r');
  t.is(await ended, 0);
});

test('--listen drops what starts like HTTP, and ends at SIGTERM', async (t) => {
  const { cwd, child, port, ended } = await listen(t);
  const browser = openClient(port);

  browser.socket.write('PO');
  await browser.readUntil('msh />');
  browser.socket.write('ST / HTTP/1.1\r\nHost: localhost\r\n\r\nmkdir made\r\n');
  t.is(await browser.rest(), '');

  const client = openClient(port);
  client.socket.end('pwd\n');
  t.is(await client.rest(), 'msh />pwd\r\n/\r\nmsh />\r\n');
  t.deepEqual(await readdir(cwd), []);

  t.regex((await camboard(cwd, `--listen ${port}`)).stderr, /port \d+ is in use: .* --listen/);
  child.kill('SIGTERM');
  t.is(await ended, 143);
});

test('--keep-going runs every line, and counts those that fail', async (t) => {
  const cwd = await scratchFolder(t);
  await writeFile(
    join(cwd, 'a.sh'),
    'cat nothing\nexpect no such file\npwd\nexpect /tmp\necho end',
  );

  const { status, stdout, stderr } = await camboard(cwd, '--keep-going a.sh');
  t.is(status, 1);
  t.regex(stdout, /has not printed "\/tmp"\nend\n$/);
  t.regex(stderr, /a.sh failed at line 1\n.*a.sh failed at line 4\n.*2 lines failed/);
});

test('a misspelt subcommand or value gets a suggestion', async (t) => {
  const cwd = await scratchFolder(t);

  t.regex((await camboard(cwd, 'chekc')).stderr, /Did you mean check\?/);
  t.regex((await camboard(cwd, '--sensor ov5460')).stderr, /Did you mean ov5640\?/);
});
