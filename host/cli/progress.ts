import { wallMs } from '../node/real-time.js';

/** A run that ends sooner shows no progress at all. */
const QUIET_MS = 1000;

const TERMINAL_INTERVAL_MS = 200;
const LOG_INTERVAL_MS = 5000;

const CLEAR_LINE = '\r\x1b[K';

/** Counts frames or cases on standard error: in place on a terminal, else a line now and then. */
export class Progress {
  readonly #total: number;
  readonly #noun: string;
  #dueAt = wallMs() + QUIET_MS;
  #isShown = false;

  constructor(total: number, noun = 'frames') {
    this.#noun = noun;
    this.#total = total;
  }

  update(done: number, remark = ''): void {
    const now = wallMs();
    if (now < this.#dueAt) return;

    // The summary follows at once, and a slow start alone is no reason to write to stderr.
    if (done === this.#total) return;

    const { isTTY } = process.stderr;
    const text = `${done} of ${this.#total} ${this.#noun} (${Math.floor((100 * done) / this.#total)}%)${remark}`;

    process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
    this.#dueAt = now + (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
    this.#isShown = isTTY;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
  }
}
