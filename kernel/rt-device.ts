import type { Device } from './device.js';
import { KernelError } from './errors.js';
import { removeFrom } from './thread.js';

/** RT-Thread keeps and compares this many characters of a name. */
export const RT_NAME_MAX = 8;

/** Calls return these negated. */
const RT_ERROR = 1;
const RT_ENOSYS = 6;
const RT_EBUSY = 7;

export const RT_DEVICE_FLAG_RDWR = 0x3;
export const RT_DEVICE_FLAG_STANDALONE = 0x8;
const RT_DEVICE_FLAG_ACTIVATED = 0x10;

export const RT_DEVICE_OFLAG_RDONLY = 0x1;
export const RT_DEVICE_OFLAG_WRONLY = 0x2;
export const RT_DEVICE_OFLAG_RDWR = 0x3;
export const RT_DEVICE_OFLAG_OPEN = 0x8;
const RT_DEVICE_OFLAG_MASK = 0xf0f;

export const RT_Device_Class_Char = 0;
export const RT_Device_Class_I2CBUS = 8;
export const RT_Device_Class_Miscellaneous = 18;

const REF_COUNT_MAX = 255;

/** A driver without the operation counts as having done it. */
const succeeded = (code: number): boolean => code === 0 || code === -RT_ENOSYS;

/** RT-Thread's devices, found by name. */
export class RtDeviceRegistry {
  /** Newest first. */
  readonly #devices: Device[] = [];

  /** Logs why the registry refuses a call. */
  readonly #explain: (cause: string) => void;

  constructor(explain: (cause: string) => void) {
    this.#explain = explain;
  }

  get devices(): readonly Device[] {
    return this.#devices;
  }

  rt_device_register(device: Device, name: string, flags: number): number {
    const other = this.rt_device_find(name);
    if (other) {
      return this.#refuse(
        RT_ERROR,
        `cannot register ${name}: ${other.name} exists, and only ${RT_NAME_MAX} characters count`,
      );
    }

    device.name = name.slice(0, RT_NAME_MAX);
    device.flag = flags;
    device.ref_count = 0;
    device.open_flag = 0;
    this.#devices.unshift(device);
    return 0;
  }

  /** Works even while the device is open. */
  rt_device_unregister(device: Device): number {
    this.#assertRegistered(device);
    removeFrom(this.#devices, device);
    return 0;
  }

  rt_device_find(name: string): Device | null {
    const key = name.slice(0, RT_NAME_MAX);
    return this.#devices.find((device) => device.name === key) ?? null;
  }

  /** Runs the driver's init once for each registration. */
  async rt_device_init(device: Device): Promise<number> {
    this.#assertRegistered(device);
    if (!device.ops.init || device.flag & RT_DEVICE_FLAG_ACTIVATED) return 0;

    const code = await device.ops.init();
    if (code === 0) device.flag |= RT_DEVICE_FLAG_ACTIVATED;
    return code;
  }

  async rt_device_open(device: Device, oflag: number): Promise<number> {
    const initCode = await this.rt_device_init(device);
    if (initCode !== 0) return initCode;
    device.flag |= RT_DEVICE_FLAG_ACTIVATED;

    if (device.flag & RT_DEVICE_FLAG_STANDALONE && device.open_flag & RT_DEVICE_OFLAG_OPEN) {
      return this.#refuse(RT_EBUSY, `${device.name} is already open, and takes one user at a time`);
    }
    if (device.ref_count === REF_COUNT_MAX) {
      throw new KernelError(`${device.name} is open ${REF_COUNT_MAX} times: a close is missing`);
    }

    let code = 0;
    if (device.ops.open) code = await device.ops.open(oflag);
    else device.open_flag = oflag & RT_DEVICE_OFLAG_MASK;

    if (succeeded(code)) {
      device.open_flag |= RT_DEVICE_OFLAG_OPEN;
      device.ref_count++;
    }
    return code;
  }

  /** Only the last close reaches the driver. */
  async rt_device_close(device: Device): Promise<number> {
    this.#assertRegistered(device);
    if (device.ref_count === 0) return this.#refuse(RT_ERROR, `${device.name} is not open`);

    device.ref_count--;
    if (device.ref_count > 0) return 0;

    const code = (await device.ops.close?.()) ?? 0;
    if (succeeded(code) && device.ref_count === 0) device.open_flag = 0;
    return code;
  }

  /** Returns the count of bytes, which is 0 on failure. */
  rt_device_read(device: Device, pos: number, buffer: Uint8Array): Promise<number> {
    return this.#transfer('read', device, pos, buffer);
  }

  /** Returns the count of bytes, which is 0 on failure. */
  rt_device_write(device: Device, pos: number, buffer: Uint8Array): Promise<number> {
    return this.#transfer('write', device, pos, buffer);
  }

  /** Needs neither init nor open. */
  async rt_device_control(device: Device, cmd: number, arg: unknown): Promise<number> {
    this.#assertRegistered(device);
    if (!device.ops.control) return this.#refuse(RT_ENOSYS, `${device.name} takes no commands`);

    return device.ops.control(cmd, arg);
  }

  async #transfer(
    op: 'read' | 'write',
    device: Device,
    pos: number,
    buffer: Uint8Array,
  ): Promise<number> {
    this.#assertRegistered(device);
    if (device.ref_count > 0 && device.ops[op]) return device.ops[op](pos, buffer);

    this.#explain(`${device.name} ${device.ref_count > 0 ? `has no ${op}` : 'is not open'}`);
    return 0;
  }

  #refuse(error: number, cause: string): number {
    this.#explain(cause);
    return -error;
  }

  #assertRegistered(device: Device): void {
    if (!this.#devices.includes(device)) {
      throw new KernelError(`device ${device.name} is not registered on this board`);
    }
  }
}
