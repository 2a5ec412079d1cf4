import { type Command, type DeviceHandle, type Os } from '../../adapter/index.js';
import * as api from '../camera/api.js';
import { SENSOR_DEVICE_NAME, cameraOf } from '../camera/camera.js';
import { DriverError, throwIfFailed } from '../errors.js';

/** V4L2 must name a rate, even where the driver knows none. */
const ASSUMED_FPS = 30;

function withRate(mode: api.rk_camera_mode): Required<api.rk_camera_mode> {
  const { width, height, pixelcode, fps } = mode;
  return { width, height, pixelcode, fps: fps || ASSUMED_FPS };
}

/**
 * The sensor, as V4L2 reaches it. A driver that has only the SDK's commands still works: it then
 * has one mode, and no controls.
 */
export class Subdev {
  readonly camera: api.rk_camera_device;
  readonly caps: api.rk_camera_caps;

  readonly #os: Os;
  readonly #device: DeviceHandle;
  readonly #hasFixedMode: boolean;
  readonly #modesWithoutRate: readonly api.rk_camera_mode[];

  private constructor(
    os: Os,
    device: DeviceHandle,
    camera: api.rk_camera_device,
    caps: api.rk_camera_caps,
  ) {
    this.#os = os;
    this.#device = device;
    this.#hasFixedMode = caps.modes.length === 0;
    this.#modesWithoutRate = caps.modes.filter(({ fps }) => !fps);
    this.camera = camera;
    this.caps = { ...caps, modes: this.#hasFixedMode ? [this.mode] : caps.modes.map(withRate) };
  }

  static async probe(os: Os): Promise<Subdev> {
    const device = os.rk_find_device(SENSOR_DEVICE_NAME);
    const camera = cameraOf(device);
    if (!camera) throw new DriverError('ENODEV', `there is no camera ${SENSOR_DEVICE_NAME}`);

    const caps = {
      name: SENSOR_DEVICE_NAME,
      i2c_address: 0,
      pixelcodes: [],
      modes: [],
      controls: [],
    };
    throwIfFailed(await os.rk_device_init(device));
    await os.rk_device_control(device, api.RK_DEVICE_CTRL_CAMERA_GET_CAPS, caps);

    return new Subdev(os, device, camera, caps);
  }

  get isVideoDecoder(): boolean {
    return this.camera.info.mbus_config.mbus_type === api.CAMERA_MBUS_BT656;
  }

  get mode(): Required<api.rk_camera_mode> {
    return withRate(this.camera.info.mbus_fmt);
  }

  /** Whether the sensor can give a mode at a rate. */
  async accepts(mode: api.rk_camera_mode): Promise<boolean> {
    if (this.#hasFixedMode) return false;

    const cmd = api.RK_DEVICE_CTRL_CAMERA_TRY_FORMAT;
    const code = await this.#os.rk_device_control(this.#device, cmd, { ...mode });
    return code === 0;
  }

  async setMode(mode: api.rk_camera_mode): Promise<void> {
    if (this.#hasFixedMode) return;

    // The assumed rate is not one that the driver could be asked for.
    const hasRate = !this.#modesWithoutRate.some(
      ({ width, height }) => width === mode.width && height === mode.height,
    );
    const fps = hasRate ? mode.fps : undefined;

    await this.control(api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, { ...mode, fps });
  }

  /** Throws if the command fails. Resolves to the argument, as the sensor has filled it in. */
  async control<Arg extends object>(cmd: Command<Arg>, arg: NoInfer<Arg>): Promise<Arg> {
    throwIfFailed(
      await this.#os.rk_device_control<unknown>(this.#device, cmd as Command<unknown>, arg),
    );
    return arg;
  }
}
