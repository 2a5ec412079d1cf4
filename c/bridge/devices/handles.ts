import { CAMERA_I2C_BUS } from '../../../adapter/soc.js';
import { SENSOR_DEVICE_NAME, cameraOf } from '../../../drivers/camera/camera.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import type { Device } from '../../../kernel/device.js';
import { hex } from '../../../util/text.js';
import type { Bridge } from '../bridge.js';
import { Trap } from '../errors.js';
import { isNull } from '../memory/checker.js';
import { STATIC_OBJECT } from '../objects.js';
import { describeDevice, shareOpenFlag } from '../rkos/device-struct.js';
import { DEVICE_OPS, DEVICE_STATE } from '../structs.js';
import type { CDriver } from './c-driver.js';
import { NAME_FIELD_SIZE } from './sdk-structs.js';

const DEVICE_OBJECT = 8 | STATIC_OBJECT;

/** The members that both the kernel and C code read and write, with their sizes. */
const SHARED_MEMBERS = [
  ['type', 4],
  ['flag', 2],
  ['open_flag', 2],
  ['ref_count', 1],
] as const;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The `struct rt_device` of each device. One whose driver is not in C gets it when C first asks. */
export class DeviceHandles {
  /** The names under which C's devices are not registered, although C is told that they are. */
  readonly withheld = new Set<string>();

  readonly #c: Bridge;
  readonly #addresses = new WeakMap<Device, number>();
  readonly #devices = new Map<number, Device>();
  readonly #drivers = new WeakMap<Device, CDriver>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  isInC(device: Device): boolean {
    return this.#drivers.has(device);
  }

  /** Unset unless the driver is in C. */
  driverOf(device: Device): CDriver | undefined {
    return this.#drivers.get(device);
  }

  /** For a device that C has just registered. */
  add(device: Device, driver: CDriver): void {
    this.#drivers.set(device, driver);
    this.#link(device, driver.address);
  }

  /** For a struct that is about to be freed. Returns its device, if it has ever been registered. */
  forget(address: number): Device | undefined {
    const device = this.#devices.get(address);
    this.#devices.delete(address);
    return device;
  }

  at(address: number, noun = 'device'): Device {
    const device = this.#devices.get(address);
    if (device) return device;

    if (isNull(address)) {
      throw new Trap(`null pointer: the ${noun} is null, as it is when a find fails`);
    }
    throw new Trap(`the ${noun} at ${hex(address, 8)} is not registered`);
  }

  addressOf(device: Device | null): number {
    if (!device) return 0;

    const address = this.#addresses.get(device) ?? this.#createStruct(device);
    this.refresh();
    return address;
  }

  /** Copies the `info` of our cameras to where C reads it. */
  refresh(): void {
    const { ram, sdk } = this.#c;

    for (const [address, device] of this.#devices) {
      const info = this.isInC(device) ? undefined : cameraOf(device)?.info;
      if (info) sdk.camera.write(ram, address, { info });
    }
  }

  /** Makes the operations in a struct lead to the kernel's calls, for C that calls them directly. */
  routeOpsToKernel(address: number): void {
    const { ram, sizes, manifest } = this.#c;
    const ops = address + sizes.deviceHead;

    if (manifest.usesDeviceOps) ram.set(ops, manifest.deviceOps);
    else DEVICE_OPS.write(ram, ops, DEVICE_OPS.read(ram, manifest.deviceOps));
  }

  #createStruct(device: Device): number {
    const { ram, sdk, manifest, system } = this.#c;
    const size = Math.max(sdk.camera.size, sdk.vicapDriver.size);
    const address = this.#c.allocate(size, `device ${device.name}`);

    this.#link(device, address);

    if (system.name === 'rkos') describeDevice(ram, address, device, manifest.deviceOps);
    else this.routeOpsToKernel(address);

    if (cameraOf(device)) this.#describeCamera(address, device);
    if (device.name === RK_VICAP_DEVICE_NAME) this.#describeVicap(address, device);
    return address;
  }

  #describeCamera(address: number, { name }: Device): void {
    const { os, ram, manifest } = this.#c;
    const { camera } = this.#c.sdk;
    const i2c_bus = this.addressOf(os.rk_i2c_bus_find(CAMERA_I2C_BUS));

    camera.write(ram, address, { ops: manifest.cameraOps, i2c_bus });
    this.#setName(address, camera.offsets.name, name);
    this.#setName(address, camera.offsets.i2c_name, CAMERA_I2C_BUS);
  }

  #describeVicap(address: number, { name }: Device): void {
    const { os, ram, system } = this.#c;
    const { vicapDriver } = this.#c.sdk;
    const subdev = this.addressOf(os.rk_device_find(SENSOR_DEVICE_NAME));

    vicapDriver.write(ram, address, { vicap_reg: system.soc.vicapBase, subdev });
    this.#setName(address, vicapDriver.offsets.name, name);
  }

  /** `offset` is unset if the program's own struct has no such member. */
  #setName(address: number, offset: number | undefined, name: string): void {
    if (offset === undefined) return;
    this.#c.ram.setPadded(address + offset, encode(name), NAME_FIELD_SIZE);
  }

  /** Makes the device keep its shared members in the struct, so that C and the kernel see the same. */
  #link(device: Device, address: number): void {
    const { ram, sizes, objects, system } = this.#c;

    this.#addresses.set(device, address);
    this.#devices.set(address, device);
    if (system.name === 'rkos') return shareOpenFlag(ram, address, device);

    objects.label(address, encode(device.name), DEVICE_OBJECT);

    for (const [member, size] of SHARED_MEMBERS) {
      ram.share(device, member, address + sizes.object + DEVICE_STATE.offsets[member], size);
    }
  }
}
