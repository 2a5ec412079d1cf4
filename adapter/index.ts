// What a driver may use: the counterpart of the SDK's adapter.h.

export * from './constants.js';

export { Device, type Code } from '../kernel/device.js';
export type { Site } from '../kernel/backtrace.js';
export type { Mutex } from '../kernel/mutex.js';
export type { Semaphore } from '../kernel/semaphore.js';
export type { Thread } from '../kernel/thread.js';
export type { Timer } from '../kernel/timer.js';
export { UINT32_MAX, clamp, roundUp } from '../util/numbers.js';
export { hex, oneOf, quote } from '../util/text.js';

export { command, type Command } from './command.js';
export type { DeviceHandle } from './devices.js';
export type { rk_i2c_msg } from './i2c.js';
export type { BufferChange, DeclaredBus, Finding } from './monitor.js';
export type { Os } from './os.js';
export type { RegisterBlock, rk_clk_gate } from './peripherals.js';
export type { ErrorName } from './system.js';
