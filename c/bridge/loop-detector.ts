import { type Clock, SECOND } from '../../kernel/clock.js';
import { EndlessLoop } from './errors.js';

/** One long delay is not a loop, so each limit also needs this many steps. */
const MIN_STEPS = 1000;

const SPIN_LIMIT_S = 5;
const RETRY_LIMIT_S = 5;
const WAIT_LIMIT_S = 600;

/** A round of retries may have this many different transfers. */
const RECENT_TRANSFERS = 32;

/** Throws once one kind of step has been repeated for too long with no progress. */
class NoProgressLimit {
  readonly #clock: Clock;
  readonly #seconds: number;
  #steps = 0;
  #since = 0;

  constructor(clock: Clock, seconds: number) {
    this.#clock = clock;
    this.#seconds = seconds;
  }

  reset(): void {
    this.#steps = 0;
  }

  step(activity: string): void {
    const { now } = this.#clock;
    if (this.#steps === 0) this.#since = now;

    this.#steps++;
    if (this.#steps < MIN_STEPS || now - this.#since < this.#seconds * SECOND) return;

    this.reset();
    throw new EndlessLoop(`endless loop: for ${this.#seconds} virtual seconds it has ${activity}`);
  }
}

/** Ends a thread's loop that makes no progress. A loop that handles frames may go on for ever. */
export class LoopDetector {
  readonly #spinning: NoProgressLimit;
  readonly #retrying: NoProgressLimit;
  readonly #waiting: NoProgressLimit;

  /** A thread that C has created may loop for ever, as long as it sleeps. */
  readonly #isCThread: boolean;

  readonly #transfers = new Set<string>();
  #frames = 0;

  constructor(clock: Clock, isCThread: boolean) {
    this.#spinning = new NoProgressLimit(clock, SPIN_LIMIT_S);
    this.#retrying = new NoProgressLimit(clock, RETRY_LIMIT_S);
    this.#waiting = new NoProgressLimit(clock, WAIT_LIMIT_S);
    this.#isCThread = isCThread;
  }

  reset(): void {
    this.#spinning.reset();
    this.#retrying.reset();
    this.#waiting.reset();
  }

  /** The thread has done more than wait and poll. `frames` is how many the board has captured. */
  noteProgress(frames: number): void {
    if (frames !== this.#frames) this.reset();
    this.#frames = frames;
  }

  noteSpin(): void {
    this.#spinning.step('kept the CPU');
  }

  noteSleep(isTransfer: boolean): void {
    this.#spinning.reset();

    if (!this.#isCThread) this.#waiting.step('waited, and handled no frame');
    else if (!isTransfer) this.#retrying.reset();
  }

  /** `outcome` is a key made of the transfer and its answer. */
  noteTransfer(outcome: string, activity: string): void {
    if (this.#transfers.has(outcome)) return this.#retrying.step(activity);

    if (this.#transfers.size === RECENT_TRANSFERS) this.#transfers.clear();
    this.#transfers.add(outcome);
    this.#retrying.reset();
  }
}
