import { readFile, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { boot, bootShell, captureAll, scratchFolder } from '../../support/boards.js';
import { ROOT, camboard, runProgram } from '../../support/cli.js';
import { bareCapture } from '../../support/doctor.js';

const SMALL = { width: 160, height: 120, count: 2 };

async function traceOf(format, options) {
  const board = await boot(options);
  let text = '';

  rk.startTrace(board, format, (piece) => (text += piece));
  const frames = await captureAll(board, SMALL);
  await board.close();
  return { text, frames };
}

const recordsOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a .jsonl trace has a header, names, and times that never go back', async (t) => {
  const [header, ...records] = recordsOf((await traceOf('jsonl', { os: 'rkos' })).text);
  const find = (wanted) =>
    records.find((each) => Object.entries(wanted).every(([key, value]) => each[key] === value));

  t.deepEqual(header, { format: 'camboard-trace', version: 1, os: 'rkos', sensor: 'gc2145' });
  t.true(records.every(({ time }, at) => time >= (records[at - 1]?.time ?? 0)));

  t.like(find({ type: 'i2c', op: 'read' }), { address: 0x3c, bytes: [0x21, 0x45], acked: true });
  t.like(find({ type: 'register', chip: 'sensor' }), {
    op: 'read',
    address: 0xf0,
    name: 'CHIP_ID[15:8]',
    value: 0x21,
  });
  t.like(find({ type: 'register', name: 'SET_SIZE', op: 'write' }), {
    chip: 'vicap',
    address: 0x28,
    fields: { SET_WIDTH: 160, SET_HEIGHT: 120 },
  });
  t.like(find({ type: 'register', chip: 'sensor', address: 0x113 }), {
    name: 'AEC_TARGET',
    value: 0x78,
  });
  t.like(find({ type: 'pin', name: 'mclk' }), { value: 24e6 });
  t.like(find({ type: 'irq' }), { irq: 47 });

  const life = records
    .filter(({ type, index }) => type === 'buffer' && index === 0)
    .map(({ state }) => state);
  t.deepEqual(
    [...life.slice(0, 6), life.at(-1)],
    ['dequeued', 'queued', 'active', 'done', 'dequeued', 'queued', 'freed'],
  );
});

test('tracing changes nothing, and gives the same bytes each time', async (t) => {
  const options = { scene: 'moving', faults: ['short-line:rate=0.3'] };
  const plain = await captureAll(await boot(options), SMALL);

  for (const format of ['jsonl', 'vcd', 'json']) {
    const { text, frames } = await traceOf(format, options);
    t.true(
      frames.every(
        ({ data, timestamp }, at) =>
          timestamp === plain[at].timestamp && Buffer.compare(data, plain[at].data) === 0,
      ),
    );
    t.true(text === (await traceOf(format, options)).text);
  }
});

test('a .vcd has seven wires, and a pulse of HREF for each line', async (t) => {
  const { board, os, start } = await bareCapture();
  let text = '';

  rk.startTrace(board, 'vcd', (piece) => (text += piece));
  start({ 0x04: 1 });
  await os.rk_thread_mdelay(500);
  await board.close();

  const ids = Object.fromEntries(
    [...text.matchAll(/\$var wire 1 (\S) (\w+)/g)].map(([, id, name]) => [name, id]),
  );
  const times = [...text.matchAll(/^#(\d+)/gm)].map(([, time]) => Number(time));
  const frames = text.split(`\n0${ids.vsync}\n`).slice(2, -1);

  t.deepEqual(Object.keys(ids), ['scl', 'sda', 'pwdn', 'reset', 'vsync', 'href', 'irq']);
  t.true(times.every((time, at) => at === 0 || time > times[at - 1]));
  t.deepEqual(
    frames.map((frame) => frame.split(`\n1${ids.href}`).length - 1),
    Array(9).fill(600),
  );
  t.true(text.includes(`\n1${ids.irq}\n`));
});

test('a Chrome trace shows threads, interrupts and buffers, one thing at a time on each track', async (t) => {
  const { traceEvents } = JSON.parse((await traceOf('json')).text);
  const slicesOf = (name) => {
    const { pid, tid } = traceEvents.find(
      (event) => event.name === 'thread_name' && event.args.name === name,
    );
    return traceEvents.filter(
      (event) => event.ph === 'X' && event.pid === pid && event.tid === tid,
    );
  };

  for (const [track, name] of [
    ['main', /^waits for/],
    ['IRQ 44', /IRQ/],
    ['vicap_0 buffer 0', /active/],
    ['sensor', /frame/],
  ]) {
    const slices = slicesOf(track);
    t.true(
      slices.some((slice) => name.test(slice.name) && slice.dur > 0),
      track,
    );
    t.true(
      slices.every(({ ts }, at) => at === 0 || ts + 1e-6 >= slices[at - 1].ts + slices[at - 1].dur),
      track,
    );
  }
});

test('regs decodes a chip without touching its bus', async (t) => {
  const { board, run } = await bootShell(t, { sensor: 'ov5640' });
  await run(
    'camera power on',
    'i2ctransfer 0 w3@0x3c 0x36 0x12 0x29',
    'devmem 0x41120028 32 0x01e00280',
  );
  const before = board.now;

  t.is(
    await run('regs vicap set_size'),
    '0x0028 SET_SIZE             0x01e00280 SET_WIDTH=640 SET_HEIGHT=480\n',
  );
  t.regex(await run('regs sensor'), /^0x300a CHIP_ID +0x5640$.*^0x3612 0x3612 +0x29$/ms);
  t.is(board.now, before);
});

test('a trace is complete after a failed run, or with a board that nobody closes', async (t) => {
  const cwd = await scratchFolder(t);
  const program = `import('${ROOT}/dist/index.js').then((rk) => rk.createBoard({ trace: 'open.JSON' }))`;

  t.like(await camboard(cwd, ['--trace', 'failed.json', '-c', 'i2cget 0 0x3c 0']), { status: 1 });
  await runProgram(process.execPath, ['-e', program], { cwd });

  for (const name of ['failed.json', 'open.JSON']) {
    t.true(JSON.parse(await readFile(join(cwd, name))).traceEvents.length > 3);
  }
});

test('a bad option is refused before an older trace is replaced', async (t) => {
  const cwd = await scratchFolder(t);
  await writeFile(join(cwd, 'old.vcd'), 'old');

  for (const [more, cause] of [
    ['--trace=a.txt', /\.jsonl, \.vcd or \.json/],
    ['--trace=no/a.vcd', /no\/a\.vcd/],
    ['--fault=x', /short-line/],
  ]) {
    t.regex((await camboard(cwd, ['--trace=old.vcd', more, '-c', 'exit'])).stderr, cause);
  }
  t.deepEqual(
    [await readdir(cwd), await readFile(join(cwd, 'old.vcd'), 'utf8')],
    [['old.vcd'], 'old'],
  );
});

for (const format of ['jsonl', 'vcd', 'json']) {
  test(`a .${format} trace that has ended no longer listens`, async (t) => {
    const board = await boot();
    const events = board.eventNames();
    let text = '';

    rk.startTrace(board, format, (piece) => (text += piece))();
    const whole = text;
    await captureAll(board, SMALL);
    await board.close();

    t.is(text, whole);
    t.deepEqual(board.eventNames(), events);
  });
}
