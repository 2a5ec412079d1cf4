import type { Frame } from '../../capture/frame.js';
import { CaptureSession } from '../../capture/vicap-session.js';
import { type CommandContext, Interrupted } from '../../command.js';
import type { NamedSink } from '../stream-to.js';
import type { TestSettings } from './settings.js';

/** Prints a line as the vendor's test does. */
export function report({ board }: CommandContext, message: string): void {
  board.os.rk_kprintf(`[VICAP-TEST]:${message}\n`);
}

/** One `dev_streamon`: a capture session, and the file that its frames go to. */
export class TestRun {
  /** The last frame that was skipped or captured. */
  lastFrame: Frame | undefined;

  readonly #context: CommandContext;
  readonly #output: NamedSink | undefined;
  #session: CaptureSession | undefined;
  #isCancelled = false;

  constructor(context: CommandContext, output: NamedSink | undefined) {
    this.#context = context;
    this.#output = output;
  }

  /** Starts the stream, and skips the first frames. If that fails, nothing is left to clean up. */
  async start(settings: TestSettings): Promise<void> {
    const context = this.#context;
    const { device, buffers, skip } = settings;
    const crop = settings.crop.width > 0 && settings.crop.height > 0 ? settings.crop : undefined;

    try {
      report(context, `find the device:${device}`);
      const session = await CaptureSession.start(context.board.os, { ...settings, crop });
      this.#session = session;

      if (session.buffers !== buffers) {
        report(context, `got ${session.buffers} buffers, not ${buffers}`);
      }

      for (let count = 0; count < skip; count++) {
        if (context.interrupted || this.#isCancelled) throw new Interrupted();
        this.lastFrame = await session.nextFrame();
      }
      if (skip > 0) report(context, `has skipped ${skip} frames`);
    } catch (error) {
      await this.#abort();
      throw error;
    }
  }

  /** Captures while `wantsMore` says so, then stops the stream and completes the file. */
  async capture(
    wantsMore: (count: number) => boolean,
    onFrame?: (frame: Frame) => void,
  ): Promise<void> {
    try {
      for (let count = 0; this.#session && wantsMore(count); count++) {
        const frame = await this.#session.nextFrame();
        if (this.#isCancelled) throw new Interrupted();

        this.#context.showFrame(frame);
        await this.#output?.sink.write(frame);
        onFrame?.(frame);
        this.lastFrame = frame;
      }
      await this.#stopStream();
    } catch (error) {
      await this.#abort();
      throw error;
    }

    if (!this.#output) return;
    const { sink, name } = this.#output;

    await sink.commit();
    report(this.#context, sink.summary(name));
  }

  /** Stops the capture that `task` is running, and saves nothing. */
  async cancel(task: Promise<void>): Promise<void> {
    this.#isCancelled = true;
    await this.#context.board.idle(Promise.allSettled([task]));
    await this.#abort();
  }

  async #stopStream(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    await session?.stop();
  }

  async #abort(): Promise<void> {
    await this.#output?.sink.discard();
    await this.#stopStream();
  }
}
