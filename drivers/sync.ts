// Locking and waiting, built from `rk_*` calls so that they behave alike on both systems.

import { type Mutex, type Os, RK_WAITING_FOREVER, type Semaphore } from '../adapter/index.js';

export async function withLock<T>(os: Os, mutex: Mutex, body: () => T | Promise<T>): Promise<T> {
  await os.rk_mutex_take(mutex, RK_WAITING_FOREVER);
  try {
    return await body();
  } finally {
    os.rk_mutex_release(mutex);
  }
}

/** Sleeps for no less than `ms`. A plain delay can be shorter: it is counted in whole ticks. */
export async function sleepAtLeast(os: Os, ms: number): Promise<void> {
  if (ms > 0) await os.rk_thread_delay(os.rk_tick_from_millisecond(ms) + 1);
}

/** Lets threads wait for a change that an interrupt handler, or another thread, makes. */
export class Condition {
  readonly #os: Os;
  readonly #semaphore: Semaphore | null;
  #waiters = 0;

  constructor(os: Os, name: string) {
    this.#os = os;
    this.#semaphore = os.rk_semaphore_create(name, 0);
  }

  /** Resolves to false if `isMet` is still false after `timeoutMs`. */
  async waitUntil(isMet: () => boolean, timeoutMs: number): Promise<boolean> {
    const os = this.#os;
    const start = os.rk_tick_get();

    // CRITICAL SECTION (waiter-count): from the test of isMet() to the increment of #waiters. If
    // the interrupt handler calls notifyAll() in between, it finds no waiter and the wake-up is
    // lost. Unmask before taking the semaphore.
    while (!isMet()) {
      const remainingMs = timeoutMs - ((os.rk_tick_get() - start) >>> 0);
      if (remainingMs <= 0) return false;

      this.#waiters++;
      const code = await os.rk_semaphore_take(
        this.#semaphore,
        os.rk_tick_from_millisecond(remainingMs),
      );

      // CRITICAL SECTION (waiter-count): the interrupt handler decrements it too, in notifyAll().
      if (code !== os.RET_SYS_EOK) this.#waiters = Math.max(0, this.#waiters - 1);
    }
    return true;
  }

  /** Legal in an interrupt handler. */
  notifyAll(): void {
    // CRITICAL SECTION (waiter-count): when a thread calls this, the interrupt handler may too.
    while (this.#waiters > 0) {
      this.#waiters--;
      this.#os.rk_semaphore_release(this.#semaphore);
    }
  }
}
