// What a case has done so far, so that a failure can tell what led to it.

import type { Hold } from '../../bsp/faults/races.js';
import { describeBacktrace } from '../../kernel/backtrace.js';
import { describeDuration } from '../../kernel/clock.js';

/** The set-up and the last calls say the most. */
const FIRST_KEPT = 10;
const LAST_KEPT = 14;

export interface Step {
  text: string;
}

export class Steps {
  readonly #steps: Step[] = [];
  #dropped = 0;

  /** The step's text may be added to later, as with what a call has returned. */
  add(text: string): Step {
    const step = { text };

    this.#steps.push(step);
    if (this.#steps.length > FIRST_KEPT + LAST_KEPT) {
      this.#steps.splice(FIRST_KEPT, 1);
      this.#dropped++;
    }
    return step;
  }

  addHold({ sites, durationNs }: Hold): void {
    const place = describeBacktrace({ context: 'the board', sites });
    this.add(`  (held up for ${describeDuration(durationNs)} ${place})`);
  }

  list(): string[] {
    const texts = this.#steps.map(({ text }) => text);

    if (this.#dropped > 0) texts.splice(FIRST_KEPT, 0, `... ${this.#dropped} more`);
    return texts;
  }
}
