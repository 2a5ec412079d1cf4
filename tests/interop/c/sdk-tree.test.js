// Sources that are built where they lie in an SDK's tree, beside its own headers.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell, captureAll, folderWith } from '../../support/boards.js';
import { ROOT, camboard } from '../../support/cli.js';
import { expectedSums, guideLines, printedSums } from '../../support/sdk-stack.js';

const read = (...parts) => readFile(join(ROOT, ...parts), 'utf8');
const of2020 = (name) => read('tests', 'c', 'sdk-stack', name);
const of2023 = (name) => read('tests', 'c', 'sdk-2023', name);

const FOR_THE_CHIP = '#error "this header works only on the chip"';

const CAMERA_OFF =
  '#define RT_USING_DEVICE\n#define RT_USING_HEAP\n/* RT_USING_CAMERA is not set */';

/** The adapter.c of 2023 does nothing without these. */
const ADAPTER_GATES = `
#if !defined(ADAPTER_MODULE_COMPILED) || !defined(RT_USING_CRU) || !defined(RT_USING_DMA) || \\
    !defined(RT_USING_LARGE_HEAP) || !defined(ARCH_ARM_CORTEX_M)
#error "a switch is off"
#endif`;

const FILES = {
  'common/drivers/camera/camera.h': await of2023('camera.h'),
  'common/drivers/camera/camera_mediabus.h': await of2023('camera_mediabus.h'),
  'common/drivers/camera/camera.c': await of2023('camera.c'),
  'common/drivers/camera/drv_gc2145.c': await of2020('drv_gc2145.c'),
  'common/drivers/camera/drv_other.c': '#ifdef RT_USING_OTHER\nint other;\n#endif',
  'common/drivers/camera/adapter/adapter.c': (await of2020('adapter.c')) + ADAPTER_GATES,
  'common/drivers/vicap/vicap.c': await of2020('vicap.c'),
  'common/drivers/vicap/drv_vicap.c': await of2020('drv_vicap.c'),
  'common/drivers/vicap/vicap.h': await read('c', 'include', 'vicap.h'),
  'common/drivers/vicap/drv_vicap.h': await read('c', 'include', 'drv_vicap.h'),
  'common/drivers/drv_clock.h': FOR_THE_CHIP,
  'common/drivers/dma.h': FOR_THE_CHIP,
  'common/tests/vicap_test.c': await of2020('vicap_test.c'),
  'common/tests/app.c': await of2023('app.c'),
  'common/hal/lib/hal/src/hal_vicap.c': await of2020('hal_vicap.c'),
  'common/hal/lib/hal/inc/hal_base.h': FOR_THE_CHIP,
  'include/rtthread.h': FOR_THE_CHIP,
  'include/rtdef.h': FOR_THE_CHIP,
  'components/finsh/finsh.h': FOR_THE_CHIP,
  'bsp/rtconfig.h': CAMERA_OFF,
};

const WHOLE_STACK = [
  'common/drivers/camera',
  'common/drivers/camera/adapter',
  'common/drivers/vicap',
  'common/hal/lib/hal/src',
  'common/tests',
];

const WHOLE_INCLUDE_PATH = [
  ...WHOLE_STACK,
  'common/drivers',
  'common/hal/lib/hal/inc',
  'include',
  'components/finsh',
];

async function bootTree(t, sources, { includeDirs = [], files = FILES } = {}) {
  const tree = await folderWith(t, files);
  const inTree = (paths) => paths.map((path) => join(tree, path));
  const csrc = await rk.compileC(inTree(sources), { includeDirs: inTree(includeDirs) });

  t.notRegex(csrc.warnings, /^warning|compiles to nothing/m);
  return bootShell(t, { csrc });
}

for (const includeDirs of [[], WHOLE_INCLUDE_PATH]) {
  test(`the stack of 2023 gives our frames, with ${includeDirs.length} include folders`, async (t) => {
    const { board, run } = await bootTree(t, WHOLE_STACK, { includeDirs });

    t.deepEqual(printedSums(await run(...guideLines('block'))), await expectedSums(t, 'block'));
    t.regex(await run('gates'), /gate 1, then 0/);

    // A size makes the capture send SET_FORMAT, whose number here is not ours.
    t.is((await captureAll(board, { width: 320, height: 240 }))[0].width, 320);
  });
}

test("a sensor driver of 2023 works under camboard's class and VICAP driver", async (t) => {
  const { board } = await bootTree(t, ['common/drivers/camera/drv_gc2145.c']);

  t.is((await captureAll(board))[0].width, 800);
  t.is(board.doctor.count, 0);
});

test("an application of 2023 finds its own layout and numbers in camboard's drivers", async (t) => {
  const { run } = await bootTree(t, ['common/tests/app.c']);

  t.regex(
    await run('describe'),
    /^sensor_0 on i2c0, for vicap_0\nbus type 2\nformat 320x240\n.*GET_AEC gives -6, and leaves 7$/ms,
  );
});

test("VICAP's structs and numbers are the program's own too", async (t) => {
  const header = 'common/drivers/vicap/drv_vicap.h';
  const changed = FILES[header]
    .replace('struct vicap_video_buf {', '$&\n    uint64_t cookie;')
    .replace(
      '#define RK_VICAP_DEVICE_NAME ',
      '#undef RK_DEVICE_CTRL_VICAP_DQBUF\n#define RK_DEVICE_CTRL_VICAP_DQBUF 40\n$&',
    );
  const files = { ...FILES, [header]: changed };

  const driver = await bootTree(t, ['common/drivers/vicap/drv_vicap.c'], { files });
  t.is((await captureAll(driver.board))[0].width, 800);

  const application = await bootTree(t, ['common/tests/vicap_test.c'], { files });
  t.deepEqual(
    printedSums(await application.run(...guideLines('block'))),
    await expectedSums(t, 'block'),
  );
});

test('with the camera off, the build fails and names the switch', async (t) => {
  const tree = await folderWith(t, FILES);
  const args = 'capture --csrc common/drivers/camera/drv_gc2145.c -I bsp -o x.png';
  const { status, stderr } = await camboard(tree, args);

  t.is(status, 1);
  t.regex(
    stderr,
    /compiles to nothing, because RT_USING_GC2145 is off: turn it on in bsp.rtconfig\.h/,
  );
});

test('a header that does not compile by itself is said to be passed over', async (t) => {
  const folder = await folderWith(t, {
    'own.h': 'struct rk_camera_device { word flags; };',
    'a.c': 'typedef int word;\n#include "own.h"\nstruct rk_camera_device camera;',
  });

  t.regex((await rk.compileC(join(folder, 'a.c'))).warnings, /own\.h cannot be compiled without/);
});
