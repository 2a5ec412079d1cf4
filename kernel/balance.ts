// A function must leave the interrupt mask, the scheduler lock and the interrupt count as it found them.

import { type Site, describeCallers, locateMessage } from './backtrace.js';
import { KernelError } from './errors.js';
import { HeldLocks } from './held-locks.js';
import type { Thread } from './thread.js';

type Sites = readonly Site[];

/** The part of the kernel that is watched. */
interface Cpu {
  readonly interrupts: {
    readonly masked: boolean;
    readonly inHandler: boolean;
    nesting: number;
    setMasked(masked: boolean): void;
  };
  readonly scheduler: {
    readonly current: Thread | undefined;
    readonly lockDepth: number;
    unlock(): void;
  };
  runningSites(): Sites;
}

/** Code that locks for ever must not fill the host's memory with the places where it did. */
const MAX_DEPTH_RECORDED = 16;

/** What one thread, or the interrupt context, has opened, and where. */
class Ledger {
  /** Enters less leaves. Unlike the CPU's own count, it can go below 0. */
  entered = 0;

  maskedAt: Sites = [];
  leftAt: Sites = [];

  /** Both are indexed by the depth before the call. */
  readonly lockedAt: Sites[] = [];
  readonly enteredAt: Sites[] = [];
}

/** The state in which a function was called. */
export interface EntryState {
  readonly ledger: Ledger;
  readonly masked: boolean;
  readonly lockDepth: number;
  readonly nesting: number;
  readonly entered: number;
}

interface Mistake {
  /** Completes "it returned ...". */
  readonly how: string;
  readonly sites: Sites;
}

/** A function has returned with a critical section open, or has closed one that was not. */
export class ImbalanceError extends KernelError {}

export class Balance {
  readonly #kernel: Cpu;
  readonly #ofThreads = new WeakMap<Thread, Ledger>();
  readonly #ofHandlers = new Ledger();

  constructor(kernel: Cpu) {
    this.#kernel = kernel;
  }

  /** Each of these is called before the change that it notes. This one returns its place. */
  noteMask(): Sites {
    const sites = this.#kernel.runningSites();
    this.#ledger.maskedAt = sites;
    return sites;
  }

  noteLock(): void {
    this.#record(this.#ledger.lockedAt, this.#kernel.scheduler.lockDepth);
  }

  noteEnter(): void {
    const ledger = this.#ledger;
    this.#record(ledger.enteredAt, ledger.entered);
    ledger.entered++;
  }

  noteLeave(): void {
    const ledger = this.#ledger;
    ledger.entered--;
    if (ledger.entered < 0) ledger.leftAt = this.#kernel.runningSites();
  }

  save(): EntryState {
    const { masked, nesting } = this.#kernel.interrupts;
    const { lockDepth } = this.#kernel.scheduler;
    const ledger = this.#ledger;

    return { ledger, masked, lockDepth, nesting, entered: ledger.entered };
  }

  /** Closes all that has been opened since `entry`. */
  restore(entry: EntryState): void {
    const { interrupts, scheduler } = this.#kernel;

    entry.ledger.entered = entry.entered;
    interrupts.nesting = entry.nesting;
    while (scheduler.lockDepth > entry.lockDepth) scheduler.unlock();
    if (interrupts.masked && !entry.masked) interrupts.setMasked(false);
  }

  /**
   * For a function that has returned. If it is out of balance, this repairs the state and throws.
   * A C function needs no `name`.
   */
  check(entry: EntryState, name?: string): void {
    const mistakes = this.#mistakesSince(entry);
    if (!mistakes[0]) return;

    const { sites } = mistakes[0];
    const who = name ?? sites.at(-1)?.[0] ?? 'a function';
    const message = `${who} returned ${mistakes.map(({ how }) => how).join(', and ')}`;

    this.restore(entry);
    throw new ImbalanceError(
      [locateMessage(message, sites), ...describeCallers(sites)].join('\n  '),
    );
  }

  /** Runs a function on `thread` and checks it. If it throws, its locks are released too. */
  async run<T>(thread: Thread, name: string | undefined, body: () => T | Promise<T>): Promise<T> {
    const entry = this.save();
    const locks = new HeldLocks(thread);

    try {
      const result = await body();
      this.check(entry, name);
      return result;
    } catch (error) {
      locks.release();
      this.restore(entry);
      throw error;
    }
  }

  #mistakesSince({ ledger, masked, lockDepth, entered }: EntryState): Mistake[] {
    const { interrupts, scheduler } = this.#kernel;
    const mistakes: Mistake[] = [];

    // C calls the system itself, and TypeScript the adapter.
    const add = (how: string, sites: Sites = []): void => {
      mistakes.push({ how: sites.length > 0 ? how : how.replace(/rt_(?!exit)/g, 'rk_'), sites });
    };

    if (ledger.entered > entered) {
      add('without calling rt_interrupt_leave()', ledger.enteredAt[entered]);
    }
    if (ledger.entered < entered) {
      add('after an rt_interrupt_leave() that had no rt_interrupt_enter()', ledger.leftAt);
    }

    // On RKOS an enter masks, and that is one mistake.
    const isMaskedByEnter = ledger.entered > entered && interrupts.nesting === 0;
    if (interrupts.masked && !masked && !isMaskedByEnter) {
      add('with interrupts disabled, without calling rt_hw_interrupt_enable()', ledger.maskedAt);
    }

    if (scheduler.lockDepth > lockDepth) {
      const sites = ledger.lockedAt[lockDepth];
      add('with the scheduler locked, without calling rt_exit_critical()', sites);
    }
    return mistakes;
  }

  #record(places: Sites[], depth: number): void {
    if (depth >= 0 && depth < MAX_DEPTH_RECORDED) places[depth] = this.#kernel.runningSites();
  }

  get #ledger(): Ledger {
    const { interrupts, scheduler } = this.#kernel;
    const thread = interrupts.inHandler ? undefined : scheduler.current;
    if (!thread) return this.#ofHandlers;

    const ledger = this.#ofThreads.get(thread) ?? new Ledger();
    this.#ofThreads.set(thread, ledger);
    return ledger;
  }
}
