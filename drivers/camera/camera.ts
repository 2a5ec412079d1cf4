// The camera class: it makes a sensor driver's operations a device of the system.

import { Device, type DeviceHandle, type Os, RT_DEVICE_OFLAG_RDWR } from '../../adapter/index.js';
import {
  RK_DEVICE_CTRL_CAMERA_STREAM_OFF,
  RK_DEVICE_CTRL_CAMERA_STREAM_ON,
  type rk_camera_device,
} from './api.js';

/** The camera that VICAP captures from. */
export const SENSOR_DEVICE_NAME = 'sensor_0';

/** Calls the camera's control. While it streams, the doctor checks its format against the bus. */
export async function controlCamera(
  os: Os,
  camera: rk_camera_device,
  cmd: number,
  arg: unknown,
): Promise<number> {
  if (cmd === RK_DEVICE_CTRL_CAMERA_STREAM_OFF) os.rk_declare_format(null);

  const code = await camera.ops.control(camera, cmd, arg);
  if (cmd === RK_DEVICE_CTRL_CAMERA_STREAM_ON && code === 0) {
    os.rk_declare_format(() => camera.info.mbus_fmt.pixelcode);
  }
  return code;
}

class CameraDevice extends Device {
  readonly camera: rk_camera_device;

  constructor(os: Os, camera: rk_camera_device) {
    const { ops } = camera;

    super({
      init: () => ops.init?.(camera) ?? os.RET_SYS_ENOSYS,
      open: () => ops.open?.(camera, RT_DEVICE_OFLAG_RDWR) ?? os.RET_SYS_ENOSYS,
      close: () => ops.close?.(camera) ?? os.RET_SYS_ENOSYS,
      control: (cmd, arg) => controlCamera(os, camera, cmd, arg),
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
