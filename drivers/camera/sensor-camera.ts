import {
  type Mutex,
  type Os,
  RK_DEVICE_CTRL_DEVICE_INIT,
  hex,
  oneOf,
} from '../../adapter/index.js';
import { optionalFps, struct, uint32 } from '../arguments.js';
import { DriverError, toReturnCode } from '../errors.js';
import {
  V4L2_COLORSPACE_JPEG,
  V4L2_COLORSPACE_SMPTE170M,
  V4L2_FIELD_INTERLACED_TB,
  V4L2_FIELD_NONE,
} from '../format-codes.js';
import { withLock } from '../sync.js';
import * as api from './api.js';
import { Controls } from './controls.js';
import { SensorBus } from './sensor-bus.js';
import type { ModeRequest, SensorDriver, SensorSetup } from './sensor-driver.js';
import { SensorPower } from './sensor-power.js';

/** How far the rounding of a frame to whole lines can move its rate. */
const FPS_TOLERANCE = 0.01;

/**
 * The part of a sensor driver that is the same for every chip. As with the vendor's drivers, the
 * chip is powered only to be probed and to stream, and each start programs it again.
 */
export class SensorCamera implements api.rk_camera_device {
  readonly ops: api.rk_camera_ops = {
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
  readonly #controls: Controls;
  readonly #lock: Mutex;

  #setup: SensorSetup;
  #probed = false;

  /** `on`: powered at an application's request, for direct register access. */
  #state: 'off' | 'on' | 'streaming' = 'off';

  constructor(os: Os, driver: SensorDriver, name: string) {
    this.#os = os;
    this.#name = name;
    this.#driver = driver;
    this.#bus = new SensorBus(os, driver.protocol);
    this.#power = new SensorPower(os, driver.power);
    this.#controls = new Controls(driver.name, driver.controls ?? []);
    this.#lock = os.rk_mutex_create(name);
    this.#setup = driver.plan(driver.defaultMode);
  }

  get info(): api.rk_camera_info {
    const { width, height, format, fps, busConfig = this.#driver.busConfig } = this.#setup;
    const isVideo = busConfig.mbus_type === api.CAMERA_MBUS_BT656;
    const bytesPerPixel = format.samplesPerPixel * Math.ceil(format.sampleBits / 8);

    return {
      mbus_fmt: {
        width,
        height,
        bitsperpixel: format.samplesPerPixel * format.sampleBits,
        bytesperline: width * bytesPerPixel,
        pixelcode: format.code,
        field: isVideo ? V4L2_FIELD_INTERLACED_TB : V4L2_FIELD_NONE,
        colorspace: isVideo ? V4L2_COLORSPACE_SMPTE170M : V4L2_COLORSPACE_JPEG,
        fps,
      },
      mbus_config: { ...busConfig },
    };
  }

  #run(body: () => unknown): Promise<number> {
    return toReturnCode(this.#os, this.#name, () => withLock(this.#os, this.#lock, body));
  }

  #control(cmd: number, arg: unknown): unknown {
    switch (cmd) {
      case RK_DEVICE_CTRL_DEVICE_INIT:
        return this.#probe();
      case api.RK_DEVICE_CTRL_CAMERA_STREAM_ON:
        return this.#streamOn();
      case api.RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
        return this.#streamOff();
      case api.RK_DEVICE_CTRL_CAMERA_GET_FORMAT:
        return Object.assign(struct(arg), this.info.mbus_fmt);
      case api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT:
        this.#requireStopped('changing its mode');
        this.#setup = this.#negotiate(arg);
        return;
      case api.RK_DEVICE_CTRL_CAMERA_TRY_FORMAT:
        return this.#tryFormat(arg);
      case api.RK_DEVICE_CTRL_CAMERA_QUERY_STD:
        return this.#queryStandard(arg);
      case api.RK_DEVICE_CTRL_CAMERA_GET_CAPS:
        return Object.assign(struct(arg), this.#describe());
      case api.RK_DEVICE_CTRL_CAMERA_GET_CONTROLS:
        return Object.assign(struct(arg), this.#controls.values);
      case api.RK_DEVICE_CTRL_CAMERA_SET_CONTROLS:
        return this.#setControls(arg);
      case api.RK_DEVICE_CTRL_CAMERA_POWER_ON:
        return this.#powerOn(arg);
      case api.RK_DEVICE_CTRL_CAMERA_POWER_OFF:
        this.#requireStopped('switching it off');
        return this.#powerDown();
      default:
        throw new DriverError('ENOSYS', `there is no camera command ${cmd}`);
    }
  }

  /** A system may ask for this at every open. Once it has succeeded, it does nothing. */
  async #probe(): Promise<void> {
    if (this.#probed) return;
    if (this.#state === 'on') return this.#checkChipId();

    try {
      await this.#power.up();
      await this.#checkChipId();
    } finally {
      this.#powerDown();
    }
  }

  async #checkChipId(): Promise<void> {
    const { name, chipId } = this.#driver;
    const id = await this.#bus.read(chipId.field);

    if (id !== chipId.value) {
      throw new DriverError(
        'EIO',
        `the chip ID is ${hex(id)}, not a ${name}'s ${hex(chipId.value)}`,
      );
    }
    this.#probed = true;
  }

  async #powerOn(arg: unknown): Promise<void> {
    const { mclk } = struct(arg ?? {});
    this.#requireStopped('resetting it');

    await this.#power.up(mclk === undefined ? undefined : uint32(mclk, 'mclk'));
    this.#state = 'on';
  }

  #powerDown(): void {
    this.#state = 'off';
    this.#power.down();
  }

  async #streamOn(): Promise<void> {
    if (this.#state === 'streaming') return;

    try {
      await this.#power.up();
      await this.#checkChipId();
      await this.#setup.configure(this.#bus);
      await this.#controls.writeAll(this.#bus, this.#setup);
      await this.#driver.start(this.#bus, this.#setup);
      this.#state = 'streaming';
    } catch (error) {
      this.#powerDown();
      throw error;
    }
  }

  async #streamOff(): Promise<void> {
    if (this.#state !== 'streaming') return;

    try {
      await this.#driver.stop(this.#bus);
    } finally {
      this.#powerDown();
    }
  }

  #requireStopped(action: string): void {
    if (this.#state === 'streaming') {
      throw new DriverError('EBUSY', `the sensor is streaming: stop it before ${action}`);
    }
  }

  #setControls(arg: unknown): Promise<void> {
    const chip = this.#state === 'streaming' ? { bus: this.#bus, setup: this.#setup } : undefined;
    return this.#controls.set(struct(arg), chip);
  }

  async #queryStandard(arg: unknown): Promise<void> {
    const result = struct(arg);
    const driver = this.#driver;
    if (!driver.detectStandard) {
      throw new DriverError('ENOSYS', `the ${driver.name} is not a video decoder`);
    }

    const wasOff = this.#state === 'off';
    try {
      if (wasOff) await this.#power.up();
      result.std_id = await driver.detectStandard(this.#bus);
    } finally {
      if (wasOff) this.#powerDown();
    }
  }

  #tryFormat(arg: unknown): void {
    try {
      this.#negotiate(arg);
    } catch (error) {
      // Keeps the code and drops the message, so that the refusal is not logged.
      if (error instanceof DriverError) throw new DriverError(error.code);
      throw error;
    }
  }

  #negotiate(arg: unknown): SensorSetup {
    const request = struct(arg, 'width', 'height', 'pixelcode');
    const { name, formats } = this.#driver;

    const format = formats.find((each) => each.code === request.pixelcode);
    if (!format) {
      const names = oneOf(formats.map((each) => each.name));
      throw new DriverError('EINVAL', `the ${name} sends ${names}, not ${hex(request.pixelcode)}`);
    }

    const fps = optionalFps(request.fps);
    const setup = this.#plan({ width: request.width, height: request.height, format, fps });
    Object.assign(request, { width: setup.width, height: setup.height, fps: setup.fps });
    return setup;
  }

  /**
   * A driver that is asked for its limit of 120 fps may report 120.08, and must accept that rate in
   * the next request. So a refused rate that is close to a whole number is tried again, rounded.
   */
  #plan(request: ModeRequest): SensorSetup {
    try {
      return this.#driver.plan(request);
    } catch (error) {
      const { fps = 0 } = request;
      const rounded = Math.round(fps);
      const isNearlyWhole = rounded !== fps && Math.abs(rounded / fps - 1) <= FPS_TOLERANCE;
      if (!(error instanceof DriverError) || !isNearlyWhole) throw error;

      try {
        return this.#driver.plan({ ...request, fps: rounded });
      } catch {
        throw error;
      }
    }
  }

  #describe(): api.rk_camera_caps {
    const driver = this.#driver;

    const modes = driver.formats.flatMap((format) =>
      (driver.sizes?.(format) ?? [driver.defaultMode]).map((size) => {
        const { width, height, fps } = driver.plan({ ...size, format });
        return { width, height, pixelcode: format.code, fps };
      }),
    );

    return {
      name: driver.name,
      i2c_address: driver.protocol.address,
      pixelcodes: driver.formats.map((format) => format.code),
      modes,
      controls: this.#controls.describe(),
    };
  }
}
