import { readFile, readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, bootShell } from '../../support/boards.js';
import { ROOT } from '../../support/cli.js';
import { landscape, sameBytes } from '../../support/oracles.js';

const scene = rk.stillScene(landscape());
const example = async (name) =>
  (await readFile(join(ROOT, 'examples', name), 'utf8')).trim().split('\n');

async function bootTest(t, options) {
  const booted = await bootShell(t, { scene, ...options });
  const set = (settings) => booted.run(`vicap_test dev_set ${settings}`);
  await booted.run('vicap_test dev_create');

  async function capture(settings) {
    await set(`--stream-to=out.yuv ${settings}`);
    await booted.run('vicap_test dev_streamon');
    return readFile(join(booted.dir, 'out.yuv'));
  }
  return { ...booted, set, capture };
}

test("the guide's RT-Thread example prints the vendor's key lines, and saves nothing", async (t) => {
  const { dir, run } = await bootShell(t);
  const lines = (await run(...(await example('rtthread.sh')))).trim().split('\n');

  t.deepEqual(lines.slice(7), [
    '[VICAP-TEST]:find the device:vicap_0',
    '[vicap_0]:the input format is:0x2006',
    '[vicap_0]:y len per block:0x3200',
    '[vicap_0]:the plane[0] size:0x3200, the total size of buf:0x3200',
    '[vicap_0]:the plane[1] size:0x1900, the total size of buf:0x4b00',
    '[vicap_0]:dma status: 0',
    '[VICAP-TEST]:has skipped 2 frames',
    '[vicap_0]:dma status: 0',
    '[VICAP]:release buf',
  ]);
  t.deepEqual(await readdir(dir), []);
});

test("the guide's RKOS example fills cif.yuv, and then deletes it", async (t) => {
  const { dir, run } = await bootShell(t, { os: 'rkos' });
  const lines = await example('rkos.sh');

  await run(...lines.slice(0, -1));
  t.is((await stat(join(dir, 'cif.yuv'))).size, 921600);

  await run(lines.at(-1));
  t.deepEqual(await readdir(dir), []);
});

for (const [fourcc, size] of Object.entries({
  nv12: 1.5,
  NV21: 1.5,
  Nv16: 2,
  NV61: 2,
  GREY: 1,
  UYVY: 2,
})) {
  test(`${fourcc} is the same bytes in every work mode, on both systems`, async (t) => {
    const captures = [];

    for (const os of SYSTEMS) {
      const { set, capture } = await bootTest(t, { os });
      await set(
        `--set-format=height=240,fourcc=${fourcc},width=320 --set-blocks=5 --stream-count=2`,
      );

      for (const mode of ['oneframe', 'pingpong', 'block']) {
        captures.push(await capture(`--set-workmode=${mode}`));
      }
    }

    t.is(captures[0].length, 2 * 320 * 240 * size);
    t.true(new Set(captures[0]).size > 50);
    t.true(captures.every((bytes) => sameBytes(bytes, captures[0])));
  });
}

test('a crop equals that part of the full frame, and can be turned off', async (t) => {
  const { capture } = await bootTest(t);
  const full = await capture('--set-format=width=800,height=600 --set-blocks=4');
  const part = await capture('--set-crop=x=122,y=34,width=200,height=96');

  const rows = (first, count) =>
    Array.from({ length: count }, (_, row) =>
      full.subarray(800 * (first + row) + 122).subarray(0, 200),
    );

  t.true(sameBytes(part, Buffer.concat([...rows(34, 96), ...rows(600 + 17, 48)])));
  t.true(sameBytes(await capture('--set-crop=width=0'), full));
});

test('two runs give the same console and the same bytes, for a moving scene too', async (t) => {
  async function run() {
    const { board, capture } = await bootTest(t, { os: 'rkos', scene: 'moving' });
    let log = '';
    board.on('log', (text) => (log += text));

    return { bytes: await capture('--stream-count=3'), log };
  }

  const [first, second] = [await run(), await run()];
  t.is(first.log, second.log);
  t.true(sameBytes(first.bytes, second.bytes));
});

const BAD_WORDS = {
  dev_stream: /takes help, dev_create, .* not "dev_stream"/,
  'dev_streamon --stream-count=3': /options go to dev_set/,
  dev_find: /takes one name/,
  'dev_find vicap': /"vicap" is not a capture device: use vicap_0/,
  dev_set: /needs options/,
  'dev_set --stream-count=5 --set-size=1': /unknown option "--set-size": dev_set takes --set-dev,/,
  'dev_set --stream-count=5 --set-dev=sensor_0': /not a capture device/,
  'dev_set --set-blocks': /write --set-blocks=<n>/,
  'dev_set --set-blocks=0': /--set-blocks must be a whole number from 1/,
  'dev_set --stream-buf=256': /from 1 to 255/,
  'dev_set --stream-count=2x': /but got "2x"/,
  'dev_set --set-workmode=fast': /oneframe, pingpong or block/,
  'dev_set --stream-mode=constructor': /photo, preview/,
  'dev_set --set-format=width=64,fourcc=NV13': /fourcc must be NV12, /,
  'dev_set --set-format=widht=64': /takes fourcc=, width=, height= or bytesperline=/,
  'dev_set --set-crop=x=-1': /x must be a whole number/,
};

test('bad words are refused in one line, and the settings are kept', async (t) => {
  const { fail, capture } = await bootTest(t);

  for (const [words, cause] of Object.entries(BAD_WORDS)) {
    const output = await fail(`vicap_test ${words}`);
    t.regex(output, cause);
    t.is(output.split('\n').length, 2);
  }
  t.is((await capture('')).length, 460800);
});

const BAD_SETUPS = {
  '--set-blocks=7': /height 480 is not divisible by 7 blocks: use 2, 3,/,
  '--set-crop=x=700,width=200,height=64': /part of the sensor's 800x600/,
  '--set-workmode=pingpong': /3 buffers of 460800 bytes do not fit the heap/,
  '--set-format=fourcc=RGGB': /RGGB is not possible/,
  '--stream-to=missing/out.yuv': /its directory does not exist/,
};

for (const os of SYSTEMS) {
  test(`${os}: a set-up that fails keeps the old file, and the board stays usable`, async (t) => {
    const { dir, board, set, fail, capture } = await bootTest(t, { os, heap: '512K' });
    const good = '--set-blocks=8 --set-crop=width=0 --set-workmode=block --set-format=fourcc=NV12';
    await writeFile(join(dir, 'out.yuv'), 'old');

    for (const [settings, cause] of Object.entries(BAD_SETUPS)) {
      await set(`${good} --stream-to=out.yuv ${settings}`);
      t.regex(await fail('vicap_test dev_streamon'), cause);

      t.deepEqual(
        [board.os.rk_memory_info().used, board.os.rk_device_find('vicap_0').ref_count],
        [0, 0],
      );
      t.deepEqual(await readdir(dir), ['out.yuv']);
      t.is(await readFile(join(dir, 'out.yuv'), 'utf8'), 'old');
    }
    t.is((await capture(good)).length, 460800);
  });
}

test('clamped counts are reported, and the frame is still whole', async (t) => {
  const { run, set, capture } = await bootTest(t);
  const expected = await capture('');

  await set('--set-blocks=1 --stream-buf=40');
  t.regex(await run('vicap_test dev_streamon'), /using 2, not 1.*got 32 buffers, not 40/s);
  t.true(sameBytes(await capture(''), expected));
});

test('several pictures are numbered, and a single one keeps its name', async (t) => {
  const { dir, run, set } = await bootTest(t);

  for (const settings of ['--stream-to=one.PNG', '--stream-to=many.jpg --stream-count=2']) {
    await set(settings);
    await run('vicap_test dev_streamon');
  }
  t.deepEqual(await readdir(dir), ['many-0001.jpg', 'many-0002.jpg', 'one.PNG']);
});

const rates = (output) => output.match(/^fps:.*/gm) ?? [];

for (const os of SYSTEMS) {
  test(`${os}: a preview runs beside the shell until dev_streamoff`, async (t) => {
    const { dir, board, run, set, fail } = await bootTest(t, { os });
    await set('--stream-mode=preview');
    await run('vicap_test dev_streamon');

    t.deepEqual(rates(await run('msleep 1020')), Array(20).fill('fps:20'));
    t.regex(await fail('vicap_test dev_streamon'), /a preview is running/);
    await t.throwsAsync(rk.captureFrames(board).next(), { message: /refused while streaming/ });

    t.regex(await run('vicap_test dev_streamoff'), /release buf/);
    t.is(await run('msleep 200'), '');
    t.deepEqual(await readdir(dir), []);
  });
}

test('a script that ends during a preview gets its count of frames', async (t) => {
  const { dir, shell, run, set } = await bootTest(t);
  await set('--stream-mode=power_normal --stream-count=4 --skip-count=0 --stream-to=p.yuv');
  await run('vicap_test dev_streamon');

  const { status, output } = await shell.finish();
  t.deepEqual([status, rates(output).length], [0, 4]);
  t.is((await stat(join(dir, 'p.yuv'))).size, 4 * 460800);
});

test('closing the board completes the file of a preview', async (t) => {
  const { dir, board, run, set } = await bootTest(t);
  await set('--stream-mode=preview --stream-to=p.yuv');
  await run('vicap_test dev_streamon', 'msleep 120');

  await board.close();
  t.is((await stat(join(dir, 'p.yuv'))).size, 3 * 460800);
});

test('a preview whose sensor dies says so, and fails the script', async (t) => {
  const { board, shell, run, set } = await bootTest(t);
  await set('--stream-mode=preview');
  await run('vicap_test dev_streamon');

  board.circuit.supplies.avdd.set(false);
  t.regex(await run('msleep 4000'), /no buffer in 2000 ms/);
  t.deepEqual(await shell.finish(), { status: 1, output: '' });
});

test('Ctrl-C ends a photo run early, and keeps the frames so far', async (t) => {
  const { board, shell, run } = await bootShell(t);
  await run(
    'vicap_test dev_set --set-format=width=64,height=64 --stream-count=50 --stream-to=a.yuv',
  );
  board.on('frame', ({ number }) => number === 6 && shell.interrupt());

  t.regex((await shell.exec('vicap_test dev_streamon')).output, /saved \d frames to a\.yuv/);
});
