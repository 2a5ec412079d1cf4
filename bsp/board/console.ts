// The software's console. It folds a flood of repeated lines, which would bury their cause.

import { type Clock, SECOND } from '../../kernel/clock.js';

/** A flood is a line that comes this often, this fast. A line for each frame is slower. */
const FLOOD_REPEATS = 250;
const FLOOD_WINDOW_NS = 4 * SECOND;

/** How many different lines may take turns in one flood. */
const MAX_LINES = 8;

/** A pause this long ends a flood. */
const PAUSE_NS = SECOND;

/** Text that goes on for longer with no line end is not held back. */
const MAX_LINE_LENGTH = 1024;

export class FoldingConsole {
  readonly #clock: Clock;
  readonly #print: (text: string) => void;

  /** The latest different lines, and how often each has come since `#since`. */
  readonly #repeats = new Map<string, number>();
  #since = 0;
  #lastTime = 0;

  #isFolding = false;
  #folded = 0;

  /** The unfinished line, and the part of it that has not been printed, with its prefix. */
  #line = '';
  #heldBack = '';

  constructor(clock: Clock, print: (text: string) => void) {
    this.#clock = clock;
    this.#print = print;
  }

  /** `text` has a line end only at its end. `prefix` does not count when lines are compared. */
  write(text: string, prefix = ''): void {
    if (this.#isFolding && this.#clock.now - this.#lastTime > PAUSE_NS) this.flush();
    this.#lastTime = this.#clock.now;
    this.#line += text;

    if (this.#isFolding) this.#heldBack += prefix + text;
    else this.#print(prefix + text);

    if (text.endsWith('\n')) this.#endLine();
    else if (this.#line.length > MAX_LINE_LENGTH) this.flush();
  }

  /** Ends any flood, and says how many lines it has folded. */
  flush(): void {
    const [folded, heldBack] = [this.#folded, this.#heldBack];

    this.#repeats.clear();
    this.#isFolding = false;
    this.#folded = 0;
    this.#line = '';
    this.#heldBack = '';

    if (folded > 0) {
      this.#print(`[console] ${folded} repeated ${folded > 1 ? 'lines' : 'line'} folded\n`);
    }
    if (heldBack !== '') this.#print(heldBack);
  }

  #endLine(): void {
    const line = this.#line;
    this.#line = '';

    if (!this.#isFolding) return this.#count(line);
    if (!this.#repeats.has(line)) return this.flush();

    this.#heldBack = '';
    this.#folded++;
    if (this.#folded === 1) this.#print('[console] the output keeps repeating, and is folded\n');
  }

  #count(line: string): void {
    const repeats = this.#repeats;
    const { now } = this.#clock;
    const isOneTooMany = repeats.size === MAX_LINES && !repeats.has(line);

    if (isOneTooMany || now - this.#since > FLOOD_WINDOW_NS) repeats.clear();
    if (repeats.size === 0) this.#since = now;

    const count = (repeats.get(line) ?? 0) + 1;
    repeats.set(line, count);
    if (count < FLOOD_REPEATS) return;

    // A line that came just once, before the flood, is news if it comes again.
    for (const [other, times] of repeats) if (times === 1) repeats.delete(other);
    this.#isFolding = true;
  }
}
