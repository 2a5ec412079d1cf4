// The esp32, st and nxp layers with their drivers moved or changed, each a program to compile.

import { readFile, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { captureAll, folderWith } from '../../support/boards.js';
import { example, testProgram } from '../../support/c.js';
import { camboard } from '../../support/cli.js';
import { listen } from '../../support/doctor.js';
import { readPicture, turned } from '../../support/oracles.js';
import { STAND_INS, bootLayer, checkScene } from '../../support/layers.js';

const DRIVERS = { esp32: 'ov5640.c', st: 'ov5640.c', nxp: 'fsl_ov5640.c' };
const SIZE = { width: 320, height: 240 };

/** A stand-in's files in one folder. An edit gives a file's new text, or nothing to leave it out. */
async function flatCopy(t, layer, edits = {}) {
  const paths = await readdir(testProgram(layer), { recursive: true });
  const files = {};

  for (const path of paths.filter((each) => /\.[ch]$/.test(each))) {
    const edit = edits[basename(path)] ?? ((text) => text);
    const text = edit(await readFile(join(testProgram(layer), path), 'utf8'));

    if (text !== undefined) files[basename(path)] = text;
  }
  return folderWith(t, files);
}

async function compileCopy(t, layer, edits) {
  return rk.compileC(join(await flatCopy(t, layer, edits), DRIVERS[layer]));
}

for (const [layer, driver] of Object.entries(DRIVERS)) {
  test.serial(
    `${layer}: copied into one folder, the driver is all that a user names`,
    async (t) => {
      const cwd = await flatCopy(t, layer);
      const line = `capture --sensor ov5640 --csrc ${driver} --size 320x240 --strict -o out.png`;
      const { status, stderr } = await camboard(cwd, line);

      t.is(status, 0, stderr);
      t.notRegex(stderr, /warning/);
      t.like(await readPicture(join(cwd, 'out.png')), SIZE);
    },
  );
}

for (const [layer, file] of [
  ['esp32', 'sensor.c'],
  ['esp32', 'ov5640_settings.h'],
  ['st', 'ov5640_reg.c'],
  ['nxp', 'fsl_sccb.h'],
]) {
  test.serial(`${layer}: a missing ${file} is said to come with the driver`, async (t) => {
    const { message } = await t.throwsAsync(compileCopy(t, layer, { [file]: () => undefined }));

    t.true(message.includes(`${file} comes with the driver`), message);
    t.notRegex(message, /layer does not have|host\.c does not compile/);
  });
}

test.serial('esp32: its switches bring the autofocus and the quieter log lines', async (t) => {
  const defines = ['CONFIG_CAMERA_AF_SUPPORT', 'CONFIG_LOG_DEFAULT_LEVEL=4'];
  const program = rk.compileC(join(STAND_INS.esp32, 'ov5640.c'), { defines });
  const { board, run } = await bootLayer(t, program);

  t.regex(await run('camera list'), /^I \(\d+\) ov5640: is reset\nD .* MCLK is 24\.0 MHz\n/);

  await run('camera ctrl focus=once');
  t.regex(await run('i2ctransfer -y 0 w2@0x3c 0x30 0x29 r1'), /0x10/);
  t.is(board.doctor.count, 0);
});

test.serial('esp32: a chip that no driver detects fails the probe', async (t) => {
  const program = rk.compileC(join(STAND_INS.esp32, 'gc2145.c'));
  const { fail } = await bootLayer(t, program);

  t.regex(await fail('camera list'), /no driver has detected the chip; tried: gc2145_detect/);
});

test.serial("esp32: a driver whose bytes are not in the API's order is diagnosed", async (t) => {
  const edit = (text) => text.replace('[PIXFORMAT_RGB565] = {0x61', '[PIXFORMAT_RGB565] = {0x6f');
  const { board } = await bootLayer(t, compileCopy(t, 'esp32', { 'ov5640.c': edit }));
  const heard = listen(board);

  await captureAll(board, { ...SIZE, format: 'RGBR' });
  t.regex(heard.all.map(({ message }) => message).join(), /RGB565_2X8_LE/);
});

test.serial('st: RGB565 in the other byte order is taken from the bus', async (t) => {
  const edit = (text) => text.replace('{0x6f, 1}', '{0x61, 1}');
  const { board, run } = await bootLayer(t, compileCopy(t, 'st', { 'ov5640.c': edit }));

  t.regex(await run('camera set --format=RGBP'), /640x480 RGB565_2X8_BE/);
  await checkScene(t, board, { ...SIZE, format: 'RGBR' }, turned);
});

test.serial('nxp: for a driver with a clock and no pins, the layer works them', async (t) => {
  const program = compileCopy(t, 'nxp', {
    'fsl_ov5640.h': (text) => text.replace(/void \(\*pullPower.*\n.*/, 'uint32_t xclock;'),
    'fsl_ov5640.c': (text) =>
      text.replace(/resource->pull.*/g, 'assert(resource->xclock == 24000000);'),
  });

  await checkScene(t, (await bootLayer(t, program)).board, SIZE);
});

test.serial("nxp: a failed assert names the driver's line", async (t) => {
  const edit = (text) => text.replace('bytesPerPixel == 2', 'bytesPerPixel == 3');
  const { fail } = await bootLayer(t, compileCopy(t, 'nxp', { 'fsl_ov5640.c': edit }));

  t.regex(await fail('camera list'), /fsl_ov5640\.c:\d+: in init: .*bytesPerPixel == 3/);
});

test.serial('nxp: the driver runs beside a VICAP driver for the SDK', async (t) => {
  const { board } = await bootLayer(t, rk.compileC([STAND_INS.nxp, example('drv_vicap_lean.c')]));

  await checkScene(t, board, { width: 640, height: 480 });
});
