import test from 'ava';
import * as rk from 'camboard';

import { MS, SYSTEMS, boot, bootShell, captureAll } from '../../support/boards.js';
import { bareCapture } from '../../support/doctor.js';
import { openVideo } from '../../support/v4l2.js';
import { openVicap } from '../../support/vicap.js';

const SMALL = { width: 160, height: 120, skip: 0 };
const idsOf = async (options, count = 5) =>
  (await captureAll(await boot(options), { ...SMALL, count })).map(({ id }) => id);

for (const [fault, bit] of Object.entries({
  'short-frame': 0x4,
  'short-line': 0x8,
  'fifo-overflow': 0x20,
  'bus-error': 0x40,
})) {
  test(`${fault} sets its bit, and leaves old data in the frame`, async (t) => {
    const { board, start, waitFor, ram, a } = await bareCapture({ scene: 'bars' });
    board.faults.inject(fault);
    start();

    t.is(waitFor(0x1) & 0x7c, bit);
    t.deepEqual(
      [23, 24, 25].map((row) => ram(a + 64 * row + 63, 1)[0] > 0),
      [true, false, fault !== 'short-frame'],
    );
    t.is(waitFor(0x1) & 0x7c, 0);
  });

  test(`${fault}: vicap_0 drops the frame, video0 flags it, and meteor0 counts it`, async (t) => {
    const faults = [`${fault}:frame=3`];
    for (const os of SYSTEMS) t.deepEqual(await idsOf({ os, faults }), [0, 1, 2, 4, 5]);

    const video = await openVideo({ faults });
    const flags = [];
    for (await video.start(); flags.length < 6;) flags.push((await video.cycle()).flags & 0x40);
    t.deepEqual(flags, [0, 0, 0, 0x40, 0, 0]);

    const { run } = await bootShell(t, { sensor: 'tvp5150' });
    t.regex(
      await run(`fault ${fault}:frame=12`, 'meteor_test continuous --size=32x32 --count=12'),
      /errors 1/,
    );
  });
}

test('dev_stat counts a damaged frame, and the gap that a dropped one leaves', async (t) => {
  const { run } = await bootShell(t, { faults: ['short-line:frame=3', 'drop-frame:frame=5'] });
  await run(
    'vicap_test dev_set --set-workmode=pingpong --stream-count=6',
    'vicap_test dev_streamon',
  );

  t.is(
    await run('vicap_test dev_stat'),
    '[VICAP-TEST]:frames:10 errors:1 delivered:9 starved:0 damaged:1 gaps:1\n',
  );
  t.is(await run('fault'), 'short-line:frame=3  hits=1\ndrop-frame:frame=5  hits=1\n');
});

test('a rate is seeded, and is about what was asked for', async (t) => {
  async function nacks(seed) {
    const { board, acks } = await bareCapture();
    board.faults.inject(`i2c-nack:rate=0.1,seed=${seed}`);

    const failed = [];
    for (let count = 0; count < 1000; count++) if (!(await acks())) failed.push(count);
    return failed;
  }

  const seven = await nacks(7);
  t.deepEqual(await nacks(7), seven);
  t.notDeepEqual(await nacks(8), seven);
  t.true(seven.length > 70 && seven.length < 130);
});

test('a lasting fault starts at its time, and ends after its duration or at a clear', async (t) => {
  const { board, os, acks, probe, read } = await bareCapture();
  const streamsAt = async (ms) => {
    await os.rk_thread_mdelay(ms - Math.floor(board.now / MS));
    return (await probe()).streaming;
  };

  board.faults.inject('Sensor-Stall: time=0.1s, for=50ms');
  t.deepEqual(
    [await streamsAt(99), await streamsAt(101), await acks(), await streamsAt(151)],
    [true, false, true, true],
  );

  board.faults.inject('mclk-loss');
  t.false(await acks());
  board.faults.clear();
  t.is(await read('84'), '00');

  board.faults.inject('sensor-absent:for=1');
  await os.rk_thread_mdelay(2);
  t.not(await read('84'), '00', 'it has lost its registers');
});

test('drivers get over a passing fault, and name one that lasts', async (t) => {
  for (const fault of [
    'i2c-nack:count=2',
    'sensor-stall:frame=2,for=500',
    'irq-latency:rate=0.5,for=5',
  ]) {
    t.deepEqual(await idsOf({ faults: [fault] }), [0, 1, 2, 3, 4], fault);
  }

  for (const [fault, message] of [
    ['i2c-stuck', /timed out: the bus is held low/],
    ['sensor-absent', /no ACK from 0x3c/],
    ['mclk-loss:frame=2', /no buffer in 2000 ms: the sensor's clock/],
    ['alloc-fail', /3 buffers of 28800 bytes/],
  ]) {
    await t.throwsAsync(idsOf({ faults: [fault] }), { message });
  }
});

test('a late interrupt loses frames, and the ids say which', async (t) => {
  const { board, start, take } = await openVicap();
  await start();
  await take();
  board.faults.inject('irq-latency:for=130');

  t.true((await take()).id.frame_id > 1);
});

test('a lost USB packet costs one frame', async (t) => {
  const board = await boot({
    usb: 'stv0676',
    faults: ['usb-packet-loss:time=1000,rate=0.3,count=1'],
  });
  const camera = await rk.openFile(board, 'cpia2_0');
  await camera.ioctl(rk.CPIA2_IOC_STREAM_ON);

  let frame;
  for (let count = 0; count < 20; count++) frame = await camera.ioctl(rk.CPIA2_IOC_NEXT_FRAME, {});
  t.like(await camera.ioctl(rk.CPIA2_IOC_STATS, {}), { damaged: 1 });
  t.is(frame.sequence, 21);
});

test('ids and timestamps go on across the wraps of the counter and the tick', async (t) => {
  t.deepEqual(
    await idsOf({ faults: ['frame-wrap'] }, 6),
    [65532, 65533, 65534, 65535, 65536, 65537],
  );

  const times = (
    await captureAll(await boot({ faults: ['tick-wrap'] }), { ...SMALL, count: 10 })
  ).map(({ timestamp }) => timestamp);
  t.true(times[0] > 0xfffff000 && times[9] < 1000);

  const { run } = await bootShell(t, { faults: ['tick-wrap'] });
  t.regex(await run('v4l2-ctl --stream-mmap --stream-count=21'), /at 20\.0 fps/);
});

test('a bad spec is refused with what would work', async (t) => {
  const { fail } = await bootShell(t);

  t.regex(await fail('fault short-lien'), /short-line, /);
  t.regex(await fail('fault short-line:for=3'), /time=, frame=, rate=, seed=, count= or after=/);
  t.regex(await fail('fault i2c-nack:rate=5'), /from 0 to 1/);
  t.regex(await fail('fault mclk-loss:time=soon'), /such as 500ms/);
  t.regex(await fail('fault usb-packet-loss'), /without --usb/);
  await t.throwsAsync(boot({ faults: 'i2c-nack' }), { message: /faults must be a list/ });
});

test('faults that are no list are refused by name', async (t) => {
  await t.throwsAsync(rk.createBoard({ faults: null }), { message: /faults must be a list/ });
});
