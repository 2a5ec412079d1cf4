import { SECOND } from './clock.js';
import type { Thread } from './thread.js';

/** How long an endless wait may last while no software runs and none is due to. */
const QUIET_LIMIT_NS = 10 * SECOND;

/** How long it may last while other threads or timers keep busy. */
const BUSY_LIMIT_NS = 600 * SECOND;

export interface Activity {
  readonly now: number;
  /** When a thread last ran. */
  readonly lastRun: number;
  readonly hasEvents: boolean;
  readonly hasTimers: boolean;
  readonly threads: readonly Thread[];
}

/** Whether nothing but another thread or an interrupt can end the thread's wait. */
export function waitsEndlessly({ wait }: Thread): boolean {
  return wait !== undefined && !wait.timeout && !wait.awaited.byHost;
}

/**
 * Says who waits, for what, and why it does not come; or nothing, if the wait may yet end.
 * It follows the foreground through the holders of what it waits for, so that a thread that joins
 * a busy worker is not reported, and neither is a worker that nobody depends on.
 */
export function explainStall(foreground: Thread, activity: Activity): string | undefined {
  const chain: Thread[] = [];
  const report = (reason: string): string => {
    const waits = chain.map((each) => `${each.name} waits for ${each.wait?.awaited.description}`);
    return `${waits.join('; ')}: ${reason}`;
  };

  for (let thread = foreground; thread.wait && waitsEndlessly(thread);) {
    chain.push(thread);

    const holder = thread.wait.awaited.holder?.();
    if (!holder) {
      const reason = whyNobodySignals(thread.wait.since, activity);
      return reason && report(reason);
    }

    if (holder === thread) return report('it holds that itself, so this is a deadlock');
    if (chain.includes(holder)) return report('this is a deadlock');
    if (holder.state === 'closed') return report(`${holder.name} ended while holding it`);
    if (holder.state === 'init') return report(`${holder.name} was never started`);
    thread = holder;
  }
  return undefined;
}

function whyNobodySignals(since: number, activity: Activity): string | undefined {
  const { now, lastRun, threads } = activity;
  if (threads.some((thread) => thread.wait?.awaited.byHost)) return undefined;

  if (!activity.hasEvents) {
    return 'no thread can run, and no timer or interrupt is pending, so it can never come';
  }

  const softwareIsDue = activity.hasTimers || threads.some((thread) => thread.wait?.timeout);
  if (!softwareIsDue && now - lastRun > QUIET_LIMIT_NS) {
    return `the hardware has run for ${QUIET_LIMIT_NS / SECOND} virtual seconds and woken no thread`;
  }

  if (now - since > BUSY_LIMIT_NS) {
    return (
      `nothing has signalled it in ${BUSY_LIMIT_NS / SECOND} virtual seconds ` +
      '(give the wait a timeout if it is meant to take longer)'
    );
  }
  return undefined;
}
