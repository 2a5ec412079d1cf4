import { type Os, clamp } from '../../adapter/index.js';
import { type BufferMemory, BufferQueue, type VideoBuffer } from '../buffer-queue.js';
import type { rk_camera_mode } from '../camera/api.js';
import type { Claim } from '../claim.js';
import { allocateBuffers } from '../dma-buffers.js';
import { DriverError, NoFrameError, logDriverError } from '../errors.js';
import { POLLERR, POLLIN, POLLRDNORM } from '../file/api.js';
import type { Mappings } from '../file/mappings.js';
import type { Condition } from '../sync.js';
import type { CaptureJob, VicapEngine } from '../vicap/engine.js';
import { describeInput, planCapture } from '../vicap/plan.js';
import { VICAP_WORKMODE_FRAME_PINGPONG } from '../vicap/registers.js';
import type { Stream } from '../vicap/stream.js';
import { VIDEO_MAX_FRAME } from './constants.js';
import { type Formats, imageSize, windowOf } from './formats.js';
import type { Subdev } from './subdev.js';
import type { Supervisor } from './supervisor.js';

export interface QueueParts {
  readonly os: Os;
  readonly tag: string;
  readonly engine: VicapEngine;
  readonly claim: Claim;
  readonly mappings: Mappings;
  readonly changed: Condition;
  readonly subdev: Subdev;
  readonly formats: Formats;
  readonly supervisor: Supervisor;
}

/** V4L2's rules around the buffer queue: buffers outlive a stop, and a stream may start with none. */
export class VideoQueue {
  readonly #parts: QueueParts;
  readonly #queue: BufferQueue;

  #scratch: BufferMemory[] = [];
  #hasQueued = false;
  #hasWaiter = false;

  /** Set from STREAMON to STREAMOFF: the sensor's earlier mode, which STREAMOFF restores. */
  #savedMode: rk_camera_mode | undefined;
  #stream: Stream | undefined;

  /** Why the queue has failed, until STREAMOFF. */
  #failure: string | undefined;

  /** Frames before the last restart. */
  #earlierFrames = 0;

  constructor(parts: QueueParts) {
    this.#parts = parts;
    this.#queue = new BufferQueue(parts.os, parts.tag);
  }

  get buffers(): readonly VideoBuffer[] {
    return this.#queue.buffers;
  }

  get hasBuffers(): boolean {
    return this.buffers.length > 0;
  }

  get isStreaming(): boolean {
    return this.#savedMode !== undefined;
  }

  /** Replaces the buffers. A count of 0 only frees them. */
  allocate(count: number): void {
    const { os, mappings, formats } = this.#parts;
    if (this.isStreaming) throw new DriverError('EBUSY', 'buffers cannot change while streaming');

    mappings.free([...this.buffers, ...this.#scratch]);
    this.#scratch = [];
    this.#queue.reset();
    this.#hasQueued = false;
    if (count === 0) return;

    // One more than the application gets: the last is the scratch buffer.
    const total = clamp(count, 1, VIDEO_MAX_FRAME) + 1;
    const memories = allocateBuffers(os, imageSize(formats.layout), total, 2);
    this.#scratch = memories.slice(-1);
    this.#queue.reset(memories.slice(0, -1));
  }

  enqueue(index: number): void {
    this.#requireNotFailed();
    this.#queue.enqueue(index);
    this.#hasQueued = true;
  }

  async dequeue(isBlocking: boolean): Promise<VideoBuffer> {
    // CRITICAL SECTION (single-waiter): DQBUF takes no lock, so two threads may test and set this.
    if (this.#hasWaiter) throw new DriverError('EBUSY', 'another thread is waiting for a buffer');

    if (isBlocking) {
      this.#hasWaiter = true;
      try {
        await this.#waitForBuffer(Infinity);
      } finally {
        this.#hasWaiter = false;
      }
    }

    if (!this.isStreaming) throw new DriverError('EINVAL', 'DQBUF needs a stream, and it is off');
    this.#requireNotFailed();

    const buffer = this.#queue.dequeue();
    if (!buffer) throw new DriverError('EAGAIN');
    return buffer;
  }

  async poll(timeoutMs: number): Promise<number> {
    if (this.#hasQueued) await this.#waitForBuffer(timeoutMs);

    if (!this.isStreaming || this.#failure || !this.#hasQueued) return POLLERR;
    return this.#queue.count('done') > 0 ? POLLIN | POLLRDNORM : 0;
  }

  /** If it fails, the buffers stay queued. */
  async start(): Promise<void> {
    const { tag, claim, subdev, formats, supervisor } = this.#parts;
    if (this.isStreaming) return;
    if (!this.hasBuffers) throw new DriverError('EINVAL', 'there are no buffers: send REQBUFS');

    const savedMode = subdev.mode;
    claim.take(tag);

    try {
      await subdev.setMode({ ...formats.layout.mode, fps: await formats.rate() });
      this.#earlierFrames = 0;
      await this.#startEngine();
    } catch (error) {
      claim.release(tag);
      await subdev.setMode(savedMode);
      throw error;
    }

    this.#savedMode = savedMode;
    supervisor.watch({
      restart: (hasTimedOut) => this.#restart(hasTimedOut),
      giveUp: (cause) => this.#giveUp(cause),
    });
  }

  /** Every buffer goes back to the application, and stays allocated. */
  async stop(): Promise<void> {
    const { tag, claim, changed, subdev, supervisor } = this.#parts;
    const savedMode = this.#savedMode;

    this.#savedMode = undefined;
    this.#failure = undefined;
    this.#hasQueued = false;
    supervisor.unwatch();
    changed.notifyAll();

    try {
      await this.#stopEngine('now');
    } finally {
      this.#queue.cancel();
      claim.release(tag);
    }
    if (savedMode) await subdev.setMode(savedMode);
  }

  async #waitForBuffer(timeoutMs: number): Promise<void> {
    const isDoneOrStopped = (): boolean =>
      !this.isStreaming || this.#failure !== undefined || this.#queue.count('done') > 0;
    await this.#parts.changed.waitUntil(isDoneOrStopped, timeoutMs);
  }

  #requireNotFailed(): void {
    if (this.#failure) throw new NoFrameError('EIO', `the stream has failed: ${this.#failure}`);
  }

  async #startEngine(): Promise<void> {
    const { tag, engine, changed, subdev, formats, supervisor } = this.#parts;
    const { format, stride } = formats.layout;
    const settings = {
      workMode: VICAP_WORKMODE_FRAME_PINGPONG,
      blocks: 1,
      format,
      stride,
      window: windowOf(formats.layout),
    };

    const job: CaptureJob = {
      tag,
      plan: planCapture(describeInput(subdev.camera.info), settings),
      sensor: subdev.camera,
      queue: this.#queue,
      scratch: this.#scratch[0],
      firstFrameId: this.#earlierFrames,
      isQuiet: true,
      onDone: () => changed.notifyAll(),
      onEvent: (event) => supervisor.callbacks[event](),
    };
    this.#stream = await engine.start(job);
  }

  async #stopEngine(when: 'at frame end' | 'now'): Promise<void> {
    const stream = this.#stream;
    this.#stream = undefined;
    if (!stream) return;

    await this.#parts.engine.stop(when);
    this.#earlierFrames += stream.stats.frames;
  }

  /** After an error it waits for the frame to end, so that the buffer is delivered, flagged as bad. */
  async #restart(hasTimedOut: boolean): Promise<void> {
    await this.#stopEngine(hasTimedOut ? 'now' : 'at frame end');

    try {
      await this.#startEngine();
    } catch (error) {
      logDriverError(this.#parts.os, this.#parts.tag, error);
    }
  }

  async #giveUp(cause: string): Promise<void> {
    this.#parts.os.rk_report_no_frames(this.#parts.tag);

    await this.#stopEngine('now');
    this.#failure = cause;
    this.#parts.changed.notifyAll();
  }
}
