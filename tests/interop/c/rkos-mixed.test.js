// C on RKOS: parts of the stack on the built-in rest, drivers for both systems, and what is refused.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { SYSTEMS, bootShell, captureAll, folderWith } from '../../support/boards.js';
import { example, testProgram } from '../../support/c.js';
import { ROOT } from '../../support/cli.js';
import {
  DRIVERS,
  bootOn,
  bootRkos,
  checkPhoto,
  checkVicapTest,
  rkosSource,
} from '../../support/rkos-stack.js';

const PORTABLE = [example('portable_gc2145.c'), testProgram('portable.c')];

const MIXES = [
  [],
  ['drv_gc2145.c'],
  ['adapter.c'],
  ['drv_vicap.c'],
  ['adapter.c', 'drv_vicap.c', 'vicap.c'],
  ['camera.c', 'drv_gc2145.c', 'hal_vicap.c'],
];

for (const mix of MIXES) {
  test(`the scene is captured with ${mix.join(', ') || 'no driver'} in C`, async (t) => {
    const booted = await bootRkos(t, ['photo.c', ...mix]);

    await booted.run('photo -s 3');
    await checkPhoto(t, booted, 'cif.yuv');
    await checkVicapTest(t, await bootRkos(t, ['photo.c', ...mix]));
  });
}

for (const os of SYSTEMS) {
  test(`the portable example captures on ${os}`, async (t) => {
    await checkVicapTest(t, await bootOn(t, os, PORTABLE));

    const { board } = await bootOn(t, os, PORTABLE);
    const frames = await captureAll(board, { count: 2 });

    t.deepEqual(
      frames.map(({ width }) => width),
      [800, 800],
    );
    t.is(board.doctor.count, 0);
  });
}

test("the portable example captures on RKOS's own stack", async (t) => {
  const stack = DRIVERS.filter((name) => name !== 'drv_gc2145.c').map(rkosSource);
  await checkVicapTest(t, await bootOn(t, 'rkos', [...stack, PORTABLE[0]]));
});

test('one source meets the differences of the systems', async (t) => {
  const [rtthread, rkos] = await Promise.all(SYSTEMS.map((os) => bootOn(t, os, PORTABLE)));
  const linesOf = async ({ run }) => (await run('reopen', 'waits')).replace(/^\[.*\]/gm, '');

  t.is(
    await linesOf(rtthread),
    'inits 1, opens 2\ntimeout -2 after 3 ms\nslept 27 ms\nsecond release 0\n',
  );
  t.is(
    await linesOf(rkos),
    'inits 2, opens 0\ntimeout -1 after 30 ms\nslept 40 ms\nsecond release -1\n',
  );

  await rtthread.run('relock');
  t.regex(await rkos.fail('relock'), /mutex "twice"/);
});

for (const [define, message] of [
  ['PASSES_RESULT_ON', /has created sensor_0, but returned -1/],
  ['NAMELESS', /finds a camera by its member name, which is ""/],
  ['rk_camera_gc2145_init=probe', /nothing on RKOS calls its probe: name it rk_camera_init/],
]) {
  test(`a sensor driver built with ${define} does not start`, async (t) => {
    const { board, fail } = await bootRkos(t, ['camera.c', 'drv_gc2145.c'], { defines: [define] });

    t.regex(await fail('vicap_test dev_create'), message);
    t.falsy(board.os.rk_device_find('vicap_0'));
  });
}

for (const [name, os, text, message] of [
  ["RT-Thread's header", 'rkos', '#include <rtthread.h>', /written for RT-Thread/],
  [
    'an init hook',
    'rkos',
    '#include "camera.h"\nint f(void);\nINIT_DEVICE_EXPORT(f);',
    /no init hooks/,
  ],
  [
    "RT-Thread's call",
    'rkos',
    'int rk_camera_init(void) { return rt_thread_mdelay(1); }',
    /rt_thread_mdelay is not defined/,
  ],
  [
    "RKOS's call",
    'rtthread',
    'int main(void) { return !rkos_memory_malloc(1); }',
    /rkos_memory_malloc is not defined/,
  ],
  [
    'a second sensor',
    'rkos',
    'int rk_camera_a_init(void) { return 0; }\nint rk_camera_b_init(void) { return 0; }',
    /has one sensor/,
  ],
]) {
  test(`${name} is refused on ${os}`, async (t) => {
    const folder = await folderWith(t, { 'a.c': text });
    await t.throwsAsync(rk.compileC(join(folder, 'a.c'), { os }), { message });
  });
}

test("in an RKOS tree, the camera's headers hold and the kernel's give way", async (t) => {
  const camera = await readFile(join(ROOT, 'c', 'include', 'camera.h'), 'utf8');
  const unusable = '#error "this is for the chip"';
  const tree = await folderWith(t, {
    'include/driver/camera.h': `${camera}\n#define OWN_CAMERA_H`,
    'include/driver/I2cDevice.h': unusable,
    'include/driver/cru.h': unusable,
    'include/kernel/RKOS.h': unusable,
    'include/BspConfig.h': unusable,
    'sensor.c': `${await readFile(rkosSource('drv_gc2145.c'), 'utf8')}\n#ifndef OWN_CAMERA_H\n#error\n#endif`,
  });
  const includeDirs = [join(tree, 'include')];

  await checkVicapTest(t, await bootOn(t, 'rkos', [join(tree, 'sensor.c')], { includeDirs }));
});

test("another ecosystem's driver gives the same frames on both systems", async (t) => {
  const csrc = testProgram('zephyr/ov5640.c');
  const frames = [];

  for (const os of SYSTEMS) {
    const { board } = await bootShell(t, { os, csrc, sensor: 'ov5640' });

    frames.push((await captureAll(board, { count: 1 }))[0].data);
    t.is(board.doctor.count, 0);
  }
  t.true(Buffer.compare(...frames) === 0);
});
