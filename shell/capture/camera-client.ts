import type { Board } from '../../bsp/board/board.js';
import * as api from '../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME, cameraOf } from '../../drivers/camera/camera.js';
import type { CONTROL } from '../../drivers/camera/controls.js';
import { type PixelFormat, type Size, findBusFormat } from '../../drivers/formats.js';
import { outputsOf } from '../../drivers/vicap/plan.js';
import { CamboardError, OptionError } from '../../util/errors.js';
import { oneOf } from '../../util/text.js';
import { DeviceClient } from './device-client.js';

/** The controls of camboard's own sensor drivers. Another driver may have others. */
export type ControlName =
  | keyof typeof CONTROL
  | 'effect'
  | 'flash'
  | 'focus'
  | 'jpeg_scale'
  | 'power_line_frequency'
  | 'test_pattern';

/** A number, or the name of an entry of the control's menu. */
type ControlValue = number | string | boolean;

export type ControlSettings = Readonly<
  Record<string, ControlValue> & Partial<Record<ControlName, ControlValue>>
>;

const PAL_FPS = 25;

/** What V4L2 users would type. */
const CONTROL_ALIASES = new Map([
  ['hflip', 'mirror'],
  ['vflip', 'flip'],
]);

function toControlValue(name: string, value: ControlValue, menu: readonly string[] = []): number {
  if (typeof value !== 'string') return Number(value);

  const index = menu.indexOf(value.toLowerCase());
  if (index >= 0) return index;
  if (/^(-?\d+|0x[\da-f]+)$/i.test(value)) return Number(value);

  throw new OptionError(name, menu.length > 0 ? oneOf(menu) : 'a whole number', value);
}

export function toControlValues(
  settings: ControlSettings,
  controls: readonly api.rk_camera_control_info[],
): api.rk_camera_controls {
  const values = Object.entries(settings).map(([typed, value]): [string, number] => {
    const name = controlName(typed);
    const control = controls.find((each) => each.name === name);

    // The driver refuses an unknown name, and says which it knows.
    return [name, control ? toControlValue(name, value, control.menu) : 0];
  });
  return Object.fromEntries(values);
}

/**
 * The application's side of `sensor_0`. It never opens the device, since only one user at a time
 * can.
 */
export class CameraClient extends DeviceClient {
  static async connect(board: Board): Promise<CameraClient> {
    await board.probe();
    return new CameraClient(board.os, SENSOR_DEVICE_NAME);
  }

  async caps(): Promise<api.rk_camera_caps> {
    const caps = { name: '', i2c_address: 0, pixelcodes: [], modes: [], controls: [] };
    await this.control(api.RK_DEVICE_CTRL_CAMERA_GET_CAPS, caps);
    return caps;
  }

  /**
   * Starts from the driver's `info`: the SDK's drivers fill in nothing for GET_FORMAT, and others
   * refuse it.
   */
  async mode(): Promise<api.rk_camera_mode> {
    // A driver in C fills that in at its init.
    if (this.#info?.mbus_fmt.width === 0) await this.init();

    const format = this.declaredMode;
    await this.tryControl(api.RK_DEVICE_CTRL_CAMERA_GET_FORMAT, format);

    const { width, height, pixelcode, fps } = format;
    return { width, height, pixelcode, fps };
  }

  /** What the camera's `info` has, which is what a VICAP driver goes by. */
  get declaredMode(): api.rk_camera_mode {
    return { width: 0, height: 0, pixelcode: 0, ...this.#info?.mbus_fmt };
  }

  /** Resolves to the mode that the driver has chosen. */
  async setMode(request: api.rk_camera_mode): Promise<api.rk_camera_mode> {
    const mode = { ...request };
    await this.control(api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, mode);
    return mode;
  }

  /** The mode that a video decoder's signal needs, if it is not the present one. */
  async modeOfSignal(): Promise<api.rk_camera_mode | undefined> {
    if (this.#info?.mbus_config.std_id !== api.MEDIA_STD_ID_NTSC_MASK) return undefined;

    const signal: { std_id?: number } = {};
    if (!(await this.tryControl(api.RK_DEVICE_CTRL_CAMERA_QUERY_STD, signal))) return undefined;
    if (signal.std_id !== api.MEDIA_STD_ID_PAL_MASK) return undefined;

    return (await this.caps()).modes.find(({ fps }) => fps === PAL_FPS);
  }

  /** The pixel formats in which VICAP can store a bus format. */
  fourccsOf(pixelcode: number): PixelFormat[] {
    const format = findBusFormat(pixelcode);
    const isBt656 = this.#info?.mbus_config.mbus_type === api.CAMERA_MBUS_BT656;
    return format ? outputsOf({ format, isBt656 }) : [];
  }

  /** NV12 if the present mode can give it, and else that mode's own format. */
  defaultFormat(): PixelFormat {
    const [format] = this.fourccsOf(this.#pixelcode);
    if (!format) throw new CamboardError(`VICAP cannot store what ${SENSOR_DEVICE_NAME} sends`);
    return format;
  }

  /** The present bus format if VICAP can store it as `format`, or else one that it can. */
  async busFormatFor(format: PixelFormat, size?: Size): Promise<number> {
    const gives = (pixelcode: number): boolean => this.fourccsOf(pixelcode).includes(format);
    if (gives(this.#pixelcode)) return this.#pixelcode;

    const { name, pixelcodes, modes } = await this.caps();

    // A driver in C may offer each format in other sizes.
    const inSize = modes.filter(
      ({ width, height }) => width === size?.width && height === size.height,
    );
    const pixelcode = [...inSize.map((mode) => mode.pixelcode), ...pixelcodes].find(gives);
    if (pixelcode !== undefined) return pixelcode;

    const possible = new Set(pixelcodes.flatMap((each) => this.fourccsOf(each)));
    const fourccs = oneOf([...possible].map(({ fourcc }) => fourcc));
    throw new CamboardError(`the ${name} cannot give ${format.fourcc}: use ${fourccs}`);
  }

  async controls(): Promise<api.rk_camera_controls> {
    const values = {};
    await this.control(api.RK_DEVICE_CTRL_CAMERA_GET_CONTROLS, values);
    return values;
  }

  async setControls(settings: ControlSettings): Promise<void> {
    const { controls } = await this.caps();

    await this.control(api.RK_DEVICE_CTRL_CAMERA_SET_CONTROLS, toControlValues(settings, controls));
  }

  get #info(): api.rk_camera_info | undefined {
    return cameraOf(this.device)?.info;
  }

  get #pixelcode(): number {
    return this.#info?.mbus_fmt.pixelcode ?? 0;
  }
}

export function controlName(typed: string): string {
  const name = typed.toLowerCase().replaceAll('-', '_');
  return CONTROL_ALIASES.get(name) ?? name;
}
