import { type Clock, MILLISECOND } from './clock.js';

/** The longest that the host goes without a turn, which bounds the delay of a Ctrl-C. */
const HOST_TURN_MS = 20;

/** Every kernel call asks whether that time is up, and reading the host's clock is slow. */
const ASKS_SKIPPED = 3;

/** What the kernel needs of the machine that it runs on. */
export interface HostTime {
  /** Wall time in milliseconds, from any origin. */
  now(): number;
  /** Resolves once the host has run its pending callbacks and promises. */
  yield(): Promise<void>;
  /** Calls back after `ms`. Returns a function that cancels. */
  setTimer(ms: number, callback: () => void): () => void;
}

/** Shares the CPU with the host and, in real-time mode, holds virtual time to the wall clock. */
export class Pacer {
  readonly #host: HostTime;
  readonly #clock: Clock;

  #lastTurnMs: number;
  #asksToSkip = 0;
  #wake: (() => void) | undefined;

  /** The wall time at which virtual time would have been 0. Unset when running flat out. */
  #originMs: number | undefined;

  constructor(host: HostTime, clock: Clock) {
    this.#host = host;
    this.#clock = clock;
    this.#lastTurnMs = host.now();
  }

  get realtime(): boolean {
    return this.#originMs !== undefined;
  }

  set realtime(on: boolean) {
    this.#originMs = on ? this.#host.now() - this.#clock.now / MILLISECOND : undefined;
  }

  get wallMs(): number {
    return this.#host.now();
  }

  /** Once it is true, it stays so until the host has had its turn. */
  get shouldYieldToHost(): boolean {
    if (this.#asksToSkip > 0) {
      this.#asksToSkip--;
      return false;
    }

    const isDue = this.#host.now() - this.#lastTurnMs > HOST_TURN_MS;
    if (!isDue) this.#asksToSkip = ASKS_SKIPPED;
    return isDue;
  }

  async yieldToHost(): Promise<void> {
    await this.#host.yield();
    this.#lastTurnMs = this.#host.now();
  }

  /** Whether an event at virtual `time` has to be waited for. */
  isEarlyFor(time: number): boolean {
    return time === Infinity || this.#msUntil(time) > 0;
  }

  /** Sleeps until virtual `time` is due or `wake` is called. */
  async sleepUntil(time: number): Promise<void> {
    let cancelTimer: (() => void) | undefined;

    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (time < Infinity) cancelTimer = this.#host.setTimer(this.#msUntil(time), resolve);
    });
    cancelTimer?.();
    this.#wake = undefined;
    this.#lastTurnMs = this.#host.now();

    if (this.#originMs !== undefined) {
      this.#clock.advanceTo((this.#lastTurnMs - this.#originMs) * MILLISECOND);
    }
  }

  wake(): void {
    this.#wake?.();
  }

  #msUntil(time: number): number {
    if (this.#originMs === undefined) return 0;
    return this.#originMs + time / MILLISECOND - this.#host.now();
  }
}
