import type { Board } from '../../../bsp/board/board.js';
import { type Frame, meanFps, toPicture } from '../../../shell/capture/frame.js';
import type { StreamState, Tell } from '../protocol.js';

const AVERAGING_MS = 2000;

/** Sends captured frames to the page, as fast as it draws them, and keeps count of them. */
export class Screen {
  readonly #board: Board;
  readonly #tell: Tell;

  #isPageBusy = false;

  /** What came while the page was busy. A command's frame is not put aside for a live one. */
  #waiting: { frame: Frame; isCommanded: boolean } | undefined;

  #last: Pick<Frame, 'id' | 'timestamp'> | undefined;
  #drops = 0;

  /** When the latest frames came, by the wall clock, so that a board that falls behind shows it. */
  #arrivals: number[] = [];

  constructor(board: Board, tell: Tell) {
    this.#board = board;
    this.#tell = tell;
    board.instruments.watchTestPoint('captureEnabled', () => this.#restart());
  }

  get rates(): Pick<StreamState, 'fps' | 'drops'> {
    const arrivals = this.#recentArrivals();
    const elapsedMs = (arrivals.at(-1) ?? 0) - (arrivals[0] ?? 0);

    return {
      fps: meanFps(arrivals.length, elapsedMs),
      drops: this.#drops,
    };
  }

  show(frame: Frame, isCommanded: boolean): void {
    this.#count(frame);
    if (this.#waiting?.isCommanded && !isCommanded) return;

    this.#waiting = { frame: { ...frame, data: frame.data.slice() }, isCommanded };
    if (!this.#isPageBusy) this.release();
  }

  /** The page can take another picture. */
  release(): void {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    this.#isPageBusy = waiting !== undefined;
    if (!waiting) return;

    // A JPEG that cannot be decoded leaves the last picture standing.
    toPicture(this.#board, waiting.frame).then(
      ({ width, height, data }) => {
        const buffers = [waiting.frame.data.buffer, data.buffer] as ArrayBuffer[];
        this.#tell('shot', { ...waiting, picture: { width, height, data } }, buffers);
      },
      () => this.release(),
    );
  }

  #recentArrivals(): number[] {
    const since = performance.now() - AVERAGING_MS;
    return this.#arrivals.filter((time) => time > since);
  }

  #restart(): void {
    this.#last = undefined;
    this.#drops = 0;
    this.#arrivals = [];
  }

  /** Ids show what the driver has dropped, and only the time what the sensor has left out. */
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
