import { errorsOf } from '../util/errors.js';
import { type Backtrace, type Site, THE_BOARD } from './backtrace.js';
import { Balance } from './balance.js';
import { Clock, MICROSECOND } from './clock.js';
import { type Core, FOREVER, type HeldMutex } from './core.js';
import { KernelError } from './errors.js';
import type { CollectOptions } from './failures.js';
import { IdleLoop } from './idle-loop.js';
import { Interrupts } from './interrupts.js';
import { Mutex } from './mutex.js';
import { type HostTime, Pacer } from './pacer.js';
import { Scheduler } from './scheduler.js';
import { Semaphore } from './semaphore.js';
import { type Stall, StallWatch } from './stall.js';
import type { Wait, WaitTarget, Thread, ThreadOptions } from './thread.js';
import { Timer } from './timer.js';

/** Code costs no time, except for a poll that finds nothing: else a polling loop would not end. */
const FAILED_POLL_NS = MICROSECOND;

const SLEEP: WaitTarget = { description: 'a delay' };
const HOST_PROMISE: WaitTarget = { description: 'the host', byHost: true };

/** For traces. */
export interface KernelObserver {
  threadRuns(thread: Thread): void;
  threadStops(thread: Thread): void;
  handlerReturns(irq: number): void;
}

export interface KernelOptions {
  host: HostTime;
  tickNs: number;
  /** The thread that the host program is. */
  main: ThreadOptions;
  onInterrupt?: (irq: number) => void;
  onStorm?: (irq: number) => void;
  onForbiddenCall?: (call: string) => void;
  onHeldMutex?: (held: HeldMutex) => void;
  /** May return a likely cause, to add to the explanation. */
  onStall?: (stall: Stall) => string | undefined;
  /** A wait for an IPC object is about to time out. */
  onTimeout?: (wait: Wait) => void;
}

/** One CPU: its time, threads and interrupts. Both operating systems are built on it. */
export class Kernel implements Core {
  readonly tickNs: number;
  readonly clock = new Clock();
  readonly pacer: Pacer;
  readonly interrupts: Interrupts;
  readonly scheduler: Scheduler;
  readonly idleLoop: IdleLoop;
  readonly balance: Balance = new Balance(this);
  readonly reportHeldMutex: (held: HeldMutex) => void;

  readonly liveObjects = new Set<object>();
  readonly observers: KernelObserver[] = [];

  /** Added to the millisecond tick that software reads, which brings its wrap within reach. */
  tickOffsetMs = 0;

  /** The C functions that are running, the innermost first. It is set on a board that runs C. */
  runningSites: () => readonly Site[] = () => [];

  /** @internal While the board sets itself up, all that is made without C is its own. */
  isSettingUp = false;

  readonly #spawned = new WeakMap<Promise<unknown>, Thread>();

  constructor(options: KernelOptions) {
    const stallWatch = new StallWatch(this, options.onStall);

    this.tickNs = options.tickNs;
    this.reportHeldMutex = (held) => options.onHeldMutex?.(held);
    this.pacer = new Pacer(options.host, this.clock);
    this.idleLoop = new IdleLoop(this, stallWatch);
    this.interrupts = new Interrupts(this.clock, this.balance, {
      onEnter: (irq) => options.onInterrupt?.(irq),
      onLeave: (irq) => {
        for (const observer of this.observers) observer.handlerReturns(irq);
      },
      onStorm: (irq) => options.onStorm?.(irq),
      onForbiddenCall: (call) => options.onForbiddenCall?.(call),
      onError: (error) => this.scheduler.failMain(error),
    });
    this.scheduler = new Scheduler({
      balance: this.balance,
      clock: this.clock,
      interrupts: this.interrupts,
      pacer: this.pacer,
      idleStep: () => this.idleLoop.step(),
      findStall: () => stallWatch.check(),
      onRun: (thread) => {
        for (const observer of this.observers) observer.threadRuns(thread);
      },
      onStop: (thread) => {
        for (const observer of this.observers) observer.threadStops(thread);
      },
      onTimeout: (wait) => {
        if (wait.awaited !== SLEEP) options.onTimeout?.(wait);
      },
      backtrace: () => this.backtrace(),
      main: options.main,
    });
  }

  /** The live objects that shells list, oldest first. */
  get objects(): { semaphores: Semaphore[]; mutexes: Mutex[]; timers: Timer[] } {
    const all = [...this.liveObjects];

    return {
      semaphores: all.filter((object) => object instanceof Semaphore),
      mutexes: all.filter((object) => object instanceof Mutex),
      timers: all.filter((object) => object instanceof Timer),
    };
  }

  /** The running thread, unless a handler has interrupted it. */
  get callingThread(): Thread | undefined {
    return this.interrupts.inInterrupt ? undefined : this.scheduler.current;
  }

  /** Who is running now, and where. */
  backtrace(): Backtrace {
    const thread = this.callingThread;
    const sites = thread?.tableSite ? [thread.tableSite] : this.runningSites();
    if (this.isSettingUp && sites.length === 0) return THE_BOARD;

    const context = thread ? `thread ${thread.name}` : 'an interrupt handler';
    return { context, sites };
  }

  /** Ticks since boot. The tick is computed, not an event, so an idle board costs nothing. */
  get ticks(): number {
    return Math.floor(this.clock.now / this.tickNs);
  }

  deadline(ticks: number): number {
    if (!(ticks >= 0)) throw new KernelError(`a timeout is a number of ticks, but got ${ticks}`);
    return (this.ticks + Math.ceil(ticks)) * this.tickNs;
  }

  /** Keeps the CPU busy. Due events fire and handlers run meanwhile, but no other thread does. */
  spend(durationNs: number): void {
    const { clock, interrupts } = this;
    const end = clock.now + durationNs;
    const startTick = this.ticks;

    interrupts.service();
    while (clock.nextTime <= end) {
      clock.fireNext();
      interrupts.service();
    }
    clock.advanceTo(end);

    const ticks = this.ticks - startTick;
    if (ticks > 0) this.scheduler.charge(ticks);
  }

  /** As `spend`, up to the time `end`. It stops early if another thread should have the CPU. */
  spendUntilPreempted(end: number): void {
    const { clock, scheduler } = this;

    while (clock.now < end && !scheduler.isSwitchDue) {
      const nextTick = this.deadline(1);
      this.spend(Math.min(end, nextTick, clock.nextTime) - clock.now);
    }
  }

  spendOnFailedPoll(): void {
    this.spend(FAILED_POLL_NS);
  }

  /** Sleeps until the tick count has grown by `ticks`; 0 sleeps to the next tick. */
  sleep(ticks: number): Promise<void> {
    return this.#sleepUntil(() => this.deadline(Math.max(1, ticks)));
  }

  /** Sleeps for an exact time, as a thread does that waits for a transfer's interrupt. */
  sleepNs(durationNs: number): Promise<void> {
    return this.#sleepUntil(() => this.clock.now + durationNs);
  }

  /** Gives threads of the same priority a turn. */
  yield(): Promise<void> {
    const thread = this.scheduler.caller('yield');
    this.scheduler.requeue(thread);
    this.spendOnFailedPoll();
    return this.scheduler.call('yield', () => {});
  }

  /** Waits until `thread` has ended. */
  join(thread: Thread): Promise<void> {
    return this.scheduler.call('join', async (caller) => {
      if (thread.state === 'closed') return;

      const wake = (): void => this.scheduler.wake(caller, 'ok');
      const end: WaitTarget = {
        description: `the end of thread ${thread.name}`,
        holder: () => thread,
        onLeave: () => thread.exitListeners.delete(wake),
      };
      thread.exitListeners.add(wake);
      await this.scheduler.block(caller, end, FOREVER);
    });
  }

  /** Runs `entry` as a new thread. The promise settles as `entry` does, or rejects at its deletion. */
  spawn<T>(entry: () => T | Promise<T>, options: ThreadOptions): Promise<T> {
    const thread = this.scheduler.create(options);
    const result = new Promise<T>((resolve, reject) => {
      const rejectAsDeleted = (): void => {
        if (this.scheduler.isStopped) return;

        // To delete a thread is no mistake, unless somebody waits for its result.
        result.catch(() => {});
        reject(new KernelError(`thread ${thread.name} was deleted before it returned`));
      };

      thread.exitListeners.add(rejectAsDeleted);
      this.scheduler.start(thread, () =>
        this.balance
          .run(thread, `thread ${thread.name}`, entry)
          .finally(() => thread.exitListeners.delete(rejectAsDeleted))
          .then(resolve, reject),
      );
    });

    this.#spawned.set(result, thread);
    return result;
  }

  /** Parks the caller and lets the board run until `promise` settles. */
  idle<T>(promise: Promise<T>): Promise<T> {
    const thread = this.#spawned.get(promise);

    // Handles a rejection at once, however long the caller then takes to get the CPU back.
    const settled = Promise.allSettled([promise]);

    // A thread is joined, not just awaited, so that a stall in it can be seen and reported.
    return (thread ? this.join(thread) : this.#waitForHost(settled)).then(() => promise);
  }

  /** Runs `body`, and resolves to all the errors that are the caller's to report, oldest first. */
  collectErrors(body: () => unknown, options?: CollectOptions): Promise<Error[]> {
    const { current, main, failures } = this.scheduler;
    return current === main ? failures.collect(body, options) : errorsOf(body);
  }

  #waitForHost(settled: Promise<unknown>): Promise<void> {
    return this.scheduler.call('idle', async (caller) => {
      const awaited = { ...HOST_PROMISE };
      void settled.then(() => {
        if (caller.wait?.awaited === awaited) this.scheduler.wake(caller, 'ok');
      });

      this.idleLoop.hostWaiters++;
      try {
        await this.scheduler.block(caller, awaited, FOREVER);
      } finally {
        this.idleLoop.hostWaiters--;
      }
    });
  }

  #sleepUntil(deadline: () => number): Promise<void> {
    return this.scheduler.call('sleep', async (caller) => {
      await this.scheduler.block(caller, SLEEP, deadline());
    });
  }
}
