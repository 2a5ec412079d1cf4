import type { HeldLock, Thread } from './thread.js';

/** Tells the mutexes that a function takes from those that its thread held before. */
export class HeldLocks {
  readonly #thread: Thread;
  readonly #countsBefore = new Map<HeldLock, number>();

  constructor(thread: Thread) {
    this.#thread = thread;
    for (const lock of thread.locks) this.#countsBefore.set(lock, lock.holdCount);
  }

  /** For a function that has failed, and so never came to its releases. */
  release(): void {
    for (const lock of this.#taken) lock.releaseTo(this.#countBefore(lock));
  }

  /** For one that has returned. They stay held. */
  report(ended: string): void {
    for (const lock of this.#taken) lock.reportHeld(ended);
  }

  get #taken(): HeldLock[] {
    return [...this.#thread.locks].filter((lock) => lock.holdCount > this.#countBefore(lock));
  }

  #countBefore(lock: HeldLock): number {
    return this.#countsBefore.get(lock) ?? 0;
  }
}
