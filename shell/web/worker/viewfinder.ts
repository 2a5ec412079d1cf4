import type { Board } from '../../../bsp/board/board.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { toError } from '../../../kernel/errors.js';
import { captureFrames } from '../../capture/capture-frames.js';
import type { Frame } from '../../capture/frame.js';
import { splitWords } from '../../words.js';
import type { StreamState } from '../protocol.js';

const THREAD = 'liveview';

/** Lines that need the camera to themselves for a while. A script may hold any of them. */
const BORROWS = /^(vicap_test dev_streamon|v4l2-ctl|meteor_test|camera set|\S+\.sh\b)/i;

/** After these the user is in charge, until they start it again. */
const ENDS = /^camera power/i;

const STOPS = /^vicap_test dev_streamoff/i;
const MENDS = /^(fault clear|camera set|scene|mclk|pin)/i;

/** A line's words, without a pasted prompt or a comment. The shell reports one that has none to give. */
function plainly(line: string): string {
  try {
    return splitWords(line, { quotes: true }).join(' ');
  } catch {
    return '';
  }
}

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
      source: this.#board.circuit.vicap.isEnabled || this.#isCameraTaken ? 'command' : 'none',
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

  /** For the main thread, before it runs a line. */
  async makeWayFor(line: string): Promise<void> {
    const words = plainly(line);
    const run = this.#run;

    if (MENDS.test(words)) {
      this.#failure = undefined;
      this.#mayBeMended = run !== undefined;
    }
    if (ENDS.test(words) || (run && STOPS.test(words))) this.setWanted(false);
    if (!run || (this.#isWanted && !BORROWS.test(words))) return;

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
