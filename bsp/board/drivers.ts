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

/**
 * Starts each driver whose name is still free, so that a user's own can take its place. Given a
 * device's name, it starts only that one.
 */
export type Probe = (only?: string) => void;

export function createProbe(os: Os, config: BoardConfig): Probe {
  const { driver } = config.sensor;
  const claim = new Claim();

  // vicap_0 and video0 share one engine. It is created on first use, because on RKOS no kernel
  // object may exist before the probe.
  let sharedEngine: VicapEngine | undefined;

  function engine(): VicapEngine {
    sharedEngine ??= new VicapEngine(os);
    return sharedEngine;
  }

  return (only) => {
    function startIfMissing(name: string, register: () => unknown): void {
      if (name === (only ?? name) && !os.rk_find_device(name)) register();
    }

    if (config.usb) {
      startIfMissing(CPIA2_DEVICE_NAME, () => cpia2_register(os));
      return;
    }

    startIfMissing(SENSOR_DEVICE_NAME, () => {
      const camera =
        typeof driver === 'function'
          ? driver(os)
          : new SensorCamera(os, driver, SENSOR_DEVICE_NAME);
      rk_camera_register(os, camera, SENSOR_DEVICE_NAME);
    });
    startIfMissing(RK_VICAP_DEVICE_NAME, () => rk_device_vicap_init(os, engine(), claim));
    startIfMissing(VIDEO_DEVICE_NAME, () =>
      video_register_device(os, v4l2_device_register(engine(), claim)),
    );
    if (config.hasScaler) startIfMissing(METEOR_DEVICE_NAME, () => meteor_attach(os, claim));
  };
}
