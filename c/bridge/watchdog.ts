import { type Clock, SECOND } from '../../kernel/clock.js';
import { EndlessLoop } from './errors.js';

/** One long delay is no loop, so each limit also needs this many steps. */
const MIN_STEPS = 1000;

const SPIN_LIMIT_S = 5;
const RETRY_LIMIT_S = 5;
const WAIT_LIMIT_S = 600;

/** A round of retries may have this many different transfers. */
const RECENT_TRANSFERS = 32;

/** Counts the steps of one way of getting nowhere. */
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
    if (this.#steps++ === 0) this.#since = now;
    if (this.#steps < MIN_STEPS || now - this.#since < this.#seconds * SECOND) return;

    this.reset();
    throw new EndlessLoop(`endless loop: for ${this.#seconds} virtual seconds it has ${activity}`);
  }
}

/** Ends the loops of one thread that get nowhere. One that is busy with frames may go on for ever. */
export class Watchdog {
  readonly #spinning: NoProgressLimit;
  readonly #retrying: NoProgressLimit;
  readonly #waiting: NoProgressLimit;

  /** A thread of the program's own is meant to loop, as long as it sleeps. Nobody waits for its end. */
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

  /** It has done more than wait and look. `frames` is how many the board has captured. */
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

  /** `outcome` tells one transfer and its answer from another. */
  noteTransfer(outcome: string, activity: string): void {
    if (this.#transfers.has(outcome)) return this.#retrying.step(activity);

    if (this.#transfers.size === RECENT_TRANSFERS) this.#transfers.clear();
    this.#transfers.add(outcome);
    this.#retrying.reset();
  }
}
