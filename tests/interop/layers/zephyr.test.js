import test from 'ava';

import { mirrored, turned, withoutColour } from '../../support/oracles.js';
import { bootDriver, standIn } from '../../support/zephyr.js';

const boot = (t, sensor = 'ov5640') => bootDriver(t, sensor, standIn('ov5640.c'));

const SMALL = { width: 160, height: 120 };
const CLOSE = 6;

/** The driver logs each of its control operations. */
const callsIn = (output) => [...output.matchAll(/<inf> standin: (.*)/g)].map(([, call]) => call);

test('a driver compiles with no warning, and captures the scene in each format', async (t) => {
  const { csrc, errorOf, heard } = await boot(t);

  for (const capture of [
    {},
    { ...SMALL, format: 'RGBP' },
    { ...SMALL, format: 'RGBR' },
    { ...SMALL, format: 'YUYV' },
    { format: 'JPEG', width: 320, height: 240 },
  ]) {
    const error = await errorOf(capture);
    t.true(error < CLOSE, `${JSON.stringify(capture)} is off by ${error}`);
  }

  t.true((await errorOf({ width: 96, height: 72, format: 'GREY' }, withoutColour)) < CLOSE);
  t.is(csrc.warnings, '');
  t.deepEqual(heard.codes(), []);
});

test('the modes are those of get_caps, with the usual sizes of a range', async (t) => {
  const { run } = await boot(t);
  const lines = (await run('camera modes')).trim().split('\n');

  t.deepEqual(
    lines.map((line) => line.split(' 30 fps')[0]),
    [
      '160x120 RGB565_2X8_LE',
      '320x240 RGB565_2X8_LE',
      '160x120 YUYV8_2X8',
      '160x120 RGB565_2X8_BE',
      '320x240 JPEG_1X8',
      ...['96x72', '160x120', '320x240', '352x288', '400x300'].map((size) => `${size} Y8_1X8`),
      '160x120 UYVY8_2X8',
    ],
  );
});

test("the rates are those of enum_frmival, and the driver's own is the default", async (t) => {
  const { fail, rateOf, run } = await boot(t);

  for (const fps of [15, 50, undefined]) {
    const rate = await rateOf({ ...SMALL, format: 'YUYV', fps });
    t.true(Math.abs(rate / (fps ?? 30) - 1) < 0.05, `${fps} fps gives ${rate}`);
  }

  t.regex(await fail('camera set --size=320x240 --fps=50'), /at 30 or 15 fps, not at 50/);
  t.regex(await run('v4l2-ctl --list-formats-ext'), /160x120\n.*\(50\.000 fps\)\n/);
});

test('a format that the chip does not send is diagnosed', async (t) => {
  const { errorOf, heard } = await boot(t);

  t.true((await errorOf({ ...SMALL, format: 'UYVY' })) > 5 * CLOSE);
  t.regex(heard.all[0].message, /RGB565_2X8_LE/);
});

test('controls change the picture, from capture and from V4L2', async (t) => {
  const { errorOf, run } = await boot(t);

  t.true((await errorOf({ controls: { mirror: 1 } }, mirrored)) < CLOSE);

  await run('v4l2-ctl -c vertical_flip=1');
  t.true((await errorOf({}, turned)) < CLOSE);
});

test('menus and ranges are listed, and read-only controls are not', async (t) => {
  const { run } = await boot(t);
  const listing = await run('camera ctrl');

  t.regex(listing, /^brightness=0 +-64\.\.64 /m);
  t.regex(listing, /^test_pattern=disabled +disabled\|color_bars /m);
  t.regex(listing, /^power_line_frequency=50hz +off\|50hz\|60hz\|auto /m);
  t.notRegex(listing, /9f090[12]/);
});

test('the driver hears of no default and no unchanged value, and a failure is undone', async (t) => {
  const { fail, run } = await boot(t);

  t.notRegex(await run('camera ctrl hue=0'), /standin: set/);
  t.regex(await run('camera ctrl hue=30'), /standin: set 980903/);
  t.regex(await fail('camera ctrl power_line_frequency=auto'), /<wrn> standin: cannot[^]*-134/);
  t.regex(await run('camera ctrl power_line_frequency'), /=50hz /);
});

test("a cluster is called by its first id, and goes manual at the chip's values", async (t) => {
  const { fail, run } = await boot(t);

  t.regex(await run('camera ctrl analogue_gain'), /get 980912\nanalogue_gain=16 /);
  t.deepEqual(callsIn(await run('camera ctrl auto_gain=off')), ['get 980912', 'set 980912']);
  t.deepEqual(callsIn(await run('camera ctrl analogue_gain=40')), ['set 980912']);
  t.regex(await fail('camera ctrl auto_gain=on analogue_gain=50'), /inactive[^]*returned -13/);
});

test('each refusal of a control has its own errno', async (t) => {
  const { run } = await boot(t);

  t.regex(
    await run('camera ctrl control_8000000=1'),
    /unknown -134\nread-only -13\ninactive -13\nout of range -22\n.*min <= def.*\nbad range -34\n/,
  );
});

test('the bus takes a burst and a bare read, and a NACK is -EIO', async (t) => {
  const { run } = await boot(t);

  t.regex(await run('camera ctrl control_8000000=2'), /burst 2a\nid 5640\n[^]*nobody -5 -5\n/);
});

test("the driver sees its pins' flags, and the interval that it has listed", async (t) => {
  const { run } = await boot(t);

  await run('camera set --fps=15', 'camera set --fps=30');
  t.regex(
    await run('camera ctrl control_8000000=3'),
    /pixel rate 55914005\nbits 16\nactive low 1 0\ntwo pins 1\n/,
  );
});

test("on another chip, the driver is at that chip's address, and its init fails", async (t) => {
  const { fail, heard } = await boot(t, 'vvl6410');

  t.regex(
    await fail('camera modes'),
    /<err> standin: ovti_ov5640: no OV5640 on i2c0\n.*init function[^]*board is the vvl6410/,
  );
  t.false(heard.codes().includes('i2c-wrong-address'));
});
