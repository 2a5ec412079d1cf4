import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { captureAll, scratchFolder } from '../../support/boards.js';
import { ROOT, camboard } from '../../support/cli.js';
import { bareCapture } from '../../support/doctor.js';

async function record(cwd, name, { before, controls, ...options } = {}) {
  const board = await rk.createBoard({ trace: join(cwd, name), ...options });
  await before?.(board.os);
  await captureAll(board, { width: 160, height: 120, controls });
  await board.close();
}

async function recordBare(cwd, name, writes, changes) {
  const { board, write, start, os } = await bareCapture({ trace: join(cwd, name) });
  await write(writes);
  start(changes);
  await os.rk_thread_mdelay(1500);
  await board.close();
}

const diff = (cwd, first = 'a.jsonl') => camboard(cwd, ['diff', first, 'b.jsonl', '--all']);

test('time, buffer addresses and the system do not count', async (t) => {
  const cwd = await scratchFolder(t);
  await record(cwd, 'a.jsonl');
  await record(cwd, 'b.jsonl', {
    os: 'rkos',
    before: (os) => (os.rk_malloc(4096), os.rk_thread_mdelay(70)),
  });

  t.like(await diff(cwd), { status: 0, stdout: '', stderr: '' });
});

test('a field that differs is named, with the first write that differs', async (t) => {
  const cwd = await scratchFolder(t);
  await record(cwd, 'a.jsonl');
  await record(cwd, 'b.jsonl', { controls: { mirror: 1 } });

  const { status, stdout } = await diff(cwd);
  t.is(status, 1);
  t.regex(
    stdout,
    /b\.jsonl\n +sensor\.ORIENTATION\.MIRROR +0 +1\nThe writes part.*\n.*\n +b\.jsonl:\d+: sensor\.ORIENTATION = 0x15 MIRROR=1\n$/,
  );
});

test('the same state may be reached in another order', async (t) => {
  const cwd = await scratchFolder(t);
  await recordBare(cwd, 'a.jsonl', '17=15 84=00');
  await recordBare(cwd, 'b.jsonl', '84=00 17=15');

  t.regex(
    (await diff(cwd)).stdout,
    /^Both give 800x600 .*\nThe registers are the same.*\n.*\n.*sensor\.ORIENTATION = 0x15\n.*sensor\.OUTPUT = 0x0\n$/,
  );
});

test('a driver that gets no frame is compared as it waits, unnamed registers included', async (t) => {
  const cwd = await scratchFolder(t);
  await recordBare(cwd, 'a.jsonl', '');
  await recordBare(cwd, 'b.jsonl', 'f2=00 ee=07');

  t.regex(
    (await diff(cwd)).stdout,
    /b\.jsonl has no frame.*wait for one failed.*PADS\.OUTPUTS +15 +0.*sensor\.0xee +0x0 +0x7/s,
  );
});

test('a trace of version 1 opens, however it was saved', async (t) => {
  const cwd = await scratchFolder(t);
  await copyFile(join(ROOT, 'tests/released/version-1.jsonl'), join(cwd, 'b.jsonl'));
  const text = await readFile(join(cwd, 'b.jsonl'), 'utf8');

  for (const bytes of [
    `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]) {
    await writeFile(join(cwd, 'a.jsonl'), bytes);
    t.like(await diff(cwd), { status: 0 });
  }

  await writeFile(
    join(cwd, 'a.jsonl'),
    text.replace(
      '"address":23,"name":"ORIENTATION","value":21',
      '"address":23,"name":"ORIENTATION","value":20',
    ),
  );
  t.like(await diff(cwd), { status: 1 });
});

test('trouble gives status 2, and says where', async (t) => {
  const cwd = await scratchFolder(t);
  const header = '{"format":"camboard-trace","version":1}\n';
  await writeFile(join(cwd, 'b.jsonl'), header);

  for (const [text, cause] of [
    ['', /not a camboard trace/],
    [header.replace('1', '2'), /version 2/],
    [`${header}{"time":1,"ty`, /line 2: .*cut short/],
    [`${header}{"type":"state","fields":3}`, /line 2: a register needs/],
  ]) {
    await writeFile(join(cwd, 'a.jsonl'), text);
    const { status, stderr } = await diff(cwd);
    t.true(status === 2 && cause.test(stderr), stderr);
  }
  t.like(await diff(cwd, 'none.jsonl'), { status: 2 });
});
