import type { Backtrace } from './backtrace.js';
import { type Core, FOREVER } from './core.js';
import { IpcObject, type IpcOptions } from './ipc.js';
import type { HeldLock, Thread, WaitResult } from './thread.js';

export interface MutexOptions extends IpcOptions {
  /** Whether the owner may take it again (the default), or blocks on itself. */
  recursive?: boolean;
  /** Whether a release makes the first waiter the owner (the default), or only wakes it. */
  handOver?: boolean;
}

/** A lock with priority inheritance. As in RT-Thread 3, inheritance is not transitive. */
export class Mutex extends IpcObject implements HeldLock {
  #owner: Thread | undefined;
  #holdCount = 0;

  /** The owner's priority when it got this mutex, which the last release restores. */
  #ownerPriority = 0;

  /** Where the owner, and each waiter, has asked for it. */
  readonly #askedAt = new WeakMap<Thread, Backtrace>();

  readonly #recursive: boolean;
  readonly #handOver: boolean;

  constructor(kernel: Core, options: MutexOptions) {
    super(kernel, 'mutex', options);
    this.#recursive = options.recursive ?? true;
    this.#handOver = options.handOver ?? true;
  }

  get owner(): Thread | undefined {
    return this.#owner;
  }

  get ownerPriority(): number | undefined {
    return this.#owner && this.#ownerPriority;
  }

  get holdCount(): number {
    return this.#holdCount;
  }

  take(ticks = FOREVER): Promise<WaitResult> {
    return this.call('take', ticks, (caller, deadline) => {
      if (caller !== this.#owner) this.#askedAt.set(caller, this.kernel.backtrace());

      const attempt = (): boolean => {
        const taken = this.#tryTake(caller);
        if (!taken && ticks > 0) this.#lendPriority(caller);
        return taken;
      };

      if (!this.#handOver) return this.queue.retry(caller, deadline, attempt);
      return attempt() ? 'ok' : this.queue.wait(caller, deadline);
    });
  }

  /** Returns false if the caller is not the owner. */
  release(): boolean {
    const caller = this.kernel.scheduler.caller(`release ${this.description}`);
    this.assertAlive();

    if (this.#owner !== caller) return false;

    this.releaseTo(this.#holdCount - 1);
    return true;
  }

  /** For the kernel, which releases what a failed thread still holds. */
  releaseTo(holdCount: number): void {
    const owner = this.#owner;

    this.#holdCount = holdCount;
    if (!owner || holdCount > 0) return;

    if (owner.priority !== this.#ownerPriority) {
      this.kernel.scheduler.requeue(owner, this.#ownerPriority);
    }
    owner.locks.delete(this);
    this.#owner = undefined;

    const next = this.queue.wakeOne();
    if (next && this.#handOver) this.#tryTake(next);
  }

  /** For the kernel: tells the doctor that it is still held. */
  reportHeld(ended?: string): void {
    const owner = this.#owner;
    const takenAt = owner && this.#askedAt.get(owner);

    if (takenAt) {
      this.kernel.reportHeldMutex({ name: this.name, owner: owner.name, takenAt, ended });
    }
  }

  override delete(waiters?: 'abort' | 'abandon'): void {
    super.delete(waiters);

    // An owner that has ended has been reported already.
    if (this.#owner?.state !== 'closed') this.reportHeld();
    this.#owner?.locks.delete(this);
  }

  protected giveBack(thread: Thread): void {
    if (this.#owner === thread && this.#handOver) this.releaseTo(0);
    else if (!this.#owner) this.queue.wakeOne();
  }

  protected override holder(): Thread | undefined {
    return this.#owner;
  }

  #tryTake(thread: Thread): boolean {
    if (!this.#owner) {
      this.#owner = thread;
      thread.locks.add(this);
      this.#ownerPriority = thread.priority;
    } else if (this.#owner !== thread || !this.#recursive) {
      return false;
    }

    this.#holdCount++;
    return true;
  }

  #lendPriority(waiter: Thread): void {
    if (this.#owner && waiter.priority < this.#owner.priority) {
      this.kernel.scheduler.requeue(this.#owner, waiter.priority);
    }
  }
}
