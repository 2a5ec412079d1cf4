// Keeps C from holding up Ctrl-C. The loop detector counts virtual time, which may pass very slowly.

import type { Kernel } from '../../kernel/kernel.js';
import { type BlockingCall, blocking } from './blocking.js';
import type { Context } from './contexts.js';
import { EndlessLoop } from './errors.js';

/** A handler cannot be suspended, so the host gets no turn while one runs. */
const HANDLER_LIMIT_MS = 1500;

/** A longer gap between two checks is the host's doing, such as a stop in a debugger. */
const MAX_GAP_MS = 250;

/** How long a call may go on after Ctrl-C, so that a driver can finish what it is doing. */
const GRACE_MS = 500;

export class WallTimeLimits {
  readonly #kernel: Kernel;

  /** The present unbroken run of handlers. */
  #handlers = { pauses: -1, spentMs: 0, checkedAtMs: 0 };

  /** Calls that have begun since the last Ctrl-C. Unset until there is one. */
  #begunSince: WeakSet<Context> | undefined;
  readonly #stopAtMs = new WeakMap<Context, number>();

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  /** Ctrl-C: the calls that are running now are stopped, unless they end soon. */
  interrupt(): void {
    this.#begunSince = new WeakSet();
  }

  /** A call begins, or a thread that C has made shows that it does not keep the CPU. */
  excuse(context: Context): void {
    this.#begunSince?.add(context);
    this.#stopAtMs.delete(context);
  }

  checkThread(context: Context): void {
    if (!this.#begunSince || this.#begunSince.has(context)) return;

    const { pacer, scheduler } = this.#kernel;
    const stopAtMs = this.#stopAtMs.get(context) ?? pacer.wallMs + GRACE_MS;

    this.#stopAtMs.set(context, stopAtMs);
    if (pacer.wallMs < stopAtMs) return;

    this.excuse(context);
    if (!context.isCThread) throw new EndlessLoop('interrupted');
    if (scheduler.main.state !== 'ready') return;

    throw new EndlessLoop(`interrupted: ${context.name} has kept the shell from the CPU`);
  }

  checkHandler(): void {
    const { pauses } = this.#kernel.interrupts;
    const now = this.#kernel.pacer.wallMs;

    if (pauses !== this.#handlers.pauses) this.#handlers = { pauses, spentMs: 0, checkedAtMs: now };
    const run = this.#handlers;

    run.spentMs += Math.min(now - run.checkedAtMs, MAX_GAP_MS);
    run.checkedAtMs = now;
    if (run.spentMs < HANDLER_LIMIT_MS) return;

    run.spentMs = 0;
    throw new EndlessLoop(
      `endless loop: interrupt handlers have kept the CPU for ${HANDLER_LIMIT_MS / 1000} real seconds`,
    );
  }

  /** In a critical section no other thread may run, but the host may. */
  turnForHost(): BlockingCall | undefined {
    const { pacer, scheduler } = this.#kernel;
    const thread = scheduler.current;
    if (!thread || !pacer.shouldYieldToHost) return undefined;

    return blocking(async () => {
      await pacer.yieldToHost();
      if (thread.pendingError) scheduler.throwPendingError(thread);
    }, 'host');
  }
}
