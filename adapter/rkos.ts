import { MILLISECOND, SECOND } from '../kernel/clock.js';
import type { Device } from '../kernel/device.js';
import {
  DEV_CLASS_CAMERA,
  DEV_CLASS_DMA,
  DEV_CLASS_FILE,
  DEV_CLASS_I2C,
  DEV_CLASS_VICAP,
  RK_ERROR,
  RK_SUCCESS,
  RkdevRegistry,
} from '../kernel/rkdev.js';
import { LOWEST_PRIORITY } from '../kernel/thread.js';
import { RK_DEVICE_CTRL_DEVICE_INIT } from './command.js';
import { RK2206 } from './soc.js';
import type { DeviceKind, DeviceModel, System } from './system.js';

const TICK_MS = 10;
const NAME_MAX = 16;
const LAST_I2C_BUS = 2;

const CLASS_OF_KIND: Record<DeviceKind, number> = {
  camera: DEV_CLASS_CAMERA,
  vicap: DEV_CLASS_VICAP,
  i2c: DEV_CLASS_I2C,
  file: DEV_CLASS_FILE,
};

/** RKOS has no device names, so the adapter guesses the class from a part of the name. */
function classOfName(name: string): number {
  if (name.includes('vicap')) return DEV_CLASS_VICAP;
  if (name.includes('i2c')) return DEV_CLASS_I2C;
  if (name.includes('dma')) return DEV_CLASS_DMA;
  return DEV_CLASS_CAMERA;
}

/** The number after the first `_`, read as `atoi` would, in 8 bits. */
function objectOfName(name: string): number {
  return Number.parseInt(name.slice(name.indexOf('_') + 1), 10) & 0xff;
}

const isFile = (device: Device): boolean => device.dev_class_id === DEV_CLASS_FILE;

/** Bypasses `rkdev_open`, which returns only a handle or null and so would lose the errno. */
async function openFile(device: Device, oflag: number): Promise<number> {
  const code = (await device.ops.open?.(oflag)) ?? RK_SUCCESS;
  if (code === RK_SUCCESS) device.ref_count++;
  return code;
}

function createDeviceModel(explain: (cause: string) => void): DeviceModel {
  const registry = new RkdevRegistry(explain);

  const files = (): Device[] => registry.devices.filter(isFile);
  const nextFileId = (): number => Math.max(-1, ...files().map((file) => file.dev_object_id)) + 1;

  const sendInitCommand = (device: Device): Promise<number> =>
    registry.rkdev_control(device, RK_DEVICE_CTRL_DEVICE_INIT, null);

  async function transfer(
    op: 'read' | 'write',
    device: Device,
    pos: number,
    buffer: Uint8Array,
  ): Promise<number> {
    if (isFile(device) && device.ref_count > 0 && device.ops[op]) {
      return device.ops[op](pos, buffer);
    }

    explain(`${device.name} is not open, or has no ${op}`);
    return 0;
  }

  return {
    rkdev: registry,
    list: () => registry.devices,

    register(device, name, kind) {
      device.name = name.slice(0, NAME_MAX);

      // RKOS reaches a camera only through its control operation.
      if (kind === 'camera') {
        device.ops = { ...device.ops, init: undefined, open: undefined, close: undefined };
      }

      const objectId = kind === 'file' ? nextFileId() : objectOfName(name);
      return registry.rkdev_create(CLASS_OF_KIND[kind], objectId, device);
    },

    unregister: (device) => registry.rkdev_delete(device.dev_class_id, device.dev_object_id),

    find(name) {
      const file = files().find((device) => device.name === name);
      if (file || !name.includes('_')) return file ?? null;

      const classId = classOfName(name);
      const objectId = objectOfName(name);
      const isBadBus = classId === DEV_CLASS_I2C && objectId > LAST_I2C_BUS;
      const device = registry.rkdev_find(classId, isBadBus ? 0 : objectId);

      return classId === DEV_CLASS_CAMERA && !device?.name.includes(name) ? null : device;
    },

    init: (device) => (isFile(device) ? Promise.resolve(RK_SUCCESS) : sendInitCommand(device)),

    async open(device, oflag) {
      if (isFile(device)) return openFile(device, oflag);

      const opened = await registry.rkdev_open(device.dev_class_id, device.dev_object_id, oflag);
      if (opened !== device) return RK_ERROR;
      if (device.dev_class_id === DEV_CLASS_I2C) return RK_SUCCESS;

      // Init follows every open. If it fails, the device still counts as open.
      const code = await (device.ops.init ? device.ops.init() : sendInitCommand(device));
      return code === RK_SUCCESS ? RK_SUCCESS : RK_ERROR;
    },

    close: (device) => registry.rkdev_close(device),
    read: (device, pos, buffer) => transfer('read', device, pos, buffer),
    write: (device, pos, buffer) => transfer('write', device, pos, buffer),
    control: (device, cmd, arg) => registry.rkdev_control(device, cmd, arg),
  };
}

/** RKOS 2.0 on the RK2206, which is built on FreeRTOS. */
export const RKOS: System = {
  name: 'rkos',
  soc: RK2206,

  codes: {
    RET_SYS_EOK: 0,
    RET_SYS_ERROR: -1,
    RET_SYS_EINVAL: -2,
    RET_SYS_ETIMEOUT: -3,
    RET_SYS_EXIST: -4,
    RET_SYS_EEMPTY: -5,
    RET_SYS_EFULL: -6,
    RET_SYS_ENOMEM: -7,
    RET_SYS_ENOSYS: -8,
    RET_SYS_EBUSY: -9,
    RET_SYS_EIO: -10,
    RET_SYS_EINTR: -11,
  },

  probesAtBoot: false,
  createDeviceModel,
  nameMax: Infinity,

  tickNs: TICK_MS * MILLISECOND,
  waitingForever: 0xffffffff,
  sleepTicks: (ms) => Math.max(1, Math.floor(ms / TICK_MS)),

  priorities: { high: 30, shell: 29, low: 10 },
  convertPriority: (priority) => LOWEST_PRIORITY - priority,
  sliceTicks: undefined,
  startup: undefined,
  idleThread: { name: 'IDLE', priority: 0, stackSize: 2048 },
  workThread: undefined,
  timerThread: { name: 'Tmr Svc', priority: 25 },

  ipc: {
    order: 'priority',
    handOver: false,
    timeoutCode: RK_ERROR,
    hasSemaphoreMaximum: true,
    hasMutexTimeout: false,
    hasRecursiveMutex: false,
    waitersAtDelete: 'abandon',
  },

  interrupts: { disableNests: false, enterMasks: true },
  memory: { mallocAlignment: 32, largeMinimum: 0, hasOneAllocator: true, memcpyResult: 'source' },
  i2c: { busName: (index) => `i2c_${index}`, counts: 'bytes', nackCode: RK_ERROR },

  logPrefix(thread, timeNs) {
    const task = thread ? `A.${thread.name.slice(0, 5)}` : 'a';
    return `[${task}][${(timeNs / SECOND).toFixed(6).padStart(13, '0')}]`;
  },
};
