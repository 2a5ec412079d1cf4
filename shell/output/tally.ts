import type { Frame } from '../capture/frame.js';

/** Counts frames as they pass, and measures their rate on the board's clock. */
export class Tally {
  #count = 0;
  #bytes = 0;
  #firstTime = 0;
  #last: Frame | undefined;

  add(frame: Frame): void {
    if (this.#count++ === 0) this.#firstTime = frame.timestamp;
    this.#bytes += frame.data.length;
    this.#last = frame;
  }

  get summary(): string {
    if (!this.#last) return 'captured nothing';

    const { width, height, timestamp } = this.#last;
    const what = `${this.#count} ${this.#count === 1 ? 'frame' : 'frames'} of ${width}x${height}, ${this.#bytes} bytes`;
    if (this.#count === 1) return `captured ${what}`;

    return `captured ${what}, at ${((1000 * (this.#count - 1)) / ((timestamp - this.#firstTime) >>> 0)).toFixed(1)} fps`;
  }
}
