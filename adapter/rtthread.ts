import { MILLISECOND } from '../kernel/clock.js';
import {
  RT_DEVICE_FLAG_RDWR,
  RT_DEVICE_FLAG_STANDALONE,
  RT_Device_Class_Char,
  RT_Device_Class_I2CBUS,
  RT_Device_Class_Miscellaneous,
  RT_NAME_MAX,
  RtDeviceRegistry,
} from '../kernel/rt-device.js';
import { RK2108 } from './soc.js';
import type { DeviceKind, DeviceModel, System } from './system.js';

const HAL_NODEV = -19;

const REGISTRATION: Record<DeviceKind, { type: number; flags: number }> = {
  camera: { type: RT_Device_Class_Miscellaneous, flags: RT_DEVICE_FLAG_STANDALONE },
  vicap: { type: RT_Device_Class_Miscellaneous, flags: RT_DEVICE_FLAG_RDWR },
  file: { type: RT_Device_Class_Char, flags: RT_DEVICE_FLAG_RDWR },
  i2c: { type: RT_Device_Class_I2CBUS, flags: RT_DEVICE_FLAG_RDWR },
};

function createDeviceModel(explain: (cause: string) => void): DeviceModel {
  const registry = new RtDeviceRegistry(explain);

  return {
    list: () => registry.devices,

    register(device, name, kind) {
      device.type = REGISTRATION[kind].type;
      return registry.rt_device_register(device, name, REGISTRATION[kind].flags);
    },

    unregister: (device) => registry.rt_device_unregister(device),
    find: (name) => registry.rt_device_find(name),
    init: (device) => registry.rt_device_init(device),
    open: (device, oflag) => registry.rt_device_open(device, oflag),
    close: (device) => registry.rt_device_close(device),
    read: (device, pos, buffer) => registry.rt_device_read(device, pos, buffer),
    write: (device, pos, buffer) => registry.rt_device_write(device, pos, buffer),
    control: (device, cmd, arg) => registry.rt_device_control(device, cmd, arg),
  };
}

/** RT-Thread 3.1.3, as the RK2108 SDK configures it. */
export const RT_THREAD: System = {
  name: 'rtthread',
  soc: RK2108,

  codes: {
    RET_SYS_EOK: 0,
    RET_SYS_ERROR: -1,
    RET_SYS_ETIMEOUT: -2,
    RET_SYS_EFULL: -3,
    RET_SYS_EEMPTY: -4,
    RET_SYS_ENOMEM: -5,
    RET_SYS_ENOSYS: -6,
    RET_SYS_EBUSY: -7,
    RET_SYS_EIO: -8,
    RET_SYS_EINTR: -9,
    RET_SYS_EINVAL: -10,
  },

  probesAtBoot: true,
  createDeviceModel,
  nameMax: RT_NAME_MAX,

  tickNs: MILLISECOND,
  waitingForever: -1,
  sleepTicks: (ms) => Math.ceil(ms),

  priorities: { high: 10, shell: 20, low: 25 },
  convertPriority: (priority) => priority,
  sliceTicks: 10,
  startup: { initPriority: 8, main: { priority: 10, stackSize: 16 * 1024, slice: 20 } },
  idleThread: { name: 'tidle', priority: 31, stackSize: 2048 },
  workThread: { name: 'sys_work', priority: 23, stackSize: 2048 },
  timerThread: undefined,

  ipc: {
    order: undefined,
    handOver: true,
    timeoutCode: -2,
    hasSemaphoreMaximum: false,
    hasMutexTimeout: true,
    hasRecursiveMutex: true,
    waitersAtDelete: 'abort',
  },

  interrupts: { disableNests: true, enterMasks: false },
  memory: {
    mallocAlignment: 4,
    largeMinimum: 512,
    hasOneAllocator: false,
    memcpyResult: 'destination',
  },
  i2c: { busName: (index) => `i2c${index}`, counts: 'messages', nackCode: HAL_NODEV },

  logPrefix: () => '',
};
