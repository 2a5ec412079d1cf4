// The camera class: it makes a sensor driver's operations a device of the system.

import {
  type DeclaredBus,
  Device,
  type DeviceHandle,
  type Os,
  RT_DEVICE_OFLAG_RDWR,
} from '../../adapter/index.js';
import {
  CAMERA_MBUS_BT656,
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT,
  RK_DEVICE_CTRL_CAMERA_STREAM_OFF,
  RK_DEVICE_CTRL_CAMERA_STREAM_ON,
  type rk_camera_device,
} from './api.js';

/** The camera that VICAP captures from. */
export const SENSOR_DEVICE_NAME = 'sensor_0';

const streamingCameras = new WeakSet<rk_camera_device>();

function declaredBusOf(camera: rk_camera_device): DeclaredBus {
  const { mbus_fmt, mbus_config } = camera.info;
  return {
    pixelcode: mbus_fmt.pixelcode,
    width: mbus_fmt.width,
    height: mbus_fmt.height,
    fps: mbus_fmt.fps,
    isBt656: mbus_config.mbus_type === CAMERA_MBUS_BT656,
    vsyncHigh: (mbus_config.flags & MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT) !== 0,
    hrefHigh: (mbus_config.flags & MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT) !== 0,
  };
}

/** Calls the camera's control. While it streams, the doctor checks its `info` against the bus. */
export async function controlCamera(
  os: Os,
  camera: rk_camera_device,
  cmd: number,
  arg: unknown,
): Promise<number> {
  // The call may change the mode, and the chip and `info` then disagree until it returns.
  if (streamingCameras.has(camera)) os.rk_declare_format(null);
  if (cmd === RK_DEVICE_CTRL_CAMERA_STREAM_OFF) streamingCameras.delete(camera);

  const code = await camera.ops.control(camera, cmd, arg);

  if (cmd === RK_DEVICE_CTRL_CAMERA_STREAM_ON && code === 0) streamingCameras.add(camera);
  if (streamingCameras.has(camera)) os.rk_declare_format(() => declaredBusOf(camera));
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
