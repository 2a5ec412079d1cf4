import type { Board } from '../../../bsp/board/board.js';
import { type Frame, meanFps, toPicture } from '../../../shell/capture/frame.js';
import type { SendEvent, StreamState } from '../protocol.js';

const AVERAGING_MS = 2000;

/** Sends captured frames to the page, as fast as it draws them, and keeps count of them. */
export class FrameSender {
  readonly #board: Board;
  readonly #send: SendEvent;

  #isPageBusy = false;

  /**
   * The newest frame that came while the page was busy. A live frame never replaces a command's.
   */
  #pending: { frame: Frame; isFromCommand: boolean } | undefined;

  #last: Pick<Frame, 'id' | 'timestamp'> | undefined;
  #drops = 0;

  /** When the latest frames came, by the wall clock, so that a board that falls behind shows it. */
  #arrivals: number[] = [];

  constructor(board: Board, send: SendEvent) {
    this.#board = board;
    this.#send = send;
    board.instruments.watchTestPoint('captureEnabled', () => this.#resetCounts());
  }

  get rates(): Pick<StreamState, 'fps' | 'drops'> {
    const arrivals = this.#recentArrivals();
    const elapsedMs = (arrivals.at(-1) ?? 0) - (arrivals[0] ?? 0);

    return {
      fps: meanFps(arrivals.length, elapsedMs),
      drops: this.#drops,
    };
  }

  show(frame: Frame, isFromCommand: boolean): void {
    this.#count(frame);
    if (this.#pending?.isFromCommand && !isFromCommand) return;

    this.#pending = { frame: { ...frame, data: frame.data.slice() }, isFromCommand };
    if (!this.#isPageBusy) this.sendNext();
  }

  /** Called when the page is ready for another picture. */
  sendNext(): void {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#isPageBusy = pending !== undefined;
    if (!pending) return;

    // A JPEG that cannot be decoded is skipped, and the last picture stays.
    toPicture(this.#board, pending.frame).then(
      ({ width, height, data }) => {
        const buffers = [pending.frame.data.buffer, data.buffer] as ArrayBuffer[];
        this.#send('frame', { ...pending, picture: { width, height, data } }, buffers);
      },
      () => this.sendNext(),
    );
  }

  #recentArrivals(): number[] {
    const since = performance.now() - AVERAGING_MS;
    return this.#arrivals.filter((time) => time > since);
  }

  #resetCounts(): void {
    this.#last = undefined;
    this.#drops = 0;
    this.#arrivals = [];
  }

  /**
   * A frame that the driver drops leaves a gap in the ids. One that the sensor skips shows only in
   * the timestamps.
   */
  #count({ id, timestamp, fps = 0 }: Frame): void {
    const last = this.#last;

    if (last && id > last.id) {
      const periods = Math.round((((timestamp - last.timestamp) | 0) * fps) / 1000);
      this.#drops += Math.max(id - last.id, periods) - 1;
    }
    this.#last = { id, timestamp };
    this.#arrivals = [...this.#recentArrivals(), performance.now()];
  }
}
