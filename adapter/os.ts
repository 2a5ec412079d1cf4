import type { Heap } from '../kernel/heap.js';
import type { Kernel } from '../kernel/kernel.js';
import { type DeviceCalls, createDeviceCalls } from './devices.js';
import type { Hardware } from './hardware.js';
import { type I2cCalls, createI2cCalls } from './i2c.js';
import { type InterruptCalls, createInterruptCalls } from './interrupts.js';
import { type IpcCalls, createIpcCalls } from './ipc.js';
import { type Log, createLog } from './log.js';
import { type MemoryCalls, createMemoryCalls } from './memory.js';
import type { Monitor, MonitorCalls } from './monitor.js';
import { type PeripheralCalls, createPeripheralCalls } from './peripherals.js';
import { RKOS } from './rkos.js';
import { RT_THREAD } from './rtthread.js';
import type { OsName, ReturnCodes, System } from './system.js';
import { type ThreadCalls, createThreadCalls } from './threads.js';
import { type UsbCalls, createUsbCalls } from './usb.js';

export const SYSTEMS: Readonly<Record<OsName, System>> = { rtthread: RT_THREAD, rkos: RKOS };

/**
 * The `rk_*` interface: all that a driver sees of a board. It does not say which system it is.
 * The functions need no `this`, so they can be taken out and called as in C.
 */
export interface Os
  extends
    ReturnCodes,
    Log,
    DeviceCalls,
    IpcCalls,
    ThreadCalls,
    InterruptCalls,
    MemoryCalls,
    PeripheralCalls,
    I2cCalls,
    UsbCalls,
    MonitorCalls {}

export function createOs(
  system: System,
  kernel: Kernel,
  heap: Heap,
  hardware: Hardware,
  monitor: Monitor,
): Os {
  const log = createLog(system, kernel, hardware, monitor);
  const platform = { system, kernel, heap, hardware, log, monitor };
  const devices = createDeviceCalls(platform);

  return {
    ...system.codes,
    ...log,
    ...devices,
    ...createIpcCalls(platform),
    ...createThreadCalls(platform),
    ...createInterruptCalls(platform),
    ...createMemoryCalls(platform),
    ...createPeripheralCalls(platform),
    ...createI2cCalls(platform, devices),
    ...createUsbCalls(platform),
    ...monitor.calls,
  };
}
