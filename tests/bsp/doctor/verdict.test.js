// `doctor` never passes beside a failure, and blames nothing that did no harm.

import test from 'ava';
import * as rk from 'camboard';

import { runInC } from '../../support/advice/c-programs.js';
import { boot, bootShell, captureAll, scratchFolder } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';
import { PREVIEW, bareCapture, listen } from '../../support/doctor.js';
import { openVicap } from '../../support/vicap.js';

const FRAME_END = 0x1;
const SMALL = { fourcc: 'GREY', width: 64, height: 48 };

const verdictOf = (board) => board.doctor.examine().finding;

test('an error interrupt that nothing explains is reported with its bit, until a good frame', async (t) => {
  const { board, os, start, waitFor, write, pin } = await bareCapture();
  start();
  waitFor(0x2);

  // The sensor stops in mid-frame, and is running again before the doctor looks.
  pin(37, 1);
  pin(37, 0);
  await write('f2=0f');
  t.like(verdictOf(board), { code: 'unexplained-failure' });
  t.regex(verdictOf(board).cause, /VICAP's LINE_ERR was set in 1 frame, at [\d.]+ ms/);

  await os.rk_thread_mdelay(120);
  t.is(verdictOf(board), undefined);
});

test('a warning is not given as the cause of a timeout, and hides no error', async (t) => {
  const { board, os, start } = await bareCapture();
  os.rk_clk_set_rate(0x52062929, 48e6);
  os.rk_diagnose({ code: 'mine', severity: 'warning', cause: 'harmless', fix: 'None' });

  start();
  t.is(os.rk_why_no_frames(), '');

  start({ 0x04: FRAME_END });
  t.regex(os.rk_why_no_frames(), /IRQ 44, which/);
  t.like(verdictOf(board), { code: 'irq-disabled' });
});

test('a wrong picture is remembered after the stop', async (t) => {
  const { board, write, start, waitFor, resetVicap } = await bareCapture();
  await write('84=02');
  start();
  waitFor(FRAME_END);
  resetVicap();

  t.like(verdictOf(board), { code: 'yuv-order' });
});

test('a failed allocation fails doctor until a frame is good', async (t) => {
  const { board, run, fail } = await bootShell(t);
  board.os.rk_malloc(1 << 30);

  t.regex(await fail('doctor'), /an allocation has failed:\n\[doctor\] out-of-memory/);
  t.regex(await run('vicap_test dev_streamon', 'doctor'), /All is well/);
});

test('a fault that is cleared is still mentioned, until a frame is good', async (t) => {
  const { board, run } = await bootShell(t, { faults: ['short-line:rate=1'] });
  await t.throwsAsync(captureAll(board, { width: 64, height: 48 }));

  t.regex(await run('fault clear', 'doctor'), /last failure is gone: a line ended halfway/);
  t.regex(await run('vicap_test dev_streamon', 'doctor'), /All is well/);
});

test("meteor0's timeout names the fault", async (t) => {
  const board = await boot({ sensor: 'tvp5150' });
  const file = await rk.openFile(board, 'meteor0');
  await file.ioctl(rk.METEORSETGEO, { columns: 32, rows: 24, frames: 1, oformat: 0x20000 });
  board.faults.inject('fifo-overflow:rate=1');

  await t.throwsAsync(file.read(new Uint8Array(4096)), { message: /injected by fifo-overflow/ });
  t.like(verdictOf(board), { code: 'fifo-overflow' });
});

test('what follows from an unplugged sensor is not blamed on the driver', async (t) => {
  const { board, shell } = await bootShell(t);
  const heard = listen(board);
  await shell.exec([...PREVIEW, 'fault sensor-absent:for=100', 'msleep 4000'].join('\n'));

  t.deepEqual(
    heard.all.map(({ code, severity }) => [code, severity]),
    [
      ['sensor-absent', 'error'],
      ['stop-without-frames', 'note'],
    ],
  );
  t.notRegex(heard.message('stop-without-frames'), /Stop the receiver/);
  t.like(verdictOf(board), { code: 'sensor-absent' });
});

test('a note fails nothing, and shows as a note', async (t) => {
  const { board, os, start, take } = await openVicap();
  await start(SMALL);
  await os.rk_thread_mdelay(3100);
  await take();
  await os.rk_thread_mdelay(300);

  const { status, output } = await rk.createShell(board).exec('doctor');
  t.regex(output, /old-buffer \(note\): a buffer was filled 3[.\d]* s before.* \d\d newer frames/);
  t.deepEqual([status, board.doctor.count], [0, 0]);
});

test('messages that take turns are folded, in bounded memory', async (t) => {
  const board = await boot();
  const say = (cause) => board.os.rk_diagnose({ code: 'mine', cause, fix: 'Mend it' });

  for (let round = 0; round < 10; round++) ['one', 'two'].forEach(say);
  t.deepEqual(board.log.match(/(?<=mine: ).*/g), [
    'one. Mend it.',
    'two. Mend it.',
    '10 times so far: one',
    '10 times so far: two',
  ]);

  for (let count = 0; count < 1000; count++) say(`number ${count}`);
  t.is(board.doctor.tallies.length, 256);
});

test('a stall says that interrupts were masked, came late and woke nobody', async (t) => {
  const { os, start, poke } = await bareCapture();
  os.HAL_NVIC_SetIRQHandler(44, () => poke(0x08, 0xffff));
  os.HAL_NVIC_EnableIRQ(44);
  start({ 0x04: FRAME_END, 0x28: 0x00020008 });

  const masker = os.rk_thread_create('masker', () => {
    const level = os.rk_hw_interrupt_disable();
    os.HAL_DelayUs(70_000);
    os.rk_hw_interrupt_enable(level);
  });
  os.rk_thread_startup(masker);

  await t.throwsAsync(async () => os.rk_semaphore_take(os.rk_semaphore_create('frame', 0), -1), {
    message: /masked for 70 ms, and .*IRQ 44 ran [\d.]+ ms late, and .*ran \d+ times.* woke nobody/,
  });
});

test('a late interrupt names the line of C that masked it, and for how long', async (t) => {
  const { heard } = await runInC(t, [...PREVIEW, 'masks_for_long']);
  t.regex(
    heard.message('irq-late'),
    /masked for 150 ms, in try_masks_for_long at \S*advice\.c:\d+/,
  );
});

test("a C driver's timeout is not forgotten while frames reach memory", async (t) => {
  const { status, output } = await runInC(t, ['wakes_nobody', 'msleep 200', 'doctor']);

  t.is(status, 1);
  t.regex(output, /failed:\n\[doctor\] unexplained-failure: DQBUF gave -2 .* woke nobody/);
});

test('--strict shows a fault of the boot, and the repeats, in a run that fails anyway', async (t) => {
  const { status, stderr } = await camboard(await scratchFolder(t), [
    ...['--strict', '--fault', 'sensor-stall', '--fault', 'i2c-nack:rate=1'],
    ...['-c', 'vicap_test dev_streamon'],
  ]);

  t.is(status, 1);
  t.regex(
    stderr,
    /^\[doctor\] sensor-stall: .*\ncamboard: --strict: .* 4 diagnoses\n {2}3 times i2c-nack/,
  );
});
