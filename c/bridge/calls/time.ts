// The tick, sleeps and busy delays.

import { MICROSECOND, MILLISECOND } from '../../../kernel/clock.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { named } from './common.js';

/** A timer must expire within half of the tick count's range. */
const TICKS_LIMIT = 0x7fffffff;

export function checkTicks(what: string, ticks: number): number {
  if (ticks < TICKS_LIMIT) return ticks;
  throw new Trap(`${what} must be shorter than 0x7fffffff ticks, and cannot be RT_WAITING_FOREVER`);
}

export function tickCount(c: Bridge): number {
  return Math.floor((c.os.rk_tick_get() * MILLISECOND) / c.system.tickNs);
}

function sleep(c: Bridge, ticks: number): BlockingCall {
  checkTicks('a delay', ticks);
  return blocking(async () => c.setErrno(await c.os.rk_thread_delay(ticks)));
}

/**
 * Keeps the CPU for `rounds` delays of `us`. Other threads preempt it as they would any loop, and
 * their time counts toward the round in which they do.
 */
function busyDelay(c: Bridge, us: number, rounds = 1): number | BlockingCall {
  const { kernel } = c;
  const { clock, interrupts, scheduler } = kernel;
  if (interrupts.inInterrupt || !scheduler.canSwitch) return c.os.HAL_DelayUs(us * rounds);

  let roundsLeft = rounds;
  let end = clock.now;

  /** Returns false if it has to give up the CPU. */
  function spin(): boolean {
    kernel.spendUntilPreempted(end);

    while (roundsLeft > 0 && !scheduler.isSwitchDue) {
      roundsLeft--;
      end = clock.now + us * MICROSECOND;
      kernel.spendUntilPreempted(end);
    }
    return !scheduler.isSwitchDue;
  }

  if (spin()) return 0;

  return blocking(async () => {
    do await scheduler.call('a busy delay', () => {});
    while (!spin());
  }, 'yield');
}

export const TIME_CALLS: Calls = {
  ...named('rt_thread_delay rt_thread_sleep', sleep),
  rt_thread_mdelay: (c, ms) => sleep(c, c.system.sleepTicks(ms)),
  sleep: (c, seconds) => blocking(() => c.os.rk_thread_mdelay(1000 * seconds)),
  usleep: (c, us) => blocking(() => c.os.rk_thread_mdelay(us / 1000)),

  rt_thread_delay_until(c, lastAddress, period) {
    c.ram.checkUse(lastAddress, 4);
    const now = tickCount(c);
    const elapsed = (now - c.ram.get(lastAddress)) >>> 0;
    const left = Math.max(0, period - elapsed);

    c.ram.set(lastAddress, now + left);
    return left > 0 ? sleep(c, left) : 0;
  },

  ...named('HAL_DelayUs rt_hw_us_delay', (c, us) => busyDelay(c, us)),
  HAL_DelayMs: (c, ms) => busyDelay(c, 1000, ms),

  ...named('rk_tick_get HAL_GetTick rt_tick_get_millisecond', (c) => c.os.rk_tick_get()),
  rt_tick_get: tickCount,

  rt_tick_from_millisecond(c, ms) {
    const isForever = (ms | 0) < 0;
    return isForever ? c.system.waitingForever : c.os.rk_tick_from_millisecond(ms);
  },
};
