// A C sensor driver as our drivers and commands see it.

import { RK_DEVICE_CTRL_DEVICE_INIT } from '../../../adapter/command.js';
import * as api from '../../../drivers/camera/api.js';
import { DriverError, toReturnCode } from '../../../drivers/errors.js';
import type { Code } from '../../../kernel/device.js';
import type { Bridge } from '../bridge.js';
import { CallFromC } from './arguments.js';
import type { CDriver } from './c-driver.js';
import { type ModeRow, type Offer, Offers } from './offer.js';
import { OfferedControls } from './offered-controls.js';
import { atDefaultRates, chooseMode, describeMode, isSamePicture } from './offered-modes.js';

const FIRST_OWN_COMMAND = api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT;
const LAST_OWN_COMMAND = api.RK_DEVICE_CTRL_CAMERA_QUERY_STD;

function toMode({ width, height, pixelcode, fps }: ModeRow): Required<api.rk_camera_mode> {
  return { width, height, pixelcode, fps };
}

/**
 * The SDK's drivers answer a command that they do not know with an empty success. So the commands
 * that camboard adds are answered here, from the driver's offer. Without one, the camera has the
 * one mode in its `info`, and no controls.
 */
export class CCamera implements api.rk_camera_device {
  readonly ops: api.rk_camera_ops;

  readonly #c: Bridge;
  readonly #name: string;
  readonly #driver: CDriver;
  readonly #controls: OfferedControls;

  /** The offered mode that was set last. */
  #chosen: number | undefined;
  #isStreaming = false;
  #hasHadInit = false;

  constructor(c: Bridge, name: string, driver: CDriver) {
    this.#c = c;
    this.#name = name;
    this.#driver = driver;
    this.#controls = new OfferedControls(c, driver.address);

    this.ops = {
      init: () => driver.call('init'),
      open: (_camera, oflag) => driver.call('open', oflag),
      close: () => driver.call('close'),
      control: (_camera, cmd, arg) => this.#control(cmd, arg),
    };
  }

  get info(): api.rk_camera_info {
    const info = this.#declared;
    const fps = this.#rowOf(info.mbus_fmt)?.fps;

    return fps ? { ...info, mbus_fmt: { ...info.mbus_fmt, fps } } : info;
  }

  get #declared(): api.rk_camera_info {
    const { ram, sdk } = this.#c;
    return sdk.camera.read(ram, this.#driver.address).info;
  }

  get #offer(): Offer {
    return this.#c.use(Offers).of(this.#driver.address);
  }

  #rowOf(mode: api.rk_camera_mode): ModeRow | undefined {
    const rows = this.#offer.modes.filter((row) => isSamePicture(row, mode));
    return rows.find(({ address }) => address === this.#chosen) ?? rows[0];
  }

  #control(cmd: number, arg: unknown): Code {
    const isOwn = cmd >= FIRST_OWN_COMMAND && cmd <= LAST_OWN_COMMAND;
    const isForC = arg instanceof CallFromC || arg instanceof Uint8Array || typeof arg === 'number';

    if (isOwn && !isForC) return this.#answer(cmd, arg ?? {});
    if (cmd === RK_DEVICE_CTRL_DEVICE_INIT) return this.#init(arg);
    if (cmd === api.RK_DEVICE_CTRL_CAMERA_STREAM_ON) return this.#start(arg);
    if (cmd === api.RK_DEVICE_CTRL_CAMERA_STREAM_OFF) this.#isStreaming = false;

    return this.#driver.control(cmd, arg);
  }

  async #init(arg: unknown): Promise<number> {
    const code = await this.#driver.control(RK_DEVICE_CTRL_DEVICE_INIT, arg);

    this.#hasHadInit = code === 0;
    return code;
  }

  async #start(arg: unknown): Promise<number> {
    const code = await this.#driver.control(api.RK_DEVICE_CTRL_CAMERA_STREAM_ON, arg);

    this.#isStreaming = code === 0;
    return code;
  }

  async #answer(cmd: number, arg: object): Promise<number> {
    const { os } = this.#c;

    // It is the init that fills in `info`. RKOS would send another at each call.
    const code = this.#hasHadInit ? 0 : await os.rk_device_init(os.rk_device_find(this.#name));
    return code === 0 ? toReturnCode(os, this.#name, () => this.#serve(cmd, arg)) : code;
  }

  async #serve(cmd: number, arg: object): Promise<unknown> {
    switch (cmd) {
      case api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT:
        return Object.assign(arg, await this.#setMode(arg as api.rk_camera_mode));

      case api.RK_DEVICE_CTRL_CAMERA_TRY_FORMAT:
        return Object.assign(arg, this.#tryMode(arg as api.rk_camera_mode));

      case api.RK_DEVICE_CTRL_CAMERA_GET_CAPS:
        return Object.assign(arg, this.#caps());

      case api.RK_DEVICE_CTRL_CAMERA_GET_CONTROLS:
        return Object.assign(arg, await this.#controls.read());

      case api.RK_DEVICE_CTRL_CAMERA_SET_CONTROLS:
        return this.#controls.set({ ...arg });

      case api.RK_DEVICE_CTRL_CAMERA_QUERY_STD:
        return Object.assign(arg, { std_id: this.info.mbus_config.std_id });

      default:
        throw new DriverError('ENOSYS', 'its driver is in C, and powers the chip as it sees fit');
    }
  }

  get #mode(): api.rk_camera_mode {
    const { width, height, pixelcode, fps } = this.info.mbus_fmt;
    return { width, height, pixelcode, fps };
  }

  #caps(): api.rk_camera_caps {
    const { sensorName, circuit } = this.#c.board;
    const modes = atDefaultRates(this.#offer.modes).map(toMode);
    const pixelcodes = [...modes, this.#mode].map(({ pixelcode }) => pixelcode);

    return {
      name: sensorName,
      i2c_address: circuit.sensor?.model.i2cAddress ?? 0,
      pixelcodes: [...new Set(pixelcodes)],
      modes,
      controls: this.#controls.describe(),
    };
  }

  #tryMode(request: api.rk_camera_mode): api.rk_camera_mode {
    const { modes } = this.#offer;

    try {
      if (modes.length === 0) return this.#presentModeFor(request);

      const mode = toMode(chooseMode(modes, request));
      return { ...mode, fps: mode.fps || undefined };
    } catch (error) {
      // Keeps the code and drops the message, so that the refusal is not logged.
      throw error instanceof DriverError ? new DriverError(error.code) : error;
    }
  }

  async #setMode(request: api.rk_camera_mode): Promise<api.rk_camera_mode> {
    const { modes } = this.#offer;

    if (modes.length === 0) {
      // The driver is given the request, and judged by what its `info` says afterwards.
      await this.#driver.control(api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, { ...request });
      return this.#presentModeFor(request);
    }

    // A driver may start in a mode that it does not offer.
    const present = this.#mode;
    const isPresent = isSamePicture(request, present) && request.fps === present.fps;

    if (!isPresent) await this.#switchTo(chooseMode(modes, request));
    return this.#mode;
  }

  async #switchTo(row: ModeRow): Promise<void> {
    const { setMode } = this.#offer;

    if (row.address === this.#rowOf(this.#mode)?.address) return;
    if (setMode === 0) throw new DriverError('ENOSYS', 'its offer has no set_mode');
    if (this.#isStreaming) {
      throw new DriverError('EBUSY', 'the sensor is streaming: stop it before changing its mode');
    }

    const size = `${row.width}x${row.height}`;
    const code = await this.#c.cpu.call(setMode, row.address);
    if (code !== 0) {
      throw new DriverError(
        'EINVAL',
        `the driver has failed to set ${describeMode(row)}: it returned ${code}`,
      );
    }

    this.#chosen = row.address;
    if (this.#rowOf(this.#mode)?.address !== row.address) {
      throw new DriverError('EINVAL', `set_mode has not put ${size} and its format into info`);
    }
  }

  /** The present mode, if it holds the picture that is asked for. */
  #presentModeFor(request: api.rk_camera_mode): api.rk_camera_mode {
    const mode = this.#mode;
    const fits = request.width <= mode.width && request.height <= mode.height;
    if (fits && request.pixelcode === mode.pixelcode && !request.fps) return mode;

    throw new DriverError(
      'EINVAL',
      `its driver is in C, and gives ${mode.width}x${mode.height} in one format, at a rate of its own`,
    );
  }
}
