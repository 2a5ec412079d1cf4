// RKOS's devices, which the hooks of a class make and delete.

import type { Device } from '../../../kernel/device.js';
import * as rkdev from '../../../kernel/rkdev.js';
import { RK_ERROR, RK_SUCCESS, type RkdevRegistry } from '../../../kernel/rkdev.js';
import { RT_Device_Class_Miscellaneous } from '../../../kernel/rt-device.js';
import { quote } from '../../../util/text.js';
import { blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { alias } from '../calls/common.js';
import { DEVICE_CALLS } from '../calls/devices.js';
import { DeviceHandles } from '../devices/handles.js';
import { register } from '../devices/register.js';
import { struct, words } from '../layout.js';
import { DEVICE_CLASS, readName } from './device-struct.js';

/** The functions that RKOS knows by name. c/support/support-rkos.h has this table. */
const BOUND_BY_NAME = struct(
  words('createCamera', 'deleteCamera', 'createVicap', 'deleteVicap', 'probeCamera', 'probeVicap'),
);

const CLASSES = new Map([
  [
    rkdev.DEV_CLASS_CAMERA,
    {
      deviceClass: 'camera',
      prefix: 'sensor',
      create: 'createCamera',
      remove: 'deleteCamera',
    } as const,
  ],
  [
    rkdev.DEV_CLASS_VICAP,
    {
      deviceClass: 'vicap',
      prefix: 'vicap',
      create: 'createVicap',
      remove: 'deleteVicap',
    } as const,
  ],
]);

export function boundByName({ ram, manifest }: Bridge): ReturnType<typeof BOUND_BY_NAME.read> {
  return BOUND_BY_NAME.read(ram, manifest.boundByName);
}

function registryOf({ os }: Bridge): RkdevRegistry {
  if (!os.rkdev) throw new Error('the board does not run RKOS');
  return os.rkdev;
}

function refuse(c: Bridge, cause: string): number {
  c.os.rk_log_error('device', cause);
  return RK_ERROR;
}

/** Why `rk_find_device(name)` misses this camera, if it does. */
export function explainMisnamed(c: Bridge, device: Device, name: string): string | undefined {
  const driver = c.use(DeviceHandles).driverOf(device);
  if (!driver || device.dev_class_id !== rkdev.DEV_CLASS_CAMERA) return undefined;

  const stored = readName(c.ram, driver.address);
  if (stored.includes(name)) return undefined;

  return `RKOS finds a camera by its member name, which is ${quote(stored)}: set it to ${quote(name)} before registering`;
}

/** The board's buses exist from boot, so C may create each once, or use it without. */
class Buses {
  readonly created = new Set<Device>();
}

function createBus(c: Bridge, id: number): number {
  const bus = registryOf(c).rkdev_find(rkdev.DEV_CLASS_I2C, id);
  const { created } = c.use(Buses);

  if (!bus) return refuse(c, `the board has no I2C bus ${id}: the camera is on I2C_DEV0`);
  if (created.has(bus)) return refuse(c, `${bus.name} already exists`);

  created.add(bus);
  return RK_SUCCESS;
}

async function create(c: Bridge, classId: number, id: number, arg: number): Promise<number> {
  if (classId === rkdev.DEV_CLASS_I2C) return createBus(c, id);

  const spec = CLASSES.get(classId);
  if (!spec) return refuse(c, `the board has no devices of class ${classId}`);

  // One of ours that is not in use gives way.
  const other = registryOf(c).rkdev_find(classId, id);
  if (other && (other.ref_count > 0 || c.use(DeviceHandles).isInC(other))) {
    return refuse(c, `${other.name} already exists`);
  }

  const address = await c.cpu.call(boundByName(c)[spec.create], id, arg);
  if (address === 0) return RK_ERROR;

  return register(c, {
    address,
    name: `${spec.prefix}_${id}`,
    type: RT_Device_Class_Miscellaneous,
    flags: 0,
    deviceClass: spec.deviceClass,
    operations: () => DEVICE_CLASS.read(c.ram, address),
  });
}

async function remove(c: Bridge, classId: number, id: number, arg: number): Promise<number> {
  const registry = registryOf(c);
  const device = registry.rkdev_find(classId, id);
  const spec = CLASSES.get(classId);

  if (device?.ref_count === 0 && classId === rkdev.DEV_CLASS_I2C) {
    c.use(Buses).created.delete(device);
    return RK_SUCCESS;
  }

  const code = registry.rkdev_delete(classId, id);
  if (code !== RK_SUCCESS || !device || !spec || !c.use(DeviceHandles).isInC(device)) return code;

  if ((await c.cpu.call(boundByName(c)[spec.remove], id, arg)) === RK_SUCCESS) return RK_SUCCESS;

  registry.rkdev_create(classId, id, device);
  return RK_ERROR;
}

const closeDevice = alias(DEVICE_CALLS, 'rk_device_close');
const close: Call = (c, address) => (address === 0 ? RK_ERROR : closeDevice(c, address));

export const RKOS_DEVICE_CALLS: Calls = {
  rkdev_create: (c, classId, id, arg) => blocking(() => create(c, classId, id, arg)),
  rkdev_delete: (c, classId, id, arg) => blocking(() => remove(c, classId, id, arg)),

  rkdev_find: (c, classId, id) =>
    c.use(DeviceHandles).addressOf(registryOf(c).rkdev_find(classId, id)),

  rkdev_open: (c, classId, id, mode) =>
    blocking(async () => {
      const open = (): Promise<Device | null> => registryOf(c).rkdev_open(classId, id, mode);
      return c.use(DeviceHandles).addressOf(await c.kernel.scheduler.call('rkdev_open', open));
    }),

  rkdev_close: close,
  rkdev_control: alias(DEVICE_CALLS, 'rk_device_control'),

  rk_find_device(c, nameAddress) {
    const name = c.ram.text(nameAddress);
    const device = c.os.rk_device_find(name);
    const misnamed = device && explainMisnamed(c, device, name);
    if (!misnamed) return c.use(DeviceHandles).addressOf(device);

    refuse(c, misnamed);
    return 0;
  },
};
