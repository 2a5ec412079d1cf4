// Threads, delays and critical sections.

import { toKernelPriority } from '../../../adapter/threads.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import { blocking } from '../blocking.js';
import type { Call, Calls } from '../bridge.js';
import { THREAD, ThreadHandles } from '../threads.js';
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

  const thread = c.use(ThreadHandles).at(address);
  c.kernel.scheduler.requeue(thread, toKernelPriority(c.system, c.ram.get(arg, 1)));
};

export const THREAD_CALLS: Calls = {
  rt_thread_create: (c, name, entry, parameter, stackSize, priority, slice) =>
    c.objects.create(
      THREAD,
      name,
      c.use(ThreadHandles).maker({ entry, parameter, stackSize, priority, slice }),
    ),

  // The caller's stack is too small for frames of our size, so it is left unused.
  rt_thread_init: (c, address, name, entry, parameter, _stack, stackSize, priority, slice) =>
    c.objects.init(
      THREAD,
      address,
      name,
      c.use(ThreadHandles).maker({ entry, parameter, stackSize, priority, slice }),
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

  rt_thread_yield: (c) => blocking(() => c.os.rk_thread_yield(), 'yield'),
  rt_schedule: (c) => c.reschedule(),

  ...named('rt_thread_delay rt_thread_sleep', (c, ticks) =>
    blocking(() => c.os.rk_thread_delay(ticks)),
  ),
  rt_thread_mdelay: (c, ms) => blocking(() => c.os.rk_thread_mdelay(ms)),
  sleep: (c, seconds) => blocking(() => c.os.rk_thread_mdelay(1000 * seconds)),
  usleep: (c, us) => blocking(() => c.os.rk_thread_mdelay(us / 1000)),
  ...named('HAL_DelayUs rt_hw_us_delay', (c, us) => c.os.HAL_DelayUs(us)),
  HAL_DelayMs: (c, ms) => c.os.HAL_DelayUs(1000 * ms),

  ...named('rk_tick_get HAL_GetTick', (c) => c.os.rk_tick_get()),
  rt_tick_get: (c) => Math.floor((c.os.rk_tick_get() * MILLISECOND) / c.system.tickNs),

  rt_tick_from_millisecond(c, ms) {
    const isForever = (ms | 0) < 0;
    return isForever ? c.system.waitingForever : c.os.rk_tick_from_millisecond(ms);
  },

  rt_enter_critical: (c) => c.kernel.scheduler.lock(),

  rt_exit_critical(c) {
    c.kernel.scheduler.unlock();
    return c.reschedule();
  },

  rt_object_get_type: (c, address) => c.objects.typeOf(address),
};
