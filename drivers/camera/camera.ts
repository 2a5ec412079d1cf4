// The camera class: it makes a sensor driver's operations a device of the system.

import { Device, type DeviceHandle, type Os, RT_DEVICE_OFLAG_RDWR } from '../../adapter/index.js';
import type { rk_camera_device } from './api.js';

/** The camera that VICAP captures from. */
export const SENSOR_DEVICE_NAME = 'sensor_0';

class CameraDevice extends Device {
  readonly camera: rk_camera_device;

  constructor(os: Os, camera: rk_camera_device) {
    const { ops } = camera;

    super({
      init: () => ops.init?.(camera) ?? os.RET_SYS_ENOSYS,
      open: () => ops.open?.(camera, RT_DEVICE_OFLAG_RDWR) ?? os.RET_SYS_ENOSYS,
      close: () => ops.close?.(camera) ?? os.RET_SYS_ENOSYS,
      control: (cmd, arg) => ops.control(camera, cmd, arg),
    });
    this.camera = camera;
  }
}

/** Names are `sensor_<number>`. One that is taken gives ERROR. */
export function rk_camera_register(
  os: Os,
  camera: rk_camera_device,
  name: string,
  data?: unknown,
): number {
  const device = new CameraDevice(os, camera);
  device.user_data = data;
  return os.rk_device_register(device, name, 'camera');
}

/** The camera behind a device: in C, a cast. */
export function cameraOf(device: DeviceHandle): rk_camera_device | undefined {
  return device instanceof CameraDevice ? device.camera : undefined;
}
