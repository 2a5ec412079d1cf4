// Which drivers a board starts.

import type { Os } from '../../adapter/os.js';
import { SENSOR_DEVICE_NAME, rk_camera_register } from '../../drivers/camera/camera.js';
import { SensorCamera } from '../../drivers/camera/sensor-camera.js';
import { Claim } from '../../drivers/claim.js';
import { CPIA2_DEVICE_NAME } from '../../drivers/cpia2/api.js';
import { cpia2_register } from '../../drivers/cpia2/device.js';
import { METEOR_DEVICE_NAME, meteor_attach } from '../../drivers/meteor/device.js';
import {
  VIDEO_DEVICE_NAME,
  v4l2_device_register,
  video_register_device,
} from '../../drivers/v4l2/device.js';
import { RK_VICAP_DEVICE_NAME } from '../../drivers/vicap/api.js';
import { rk_device_vicap_init } from '../../drivers/vicap/device.js';
import { VicapEngine } from '../../drivers/vicap/engine.js';
import type { BoardConfig } from './options.js';

/** Starts each driver whose name is still free, so that a user's own can take its place. */
export type Probe = () => void;

export function createProbe(os: Os, config: BoardConfig): Probe {
  const { driver } = config.sensor;
  const claim = new Claim();

  // One for vicap_0 and video0. RKOS has no objects before it probes, so it is not made sooner.
  let shared: VicapEngine | undefined;
  const engine = (): VicapEngine => (shared ??= new VicapEngine(os));

  function start(name: string, register: () => unknown): void {
    if (!os.rk_find_device(name)) register();
  }

  return () => {
    if (config.usb) return start(CPIA2_DEVICE_NAME, () => cpia2_register(os));

    start(SENSOR_DEVICE_NAME, () => {
      const camera =
        typeof driver === 'function'
          ? driver(os)
          : new SensorCamera(os, driver, SENSOR_DEVICE_NAME);
      rk_camera_register(os, camera, SENSOR_DEVICE_NAME);
    });
    start(RK_VICAP_DEVICE_NAME, () => rk_device_vicap_init(os, engine(), claim));
    start(VIDEO_DEVICE_NAME, () =>
      video_register_device(os, v4l2_device_register(engine(), claim)),
    );
    if (config.hasScaler) start(METEOR_DEVICE_NAME, () => meteor_attach(os, claim));
  };
}
