import type { Board } from '../../../bsp/board/board.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { captureFrames } from '../../../shell/capture/capture-frames.js';
import type { Frame } from '../../../shell/capture/frame.js';
import type { CameraClaim } from '../../../shell/command.js';
import { toError } from '../../../util/errors.js';
import type { StreamState } from '../protocol.js';

const THREAD = 'liveview';

/** The capture that the page shows while no command has the camera. */
export class Viewfinder {
  readonly #board: Board;
  readonly #show: (frame: Frame) => void;

  #isWanted = true;
  #failure: string | undefined;

  /** A line may have removed the cause of a timeout that is still to come, so it gets another try. */
  #mayBeMended = false;

  #run: { stop: AbortController; done: Promise<void> } | undefined;

  constructor(board: Board, show: (frame: Frame) => void) {
    this.#board = board;
    this.#show = show;
  }

  get state(): Pick<StreamState, 'source' | 'failure'> {
    if (this.#run) return { source: 'live', failure: undefined };
    return {
      source: this.#board.instruments.isVicapEnabled || this.#isCameraTaken ? 'command' : 'none',
      failure: this.#failure,
    };
  }

  /** Whether what is printed now comes from its thread. */
  get isSpeaking(): boolean {
    const { scheduler, interrupts } = this.#board.kernel;
    return scheduler.current?.name === THREAD && !interrupts.inInterrupt;
  }

  setWanted(isWanted: boolean): void {
    this.#isWanted = isWanted;
    this.#failure = undefined;
    if (!isWanted) this.#run?.stop.abort();
  }

  /** Starts it, if it is wanted and the camera is free. The host may call this. */
  resume(): void {
    if (!this.#isWanted || this.#failure || this.#run || this.#isCameraTaken) return;

    const stop = new AbortController();
    this.#run = { stop, done: this.#board.spawn(() => this.#stream(stop.signal), THREAD) };
  }

  /** Any line may mend what has made it fail, so it tries again. */
  forgetFailure(): void {
    this.#failure = undefined;
    this.#mayBeMended = this.#run !== undefined;
  }

  /** For the main thread, in a command that needs the camera. */
  async makeWay(claim: CameraClaim): Promise<void> {
    const run = this.#run;
    if (claim === 'keep' || (claim === 'stop' && run)) this.#isWanted = false;
    if (!run) return;

    run.stop.abort();
    await this.#board.idle(run.done);
  }

  get #isCameraTaken(): boolean {
    return (this.#board.os.rk_device_find(RK_VICAP_DEVICE_NAME)?.ref_count ?? 0) > 0;
  }

  async #stream(signal: AbortSignal): Promise<void> {
    try {
      for await (const frame of captureFrames(this.#board, {
        count: Infinity,
        copy: false,
        signal,
      })) {
        this.#mayBeMended = false;
        this.#show(frame);
      }
    } catch (error) {
      if (!this.#mayBeMended) this.#failure = toError(error).message;
    } finally {
      this.#mayBeMended = false;
      this.#run = undefined;
    }
  }
}
