import type { Backtrace, Site } from './backtrace.js';
import type { Alarm } from './clock.js';

/** Inside the kernel, 0 is the highest priority on both systems. The adapter translates. */
export const LOWEST_PRIORITY = 31;

export type ThreadState = 'init' | 'ready' | 'blocked' | 'closed';

/** Why a wait ended. `aborted`: the object was deleted or reset. */
export type WaitResult = 'ok' | 'timeout' | 'aborted';

/** What a thread can wait for. Stall reports are written from it. */
export interface WaitTarget {
  /** Completes "main waits for ...". */
  readonly description: string;
  /** The one thread that can end the wait, if there is such a thread. */
  readonly holder?: () => Thread | undefined;
  /** Set if the host ends the wait, which the kernel cannot foresee. */
  readonly byHost?: boolean;
  /** Called when the thread stops waiting, for whatever reason. */
  readonly onLeave?: (thread: Thread) => void;
  /** Called if the thread was woken with `ok`, but gets an error in place of what it waited for. */
  readonly giveBack?: (thread: Thread) => void;
}

/** A mutex, as its owner sees it. */
export interface HeldLock {
  readonly holdCount: number;
  /** Releases it for an owner that has failed, until it is held `holdCount` times. */
  releaseTo(holdCount: number): void;
  /** `ended` has come to its end without releasing it. */
  reportHeld(ended: string): void;
}

export interface Wait {
  readonly awaited: WaitTarget;
  readonly since: number;
  readonly timeout: Alarm | undefined;
}

export interface ThreadOptions {
  name: string;
  priority: number;
  /** Ticks of CPU time before an equal priority gets a turn. Default: no time slicing. */
  sliceTicks?: number;
  /** The idle thread waits while it has nothing to do, but is listed as ready. */
  isIdle?: boolean;
}

/** A thread control block. Only the scheduler changes it. */
export class Thread {
  readonly name: string;
  readonly sliceTicks: number;
  readonly isIdle: boolean;

  sliceLeft: number;
  wait: Wait | undefined;
  waitResult: WaitResult = 'ok';

  /** Unset if the host has made it. */
  createdBy: Backtrace | undefined;

  /** For reports: the words of the shell command that it is running. */
  command: readonly string[] | undefined;

  /** For reports: the line of a register table that it is carrying out. */
  tableSite: Site | undefined;

  /** Continues the thread's async function from where it was parked. */
  resume: () => void = () => {};

  /** Thrown in the thread when it next runs. */
  pendingError: Error | undefined;

  /** What it has been woken for with `ok`, until it runs. */
  granted: WaitTarget | undefined;

  readonly locks = new Set<HeldLock>();

  /** Called once, when the thread ends. */
  readonly exitListeners = new Set<() => void>();

  /** Called when its state, priority or slice has changed. */
  onChange: (() => void) | undefined;

  /** Set if it was deleted while it ran. It ends when it leaves the CPU. */
  isDeleted = false;

  /** False while the idle thread runs a hook: a board must always have a thread that is ready. */
  mayBlock = true;

  #state: ThreadState = 'init';
  #priority: number;

  constructor(options: ThreadOptions) {
    this.name = options.name;
    this.isIdle = options.isIdle ?? false;
    this.#priority = options.priority;
    this.sliceTicks = options.sliceTicks ?? Infinity;
    this.sliceLeft = this.sliceTicks;
  }

  get state(): ThreadState {
    return this.#state;
  }

  set state(state: ThreadState) {
    this.#state = state;
    this.onChange?.();
  }

  get priority(): number {
    return this.#priority;
  }

  set priority(priority: number) {
    this.#priority = priority;
    this.onChange?.();
  }

  /** The state that software sees. */
  get listedState(): ThreadState {
    if (this.isDeleted) return 'closed';
    return this.isIdle ? 'ready' : this.#state;
  }
}

/** Inserts behind every thread of the same or a higher priority. */
export function insertByPriority(threads: Thread[], thread: Thread): void {
  const position = threads.findIndex((other) => other.priority > thread.priority);
  threads.splice(position < 0 ? threads.length : position, 0, thread);
}

export function removeFrom<T>(list: T[], item: T): boolean {
  const position = list.indexOf(item);
  if (position >= 0) list.splice(position, 1);
  return position >= 0;
}
