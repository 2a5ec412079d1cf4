import { SECOND } from './clock.js';
import type { Core } from './core.js';
import { StallError } from './errors.js';
import type { Thread } from './thread.js';
import { Timer } from './timer.js';

/** A stall is reported after this long with no thread running, or with one that keeps the CPU. */
const QUIET_LIMIT_S = 10;

/** How long an endless wait may last while other threads or timers keep busy. */
const BUSY_LIMIT_S = 600;

/** Whether nothing but another thread or an interrupt can end the thread's wait. */
function waitsEndlessly({ wait }: Thread): boolean {
  return wait !== undefined && !wait.timeout && !wait.awaited.byHost;
}

/** Notices when the main thread cannot go on, and says who waits, for what, and why. */
export class StallWatch {
  readonly #kernel: Core;
  readonly #onStall: ((explanation: string) => string | undefined) | undefined;

  constructor(kernel: Core, onStall?: (explanation: string) => string | undefined) {
    this.#kernel = kernel;
    this.#onStall = onStall;
  }

  check(): StallError | undefined {
    const { scheduler } = this.#kernel;
    const { main } = scheduler;
    if (scheduler.hasPendingError(main)) return undefined;

    const explanation = main.state === 'ready' ? this.#explainStarving() : this.#explainWait(main);
    if (!explanation) return undefined;

    const cause = this.#onStall?.(explanation);
    return new StallError(cause ? `${explanation}; ${cause}` : explanation);
  }

  #isOlderThan(seconds: number, time: number): boolean {
    return this.#kernel.clock.now - time > seconds * SECOND;
  }

  #explainStarving(): string | undefined {
    const { current, mainReadySince } = this.#kernel.scheduler;
    if (!this.#isOlderThan(QUIET_LIMIT_S, mainReadySince)) return undefined;

    return `main waits for the CPU: ${current?.name} has not given it up in ${QUIET_LIMIT_S} virtual seconds`;
  }

  /**
   * Follows the main thread through the holders of what it waits for. So a thread that joins a busy
   * worker is not reported, and neither is a worker that nobody depends on.
   */
  #explainWait(main: Thread): string | undefined {
    if (!waitsEndlessly(main)) return undefined;

    const chain: Thread[] = [];
    const report = (reason: string): string => {
      const waits = chain.map((each) => `${each.name} waits for ${each.wait?.awaited.description}`);
      return `${waits.join('; ')}: ${reason}`;
    };

    for (let thread = main; thread.wait && waitsEndlessly(thread);) {
      chain.push(thread);

      const holder = thread.wait.awaited.holder?.();
      if (!holder) {
        const reason = this.#whyNobodySignals(thread.wait.since);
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

  #whyNobodySignals(since: number): string | undefined {
    const { clock, liveObjects, scheduler } = this.#kernel;
    const { threads, hasReadyThread, lastRun } = scheduler;
    if (threads.some((thread) => thread.wait?.awaited.byHost)) return undefined;

    if (!hasReadyThread && clock.nextTime === Infinity) {
      return 'no thread can run, and no timer or interrupt is pending, so it can never come';
    }

    const softwareIsDue =
      hasReadyThread ||
      [...liveObjects].some((object) => object instanceof Timer && object.active) ||
      threads.some((thread) => thread.wait?.timeout);

    if (!softwareIsDue && this.#isOlderThan(QUIET_LIMIT_S, lastRun)) {
      return `the hardware has run for ${QUIET_LIMIT_S} virtual seconds and woken no thread`;
    }

    if (this.#isOlderThan(BUSY_LIMIT_S, since)) {
      return (
        `nothing has signalled it in ${BUSY_LIMIT_S} virtual seconds ` +
        '(give the wait a timeout if it is meant to take longer)'
      );
    }
    return undefined;
  }
}
