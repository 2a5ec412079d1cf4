// The calls of rk_port.h. For threads and timers, RKOS has its own in ../rkos/tasks.ts.

import { RK_TIMER_FLAG_PERIODIC } from '../../../adapter/threads.js';
import type { Calls } from '../bridge.js';
import { DeviceHandles } from '../devices/handles.js';
import { alias } from './common.js';
import { readMessages, transfer } from './i2c.js';
import { PIN_CALLS } from './pins.js';
import { THREAD_CALLS } from './threads.js';
import { TIME_CALLS } from './time.js';
import { TIMER_CALLS } from './timers.js';

const createThread = alias(THREAD_CALLS, 'rt_thread_create');
const deleteThread = alias(THREAD_CALLS, 'rt_thread_delete');
const createTimer = alias(TIMER_CALLS, 'rt_timer_create');

export const PORT_CALLS: Calls = {
  rk_i2c_bus_find: (c, name) =>
    c.use(DeviceHandles).addressOf(c.os.rk_i2c_bus_find(c.ram.text(name))),
  rk_i2c_transfer: (c, bus, messages, count) => transfer(c, bus, readMessages(c, messages, count)),

  rk_pin_mode: alias(PIN_CALLS, 'rt_pin_mode'),
  rk_pin_write: alias(PIN_CALLS, 'rt_pin_write'),
  rk_pin_read: alias(PIN_CALLS, 'rt_pin_read'),

  rk_tick_from_millisecond: alias(TIME_CALLS, 'rt_tick_from_millisecond'),
  rk_thread_delay: alias(TIME_CALLS, 'rt_thread_delay'),
  rk_thread_mdelay: alias(TIME_CALLS, 'rt_thread_mdelay'),

  rk_thread_create: (c, name, entry, arg, stackSize, priority) =>
    createThread(c, name, entry, arg, stackSize, priority, c.system.sliceTicks ?? 0),
  rk_thread_startup: alias(THREAD_CALLS, 'rt_thread_startup'),
  rk_thread_self: alias(THREAD_CALLS, 'rt_thread_self'),
  rk_thread_yield: alias(THREAD_CALLS, 'rt_thread_yield'),

  // A thread that deletes itself ends here, as on RKOS.
  rk_thread_delete(c, thread) {
    deleteThread(c, thread);
    return c.reschedule();
  },

  rk_timer_create: (c, name, callback, arg, ticks, flag) =>
    createTimer(c, name, callback, arg, ticks, flag & RK_TIMER_FLAG_PERIODIC),
  rk_timer_start: alias(TIMER_CALLS, 'rt_timer_start'),
  rk_timer_stop: alias(TIMER_CALLS, 'rt_timer_stop'),
  rk_timer_delete: alias(TIMER_CALLS, 'rt_timer_delete'),
};
