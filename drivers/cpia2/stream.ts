import type { Os, Thread } from '../../adapter/index.js';
import { BufferQueue, type VideoBuffer } from '../buffer-queue.js';
import { allocateBuffers, freeBuffers } from '../dma-buffers.js';
import { DriverError, NoFrameError, throwIfFailed } from '../errors.js';
import type { Condition } from '../sync.js';
import { CPIA2_DEVICE_NAME, type cpia2_stats } from './api.js';
import { FrameAssembler } from './frame-assembler.js';

const BUFFERS = 3;
const BUFFER_BYTES = 68 * 1024;
const PACKETS_PER_TRANSFER = 10;

/** Long enough for the slowest alternate to send its first large frames. */
const FRAME_TIMEOUT_MS = 3000;

/** The isochronous stream: its buffers, and the thread that receives its packets. */
export class IsoStream {
  readonly #os: Os;
  readonly #changed: Condition;
  readonly #alternate: number;
  readonly #queue: BufferQueue;
  readonly #assembler: FrameAssembler;

  #receiver: Thread | undefined;
  #isEnded = false;

  /** The buffer that the application has. */
  #held: VideoBuffer | undefined;

  constructor(os: Os, changed: Condition, alternate: number) {
    this.#os = os;
    this.#changed = changed;
    this.#alternate = alternate;
    this.#queue = new BufferQueue(os, CPIA2_DEVICE_NAME);
    this.#assembler = new FrameAssembler(os, this.#queue);

    this.#queue.reset(allocateBuffers(os, BUFFER_BYTES, BUFFERS, BUFFERS));
    for (const { index } of this.#queue.buffers) this.#queue.enqueue(index);
  }

  get stats(): cpia2_stats {
    return this.#assembler.stats;
  }

  async resume(): Promise<void> {
    const os = this.#os;
    throwIfFailed(await os.rk_usb_set_interface(this.#alternate));

    // What was received before a pause may be of another size.
    let stale = this.#queue.dequeue();
    while (stale) {
      this.#queue.enqueue(stale.index);
      stale = this.#queue.dequeue();
    }
    this.#assembler.resume();

    const receiver: Thread = os.rk_thread_create(
      'cpia2',
      () => this.#receive(receiver),
      os.RK_PRIORITY_HIGH,
    );
    this.#receiver = receiver;
    os.rk_thread_startup(receiver);
  }

  async pause(): Promise<void> {
    const receiver = this.#receiver;
    this.#receiver = undefined;

    if (receiver) await this.#os.rk_thread_join(receiver);
    throwIfFailed(await this.#os.rk_usb_set_interface(0));
  }

  async end(): Promise<void> {
    this.#isEnded = true;
    this.#changed.notifyAll();

    try {
      await this.pause();
    } finally {
      freeBuffers(this.#os, this.#queue.buffers);
      this.#queue.reset();
      this.#held = undefined;
    }
  }

  /** Gives the last frame back, and takes the next. */
  async next(isBlocking: boolean): Promise<VideoBuffer> {
    const queue = this.#queue;
    this.release();

    const isDoneOrEnded = (): boolean => this.#isEnded || queue.count('done') > 0;
    if (isBlocking) await this.#changed.waitUntil(isDoneOrEnded, FRAME_TIMEOUT_MS);
    if (this.#isEnded) throw new DriverError('EINVAL', 'the stream has been stopped');

    const buffer = queue.dequeue();
    if (buffer) {
      this.#held = buffer;
      return buffer;
    }
    if (!isBlocking) throw new DriverError('EAGAIN');

    this.#os.rk_report_no_frames(CPIA2_DEVICE_NAME);

    const symptom = `no frame in ${FRAME_TIMEOUT_MS} ms`;
    if (this.stats.damaged > 0) {
      throw new DriverError('EIO', `${symptom}: its frames arrive damaged`);
    }

    throw new NoFrameError('EIO', symptom, 'the camera sends nothing');
  }

  release(): void {
    if (this.#held) this.#queue.enqueue(this.#held.index);
    this.#held = undefined;
  }

  async #receive(self: Thread): Promise<void> {
    while (this.#receiver === self) {
      const packets = await this.#os.rk_usb_iso_read(PACKETS_PER_TRANSFER);

      for (const packet of packets) {
        // pause() may have been called during the read.
        if (this.#receiver !== self) return;

        const isFrameDone = this.#assembler.addPacket(packet);
        if (isFrameDone) this.#changed.notifyAll();
      }
    }
  }
}
