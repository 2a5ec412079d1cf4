import type { Device } from './device.js';
import { RT_DEVICE_OFLAG_OPEN } from './rt-device.js';
import { removeFrom } from './thread.js';

export const RK_SUCCESS = 0;
export const RK_ERROR = -1;

/** RKOS numbers its classes anew for each build, so any distinct values will do. */
export const DEV_CLASS_DMA = 0;
export const DEV_CLASS_I2C = 1;
export const DEV_CLASS_CAMERA = 2;
export const DEV_CLASS_VICAP = 3;
export const DEV_CLASS_FILE = 4;

/**
 * RKOS's devices, found by class and object number. On the real system a table of hooks makes each
 * device; here the driver hands over the device that such a hook would return.
 */
export class RkdevRegistry {
  /** Oldest first. */
  readonly #devices: Device[] = [];

  /** Logs why the registry refuses a call. */
  readonly #explain: (cause: string) => void;

  constructor(explain: (cause: string) => void) {
    this.#explain = explain;
  }

  get devices(): readonly Device[] {
    return this.#devices;
  }

  rkdev_create(classId: number, objectId: number, device: Device): number {
    const other = this.rkdev_find(classId, objectId);
    if (other) return this.#refuse(`cannot create ${device.name}: ${other.name} already exists`);

    device.dev_class_id = classId;
    device.dev_object_id = objectId;
    device.ref_count = 0;
    this.#devices.push(device);
    return RK_SUCCESS;
  }

  rkdev_find(classId: number, objectId: number): Device | null {
    const matches = (device: Device): boolean =>
      device.dev_class_id === classId && device.dev_object_id === objectId;
    return this.#devices.find(matches) ?? null;
  }

  /** Never creates the device, and is never exclusive. */
  async rkdev_open(classId: number, objectId: number, mode: number): Promise<Device | null> {
    const device = this.rkdev_find(classId, objectId);
    if (!device) {
      this.#explain(`device ${classId}.${objectId} has not been created`);
      return null;
    }

    if (((await device.ops.open?.(mode)) ?? RK_SUCCESS) !== RK_SUCCESS) return null;
    device.ref_count++;
    device.open_flag = RT_DEVICE_OFLAG_OPEN;
    return device;
  }

  /** Succeeds even if the device is not open. */
  async rkdev_close(device: Device): Promise<number> {
    if (device.ref_count === 0) return RK_SUCCESS;

    device.ref_count--;
    if (device.ref_count > 0) return RK_SUCCESS;

    // The SDK's VICAP driver does nothing in its hook unless the flag is still set.
    await device.ops.close?.();
    device.open_flag = 0;
    return RK_SUCCESS;
  }

  async rkdev_control(device: Device, cmd: number, arg: unknown): Promise<number> {
    if (!device.ops.control) return this.#refuse(`${device.name} takes no commands`);
    return device.ops.control(cmd, arg);
  }

  rkdev_delete(classId: number, objectId: number): number {
    const device = this.rkdev_find(classId, objectId);
    if (!device) return this.#refuse(`device ${classId}.${objectId} has not been created`);
    if (device.ref_count > 0) return this.#refuse(`${device.name} is open: close it first`);

    removeFrom(this.#devices, device);
    return RK_SUCCESS;
  }

  #refuse(cause: string): number {
    this.#explain(cause);
    return RK_ERROR;
  }
}
