// Makes a device of the kernel from a struct that C registers.

import { rk_camera_register } from '../../../drivers/camera/camera.js';
import { Device, type DeviceOps } from '../../../kernel/device.js';
import {
  RT_DEVICE_FLAG_RDWR,
  RT_DEVICE_FLAG_STANDALONE,
  RT_Device_Class_Miscellaneous,
} from '../../../kernel/rt-device.js';
import type { Bridge } from '../bridge.js';
import { U32 } from '../layout.js';
import { DEVICE_OPS, DEVICE_STATE } from '../structs.js';
import { CCamera } from './c-camera.js';
import { CDriver, type Operations } from './c-driver.js';
import { DeviceHandles } from './handles.js';

export type DeviceClass = 'camera' | 'vicap';

const CLASS_FLAGS = { camera: RT_DEVICE_FLAG_STANDALONE, vicap: RT_DEVICE_FLAG_RDWR };

interface Registration {
  readonly address: number;
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly deviceClass: DeviceClass | undefined;
  readonly operations: Operations;
}

/** The SDK's own class files register a plain device, so only its name and type tell what it is. */
export function classOf(name: string, type: number): DeviceClass | undefined {
  if (type !== RT_Device_Class_Miscellaneous) return undefined;
  if (/^sensor_\d/.test(name)) return 'camera';
  return /^vicap_\d/.test(name) ? 'vicap' : undefined;
}

/** The kernel treats a missing operation differently from one that fails. */
function opsOf(driver: CDriver): DeviceOps {
  const all: Required<DeviceOps> = {
    init: () => driver.call('init'),
    open: (oflag) => driver.call('open', oflag),
    close: () => driver.call('close'),
    read: (position, bytes) => driver.transfer('read', position, bytes),
    write: (position, bytes) => driver.transfer('write', position, bytes),
    control: (cmd, arg) => driver.control(cmd, arg),
  };

  return new Proxy(all, {
    get: (ops, name: keyof DeviceOps) => (driver.has(name) ? ops[name] : undefined),
  });
}

export function register(c: Bridge, registration: Registration): number {
  const { address, name, type, flags, deviceClass, operations } = registration;
  const { os } = c;
  const handles = c.use(DeviceHandles);
  if (handles.withheld.has(name)) return os.RET_SYS_EOK;

  // A built-in driver touches no hardware before it is used, so C's can still replace it.
  const builtIn = os.rk_device_list().find((each) => each.name === name);
  if (builtIn?.ref_count === 0 && !handles.isInC(builtIn)) os.rk_device_unregister(builtIn);

  const driver = new CDriver(c, name, address, operations, deviceClass && c.commands[deviceClass]);
  const before = new Set(os.rk_device_list());
  const code =
    deviceClass === 'camera'
      ? rk_camera_register(os, new CCamera(c, name, driver), name)
      : os.rk_device_register(new Device(opsOf(driver)), name, deviceClass ?? 'file');

  const device = os.rk_device_list().find((each) => !before.has(each));
  if (!device) return code;

  device.type = type;
  device.flag = flags;
  handles.add(device, driver);
  return code;
}

/** `rt_device_register` */
export function registerDevice(c: Bridge, address: number, name: string, flags: number): number {
  const { ram, sizes, manifest } = c;
  if (address === 0) return c.os.RET_SYS_ERROR;

  const { type } = DEVICE_STATE.read(ram, address + sizes.object);

  function operations(): ReturnType<Operations> {
    const inline = address + sizes.deviceHead;
    const table = manifest.usesDeviceOps ? ram.get(inline) : inline;
    return table === 0 ? {} : DEVICE_OPS.read(ram, table);
  }

  return register(c, { address, name, type, flags, deviceClass: classOf(name, type), operations });
}

/** `rk_camera_register` and `rk_vicap_controller_register` */
export function registerInClass(
  c: Bridge,
  deviceClass: DeviceClass,
  address: number,
  name: string,
  data: number,
): number {
  const { ram, sdk, sizes } = c;
  const flags = CLASS_FLAGS[deviceClass];
  const opsMember = address + sdk[deviceClass].offsets.ops;
  const operations: Operations = () => sdk[`${deviceClass}Ops`].read(ram, ram.get(opsMember));

  c.use(DeviceHandles).routeOpsToKernel(address);
  ram.set(address + sizes.device - U32.size, data);
  return register(c, {
    address,
    name,
    type: RT_Device_Class_Miscellaneous,
    flags,
    deviceClass,
    operations,
  });
}
