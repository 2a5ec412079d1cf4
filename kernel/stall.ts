import { SECOND } from './clock.js';
import type { Core } from './core.js';
import { StallError } from './errors.js';
import type { Thread } from './thread.js';
import { Timer } from './timer.js';

/** A stall is reported after this long with no thread running, or with one that keeps the CPU. */
const QUIET_LIMIT_S = 10;

/** How long an endless wait may last while other threads or timers keep busy. */
const BUSY_LIMIT_S = 600;

export interface Stall {
  readonly kind: 'starved' | 'deadlock' | 'holder ended' | 'holder not started' | 'not signalled';
  readonly explanation: string;
  /** When the wait began. */
  readonly since: number;
}

/** May return a likely cause, to add to the explanation. */
type StallListener = (stall: Stall) => string | undefined;

/** Whether nothing but another thread or an interrupt can end the thread's wait. */
function waitsEndlessly({ wait }: Thread): boolean {
  return wait !== undefined && !wait.timeout && !wait.awaited.byHost;
}

/** Notices when the main thread cannot go on, and says who waits, for what, and why. */
export class StallWatch {
  readonly #kernel: Core;
  readonly #onStall: StallListener | undefined;

  constructor(kernel: Core, onStall?: StallListener) {
    this.#kernel = kernel;
    this.#onStall = onStall;
  }

  check(): StallError | undefined {
    const { scheduler, interrupts } = this.#kernel;
    const { main } = scheduler;
    if (scheduler.hasPendingError(main)) return undefined;

    const stall = main.state === 'ready' ? this.#explainStarving() : this.#explainWait(main);
    if (!stall) return undefined;

    // Interrupts have no part in a deadlock.
    const mayInvolveInterrupts = stall.kind === 'not signalled' || stall.kind === 'starved';
    const seen = mayInvolveInterrupts ? interrupts.log.describeSince(stall.since) : [];
    const meanwhile = seen.length > 0 ? `; meanwhile ${seen.join(', and ')}` : '';

    const explanation = stall.explanation + meanwhile;
    const cause = this.#onStall?.({ ...stall, explanation });
    return new StallError(cause ? `${explanation}; ${cause}` : explanation);
  }

  #isOlderThan(seconds: number, time: number): boolean {
    return this.#kernel.clock.now - time > seconds * SECOND;
  }

  #explainStarving(): Stall | undefined {
    const { current, mainReadySince } = this.#kernel.scheduler;
    if (!this.#isOlderThan(QUIET_LIMIT_S, mainReadySince)) return undefined;

    return {
      kind: 'starved',
      explanation: `main waits for the CPU: ${current?.name} has not given it up in ${QUIET_LIMIT_S} virtual seconds`,
      since: mainReadySince,
    };
  }

  /**
   * Follows the main thread through the holders of what it waits for. So a thread that joins a busy
   * worker is not reported, and neither is a worker that nobody depends on.
   */
  #explainWait(main: Thread): Stall | undefined {
    if (!waitsEndlessly(main)) return undefined;

    const chain: Thread[] = [];
    const report = (kind: Stall['kind'], reason: string): Stall => {
      const waits = chain.map((each) => `${each.name} waits for ${each.wait?.awaited.description}`);
      const since = chain.at(-1)?.wait?.since ?? 0;
      return { kind, explanation: `${waits.join('; ')}: ${reason}`, since };
    };

    for (let thread = main; thread.wait && waitsEndlessly(thread);) {
      chain.push(thread);

      const holder = thread.wait.awaited.holder?.();
      if (!holder) {
        const reason = this.#whyNobodySignals(thread.wait.since);
        return reason ? report('not signalled', reason) : undefined;
      }

      if (holder === thread) {
        return report('deadlock', 'it holds that itself, so this is a deadlock');
      }
      if (chain.includes(holder)) return report('deadlock', 'this is a deadlock');
      if (holder.state === 'closed') {
        return report('holder ended', `${holder.name} ended while holding it`);
      }
      if (holder.state === 'init') {
        return report('holder not started', `${holder.name} was never started`);
      }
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
