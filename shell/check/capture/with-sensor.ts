// The VICAP driver on the board's own sensor, with that sensor's driver, as a product has them.

import { stillScene } from '../../../bsp/scenes/scene.js';
import { V4L2_PIX_FMT_GREY } from '../../../drivers/format-codes.js';
import { findBusFormat } from '../../../drivers/formats.js';
import * as vicap from '../../../drivers/vicap/api.js';
import { Bench } from '../bench.js';
import type { Case } from '../case.js';
import { requireSameAs, requireScene } from '../sensor/judge.js';
import { sceneForSensors } from '../sensor/scene.js';
import { Viewer, describeMode } from '../sensor/viewer.js';
import { TestedDevice } from '../tested-device.js';

/** Resolves to a format that the driver takes from this sensor. It need not take any. */
async function findFormat(viewer: Viewer): Promise<number> {
  const { bench, camera } = viewer;
  const device = new TestedDevice(bench, vicap.RK_VICAP_DEVICE_NAME);
  const { width, height, pixelcode } = await camera.mode();

  if ((await device.open()) === 0) {
    try {
      for (const { code } of camera.fourccsOf(pixelcode)) {
        const format = { pixelformat: code, width, height };
        if ((await device.control(vicap.RK_DEVICE_CTRL_VICAP_SET_FMT, format)) === 0) return code;
      }
    } finally {
      await device.close();
    }
  }
  return bench.skip(
    `the driver takes no format from this sensor's ${describeMode({ width, height, pixelcode })}`,
  );
}

async function checkWithSensor(bench: Bench): Promise<void> {
  const viewer = new Viewer(bench);

  await viewer.init();
  viewer.fourcc = await findFormat(viewer);

  const view = await viewer.snapshot();
  const isGrey = findBusFormat((await viewer.camera.mode()).pixelcode)?.encoding.kind === 'grey';

  bench.show('Both drivers', view.picture);
  requireScene(
    bench,
    view,
    'With both drivers, the picture',
    !isGrey && viewer.fourcc !== V4L2_PIX_FMT_GREY,
  );
  requireSameAs(bench, await viewer.snapshot(), view, 'After a restart');
}

export const withSensorCase: Case = {
  name: 'capture/with-sensor',
  run: (lab) =>
    Bench.run(lab, { board: { scene: stillScene(sceneForSensors()) } }, checkWithSensor),
};
