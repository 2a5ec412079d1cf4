// The Linux layer, with stand-ins for the kernels that Debian does not have.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { SYSTEMS, captureAll, folderWith } from '../../support/boards.js';
import { example, sharedProgram, testProgram } from '../../support/c.js';
import { listen } from '../../support/doctor.js';
import { bootLayer, checkScene } from '../../support/layers.js';
import { flipped, mirrored, turned } from '../../support/oracles.js';

const SVGA = { width: 800, height: 600 };

function boot(t, name, { sensor = 'gc2145', ...options } = {}) {
  const program = sharedProgram(testProgram(`linux/${name}`), options);
  return bootLayer(t, program, { sensor });
}

for (const os of SYSTEMS) {
  test(`the example captures the scene on ${os}`, async (t) => {
    const program = sharedProgram(example('linux_gc2145.c'), { os });
    const { board } = await bootLayer(t, program, { os, sensor: 'gc2145' });

    await checkScene(t, board, SVGA);
    t.is(board.doctor.count, 0);
  });
}

test("a driver of Rockchip's kernel offers the modes that it really takes", async (t) => {
  const { board, run } = await boot(t, 'rockchip.c');
  const modes = (await run('camera modes')).match(/^\d+x\d+ \w+ \d+ fps/gm);

  t.deepEqual(modes, ['640x480 UYVY8_2X8 20 fps', '800x600 UYVY8_2X8 20 fps']);
  await checkScene(t, board, SVGA);
  await t.throwsAsync(captureAll(board, { ...SVGA, fps: 30 }), { message: /at 20 fps, not at 30/ });

  t.is((await captureAll(board, { width: 640, height: 480 }))[0].width, 640);
  t.is(board.doctor.count, 0);
});

test('a failed probe gives back what it has taken', async (t) => {
  const { fail, run } = await boot(t, 'rockchip.c', { sensor: 'ov5640' });

  t.regex(await fail('camera modes'), /gc2145 0-003c: no sensor in m00_b\n.*probe returned -19/s);
  t.notRegex(await run('leaks'), /rockchip\.c/);
});

test("a mutex that is taken twice is named at the driver's line", async (t) => {
  const { board } = await boot(t, 'rockchip.c', { defines: ['RELOCK'] });

  await t.throwsAsync(captureAll(board), {
    message: /rockchip\.c:\d+: in s_stream: mutex_lock waits for ever/,
  });
});

test('the controls of a cluster reach the chip together', async (t) => {
  const { board } = await boot(t, 'newer.c');

  await checkScene(t, board, SVGA);
  await checkScene(t, board, { ...SVGA, controls: { flip: 1 } }, flipped);
  await checkScene(t, board, { ...SVGA, controls: { mirror: 1 } }, turned);
  await checkScene(t, board, { ...SVGA, controls: { flip: 0 } }, mirrored);
  t.is(board.doctor.count, 0);
});

test('values follow steps, ranges and the automatic control', async (t) => {
  const { run } = await boot(t, 'newer.c');
  const valueOf = async (name) =>
    new RegExp(`^${name}=(\\w+) +(\\S+)`, 'm').exec(await run('camera ctrl')).slice(1);

  t.deepEqual(await valueOf('exposure'), ['777', '1..1484']);
  t.notRegex(await run('camera ctrl'), /link|9f0901/);

  await run('camera ctrl exposure=1400');
  t.deepEqual(await valueOf('auto_exposure'), ['off', 'off|on']);

  await run('camera ctrl vertical_blanking=101');
  t.deepEqual(await valueOf('vertical_blanking'), ['100', '0..4000']);
  t.deepEqual(await valueOf('exposure'), ['1300', '1..1300']);
});

test('the chip is suspended only once its delay has passed', async (t) => {
  const { board, run } = await boot(t, 'newer.c');
  const CAPTURE = 'v4l2-ctl --stream-mmap --stream-count=1';

  await captureAll(board);
  t.notRegex(await run(CAPTURE), /suspended/);
  t.regex(await run('msleep 1100', CAPTURE), /suspended\n.*resumed\n/);
});

test('a driver for MIPI is probed and traced, and is told why it gives no picture', async (t) => {
  const { board, run } = await boot(t, 'newer.c', { defines: ['MIPI'] });
  const heard = listen(board);
  let writes = 0;

  board.on('i2c', () => writes++);
  t.regex(await run('camera modes'), /only MIPI CSI-2/);

  await t.throwsAsync(captureAll(board));
  t.true(writes > 28);
  t.regex(heard.all[0].message, /its output is off/);
});

test('a driver that reads the rate of its clock, but asks for none, still gets MCLK', async (t) => {
  const source = (await readFile(example('linux_gc2145.c'), 'utf8')).replace(
    'sensor->mclk = devm_clk_get_enabled(dev, NULL);',
    'u32 hz; device_property_read_u32(dev, "clock-frequency", &hz); sensor->mclk = NULL;',
  );
  const program = sharedProgram(join(await folderWith(t, { 'a.c': source }), 'a.c'));
  const { board } = await bootLayer(t, program, { sensor: 'gc2145' });

  await checkScene(t, board, SVGA);
});
