// Threads, delays and critical sections.

import type { Call, Calls } from '../bridge.js';
import { THREAD, ThreadHandles, checkPriority } from '../threads.js';
import { named } from './common.js';

const CONTROL = { STARTUP: 0, CLOSE: 1, CHANGE_PRIORITY: 2 };

const startup: Call = (c, address) => {
  c.objects.get(THREAD, address).start();
  return c.reschedule();
};

/** As on RT-Thread, a thread that is null or has ended is no error. */
const remove: Call = (c, address) => c.objects.find(THREAD, address)?.end();

const control: Call = (c, address, cmd, arg) => {
  if (cmd === CONTROL.STARTUP) return startup(c, address);
  if (cmd === CONTROL.CLOSE) return remove(c, address);
  if (cmd !== CONTROL.CHANGE_PRIORITY) return 0;

  c.kernel.scheduler.requeue(c.use(ThreadHandles).at(address), checkPriority(c.ram.get(arg, 1)));
};

export const THREAD_CALLS: Calls = {
  rt_thread_create: (c, name, entry, parameter, stackSize, priority, slice) =>
    c.objects.create(
      THREAD,
      name,
      c.use(ThreadHandles).maker([entry, parameter, stackSize, priority, slice]),
    ),

  // The caller's stack is too small for frames of our size, so it is left unused.
  rt_thread_init: (c, address, name, entry, parameter, _stack, stackSize, priority, slice) =>
    c.objects.init(
      THREAD,
      address,
      name,
      c.use(ThreadHandles).maker([entry, parameter, stackSize, priority, slice]),
    ),

  rt_thread_startup: startup,
  ...named('rt_thread_delete rt_thread_detach', remove),
  rt_thread_control: control,
  rt_thread_self: (c) => c.use(ThreadHandles).addressOf(c.kernel.scheduler.current),

  rt_thread_find(c, name) {
    const key = c.ram.text(name).slice(0, c.sizes.name);
    const found = c.kernel.scheduler.threads.findLast(
      (each) => each.name.slice(0, c.sizes.name) === key,
    );
    return c.use(ThreadHandles).addressOf(found);
  },

  rt_thread_yield: (c) => Object.assign(() => c.os.rk_thread_yield(), { kind: 'turn' as const }),
  rt_schedule: (c) => c.reschedule(),

  // A tick is a millisecond.
  ...named(
    'rt_thread_delay rt_thread_sleep rt_thread_mdelay',
    (c, ticks) => () => c.os.rk_thread_delay(ticks),
  ),
  sleep: (c, seconds) => () => c.os.rk_thread_mdelay(1000 * seconds),
  usleep: (c, us) => () => c.os.rk_thread_mdelay(us / 1000),
  ...named('HAL_DelayUs rt_hw_us_delay', (c, us) => c.os.HAL_DelayUs(us)),
  HAL_DelayMs: (c, ms) => c.os.HAL_DelayUs(1000 * ms),

  ...named('rt_tick_get rk_tick_get HAL_GetTick', (c) => c.os.rk_tick_get()),
  rt_tick_from_millisecond: (_c, ms) => Math.max(ms | 0, -1),

  rt_enter_critical: (c) => c.kernel.scheduler.lock(),

  rt_exit_critical(c) {
    c.kernel.scheduler.unlock();
    return c.reschedule();
  },

  rt_object_get_type: (c, address) => c.objects.typeOf(address),
};
