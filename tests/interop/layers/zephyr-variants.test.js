// The Zephyr layer's older and later APIs, and its messages. Each case is a program of its own.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { folderWith, scratchFolder } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';
import { mirrored, readPicture } from '../../support/oracles.js';
import { bootDriver, standIn } from '../../support/zephyr.js';

const CLOSE = 8;

/** The later stand-in, with a mistake in it. */
async function bootChanged(t, right, wrong) {
  const files = {};
  for (const name of ['later.c', 'gc2145.h']) {
    files[name] = (await readFile(standIn(name), 'utf8')).replaceAll(right, wrong);
  }
  return bootDriver(t, 'gc2145', join(await folderWith(t, files), 'later.c'));
}

test('the command needs only the chip and the source', async (t) => {
  const dir = await scratchFolder(t);
  const source = standIn('ov5640.c');
  const args = ['capture', '--sensor', 'ov5640', '--csrc', source, '-o', 'out.png'];

  t.like(await camboard(dir, args), { status: 0 });
  t.like(await readPicture(join(dir, 'out.png')), { width: 320, height: 240 });
});

test('a driver runs on RKOS too', async (t) => {
  const { errorOf } = await bootDriver(t, 'gc2145', standIn('later.c'), { os: 'rkos' });

  t.true((await errorOf({})) < CLOSE);
});

for (const defines of [[], ['HAS_SET_STREAM']]) {
  test(`the older API is recognised, with the defines [${defines}]`, async (t) => {
    const booted = await bootDriver(t, 'gc2145', standIn('older.c'), { defines });
    const { csrc, errorOf, heard, run } = booted;

    t.is(csrc.warnings, '');
    t.true((await errorOf({})) < CLOSE);
    t.true((await errorOf({ controls: { mirror: 1 } }, mirrored)) < CLOSE);
    t.regex(await run('camera ctrl brightness=-3'), /older: brightness -3\nbrightness=-3 /);
    t.deepEqual((await run('camera ctrl')).match(/^\w+/gm), ['mirror', 'brightness']);
    t.deepEqual(heard.codes(), []);
  });
}

test('a define overrides the version', async (t) => {
  const defines = ['CAMBOARD_ZEPHYR_API=402'];

  await t.throwsAsync(bootDriver(t, 'gc2145', standIn('older.c'), { defines }), {
    message: /VIDEO_EP_NONE/,
  });
});

test('the later API has registers of any width, a range of rates, and tied pins', async (t) => {
  const { csrc, errorOf, heard, rateOf, run } = await bootDriver(t, 'gc2145', standIn('later.c'));

  t.is(csrc.warnings, '');
  t.regex(await run('camera modes'), /id 2145, or 4521; first column 2\n400x300 YUYV8_2X8 20 fps/);
  t.true((await errorOf({})) < CLOSE);
  t.is(Math.round(await rateOf({})), 20);
  t.is(Math.round(await rateOf({ fps: 10 })), 10);
  t.deepEqual(heard.codes(), []);
});

test('RGB565 with its bytes exchanged is diagnosed', async (t) => {
  const { errorOf, heard } = await bootDriver(t, 'gc2145', standIn('later.c'));

  t.true((await errorOf({ format: 'RGBP' })) > 5 * CLOSE);
  t.regex(heard.all[0].message, /RGB565_2X8_BE/);
});

test('a reset of the other sense is explained', async (t) => {
  const defines = ['CAMBOARD_ZEPHYR_RESET_FLAGS=GPIO_ACTIVE_HIGH'];
  const { fail } = await bootDriver(t, 'gc2145', standIn('older.c'), { defines });

  t.regex(await fail('camera modes'), /has left RESETB low.*RESET_FLAGS=GPIO_ACTIVE_LOW/);
});

for (const [right, wrong, message] of [
  ['DT_INST_FOREACH_STATUS_OKAY_VARGS(DEFINE_SENSOR, 2145)', 'int other;', /defines no device/],
  ['.get_caps = get_caps,', '', /needs get_caps, get_format and set_format/],
  [/{ VIDEO_PIX_FMT_\w+/g, '{ VIDEO_PIX_FMT_Y10P', /Y10P is left out.*\n.*no format that VICAP/],
  ['present = *format;', '', /taken 400x300 YUYV, but get_format does not give that back/],
  ['REG8(0x84)', '0x84', /register 0x84 has no size.*\n.*set_format has refused 400x300 YUYV/],
]) {
  test(`a driver's mistake is explained: ${message.source}`, async (t) => {
    const { fail } = await bootChanged(t, right, wrong);

    t.regex(await fail('camera modes'), message);
  });
}

test('a mode whose rate the driver refuses leaves the earlier mode in place', async (t) => {
  const source = await readFile(standIn('ov5640.c'), 'utf8');
  const folder = await folderWith(t, {
    'ov5640.c': source.replace('interval->denominator == 30', 'interval->denominator == 50'),
    'experiments.h': await readFile(standIn('experiments.h')),
  });
  const { errorOf, fail, heard } = await bootDriver(t, 'ov5640', join(folder, 'ov5640.c'));
  const before = await errorOf({});

  await fail('camera set --size=160x120 --fps=50');
  t.is(await errorOf({}), before);
  t.false(heard.codes().includes('size-mismatch'));
});
