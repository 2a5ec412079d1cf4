import {
  type Mutex,
  type Os,
  RK_DEVICE_CTRL_DEVICE_INIT,
  hex,
  oneOf,
} from '../../adapter/index.js';
import { struct } from '../arguments.js';
import { DriverError, toReturnCode } from '../errors.js';
import { withLock } from '../sync.js';
import {
  RK_DEVICE_CTRL_CAMERA_GET_CAPS,
  RK_DEVICE_CTRL_CAMERA_GET_FORMAT,
  RK_DEVICE_CTRL_CAMERA_SET_FORMAT,
  RK_DEVICE_CTRL_CAMERA_STREAM_OFF,
  RK_DEVICE_CTRL_CAMERA_STREAM_ON,
  type rk_camera_device,
  type rk_camera_info,
  type rk_camera_ops,
} from './api.js';
import { SensorBus } from './sensor-bus.js';
import type { SensorDriver, SensorSetup } from './sensor-driver.js';
import { SensorPower } from './sensor-power.js';

/**
 * The part of a sensor driver that is the same for every chip. As with the vendor's drivers, the
 * chip is powered only to be probed and to stream, and each start programs it anew.
 */
export class SensorCamera implements rk_camera_device {
  readonly ops: rk_camera_ops = {
    init: () => this.#run(() => this.#probe()),
    open: () => this.#os.RET_SYS_EOK,
    close: () => this.#os.RET_SYS_EOK,
    control: (_camera, cmd, arg) => this.#run(() => this.#control(cmd, arg)),
  };

  readonly #os: Os;
  readonly #name: string;
  readonly #driver: SensorDriver;
  readonly #bus: SensorBus;
  readonly #power: SensorPower;
  readonly #lock: Mutex;

  #setup: SensorSetup;
  #probed = false;
  #streaming = false;

  constructor(os: Os, driver: SensorDriver, name: string) {
    this.#os = os;
    this.#name = name;
    this.#driver = driver;
    this.#bus = new SensorBus(os, driver.protocol);
    this.#power = new SensorPower(os, driver.power);
    this.#lock = os.rk_mutex_create(name);
    this.#setup = driver.plan(driver.defaultMode);
  }

  get info(): rk_camera_info {
    const { width, height, format, fps } = this.#setup;
    const bytesPerPixel = format.samplesPerPixel * Math.ceil(format.sampleBits / 8);

    return {
      mbus_fmt: {
        width,
        height,
        bitsperpixel: format.samplesPerPixel * format.sampleBits,
        bytesperline: width * bytesPerPixel,
        pixelcode: format.code,
        field: 0,
        colorspace: 0,
        fps,
      },
      mbus_config: { ...this.#driver.busConfig },
    };
  }

  #run(body: () => unknown): Promise<number> {
    return toReturnCode(this.#os, this.#name, () => withLock(this.#os, this.#lock, body));
  }

  #control(cmd: number, arg: unknown): unknown {
    switch (cmd) {
      case RK_DEVICE_CTRL_DEVICE_INIT:
        return this.#probe();
      case RK_DEVICE_CTRL_CAMERA_STREAM_ON:
        return this.#streamOn();
      case RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
        return this.#streamOff();
      case RK_DEVICE_CTRL_CAMERA_GET_FORMAT:
        return Object.assign(struct(arg), this.info.mbus_fmt);
      case RK_DEVICE_CTRL_CAMERA_SET_FORMAT:
        return this.#setFormat(arg);
      case RK_DEVICE_CTRL_CAMERA_GET_CAPS:
        return this.#getCaps(arg);
      default:
        throw new DriverError('ENOSYS', `there is no camera command ${cmd}`);
    }
  }

  /** RKOS asks for this at every open, so only the first time touches the chip. */
  async #probe(): Promise<void> {
    if (this.#probed) return;

    try {
      await this.#powerUpAndIdentify();
    } finally {
      this.#power.down();
    }
  }

  async #powerUpAndIdentify(): Promise<void> {
    const { name, chipId } = this.#driver;
    await this.#power.up();

    const id = await this.#bus.read(chipId.field);
    if (id !== chipId.value) {
      throw new DriverError(
        'EIO',
        `the chip ID is ${hex(id)}, not a ${name}'s ${hex(chipId.value)}`,
      );
    }
    this.#probed = true;
  }

  async #streamOn(): Promise<void> {
    if (this.#streaming) return;

    try {
      await this.#powerUpAndIdentify();
      await this.#setup.start(this.#bus);
      this.#streaming = true;
    } catch (error) {
      this.#power.down();
      throw error;
    }
  }

  async #streamOff(): Promise<void> {
    if (!this.#streaming) return;

    try {
      await this.#driver.stop(this.#bus);
    } finally {
      this.#streaming = false;
      this.#power.down();
    }
  }

  #setFormat(arg: unknown): void {
    if (this.#streaming) {
      throw new DriverError('EBUSY', 'the sensor is streaming: stop it before changing its mode');
    }

    const request = struct(arg, 'width', 'height', 'pixelcode');
    const { name, formats } = this.#driver;

    const format = formats.find((each) => each.code === request.pixelcode);
    if (!format) {
      const names = oneOf(formats.map((each) => each.name));
      throw new DriverError('EINVAL', `the ${name} sends ${names}, not ${hex(request.pixelcode)}`);
    }

    const { fps } = request;
    if (fps !== undefined && !(typeof fps === 'number' && fps > 0)) {
      throw new DriverError('EINVAL', 'fps must be a number above 0, or left out');
    }

    this.#setup = this.#driver.plan({ width: request.width, height: request.height, format, fps });
    request.width = this.#setup.width;
    request.height = this.#setup.height;
    request.fps = this.#setup.fps;
  }

  #getCaps(arg: unknown): void {
    const { name, formats } = this.#driver;
    Object.assign(struct(arg), { name, pixelcodes: formats.map((format) => format.code) });
  }
}
