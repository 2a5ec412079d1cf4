import type { OsName } from '../../../adapter/system.js';
import type { Calls } from '../bridge.js';
import { RKOS_CALLS } from '../rkos/index.js';
import { CACHE_CALLS } from './cache.js';
import { BYTE_CALLS } from './bytes.js';
import { CONSOLE_CALLS } from './console.js';
import { CONVERSION_CALLS } from './conversions.js';
import { COMPLETION_CALLS } from './completions.js';
import { DEVICE_CALLS } from './devices.js';
import { ERROR_CALLS } from './errors.js';
import { FILE_CALLS } from './files.js';
import { HOOK_CALLS } from './hooks.js';
import { I2C_CALLS } from './i2c.js';
import { INTERRUPT_CALLS } from './interrupts.js';
import { EVENT_CALLS, MUTEX_CALLS, SEMAPHORE_CALLS } from './ipc.js';
import { LAYER_CALLS } from './layer.js';
import { LIBRARY_CHECK_CALLS } from './library-checks.js';
import { MEMORY_CALLS } from './memory.js';
import { PERIPHERAL_CALLS } from './peripherals.js';
import { PIN_CALLS } from './pins.js';
import { POOL_CALLS } from './pools.js';
import { PORT_CALLS } from './port.js';
import { MAILBOX_CALLS, QUEUE_CALLS } from './queues.js';
import { STRING_CALLS } from './strings.js';
import { THREAD_CALLS } from './threads.js';
import { TIME_CALLS } from './time.js';
import { TIMER_CALLS } from './timers.js';
import { VICAP_HAL_CALLS } from './vicap-hal.js';
import { WORK_CALLS } from './work.js';

const CALLS: Calls = {
  ...THREAD_CALLS,
  ...TIME_CALLS,
  ...TIMER_CALLS,
  ...INTERRUPT_CALLS,
  ...HOOK_CALLS,
  ...SEMAPHORE_CALLS,
  ...MUTEX_CALLS,
  ...EVENT_CALLS,
  ...MAILBOX_CALLS,
  ...QUEUE_CALLS,
  ...COMPLETION_CALLS,
  ...WORK_CALLS,
  ...POOL_CALLS,
  ...MEMORY_CALLS,
  ...CACHE_CALLS,
  ...BYTE_CALLS,
  ...STRING_CALLS,
  ...CONVERSION_CALLS,
  ...LIBRARY_CHECK_CALLS,
  ...CONSOLE_CALLS,
  ...ERROR_CALLS,
  ...FILE_CALLS,
  ...DEVICE_CALLS,
  ...I2C_CALLS,
  ...PIN_CALLS,
  ...PERIPHERAL_CALLS,
  ...VICAP_HAL_CALLS,
  ...LAYER_CALLS,
  ...PORT_CALLS,
};

const RT_THREAD_NAMES = /^(rt_|rk_rtthread_|clk_|(get|put)_clk_)/;
const RKOS_NAMES = /^(rkos|rkdsp)_/;

function callsWithout(names: RegExp): Calls {
  return Object.fromEntries(Object.entries(CALLS).filter(([name]) => !names.test(name)));
}

/** Every function that the board gives a C program. One that the program defines itself is not used. */
export const BOARD_CALLS: Readonly<Record<OsName, Calls>> = {
  rtthread: callsWithout(RKOS_NAMES),
  rkos: { ...callsWithout(RT_THREAD_NAMES), ...RKOS_CALLS },
};

/** The variadic ones, with how many arguments come before the `...`. */
export const VARIADIC_CALLS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    printf: 1,
    rt_kprintf: 1,
    rk_printf: 1,
    shell_output: 2,
    fprintf: 2,
    sprintf: 2,
    rt_sprintf: 2,
    sscanf: 2,
    snprintf: 3,
    rt_snprintf: 3,
  }),
);
