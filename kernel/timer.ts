import type { Backtrace } from './backtrace.js';
import type { Alarm } from './clock.js';
import type { Core } from './core.js';
import { callSynchronously } from './errors.js';
import type { WorkQueue } from './work-queue.js';

export interface TimerOptions {
  name: string;
  ticks: number;
  periodic?: boolean;
  callback: () => unknown;
  /** Chooses where the callback runs. Default: in the tick interrupt. */
  defer?: (expire: () => void) => void;
  /** Runs the callback in this queue's thread instead, where it may block. */
  worker?: WorkQueue;
  /** It takes nothing from the heap, so a handler may make and delete it. */
  isStatic?: boolean;
}

export class Timer {
  readonly name: string;
  readonly createdBy: Backtrace;

  /** Both apply from the next start. */
  ticks: number;
  periodic: boolean;

  /** The tick count at which it expires, or last expired. */
  deadlineTick = 0;

  /** Called when it has started or stopped. */
  onChange: (() => void) | undefined;

  readonly #kernel: Core;
  readonly #callback: () => unknown;
  readonly #worker: WorkQueue | undefined;
  readonly #isStatic: boolean;
  readonly #defer: (expire: () => void) => void;
  #alarm: Alarm | undefined;

  constructor(kernel: Core, options: TimerOptions) {
    this.#isStatic = options.isStatic ?? false;
    if (!this.#isStatic) kernel.interrupts.assertNotInInterrupt('timer create');

    this.#kernel = kernel;
    this.name = options.name;
    this.createdBy = kernel.backtrace();
    this.ticks = options.ticks;
    this.periodic = options.periodic ?? false;
    this.#callback = options.callback;
    this.#worker = options.worker;
    this.#defer = options.defer ?? ((expire) => kernel.interrupts.post(expire));
    kernel.liveObjects.add(this);
  }

  get active(): boolean {
    return this.#alarm !== undefined;
  }

  /** Restarts a timer that is running. */
  start(): void {
    const { clock, tickNs } = this.#kernel;
    const deadline = this.#kernel.deadline(Math.max(1, this.ticks));
    this.stop();

    const alarm = clock.at(deadline, () => {
      if (this.#worker) this.#worker.submit(() => this.#expireInThread(alarm));
      else this.#defer(() => this.#expire(alarm));
    });
    this.#alarm = alarm;
    this.deadlineTick = deadline / tickNs;
    this.onChange?.();
  }

  /** Returns false if it was not running. */
  stop(): boolean {
    const wasActive = this.active;
    this.#kernel.clock.cancel(this.#alarm);
    this.#alarm = undefined;

    if (wasActive) this.onChange?.();
    return wasActive;
  }

  delete(): void {
    if (!this.#isStatic) this.#kernel.interrupts.assertNotInInterrupt('timer delete');
    this.stop();
    this.#kernel.liveObjects.delete(this);
  }

  #expire(alarm: Alarm): void {
    // It may be stopped or restarted before the callback gets to run, or by the callback itself.
    if (this.#alarm !== alarm) return;

    const { balance } = this.#kernel;
    const entry = balance.save();

    try {
      callSynchronously(`the callback of timer "${this.name}"`, this.#callback);
      balance.check(entry, `timer ${this.name}`);
    } catch (error) {
      this.stop();
      throw error;
    }
    this.#rearm(alarm);
  }

  async #expireInThread(alarm: Alarm): Promise<void> {
    if (this.#alarm !== alarm) return;

    try {
      await this.#callback();
    } catch (error) {
      this.stop();
      throw error;
    }
    this.#rearm(alarm);
  }

  #rearm(alarm: Alarm): void {
    if (this.#alarm !== alarm) return;

    if (this.periodic) this.start();
    else this.stop();
  }
}
