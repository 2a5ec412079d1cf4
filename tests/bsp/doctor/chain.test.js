// The walk along the chain, for mistakes of any kind; and silence when there are none.

import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, boot, bootShell, captureAll, scratchFolder } from '../../support/boards.js';
import { checkCorrectUse } from '../../support/checks/correct-use.js';
import { camboard } from '../../support/cli.js';
import { PREVIEW, bareCapture, listen } from '../../support/doctor.js';

const ov5640 = (register, value) =>
  `i2ctransfer 0 w3@0x3c ${register >> 8} ${register & 0xff} ${value}`;

const SABOTAGE = [
  ['gc2145', 'pin dvdd 0', 'supplies', 'supply-off'],
  ['gc2145', 'mclk off', 'MCLK', 'mclk-off'],
  ['gc2145', 'mclk 48MHz', 'MCLK', 'mclk-out-of-range'],
  ['gc2145', 'pin reset 0', 'PWDN and RESET', 'reset-asserted'],
  ['tvp5150', 'pin pwdn 0', 'PWDN and RESET', 'pwdn-asserted'],
  ['gc2145', 'fault i2c-stuck', 'I2C', 'i2c-stuck'],
  ['ov5640', ov5640(0x3008, 0x42), 'sensor output', 'sensor-output-off'],
  ['ov5640', ov5640(0x4300, 0x40), 'sensor output', 'sensor-no-picture'],
  ['tvp5150', 'i2cset 0 0x5c 3 1', 'sensor output', 'sensor-output-off'],
  ['tvp5150', 'i2cset 0 0x5c 0x0d 0x40', 'sync', 'no-sync'],
  ['ov5640', ov5640(0x4740, 0x22), 'sync', 'sync-polarity'],
  ['gc2145', 'devmem 0x41120000 32 2', 'VICAP set-up', 'capture-off'],
  ['gc2145', 'devmem 0x41120000 32 7', 'VICAP set-up', 'vicap-setup'],
  ['gc2145', 'devmem 0x41120024 32 320', 'VICAP set-up', 'stride-too-small'],
  ['gc2145', 'devmem 0x41120044 32 0x200', 'VICAP set-up', 'size-mismatch'],
  ['gc2145', 'i2cset 0 0x3c 0xfe 0\ni2cset 0 0x3c 0x84 6', 'VICAP set-up', 'format-mismatch'],
  ['ov5640', ov5640(0x501f, 1), 'VICAP set-up', 'format-mismatch'],
  ['ov5640', ov5640(0x3821, 0x03), 'VICAP set-up', 'bayer-order'],
  ['tvp5150', 'i2cset 0 0x5c 0x28 4\nmsleep 30', 'VICAP set-up', 'no-video-lock'],
  ['gc2145', 'devmem 0x41120004 32 0xc00', 'interrupts', 'irq-disabled'],
  ['gc2145', 'fault irq-latency:for=9s\nmsleep 200', 'interrupts', 'irq-late'],
  ['gc2145', 'devmem 0x41120004 32 0\nmsleep 100', 'interrupts', 'irq-disabled'],
];

for (const [sensor, line, link, code] of SABOTAGE) {
  test(`${sensor}: after ${line.split('\n')[0]}, the broken link is ${link}`, async (t) => {
    const { board, run, fail } = await bootShell(t, { sensor });

    t.regex(await run(...PREVIEW, 'doctor'), /buffers +ok\nAll is well/);
    await run(line);
    t.regex(await fail('doctor'), new RegExp(`${link} +broken\n\\[doctor\\] ${code}: `));
    await board.close();
  });
}

const BARE_MISTAKES = {
  'vicap-clock-off': ({ start, os, gate }) => (start(), os.rk_clk_disable(gate(223))),
  'irq-disabled': ({ start }) => start({ 0x04: 1 }),
  'status-not-cleared': ({ start, a, b }) => start({ 0x0c: 0x8000, 0x2c: 8, 0x30: a, 0x38: b }, 5),
  'dma-outside-ram': ({ start }) => start({ 0x1c: 0, 0x20: 0 }),
  'dma-misaligned': ({ start, os }) => start({ 0x18: os.rk_dma_malloc_large(4096) + 3 }),
  'dma-after-free': ({ start, os, a }) => (os.rk_dma_free_large(a), start()),
  'format-mismatch': ({ start }) => start({ 0x0c: 0x1010, 0x24: 128 }),
  'dma-planes-overlap': ({ start, a, b }) => start({ 0x18: a + 64, 0x20: b + 64 }),

  'dma-shares-cache-line'({ start, os }) {
    const [, buffer] = [8, 3072].map(os.rk_malloc);
    start({ 0x0c: 0x8000, 0x14: buffer, 0x1c: buffer });
  },

  'buffers-starved'({ start, os, poke, waitFor }) {
    start({ 0x0c: 0x8000 });
    waitFor(1);
    poke(0x14, os.rk_dma_malloc_large(3072));
  },
};

for (const [code, make] of Object.entries(BARE_MISTAKES)) {
  test(`${code} is found in a driver that the board knows nothing of`, async (t) => {
    const capture = await bareCapture();
    make(capture);
    await capture.os.rk_thread_mdelay(2000);

    t.deepEqual(capture.heard.codes(), [code]);
    t.like(capture.board.doctor.examine().finding, { code });
  });
}

test('a buffer that is freed under the DMA is reported', async (t) => {
  const { start, os, b, heard } = await bareCapture();
  start();
  os.rk_dma_free_large(b);
  t.deepEqual(heard.codes(), ['dma-after-free']);
});

test('a wait for a frame that cannot come says why, and is not delayed', async (t) => {
  const { board, os, start, write } = await bareCapture();
  await write('f2=00');
  start();

  const before = board.now;
  const wait = async () => os.rk_semaphore_take(os.rk_semaphore_create('frame', 0), -1);
  await t.throwsAsync(wait, { name: 'StallError', message: /never come; .*PADS\.OUTPUTS/ });
  t.is(board.now, before);
});

test('after a failed capture the doctor remembers why, until one works', async (t) => {
  const { run, fail, shell } = await bootShell(t);
  await run(...PREVIEW, 'i2cset 0 0x3c 0xf2 0');
  t.regex(await run('msleep 4000'), /no buffer in 2000 ms: .*output is off/);
  await shell.exec('vicap_test dev_streamoff');

  t.regex(await fail('doctor'), /last capture failed:\n\[doctor\] sensor-output-off/);
  t.regex(
    await run('vicap_test dev_set --stream-mode=photo', 'vicap_test dev_streamon', 'doctor'),
    /All is well/,
  );
});

test('repeats are folded on the console, and all reach the event', async (t) => {
  const { board, shell } = await bootShell(t);
  const heard = listen(board);

  let output = '';
  for (let count = 0; count < 12; count++) output += (await shell.exec('i2cget 0 0x78 0')).output;

  t.deepEqual(output.match(/\[doctor\] \S+ \w+/g), [
    '[doctor] i2c-8bit-address: nothing',
    '[doctor] i2c-8bit-address: 10',
  ]);
  t.is(heard.all.length, 12);
  t.true(heard.all[11].time > heard.all[0].time);
});

test('--strict fails a run with a diagnosis, which still does all its work', async (t) => {
  const cwd = await scratchFolder(t);
  const capture = (...more) =>
    camboard(cwd, ['capture', '--strict', '--size=320x240', '-o', 'a.yuv', ...more]);

  t.like(await capture(), { status: 0, stderr: '' });

  const { status, stdout, stderr } = await capture('--fault', 'short-line:frame=1');
  t.deepEqual([status, stdout], [1, 'saved 1 frame to a.yuv\n']);
  t.regex(stderr, /^\[doctor\] short-line: .*\ncamboard: --strict: the doctor made 1 diagnosis\n$/);
});

test('correct use of the gc2145 on rtthread raises nothing', (t) =>
  checkCorrectUse(t, 'rtthread', 'gc2145'));

test('correct use of the tvp5150 on rkos raises nothing', (t) =>
  checkCorrectUse(t, 'rkos', 'tvp5150'));

for (const os of SYSTEMS) {
  test(`correct use of the USB camera on ${os} raises nothing`, async (t) => {
    const board = await boot({ os, usb: 'stv0672' });
    const heard = listen(board);

    await captureAll(board, { count: 3 });
    t.deepEqual([heard.all, board.doctor.examine().finding], [[], undefined]);
  });
}

for (const [options, code] of [
  [{ sensor: 'tvp5150', signal: 'none' }, 'no-video-lock'],
  [{ heap: '100K' }, 'out-of-memory'],
  [{ faults: ['i2c-nack:rate=1'] }, 'i2c-nack'],
  [{ faults: ['short-line:rate=1'], os: 'rkos' }, 'short-line'],
  [{ faults: ['usb-packet-loss:rate=1'], usb: 'stv0676' }, 'usb-packet-loss'],
]) {
  test(`a capture that ${code} has ended is remembered`, async (t) => {
    const board = await boot(options);
    await t.throwsAsync(captureAll(board));
    t.like(board.doctor.examine().finding, { code });

    board.faults.clear();
    t.is(board.doctor.examine().finding?.code, options.faults ? undefined : code);
  });
}

test('a probe for another chip, and a plain stop, leave the chain whole', async (t) => {
  const { board, os, start, waitFor, poke } = await bareCapture();
  start();
  await os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), [
    { addr: 0x21, flags: 0, buf: Uint8Array.of(0) },
  ]);
  waitFor(1);
  t.is(board.doctor.examine().finding, undefined);

  poke(0x00, 2);
  t.like(board.doctor.examine().links.at(-1), { name: 'buffers', state: 'idle' });
});

test('a handler that leaves its status set is told so', async (t) => {
  const { board, os, start, heard } = await bareCapture();
  os.HAL_NVIC_SetIRQHandler(44, () => {});
  os.HAL_NVIC_EnableIRQ(44);
  start({ 0x04: 1 });

  await t.throwsAsync(async () => os.rk_thread_mdelay(200), { message: /still raised/ });
  t.deepEqual(
    [heard.codes(), board.doctor.examine().finding.code],
    [['status-not-cleared'], 'status-not-cleared'],
  );
});

test('an invalidate covers only its own range, and the two pairs must not overlap', async (t) => {
  const { os, start, waitFor, ram, a, heard } = await bareCapture();
  start({ 0x1c: a + 3072, 0x20: a });
  waitFor(1);

  os.rk_hw_cpu_dcache_ops(2, a, 32);
  ram(a, 32);
  t.deepEqual(heard.codes(), []);

  ram(a, 64);
  waitFor(1);
  t.deepEqual(heard.codes(), ['cache-not-invalidated', 'dma-planes-overlap']);
});

test('an inverted pin is suspected only while the clock runs', async (t) => {
  const { board } = await bootShell(t);
  const shell = rk.createShell(board);
  const advice = async (lines) => (await shell.exec(`${lines}\ni2cget 0 0x3c 0xf0`)).output;

  t.regex(await advice('camera power on\npin pwdn 1'), /PWDN is high.*polarity inverted/);
  t.regex(await advice('camera power off'), /Drive PWDN low\. /);
});

test("an invalidate that misses a buffer's start does not cover it", async (t) => {
  const { os, start, waitFor, ram, a, heard } = await bareCapture();
  start();
  waitFor(1);

  os.rk_hw_cpu_dcache_ops(2, a + 64, 2 * 3072 - 64);
  ram(a, 32);
  t.deepEqual(heard.codes(), ['cache-not-invalidated']);
});
