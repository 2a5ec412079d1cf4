import type { Backtrace, Site } from './backtrace.js';
import type { Balance } from './balance.js';
import type { Clock } from './clock.js';
import type { Interrupts } from './interrupts.js';
import type { Pacer } from './pacer.js';
import type { Scheduler } from './scheduler.js';

/** A timeout that never expires. */
export const FOREVER = Infinity;

export interface HeldMutex {
  readonly name: string;
  readonly owner: string;
  readonly takenAt: Backtrace;
  /** What has ended with it, such as `thread worker`. Unset if the mutex is being deleted. */
  readonly ended?: string;
}

/** The part of the kernel that timers, IPC objects and the idle loop are built on. */
export interface Core {
  readonly tickNs: number;
  readonly clock: Clock;
  readonly pacer: Pacer;
  readonly interrupts: Interrupts;
  readonly scheduler: Scheduler;
  readonly balance: Balance;

  /** The timers and IPC objects that have not been deleted, oldest first. */
  readonly liveObjects: Set<object>;

  /** Who is running now, and where. */
  backtrace(): Backtrace;

  /** The C functions that are running, the innermost first. */
  runningSites(): readonly Site[];

  /** Tells the doctor that a mutex is still held when it should not be. */
  reportHeldMutex(held: HeldMutex): void;

  /** The virtual time at which the tick count has grown by `ticks`. */
  deadline(ticks: number): number;

  /** Lets a little time pass after a poll that found nothing, so that a polling loop can end. */
  spendOnFailedPoll(): void;
}
