import type { Calls } from '../bridge.js';
import { RKOS_DEVICE_CALLS } from './devices.js';
import { RKOS_IPC_CALLS } from './ipc.js';
import { RKOS_LIBRARY_CALLS } from './library.js';
import { RKOS_PERIPHERAL_CALLS } from './peripherals.js';
import { PROBE_CALLS } from './probes.js';
import { RKOS_TASK_CALLS } from './tasks.js';

/** RKOS's own functions, and those of the adapter and the HAL that work differently on it. */
export const RKOS_CALLS: Calls = {
  ...RKOS_TASK_CALLS,
  ...RKOS_IPC_CALLS,
  ...RKOS_LIBRARY_CALLS,
  ...RKOS_PERIPHERAL_CALLS,
  ...RKOS_DEVICE_CALLS,
  ...PROBE_CALLS,
};
