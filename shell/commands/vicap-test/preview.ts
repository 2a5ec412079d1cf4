import { CamboardError, toError } from '../../../util/errors.js';
import { DeviceError } from '../../capture/device-client.js';
import { type Frame, meanFps } from '../../capture/frame.js';
import { AlreadyReported, type CommandContext, type Job } from '../../command.js';
import { type TestRun, report } from './run.js';

/** The name of the vendor's capture task. */
export const TEST_THREAD = 'VICAPTestTask';

/** The rate is averaged over about this long. On a terminal, it is also printed this often. */
const AVERAGING_MS = 1000;

/** A capture that goes on in its own thread and prints its rate, while the shell takes commands. */
export class Preview implements Job {
  readonly #context: CommandContext;
  readonly #countAtFinish: number;
  readonly #done: Promise<Error | undefined>;
  readonly #removeCloseHook: () => void;

  /** The timestamps of the frames in the averaging window. */
  readonly #times: number[] = [];
  #printedAt = -Infinity;

  #frameLimit = Infinity;
  #running = true;

  constructor(context: CommandContext, run: TestRun, countAtFinish: number) {
    this.#context = context;
    this.#countAtFinish = countAtFinish;
    if (run.lastFrame) this.#times.push(run.lastFrame.timestamp);

    this.#done = context.board.spawn(() => this.#loop(run), TEST_THREAD);
    context.jobs.add(this);

    this.#removeCloseHook = context.board.onClose(async () => {
      this.interrupt();
      await context.board.idle(this.#done);
    });
  }

  get running(): boolean {
    return this.#running;
  }

  interrupt(): void {
    this.#frameLimit = 0;
  }

  stop(): Promise<void> {
    this.interrupt();
    return this.finish();
  }

  async finish(): Promise<void> {
    this.#frameLimit = Math.min(this.#frameLimit, this.#countAtFinish);

    const failure = await this.#context.board.idle(this.#done);
    this.#context.jobs.delete(this);
    if (failure) throw failure;
  }

  /** Resolves to the failure, if there is one. Nobody may be waiting, so it is printed at once. */
  async #loop(run: TestRun): Promise<Error | undefined> {
    try {
      await run.capture(
        (count) => count < this.#frameLimit,
        (frame) => this.#printRate(frame),
      );
      return undefined;
    } catch (error) {
      if (!(error instanceof CamboardError)) return toError(error);

      if (!(error instanceof DeviceError)) report(this.#context, error.message);
      return new AlreadyReported();
    } finally {
      this.#running = false;
      this.#removeCloseHook();
    }
  }

  #printRate({ timestamp, fps }: Frame): void {
    const times = this.#times;
    const since = (time = timestamp): number => (timestamp - time) >>> 0;

    times.push(timestamp);
    while (times.length > 2 && since(times[0]) > AVERAGING_MS) times.shift();

    if (this.#context.interactive && Math.abs(timestamp - this.#printedAt) < AVERAGING_MS) return;
    this.#printedAt = timestamp;

    // One frame gives no interval to measure, so the sensor's nominal rate is printed.
    const rate = meanFps(times.length, since(times[0])) ?? fps ?? 0;
    this.#context.print(`fps:${Math.round(rate)}`);
  }
}
