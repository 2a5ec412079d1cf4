// The board's main thread. It runs the page's shell lines, and resumes the live view after each.

import { type Board, bootOrClose } from '../../../bsp/board/board.js';
import { DOCTOR_TAG } from '../../../bsp/doctor/reporter.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import { CameraClient } from '../../../shell/capture/camera-client.js';
import { Shell } from '../../../shell/shell.js';
import { describeDrivers } from '../../../shell/whose-drivers.js';
import { toError } from '../../../util/errors.js';
import type { SendEvent } from '../protocol.js';
import { FrameSender } from './frame-sender.js';
import { LiveView } from './live-view.js';
import { SnapshotRecorder } from './snapshot-recorder.js';

const SNAPSHOT_MS = 125;

/** The most console text that is sent at once. It is more than the terminal's scrollback holds. */
const MAX_LOG_CHARACTERS = 1 << 18;

/** A board that has fallen further behind than this does not race to catch up. */
const MAX_LAG_MS = 250;

interface LineRequest {
  readonly line: string;
  readonly done: (prompt: string) => void;
}

export class ShellRunner {
  readonly shell: Shell;
  readonly frameSender: FrameSender;
  readonly liveView: LiveView;

  readonly #board: Board;
  readonly #send: SendEvent;
  readonly #recorder: SnapshotRecorder;

  #log = '';
  #submit: ((request: LineRequest) => void) | undefined;

  /** Whether Ctrl-C has come since the page sent its last line, which may not have started yet. */
  #isLineCancelled = false;
  #lastTick: { wall: number; virtual: number };

  constructor(board: Board, send: SendEvent) {
    this.#board = board;
    this.#send = send;
    this.#recorder = new SnapshotRecorder(board);
    this.#lastTick = { wall: performance.now(), virtual: board.now };

    this.frameSender = new FrameSender(board, send);
    this.liveView = new LiveView(board, (frame) => this.frameSender.show(frame, false));
    this.shell = new Shell(board, {
      interactive: true,
      takeCamera: (claim) => this.liveView.releaseCamera(claim),
      showFrame: (frame) => this.frameSender.show(frame, true),
      sceneChanged: (name) => send('scene', name),
    });

    // Hide the live view's own log lines, which would look like output of the user's commands.
    board.on('log', (text) => {
      if (!this.liveView.isCurrentThread || text.startsWith(DOCTOR_TAG)) this.#log += text;
    });
  }

  /** Boots the board, and resolves to the first prompt. */
  async start(): Promise<string> {
    this.#log += `${this.shell.banner}\n`;
    await bootOrClose(this.#board).finally(() => this.#flushLog());

    if (this.#board.firmware) this.#log += `${describeDrivers(this.#board)}\n`;
    setInterval(() => void this.#tick(), SNAPSHOT_MS);

    return new Promise((done) => {
      void this.#serve({ line: '', done });
    });
  }

  /** Resolves to the next prompt. The page sends one line at a time. */
  run(line: string): Promise<string> {
    this.#isLineCancelled = false;
    return new Promise((done) => this.#submit?.({ line, done }));
  }

  interrupt(): void {
    this.#isLineCancelled = true;
    this.shell.interrupt();
  }

  async #serve(first: LineRequest): Promise<never> {
    let request = first;

    for (;;) {
      await this.#runLine(request.line).catch((error: unknown) => this.#report(error));

      const next = new Promise<LineRequest>((resolve) => {
        this.#submit = resolve;
      });
      this.#flushLog();
      request.done(this.shell.prompt);

      this.liveView.resume();
      request = await this.#waitFor(next);
      this.#submit = undefined;
    }
  }

  /** Prints any error and keeps waiting, so that the page's next line is still answered. */
  #waitFor(next: Promise<LineRequest>): Promise<LineRequest> {
    return this.shell.idle(next).catch((error: unknown) => {
      this.#report(error);
      return this.#waitFor(next);
    });
  }

  async #runLine(line: string): Promise<void> {
    this.liveView.allowRetry();
    if (!this.#isLineCancelled) await this.shell.runLines([line]);
    if (this.shell.exited) this.#log += 'The shell stays for as long as the page is open.\n';

    const camera = await CameraClient.connect(this.#board);
    this.#send('settings', {
      caps: await camera.caps(),
      mode: await camera.mode(),
      controls: await camera.controls(),
    });
  }

  #report(error: unknown): void {
    this.#log += `${toError(error).message}\n`;
  }

  #flushLog(): void {
    if (this.#log !== '') this.#send('log', this.#log.slice(-MAX_LOG_CHARACTERS));
    this.#log = '';
  }

  async #tick(): Promise<void> {
    const board = this.#board;
    const last = this.#lastTick;
    const now = { wall: performance.now(), virtual: board.now };
    const lagMs = now.wall - last.wall - (now.virtual - last.virtual) / MILLISECOND;

    // Setting `realtime` again restarts the pacing from now, which forgets the lag.
    if (lagMs > MAX_LAG_MS) board.realtime = true;
    this.#lastTick = now;

    if (this.#submit) this.liveView.resume();
    this.#flushLog();

    const files = await board.files.list('/');
    this.#send('snapshot', {
      files,
      ...this.#recorder.read(),
      stream: { ...this.frameSender.rates, ...this.liveView.state },
    });
  }
}
