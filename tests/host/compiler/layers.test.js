// How a layer is chosen, and what it adds to a program. Nothing here runs the compiler.

import { basename, join, relative } from 'node:path';

import test from 'ava';

import { Disk } from '../../../dist/host/compiler/disk.js';
import { adviseOnMissingNames } from '../../../dist/host/compiler/layers/missing-names.js';
import { planProgram } from '../../../dist/host/compiler/plan.js';
import { folderWith } from '../../support/boards.js';
import { testProgram } from '../../support/c.js';
import { STAND_INS } from '../../support/layers.js';

const including = (...names) => names.map((name) => `#include "${name}"\n`).join('');

const APPLICATION = including('rtthread.h');
const LINUX_DRIVER = including('linux/i2c.h', 'linux/delay.h', 'linux/slab.h');

const esp32Driver = (chip) => `
  #include "sccb.h"
  int esp32_camera_${chip}_detect(int address, sensor_id_t *id) { return 0; }
  int esp32_camera_${chip}_init(sensor_t *sensor) { return 0; }`;

const nxpDriver = (chip) => `#include "fsl_${chip}.h"\nconst ops_t ${chip}_ops = { 0 };`;

function plan(paths, options) {
  const request = { paths: [paths].flat(), includeDirs: [], defines: [], os: 'rtthread' };
  return planProgram(new Disk(), { ...request, ...options });
}

/** Plans `named`, which like `includeDirs` are in a folder with `files`. */
async function planIn(t, files, named, { includeDirs = [], ...options } = {}) {
  const folder = await folderWith(t, files);
  const inFolder = (names) => names.map((name) => join(folder, name));

  return plan(inFolder(named), { includeDirs: inFolder(includeDirs), ...options });
}

const usersOf = ({ units }) => units.filter(({ role }) => role === 'user');
const sourcesOf = (program) => usersOf(program).map(({ source }) => basename(source));
const unitOf = (program, name) => usersOf(program).find(({ source }) => basename(source) === name);
const preludeOf = (program) => usersOf(program)[0].files.prelude;
const sees = (unit, header) => unit.paths.some((path) => basename(path) === header);

test('the includes choose the layer', async (t) => {
  for (const [api, text] of [
    ['rockchip', 'int plain;'],
    ['rockchip', including('rtthread.h', 'linux/types.h')],
    ['linux', LINUX_DRIVER],
    ['zephyr', including('zephyr/kernel.h')],
  ]) {
    t.is((await planIn(t, { 'a.c': text }, ['a.c'])).api, api);
  }

  for (const [api, path] of Object.entries(STAND_INS)) t.is(plan(path).api, api);
});

test('two ecosystems at once are refused, unless --api chooses', async (t) => {
  const files = { 'a.c': LINUX_DRIVER, 'b.c': including('zephyr/kernel.h') };

  await t.throwsAsync(planIn(t, files, ['.']), {
    message: /a\.c is written for linux and \S+b\.c for zephyr, .* choose with --api/,
  });

  for (const api of ['linux', 'rockchip']) t.is((await planIn(t, files, ['.'], { api })).api, api);
});

test("beside an application, each source sees only its own kind's headers", async (t) => {
  const files = { 'app.c': APPLICATION + including('xclk.h'), 'a.c': including('board.h') };
  const folder = await folderWith(t, files);
  const program = plan([STAND_INS.esp32, folder]);

  t.is(program.api, 'esp32');
  t.true(sees(unitOf(program, 'app.c'), 'rtthread.h'));
  t.false(sees(unitOf(program, 'app.c'), 'xclk.h'));
  t.true(sees(unitOf(program, 'ov5640.c'), 'xclk.h'));
  t.false(sees(unitOf(program, 'a.c'), 'board.h'));
  t.notRegex(unitOf(program, 'ov5640.c').files.prelude, /__RT_THREAD__/);
});

test("the headers that come with a driver do not make it the user's own layer", async (t) => {
  const application = await folderWith(t, { 'app.c': APPLICATION });

  for (const [api, path] of Object.entries(STAND_INS)) t.is(plan([path, application]).api, api);
});

test("a layer of the user's own is built as a program for the SDK", async (t) => {
  const headers = { 'inc/linux/i2c.h': '', 'inc/linux/delay.h': '', 'inc/linux/slab.h': '' };
  const unused = `#ifdef CONFIG_COMPAT\n${including('linux/compat.h')}#endif\n`;
  const files = { ...headers, 'a.c': LINUX_DRIVER + unused, 'glue.c': APPLICATION };
  const options = { includeDirs: ['inc'] };
  const program = await planIn(t, files, ['a.c', 'glue.c'], options);

  t.is(program.api, 'rockchip');
  t.false(program.units.some(({ role }) => role === 'glue'));
  t.true(unitOf(program, 'a.c').paths.some((path) => path.endsWith(join('inc', 'linux', 'i2c.h'))));

  // With no glue, those are only the ecosystem's real headers.
  t.is((await planIn(t, files, ['a.c'], options)).api, 'linux');
});

test("the sources that come with a driver are found in its repository's layout, once", (t) => {
  const esp32 = testProgram('esp32/sensors/ov5640.c');

  t.deepEqual(sourcesOf(plan(esp32)), ['ov5640.c', 'sensor.c']);
  t.deepEqual(sourcesOf(plan([testProgram('esp32/driver'), esp32])), ['sensor.c', 'ov5640.c']);
  t.deepEqual(sourcesOf(plan(esp32, { defines: ['CONFIG_CAMERA_AF_SUPPORT'] })), [
    'ov5640.c',
    'sensor.c',
    'ov5640_af.c',
  ]);
  t.deepEqual(sourcesOf(plan(STAND_INS.st)), ['ov5640.c', 'ov5640_reg.c']);
  t.deepEqual(sourcesOf(plan(STAND_INS.nxp)), ['fsl_ov5640.c', 'fsl_sccb.c', 'fsl_video_common.c']);
});

test("a driver that lies elsewhere finds them through -I, and the repository's xclk.h gives way", async (t) => {
  const folder = await folderWith(t, { 'a.c': including('xclk.h') + esp32Driver('a') });
  const root = testProgram('esp32');

  for (const include of [root, join(root, 'driver', 'include')]) {
    const program = plan(folder, { includeDirs: [include] });
    const inRoot = unitOf(program, 'a.c')
      .paths.map((path) => relative(root, path))
      .filter((path) => !path.startsWith('..'));

    t.deepEqual(sourcesOf(program), ['a.c', 'sensor.c']);
    t.deepEqual(inRoot, [join('driver', 'private_include', 'sccb.h')]);
  }
});

test("a sensor.c of another kind is not linked, and Espressif's host is left out", async (t) => {
  const files = {
    'a.c': `${esp32Driver('a')}\n/* int b_detect() {} int b_init() {} */`,
    'c.c': 'static int c_detect(void) {}\nint c_init(void) {}',
    'sensor.h': '',
    'sensor.c': 'int read_thermometer(void) { return 20; }',
    'esp_camera.c': '',
  };
  const program = await planIn(t, files, ['a.c', 'c.c', 'esp_camera.c']);

  t.deepEqual(sourcesOf(program), ['a.c', 'c.c']);
  t.regex(preludeOf(program), /\(X\) X\(a, esp32_camera_a_detect, esp32_camera_a_init\)\n/);
});

test("an NXP driver's header says which resources it wants", async (t) => {
  const rates = 'enum { kOV7670_InputClock12MHZ, kOV7670_InputClock24MHZ };';

  for (const [before, members, expected] of [
    ['', 'pin_t pullResetPin; int inputClockFreq_Hz;', /PINS 1\n.* \.inputClockFreq_Hz = MCLK_HZ/],
    ['', 'uint32_t xclock;', /TYPE my_t\n.* \.xclock = MCLK_HZ\n/],
    [rates, 'rate_t xclock;', /TYPE my_t\n.* \.xclock = kOV7670_InputClock24MHZ\n/],
  ]) {
    const header = `${before} typedef struct { send_t i2cSendFunc; ${members} } my_t;`;
    const files = { 'a.c': nxpDriver('ov7670'), 'fsl_ov7670.h': header };

    t.regex(preludeOf(await planIn(t, files, ['a.c'])), expected);
  }
});

test('a program that a layer cannot run is refused before it is compiled', async (t) => {
  for (const [files, message] of [
    [{ 'a.c': including('esp_log.h') }, /no source defines .* esp32_camera_<chip>_detect/],
    [{ 'a.c': esp32Driver('a') }, /sensor\.h comes with the driver: put it beside/],
    [{ 'a.c': including('cmsis_compiler.h') }, /no source defines its OV5640_RegisterBusIO/],
    [{ 'a.c': including('fsl_common.h') }, /no source defines the table/],
    [{ 'a.c': nxpDriver('ov7725') }, /fsl_ov7725\.h comes with the driver/],
    [{ 'a.c': nxpDriver('ov7725'), 'b.c': nxpDriver('ov5640') }, /a\.c and \S+b\.c are both/],
  ]) {
    await t.throwsAsync(planIn(t, files, ['.']), { message });
  }
});

test("a missing name is the layer's, with a remedy, or else comes with the driver", (t) => {
  const notFound = (name) => `a.c:1:10: fatal error: '${name}' file not found`;
  const notDefined = (name) => `a.c: ${name} is not defined in any source`;

  for (const [layer, message, advice] of [
    ['linux', notFound('linux/x.h'), /^The linux layer does not have linux\/x\.h: give -I/],
    ['linux', "use of undeclared identifier 'FOO'", /does not have FOO: define it with -D FOO=/],
    ['zephyr', "unknown type name 'foo_t'", /does not have foo_t: define it/],
    ['zephyr', "no member named 'bar' in 'struct device'", /does not have bar: .* #include_next/],
    ['esp32', notDefined('gpio_config'), /does not have gpio_config: write it in a source/],
    ['esp32', notFound('esp32-hal-log.h'), /^The esp32 layer does not have/],
    ['esp32', notFound('ov5640_regs.h'), /^ov5640_regs\.h comes with the driver/],
    ['esp32', notDefined('resolution'), /^sensor\.c comes with the driver/],
    ['esp32', notDefined('ov5640_af_init'), /^ov5640_af\.c comes with the driver/],
    ['st', notDefined('ov5640_write_reg'), /^ov5640_reg\.c comes with the driver/],
    ['nxp', notFound('fsl_gpio.h'), /^The nxp layer does not have/],
    ['nxp', notFound('fsl_sccb.h'), /^fsl_sccb\.h comes with the driver/],
    ['nxp', notDefined('VIDEO_DelayMs'), /^fsl_video_common\.c comes with the driver/],
  ]) {
    const lines = adviseOnMissingNames(layer, `${message}\n${message}`);

    t.is(lines.length, 1);
    t.regex(lines[0], advice);
  }

  t.deepEqual(adviseOnMissingNames('linux', "a.c:3:1: error: expected ';'"), []);
});
