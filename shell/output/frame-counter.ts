import { counted } from '../../util/text.js';
import { type Frame, meanFps } from '../capture/frame.js';

/** Counts frames as they pass, and measures their rate on the board's clock. */
export class FrameCounter {
  #count = 0;
  #bytes = 0;
  #firstTime = 0;
  #last: Frame | undefined;

  add(frame: Frame): void {
    if (this.#count === 0) this.#firstTime = frame.timestamp;

    this.#count++;
    this.#bytes += frame.data.length;
    this.#last = frame;
  }

  get summary(): string {
    if (!this.#last) return 'captured nothing';

    const { width, height, timestamp } = this.#last;
    const frames = counted(this.#count, 'frame');
    const what = `${frames} of ${width}x${height}, ${this.#bytes} bytes`;
    const fps = meanFps(this.#count, (timestamp - this.#firstTime) >>> 0);

    return fps === undefined ? `captured ${what}` : `captured ${what}, at ${fps.toFixed(1)} fps`;
  }
}
