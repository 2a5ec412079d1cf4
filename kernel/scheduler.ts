import { toError } from '../util/errors.js';
import type { Backtrace } from './backtrace.js';
import type { Balance } from './balance.js';
import type { Clock } from './clock.js';
import { KernelError } from './errors.js';
import { Failures } from './failures.js';
import type { Interrupts } from './interrupts.js';
import type { Pacer } from './pacer.js';
import {
  type Wait,
  type WaitTarget,
  Thread,
  type ThreadOptions,
  type WaitResult,
  insertByPriority,
  removeFrom,
} from './thread.js';

const RESUME: WaitTarget = { description: 'another thread to resume it' };

/** Moves the board on while no thread is ready. Returns a promise only if it needs the host. */
export type IdleStep = () => Promise<void> | undefined;

export interface SchedulerParts {
  balance: Balance;
  clock: Clock;
  interrupts: Interrupts;
  pacer: Pacer;
  idleStep: IdleStep;
  /** Called at other threads' kernel calls too, since a busy thread never lets the board go idle. */
  findStall: () => Error | undefined;
  onRun: (thread: Thread) => void;
  onStop: (thread: Thread) => void;
  onTimeout: (wait: Wait) => void;
  backtrace: () => Backtrace;
  main: ThreadOptions;
}

/**
 * Runs async functions as threads, exactly one at a time. A thread gives up the CPU only by
 * parking here, so the scheduler always knows who runs and never guesses that promises have settled.
 */
export class Scheduler {
  /** The host program. Failures that belong to no caller are thrown in it. */
  readonly main: Thread;

  readonly failures = new Failures();

  /** Oldest first. */
  readonly threads: Thread[] = [];

  /** When a thread last ran. */
  lastRun = 0;

  /** When the main thread last ran, or became ready. */
  mainReadySince = 0;

  /** Unset from the moment one thread parks until the next one resumes. */
  #current: Thread | undefined;

  /** By priority, first come first. The running thread keeps its place in it. */
  readonly #ready: Thread[] = [];

  #lockDepth = 0;
  #stopped = false;
  readonly #parts: SchedulerParts;

  constructor(parts: SchedulerParts) {
    this.#parts = parts;
    this.main = this.create(parts.main);
    this.#current = this.main;
    this.#makeReady(this.main);
  }

  get current(): Thread | undefined {
    return this.#current;
  }

  get isStopped(): boolean {
    return this.#stopped;
  }

  get hasReadyThread(): boolean {
    return this.#ready.length > 0;
  }

  get lockDepth(): number {
    return this.#lockDepth;
  }

  /** False in a critical section. */
  get canSwitch(): boolean {
    return !this.#parts.interrupts.masked && this.#lockDepth === 0;
  }

  /** Whether the running thread would lose the CPU at its next awaited kernel call. */
  get isSwitchDue(): boolean {
    return this.#current !== undefined && this.#shouldSwitch(this.#current);
  }

  create(options: ThreadOptions): Thread {
    const thread = new Thread(options);
    thread.createdBy = this.#current && this.#parts.backtrace();
    this.threads.push(thread);
    return thread;
  }

  /** Makes a created thread ready. What its entry throws is thrown in the main thread. */
  start(thread: Thread, entry: () => unknown): void {
    if (thread.state !== 'init') throw new KernelError(`thread ${thread.name} is already started`);

    void this.#park(thread)
      .then(() => this.#parts.balance.run(thread, `thread ${thread.name}`, entry))
      .catch((error: unknown) => this.failMain(toError(error)))
      .finally(() => this.#exit(thread));
    this.#makeReady(thread);
  }

  /** Ends a thread that is not running. Mutexes that it holds stay held, as on the real systems. */
  remove(thread: Thread): void {
    if (thread === this.#current || thread === this.main) {
      throw new KernelError(`thread ${thread.name} cannot be deleted: let its function return`);
    }
    this.#close(thread);
  }

  /** Ends the running thread at its next awaited kernel call. Until then it goes on. */
  removeCurrent(): void {
    const thread = this.#current;
    if (!thread) return;

    removeFrom(this.#ready, thread);
    thread.isDeleted = true;
    thread.onChange?.();
  }

  /** Returns false unless the thread was ready. The running one stops at its next awaited kernel call. */
  suspend(thread: Thread): boolean {
    if (!removeFrom(this.#ready, thread)) return false;

    thread.state = 'blocked';
    thread.wait = { awaited: RESUME, since: this.#parts.clock.now, timeout: undefined };
    return true;
  }

  /** Ends a suspension, or any other wait. Returns false if the thread was in neither. */
  resume(thread: Thread): boolean {
    if (thread.listedState !== 'blocked') return false;

    // One that was suspended just after a wait has yet to see how that ended.
    this.wake(thread, thread.wait?.awaited === RESUME ? thread.waitResult : 'ok');
    return true;
  }

  /** The thread that is making `call`. Throws where no thread can be. */
  caller(call: string): Thread {
    if (this.#stopped) throw new KernelError(`${call}: the board is closed`);
    this.#parts.interrupts.assertNotInInterrupt(call);

    if (!this.#current) {
      throw new KernelError(
        `${call} was called while its thread was parked in another call: an await is missing, ` +
          'or a host callback needs board.spawn()',
      );
    }
    return this.#current;
  }

  /** Every awaited kernel call enters here, and this is where threads are preempted. */
  call<T>(name: string, body: (caller: Thread) => T | Promise<T>): Promise<T> {
    const thread = this.caller(name);
    if (thread !== this.main) this.#failStalledMain();
    if (!this.#shouldSwitch(thread)) return Promise.resolve(body(thread));

    return this.#switchFrom(thread).then(() => body(thread));
  }

  /** Parks the caller until `wake`, or until the virtual time `deadline`. */
  block(thread: Thread, awaited: WaitTarget, deadline: number): Promise<WaitResult> {
    const { clock, interrupts } = this.#parts;

    if (!this.canSwitch) {
      const state = interrupts.masked ? 'interrupts disabled' : 'the scheduler locked';
      throw new KernelError(`${thread.name} cannot wait for ${awaited.description} with ${state}`);
    }

    if (!thread.mayBlock) {
      throw new KernelError(`an idle hook cannot wait for ${awaited.description}`);
    }

    const timeout =
      deadline < Infinity ? clock.at(deadline, () => this.#timeOut(thread)) : undefined;

    removeFrom(this.#ready, thread);
    thread.state = 'blocked';
    thread.wait = { awaited, since: clock.now, timeout };
    return this.#switchFrom(thread);
  }

  /** Never switches: the woken thread runs at the caller's next awaited kernel call. */
  wake(thread: Thread, result: WaitResult): void {
    if (thread.state !== 'blocked') return;

    if (result === 'ok') thread.granted = thread.wait?.awaited;
    this.#parts.interrupts.log.noteWake();

    this.#endWait(thread);
    thread.waitResult = result;
    this.#makeReady(thread);
  }

  /** Sends a ready thread to the back of its priority, or of a new one. */
  requeue(thread: Thread, priority = thread.priority): void {
    thread.priority = priority;
    if (removeFrom(this.#ready, thread)) insertByPriority(this.#ready, thread);
  }

  /** Takes ticks of CPU time from the running thread's slice. */
  charge(ticks: number): void {
    const thread = this.#current;
    if (!thread) return;

    thread.sliceLeft -= ticks;
    if (thread.sliceLeft > 0) return thread.onChange?.();

    thread.sliceLeft = thread.sliceTicks;
    this.requeue(thread);
  }

  /** Holds off preemption, but not interrupts, until as many `unlock` calls. */
  lock(): void {
    this.#parts.balance.noteLock();
    this.#lockDepth++;
  }

  unlock(): void {
    this.#lockDepth = Math.max(0, this.#lockDepth - 1);
  }

  /** Throws `error` in a thread, from its present wait or its next awaited kernel call. */
  fail(thread: Thread, error: Error): void {
    thread.pendingError ??= error;
    this.wake(thread, 'aborted');
  }

  /** For an error that has no caller. The main thread gets such errors one by one, in order. */
  failMain(error: Error): void {
    this.failures.add(error);
    if (this.failures.isDue) this.wake(this.main, 'aborted');
  }

  /** Throws the error that is due in the running thread, if there is one. */
  throwPendingError(thread: Thread): void {
    const { failures, main } = this;
    let error = thread.pendingError;

    thread.pendingError = undefined;
    if (!error && thread === main && failures.isDue) error = failures.take();
    if (!error) return;

    if (thread === main) failures.noteThrown(error);
    throw error;
  }

  hasPendingError(thread: Thread): boolean {
    return thread.pendingError !== undefined || (thread === this.main && this.failures.isDue);
  }

  /** Ends every thread. A parked main thread is told so; the others simply never run again. */
  stop(): void {
    if (this.#stopped) return;

    const others = this.threads.filter((each) => each !== this.main && each !== this.#current);
    this.#stopped = true;
    for (const thread of others) this.#close(thread);

    if (this.#current !== this.main) this.fail(this.main, new KernelError('the board is closed'));
  }

  #timeOut(thread: Thread): void {
    if (thread.wait) this.#parts.onTimeout(thread.wait);
    this.wake(thread, 'timeout');
  }

  /** A stalled main thread gets its error now, whoever else wants the CPU. */
  #failStalledMain(): void {
    const error = this.#parts.findStall();
    if (!error) return;

    this.fail(this.main, error);
    removeFrom(this.#ready, this.main);
    this.#ready.unshift(this.main);
  }

  #shouldSwitch(thread: Thread): boolean {
    const { pacer } = this.#parts;
    if (!this.canSwitch) return false;

    return this.#ready[0] !== thread || this.hasPendingError(thread) || pacer.shouldYieldToHost;
  }

  #switchFrom(thread: Thread): Promise<WaitResult> {
    const parked = this.#park(thread);
    this.#leaveCpu();
    return parked;
  }

  async #park(thread: Thread): Promise<WaitResult> {
    await new Promise<void>((resolve) => (thread.resume = resolve));
    this.#current = thread;
    this.#parts.onRun(thread);

    if (this.hasPendingError(thread)) thread.granted?.giveBack?.(thread);
    thread.granted = undefined;

    this.throwPendingError(thread);
    return thread.waitResult;
  }

  #leaveCpu(): void {
    this.lastRun = this.#parts.clock.now;
    if (this.#current === this.main) this.mainReadySince = this.lastRun;

    if (this.#current?.isDeleted) this.#close(this.#current);
    if (this.#current) this.#parts.onStop(this.#current);
    this.#current = undefined;
    void this.#dispatch();
  }

  /** Resumes the best ready thread, running the board until there is one. */
  async #dispatch(): Promise<void> {
    const { pacer, idleStep } = this.#parts;

    for (;;) {
      if (pacer.shouldYieldToHost) await pacer.yieldToHost();

      const next = this.#ready[0];
      if (next) return next.resume();
      if (this.#stopped) return;

      try {
        const hostWait = idleStep();
        if (hostWait) await hostWait;
      } catch (error) {
        // The board may be unable to go on, so this cannot wait for the end of a cleanup.
        if (this.main.pendingError) this.failMain(toError(error));
        else this.fail(this.main, toError(error));
      }
    }
  }

  #makeReady(thread: Thread): void {
    if (thread === this.main) this.mainReadySince = this.#parts.clock.now;

    thread.state = 'ready';
    insertByPriority(this.#ready, thread);
    this.#parts.pacer.wake();
  }

  #endWait(thread: Thread): void {
    const { wait } = thread;
    thread.wait = undefined;
    this.#parts.clock.cancel(wait?.timeout);
    wait?.awaited.onLeave?.(thread);
  }

  #exit(thread: Thread): void {
    this.#close(thread);
    this.#leaveCpu();
  }

  #close(thread: Thread): void {
    this.#endWait(thread);
    removeFrom(this.#ready, thread);
    removeFrom(this.threads, thread);
    thread.state = 'closed';

    if (!this.#stopped) for (const lock of thread.locks) lock.reportHeld(`thread ${thread.name}`);

    for (const listener of thread.exitListeners) listener();
    thread.exitListeners.clear();
  }
}
