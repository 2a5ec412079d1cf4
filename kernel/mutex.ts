import { type Core, FOREVER } from './core.js';
import { IpcObject, type IpcOptions } from './ipc.js';
import type { Thread, WaitResult } from './thread.js';

export interface MutexOptions extends IpcOptions {
  /** Whether the owner may take it again (the default), or blocks on itself. */
  recursive?: boolean;
  /** Whether a release makes the first waiter the owner (the default), or only wakes it. */
  handOver?: boolean;
}

/** A lock with priority inheritance. As in RT-Thread 3, inheritance is not transitive. */
export class Mutex extends IpcObject {
  #owner: Thread | undefined;
  #holdCount = 0;

  /** The owner's priority when it got this mutex, which the last release restores. */
  #ownerPriority = 0;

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

  get holdCount(): number {
    return this.#holdCount;
  }

  take(ticks = FOREVER): Promise<WaitResult> {
    return this.call('take', ticks, (caller, deadline) => {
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

    this.#holdCount--;
    if (this.#holdCount > 0) return true;

    if (caller.priority !== this.#ownerPriority) {
      this.kernel.scheduler.requeue(caller, this.#ownerPriority);
    }
    this.#owner = undefined;

    const next = this.queue.wakeOne();
    if (next && this.#handOver) this.#tryTake(next);
    return true;
  }

  protected override holder(): Thread | undefined {
    return this.#owner;
  }

  #tryTake(thread: Thread): boolean {
    if (!this.#owner) {
      this.#owner = thread;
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
