// The board's main thread in the worker: it runs the page's lines, with the live view around them.

import type { Board } from '../../../bsp/board/board.js';
import { DOCTOR_TAG } from '../../../bsp/doctor/reporter.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import { CameraClient } from '../../../shell/capture/camera-client.js';
import { Shell } from '../../../shell/shell.js';
import { toError } from '../../../util/errors.js';
import type { Tell } from '../protocol.js';
import { Instruments } from './snapshot-recorder.js';
import { Screen } from './frame-sender.js';
import { Viewfinder } from './live-view.js';

const SNAPSHOT_MS = 125;

/** A flood is cut to this much in each snapshot, which is more than the terminal keeps. */
const MAX_LOG_CHARACTERS = 1 << 18;

/** A board that has fallen further behind than this does not race to catch up. */
const MAX_LAG_MS = 250;

interface Job {
  readonly line: string;
  readonly done: (prompt: string) => void;
}

export class Session {
  readonly shell: Shell;
  readonly screen: Screen;
  readonly viewfinder: Viewfinder;

  readonly #board: Board;
  readonly #tell: Tell;
  readonly #instruments: Instruments;

  #log = '';
  #submit: ((job: Job) => void) | undefined;
  #lastTick: { wall: number; virtual: number };

  constructor(board: Board, tell: Tell) {
    this.#board = board;
    this.#tell = tell;
    this.#instruments = new Instruments(board);
    this.#lastTick = { wall: performance.now(), virtual: board.now };

    this.screen = new Screen(board, tell);
    this.viewfinder = new Viewfinder(board, (frame) => this.screen.show(frame, false));
    this.shell = new Shell(board, {
      interactive: true,
      takeCamera: (how) => this.viewfinder.makeWay(how),
      showFrame: (frame) => this.screen.show(frame, true),
      sceneChanged: (name) => tell('scene', name),
    });

    // The live view's starts and stops would pass for those of the user's own commands.
    board.on('log', (text) => {
      if (!this.viewfinder.isSpeaking || text.startsWith(DOCTOR_TAG)) this.#log += text;
    });
  }

  /** Resolves to the first prompt. */
  start(): Promise<string> {
    this.#log += `${this.shell.banner}\n`;
    setInterval(() => void this.#tick(), SNAPSHOT_MS);

    return new Promise((done) => void this.#serve({ line: '', done }));
  }

  /** Resolves to the next prompt. The page sends one line at a time. */
  run(line: string): Promise<string> {
    return new Promise((done) => this.#submit?.({ line, done }));
  }

  async #serve(first: Job): Promise<never> {
    for (let job = first; ;) {
      await this.#runLine(job.line).catch((error: unknown) => this.#report(error));

      const next = new Promise<Job>((resolve) => (this.#submit = resolve));
      this.#flushLog();
      job.done(this.shell.prompt);

      this.viewfinder.resume();
      job = await this.#waitFor(next);
      this.#submit = undefined;
    }
  }

  /** Whatever goes wrong meanwhile, the page must get its answers. */
  #waitFor(next: Promise<Job>): Promise<Job> {
    return this.shell.idle(next).catch((error: unknown) => {
      this.#report(error);
      return this.#waitFor(next);
    });
  }

  async #runLine(line: string): Promise<void> {
    this.viewfinder.forgetFailure();
    await this.shell.runLines([line]);
    if (this.shell.exited) this.#log += 'The shell stays for as long as the page is open.\n';

    const camera = await CameraClient.connect(this.#board);
    this.#tell('settings', {
      caps: await camera.caps(),
      mode: await camera.mode(),
      controls: await camera.controls(),
    });
  }

  #report(error: unknown): void {
    this.#log += `${toError(error).message}\n`;
  }

  #flushLog(): void {
    if (this.#log !== '') this.#tell('log', this.#log.slice(-MAX_LOG_CHARACTERS));
    this.#log = '';
  }

  async #tick(): Promise<void> {
    const board = this.#board;
    const last = this.#lastTick;
    const now = { wall: performance.now(), virtual: board.now };

    // Setting it again makes the present the origin.
    if (now.wall - last.wall - (now.virtual - last.virtual) / MILLISECOND > MAX_LAG_MS)
      board.realtime = true;
    this.#lastTick = now;

    if (this.#submit) this.viewfinder.resume();
    this.#flushLog();

    const files = await board.files.list('/');
    this.#tell('snapshot', {
      files,
      ...this.#instruments.read(),
      stream: { ...this.screen.rates, ...this.viewfinder.state },
    });
  }
}
