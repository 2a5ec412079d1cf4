import { toKernelPriority } from '../../adapter/threads.js';
import { MICROSECOND, MILLISECOND } from '../../kernel/clock.js';
import { FOREVER } from '../../kernel/core.js';
import type { Thread } from '../../kernel/thread.js';
import { WaitQueue } from '../../kernel/wait-queue.js';
import { toError } from '../../util/errors.js';
import type { Bridge } from './bridge.js';

const MAX_HOOKS = 4;

/** The pause between two rounds of hooks. It grows once no other thread has run for many rounds. */
const SHORT_PAUSE_NS = 100 * MICROSECOND;
const LONG_PAUSE_NS = MILLISECOND;
const MANY_ROUNDS = 1000;

/**
 * The thread that runs idle hooks, and cleans up after threads that have ended. With neither to do
 * it does not run at all, so an idle board still jumps from one event to the next.
 */
export class IdleThread {
  readonly thread: Thread;

  readonly #c: Bridge;
  readonly #wakeUp: WaitQueue;
  readonly #cleanups: (() => Promise<void>)[] = [];
  #hooks: number[] = [];
  #quietRounds = 0;

  constructor(c: Bridge) {
    const { name, priority, stackSize } = c.system.idleThread;

    this.#c = c;
    this.#wakeUp = new WaitQueue(c.kernel, { description: 'something to do' });
    this.thread = c.kernel.scheduler.create({
      name,
      priority: toKernelPriority(c.system, priority),
      isIdle: true,
    });
    c.contexts.addSystemThread(this.thread, stackSize);
  }

  /** Returns false if there is no room for it. */
  addHook(hook: number): boolean {
    if (this.#hooks.length === MAX_HOOKS) return false;

    this.#hooks = [...this.#hooks, hook];
    this.#wake();
    return true;
  }

  /** Returns false if it was not there. */
  removeHook(hook: number): boolean {
    const index = this.#hooks.indexOf(hook);
    if (index >= 0) this.#hooks = this.#hooks.toSpliced(index, 1);
    return index >= 0;
  }

  addCleanup(cleanup: () => Promise<void>): void {
    this.#cleanups.push(cleanup);
    this.#wake();
  }

  #wake(): void {
    if (this.thread.state === 'init') this.#start();
    else this.#wakeUp.wakeOne();
  }

  #start(): void {
    const { observers, scheduler } = this.#c.kernel;

    observers.push({
      threadRuns: (thread) => {
        if (thread !== this.thread) this.#quietRounds = 0;
      },
      threadStops() {},
      handlerReturns() {},
    });
    scheduler.start(this.thread, () => this.#serve());
  }

  async #serve(): Promise<void> {
    const { scheduler } = this.#c.kernel;

    for (;;) {
      try {
        await this.#cleanups.shift()?.();
        await this.#runHooks();
      } catch (error) {
        scheduler.failMain(toError(error));
      }

      await scheduler.call('the idle thread', async (caller) => {
        if (this.#cleanups.length === 0) await this.#wakeUp.wait(caller, this.#endOfPause());
      });
    }
  }

  async #runHooks(): Promise<void> {
    for (const hook of this.#hooks) {
      try {
        this.thread.mayBlock = false;
        await this.#c.cpu.call(hook);
      } catch (error) {
        // It would only fail again.
        this.removeHook(hook);
        throw error;
      } finally {
        this.thread.mayBlock = true;
      }
    }
    this.#quietRounds++;
  }

  #endOfPause(): number {
    if (this.#hooks.length === 0) return FOREVER;

    const pause = this.#quietRounds < MANY_ROUNDS ? SHORT_PAUSE_NS : LONG_PAUSE_NS;
    return this.#c.kernel.clock.now + pause;
  }
}
