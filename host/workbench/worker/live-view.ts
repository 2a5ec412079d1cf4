import type { Board } from '../../../bsp/board/board.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { captureFrames } from '../../../shell/capture/capture-frames.js';
import type { Frame } from '../../../shell/capture/frame.js';
import type { CameraClaim } from '../../../shell/command.js';
import { toError } from '../../../util/errors.js';
import type { StreamState } from '../protocol.js';

const THREAD_NAME = 'liveview';

/** The capture that the page shows while no command has the camera. */
export class LiveView {
  readonly #board: Board;
  readonly #show: (frame: Frame) => void;

  #isEnabled = true;
  #failure: string | undefined;

  /** Set by a shell line, which may have fixed the cause of a timeout that is already under way. */
  #retriesOnFailure = false;

  #run: { stop: AbortController; done: Promise<void> } | undefined;

  constructor(board: Board, show: (frame: Frame) => void) {
    this.#board = board;
    this.#show = show;
  }

  get state(): Pick<StreamState, 'source' | 'failure'> {
    if (this.#run) return { source: 'live', failure: undefined };

    const isInUse = this.#board.instruments.isVicapEnabled || this.#isCameraTaken;
    return { source: isInUse ? 'command' : 'none', failure: this.#failure };
  }

  /** Whether the live view's thread is running now, and so is the source of any log line. */
  get isCurrentThread(): boolean {
    const { scheduler, interrupts } = this.#board.kernel;
    return scheduler.current?.name === THREAD_NAME && !interrupts.inInterrupt;
  }

  setEnabled(isEnabled: boolean): void {
    this.#isEnabled = isEnabled;
    this.#failure = undefined;
    if (!isEnabled) this.#run?.stop.abort();
  }

  /** Starts the capture, if it is enabled and the camera is free. The host may call this. */
  resume(): void {
    if (!this.#isEnabled || this.#failure || this.#run || this.#isCameraTaken) return;

    const stop = new AbortController();
    this.#run = { stop, done: this.#board.spawn(() => this.#stream(stop.signal), THREAD_NAME) };
  }

  /** Called for each shell line, because any line may fix the cause of a failure. */
  allowRetry(): void {
    this.#failure = undefined;
    this.#retriesOnFailure = this.#run !== undefined;
  }

  /** Stops the capture for a command that needs the camera. Call it from the main thread. */
  async releaseCamera(claim: CameraClaim): Promise<void> {
    const run = this.#run;
    if (claim === 'keep' || (claim === 'stop' && run)) this.#isEnabled = false;
    if (!run) return;

    run.stop.abort();
    await this.#board.idle(run.done);
  }

  get #isCameraTaken(): boolean {
    return (this.#board.os.rk_device_find(RK_VICAP_DEVICE_NAME)?.ref_count ?? 0) > 0;
  }

  async #stream(signal: AbortSignal): Promise<void> {
    const frames = captureFrames(this.#board, { count: Infinity, copy: false, signal });

    try {
      for await (const frame of frames) {
        this.#retriesOnFailure = false;
        this.#show(frame);
      }
    } catch (error) {
      if (!this.#retriesOnFailure) this.#failure = toError(error).message;
    } finally {
      this.#retriesOnFailure = false;
      this.#run = undefined;
    }
  }
}
