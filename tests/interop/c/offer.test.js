import test from 'ava';
import * as rk from 'camboard';

import { bootShell } from '../../support/boards.js';
import { sharedProgram, testProgram } from '../../support/c.js';

const boot = async (t) => bootShell(t, { csrc: await sharedProgram([testProgram('offer.c')]) });

test('each size and format is listed once, at its default rate if it has one', async (t) => {
  const { run } = await boot(t);
  const lines = (await run('camera modes')).trim().split('\n');

  t.deepEqual(
    lines.map((line) => line.split('  ')[0]),
    [
      '640x480 UYVY8_2X8 30 fps',
      '320x240 UYVY8_2X8',
      '800x600 RGB565_2X8_LE 20 fps',
      '1024x768 UYVY8_2X8',
      '1280x720 UYVY8_2X8',
    ],
  );
});

test('the smallest mode that holds a size is set, and only for a change', async (t) => {
  const { run } = await boot(t);

  t.is(await run('camera set --size=400x200'), '640x480 UYVY8_2X8 30 fps\n');
  t.is(await run('camera set --fps=15'), 'mode 1\n640x480 UYVY8_2X8 15 fps\n');
  t.is(await run('camera set --size=100x100'), 'mode 2\n320x240 UYVY8_2X8\n');
  t.is(await run('camera set --format=RGB565_2X8_LE'), 'mode 3\n800x600 RGB565_2X8_LE 20 fps\n');
});

test('what the driver does not offer, or refuses, is explained', async (t) => {
  const { fail, run } = await boot(t);

  for (const [line, message] of [
    ['set --size=2000x10', /no mode holds 2000x10: its driver offers 640x480, 320x240,/],
    ['set --fps=60', /offers 640x480 at 30 or 15 fps, not at 60/],
    ['set --size=320x240 --fps=5', /offers 320x240 at a rate of its own/],
    ['set --format=Y8_1X8', /offers UYVY8_2X8 or RGB565_2X8_LE, not Y8_1X8/],
    ['set --size=1024x768', /has failed to set 1024x768 UYVY8_2X8.*: it returned -22/],
    ['set --size=1280x720', /set_mode has not put 1280x720 and its format into info/],
    ['ctrl exposure=999', /has failed to set exposure to 999: it returned -5/],
  ]) {
    t.regex(await fail(`camera ${line}`), message);
  }

  t.regex(await run('camera list'), /640x480 UYVY8_2X8 30 fps/);
  t.regex(await run('camera ctrl exposure'), /^exposure=0 /);
});

test('a mode is not changed under a stream', async (t) => {
  const { board, fail } = await boot(t);
  const { os } = board;

  await os.rk_device_control(os.rk_device_find('sensor_0'), rk.RK_DEVICE_CTRL_CAMERA_STREAM_ON);
  t.regex(await fail('camera set --size=320x240'), /the sensor is streaming/);
});

test('controls take names and negative values, and one bad value sets none', async (t) => {
  const { fail, run } = await boot(t);

  t.regex(
    await run('camera ctrl brightness=-3'),
    /^control 0 = -3\nbrightness=-3 +-4\.\.4 +\(in st/,
  );
  t.regex(await run('camera ctrl test_pattern=colour_bars'), /^control 1 = 1\n/);
  t.notRegex(await fail('camera ctrl test_pattern=0 brightness=5'), /control \d/);
});

test("a manual exposure turns the automatic one off first, in V4L2's sense", async (t) => {
  const { run } = await boot(t);

  t.regex(await run('camera ctrl auto_exposure'), /^auto_exposure=on /);
  t.regex(await run('camera ctrl exposure=7'), /^control 2 = 1\ncontrol 3 = 7\n/);
  t.is(await run('v4l2-ctl -c auto_exposure=0'), 'control 2 = 0\n');
  t.regex(await run('v4l2-ctl -l'), /exposure 0x00980911 \(int\) .* max=1000 .* value=7/);
});

test("Tab completes the controls that the driver has listed, and not camboard's", async (t) => {
  const { run, shell } = await boot(t);
  const candidates = async () => (await shell.complete('camera ctrl ')).candidates;

  t.deepEqual(await candidates(), []);

  const listed = (await run('camera ctrl')).match(/^\w+=/gm);
  t.deepEqual(await candidates(), listed.sort());
});
