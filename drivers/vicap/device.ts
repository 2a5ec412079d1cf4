// The vicap_0 device: its life cycle, and which command is allowed when.

import {
  Device,
  type DeviceHandle,
  type Mutex,
  type Os,
  RK_DEVICE_CTRL_DEVICE_INIT,
} from '../../adapter/index.js';
import { struct } from '../arguments.js';
import type { rk_camera_device } from '../camera/api.js';
import { SENSOR_DEVICE_NAME, cameraOf } from '../camera/camera.js';
import type { Claim } from '../claim.js';
import { DriverError, throwIfFailed, toReturnCode } from '../errors.js';
import { withLock } from '../sync.js';
import * as api from './api.js';
import { VicapCapture } from './capture.js';
import type { VicapEngine } from './engine.js';
import { type CaptureInput, describeInput } from './plan.js';
import { VicapSettings } from './settings.js';

const TAG = api.RK_VICAP_DEVICE_NAME;

const RESTART_WITHOUT_STOP = {
  code: 'restart-without-stop',
  cause: 'STREAM_ON came while the last capture is still running',
  fix: 'Send STREAM_OFF, and then REQBUF, QBUF and STREAM_ON',
};

class VicapDriver {
  readonly #os: Os;
  readonly #lock: Mutex;
  readonly #settings: VicapSettings;
  readonly #capture: VicapCapture;

  /** The sensor, once its init has succeeded. It is never opened. */
  #subdev: DeviceHandle = null;
  #isOpen = false;

  constructor(os: Os, engine: VicapEngine, claim: Claim) {
    this.#os = os;
    this.#lock = os.rk_mutex_create(TAG);
    this.#settings = new VicapSettings((message) => os.rk_kprintf(`[${TAG}]:${message}\n`));
    this.#capture = new VicapCapture(os, engine, claim);
  }

  /** A system may run this at any open, so it leaves alone a capture that is already set up. */
  init(): Promise<void> {
    return this.#locked(async () => {
      if (!this.#capture.hasBuffers) await this.#initialise();
    });
  }

  /** Only the first open changes anything. */
  open(): Promise<void> {
    return this.#locked(async () => {
      if (this.#isOpen) return;

      const sensorWasReplaced =
        this.#subdev && this.#subdev !== this.#os.rk_find_device(SENSOR_DEVICE_NAME);
      if (sensorWasReplaced) await this.#initialise();

      this.#settings.clearCrop();
      this.#isOpen = true;
    });
  }

  /** The system calls this at the last close only, but an open may get the lock first. */
  close(isOpenAgain: () => boolean): Promise<void> {
    return this.#locked(async () => {
      if (isOpenAgain()) return;

      this.#isOpen = false;
      await this.#capture.stop();
      this.#capture.free();
    });
  }

  control(cmd: number, arg: unknown): unknown {
    // These take no lock: a thread that waits in DQBUF must not block STREAM_OFF.
    switch (cmd) {
      case api.RK_DEVICE_CTRL_VICAP_QUERYBUF:
        return this.#capture.query(arg);
      case api.RK_DEVICE_CTRL_VICAP_QBUF:
        return this.#capture.enqueue(arg);
      case api.RK_DEVICE_CTRL_VICAP_DQBUF:
        return this.#capture.dequeue(arg);
      case api.RK_DEVICE_CTRL_VICAP_GET_STATS:
        return Object.assign(struct(arg), this.#capture.stats);
      default:
        return this.#locked(() => this.#controlLocked(cmd, arg));
    }
  }

  #controlLocked(cmd: number, arg: unknown): unknown {
    const settings = this.#settings;

    switch (cmd) {
      case RK_DEVICE_CTRL_DEVICE_INIT:
        return this.#initialise();

      case api.RK_DEVICE_CTRL_VICAP_SET_WORKMODE:
        this.#requireNoBuffers('SET_WORKMODE');
        return settings.setWorkMode(arg);

      case api.RK_DEVICE_CTRL_VICAP_SET_FMT:
        this.#requireNoBuffers('SET_FMT');
        return settings.setFormat(this.#input(), arg);

      case api.RK_DEVICE_CTRL_VICAP_CROP_IMAGE:
        this.#requireNoBuffers('CROP_IMAGE');
        return settings.setCrop(this.#input(), arg);

      case api.RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM:
        this.#requireNoBuffers('SET_BLOCK_NUM');
        return settings.setBlockCount(arg);

      case api.RK_DEVICE_CTRL_VICAP_REQBUF:
        return this.#requestBuffers(arg);

      case api.RK_DEVICE_CTRL_VICAP_STREAM_ON:
        if (this.#capture.streaming) this.#os.rk_diagnose(RESTART_WITHOUT_STOP);
        this.#requireStopped('STREAM_ON');
        return this.#capture.start(settings.plan(this.#input()), this.#sensor());

      case api.RK_DEVICE_CTRL_VICAP_STREAM_OFF:
        return this.#capture.stop();

      case api.RK_DEVICE_CTRL_VICAP_GET_SUBDEV:
        if (!this.#subdev) throw new DriverError('ENOMEM', 'there is no sensor: open the device');
        return Object.assign(struct(arg), { subdev: this.#subdev });

      case api.RK_DEVICE_CTRL_VICAP_GET_INPUT_FORMAT:
        return Object.assign(struct(arg), this.#sensor().info.mbus_fmt);

      default:
        throw new DriverError('ENOSYS', `there is no command ${cmd}: VICAP has 0 to 12, and 0x100`);
    }
  }

  async #initialise(): Promise<void> {
    this.#requireNoBuffers('DEVICE_INIT');

    const device = this.#os.rk_find_device(SENSOR_DEVICE_NAME);
    const camera = cameraOf(device);
    if (!camera) throw new DriverError('ENOSYS', `there is no camera ${SENSOR_DEVICE_NAME}`);

    if (device !== this.#subdev) {
      throwIfFailed(await this.#os.rk_device_init(device));
      describeInput(camera.info);
      this.#subdev = device;
    }
    this.#settings.restoreDefaults();
  }

  #requestBuffers(arg: unknown): void {
    const request = struct(arg, 'work_mode', 'count');
    const { workMode } = this.#settings;

    if (request.work_mode !== workMode) {
      throw new DriverError(
        'EINVAL',
        `REQBUF names work mode ${request.work_mode}, but the device is in mode ${workMode}`,
      );
    }
    this.#requireStopped('REQBUF');
    if (request.count === 0) return this.#capture.free();

    // The last close frees the buffers, so on a closed device they would leak.
    if (!this.#isOpen) throw new DriverError('ERROR', 'REQBUF needs the device to be open');

    request.count = this.#capture.allocate(this.#settings.plan(this.#input()), request.count);
  }

  #sensor(): rk_camera_device {
    const camera = cameraOf(this.#subdev);
    if (!camera) throw new DriverError('EINVAL', 'the device is not initialised: open it first');
    return camera;
  }

  /** Not cached, because the camera's mode may have been changed. */
  #input(): CaptureInput {
    return describeInput(this.#sensor().info);
  }

  #requireStopped(name: string): void {
    if (this.#capture.streaming) {
      throw new DriverError('EBUSY', `${name} is refused while streaming: send STREAM_OFF first`);
    }
  }

  /** The buffers were sized for the present settings, so after a change DMA could overrun them. */
  #requireNoBuffers(name: string): void {
    this.#requireStopped(name);

    if (this.#capture.hasBuffers) {
      throw new DriverError('EBUSY', `${name} is refused while buffers exist: REQBUF 0 frees them`);
    }
  }

  #locked<T>(body: () => T | Promise<T>): Promise<T> {
    return withLock(this.#os, this.#lock, body);
  }
}

/** The probe. It touches no register: the first access is at STREAM_ON. */
export function rk_device_vicap_init(os: Os, engine: VicapEngine, claim: Claim): number {
  const driver = new VicapDriver(os, engine, claim);

  const device: Device = new Device({
    init: () => toReturnCode(os, TAG, () => driver.init()),
    open: () => toReturnCode(os, TAG, () => driver.open()),
    close: () => toReturnCode(os, TAG, () => driver.close(() => device.ref_count > 0)),
    control: (cmd, arg) => toReturnCode(os, TAG, () => driver.control(cmd, arg)),
  });
  return os.rk_device_register(device, TAG, 'vicap');
}
