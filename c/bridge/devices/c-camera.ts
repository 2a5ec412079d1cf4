// A C sensor driver as our drivers and commands see it.

import * as api from '../../../drivers/camera/api.js';
import type { Code } from '../../../kernel/device.js';
import type { Bridge } from '../bridge.js';
import { CAMERA } from '../structs.js';
import { Pointer } from './arguments.js';
import type { CDriver } from './c-driver.js';

const FIRST_OWN_COMMAND = api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT;
const LAST_OWN_COMMAND = api.RK_DEVICE_CTRL_CAMERA_QUERY_STD;

/**
 * The SDK's drivers answer a command that they do not know with an empty success. So the commands
 * that camboard adds are answered here, from `info`: the camera has one mode, and no controls.
 */
export class CCamera implements api.rk_camera_device {
  readonly ops: api.rk_camera_ops;

  readonly #c: Bridge;
  readonly #name: string;
  readonly #driver: CDriver;

  constructor(c: Bridge, name: string, driver: CDriver) {
    this.#c = c;
    this.#name = name;
    this.#driver = driver;

    this.ops = {
      init: () => driver.call('init'),
      open: (_camera, oflag) => driver.call('open', oflag),
      close: () => driver.call('close'),
      control: (_camera, cmd, arg) => this.#control(cmd, arg),
    };
  }

  get info(): api.rk_camera_info {
    const { ram, sizes } = this.#c;
    return CAMERA.read(ram, this.#driver.address + sizes.device).info;
  }

  #control(cmd: number, arg: unknown): Code {
    const isOwn = cmd >= FIRST_OWN_COMMAND && cmd <= LAST_OWN_COMMAND;
    const isForC = arg instanceof Pointer || arg instanceof Uint8Array || typeof arg === 'number';

    return isOwn && !isForC ? this.#answer(cmd, arg ?? {}) : this.#driver.control(cmd, arg);
  }

  async #answer(cmd: number, arg: object): Promise<number> {
    const { os } = this.#c;

    // It is the init that fills in `info`.
    const code = await os.rk_device_init(os.rk_device_find(this.#name));
    if (code !== 0) return code;

    switch (cmd) {
      case api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT:
        return this.#setMode(arg as api.rk_camera_mode);

      case api.RK_DEVICE_CTRL_CAMERA_TRY_FORMAT:
        return this.#grant(arg as api.rk_camera_mode) ? 0 : os.RET_SYS_EINVAL;

      case api.RK_DEVICE_CTRL_CAMERA_GET_CAPS:
        Object.assign(arg, this.#caps());
        return 0;

      case api.RK_DEVICE_CTRL_CAMERA_GET_CONTROLS:
      case api.RK_DEVICE_CTRL_CAMERA_SET_CONTROLS:
        if (Object.keys(arg).length === 0) return 0;
        return this.#driver.refuse('EINVAL', 'its driver is in C, and has no controls');

      case api.RK_DEVICE_CTRL_CAMERA_QUERY_STD:
        Object.assign(arg, { std_id: this.info.mbus_config.std_id });
        return 0;

      default:
        return this.#driver.refuse(
          'ENOSYS',
          'its driver is in C, and powers the chip as it sees fit',
        );
    }
  }

  get #mode(): api.rk_camera_mode {
    const { width, height, pixelcode } = this.info.mbus_fmt;
    return { width, height, pixelcode, fps: undefined };
  }

  #caps(): Partial<api.rk_camera_caps> {
    const { sensorName, circuit } = this.#c.board;

    return {
      name: sensorName,
      i2c_address: circuit.sensor?.model.i2cAddress ?? 0,
      pixelcodes: [this.#mode.pixelcode],
      modes: [],
      controls: [],
    };
  }

  /** Writes the present mode into `request`, if that holds the picture that is asked for. */
  #grant(request: api.rk_camera_mode): boolean {
    const mode = this.#mode;
    const fits = request.width <= mode.width && request.height <= mode.height;
    if (!fits || request.pixelcode !== mode.pixelcode || request.fps) return false;

    Object.assign(request, mode);
    return true;
  }

  /** The driver is offered the request, and judged by what its `info` says afterwards. */
  async #setMode(request: api.rk_camera_mode): Promise<number> {
    await this.#driver.control(api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, { ...request });
    if (this.#grant(request)) return 0;

    const { width, height } = this.#mode;
    return this.#driver.refuse(
      'EINVAL',
      `its driver is in C, and gives ${width}x${height} in one format, at a rate of its own`,
    );
  }
}
