import { type Os, clamp, hex } from '../../adapter/index.js';
import { struct } from '../arguments.js';
import { BufferQueue, type BufferState, type VideoBuffer } from '../buffer-queue.js';
import type { rk_camera_device } from '../camera/api.js';
import type { Claim } from '../claim.js';
import { allocateBuffers, freeBuffers } from '../dma-buffers.js';
import { DriverError, NoFrameError } from '../errors.js';
import { Condition } from '../sync.js';
import {
  RK_VICAP_DEVICE_NAME as TAG,
  VICAP_BUF_STATE_DEQUEUED,
  VICAP_BUF_STATE_DONE,
  VICAP_BUF_STATE_QUEUED,
  VICAP_VIDEO_BUF_NUM_MAX,
  VICAP_VIDEO_BUF_NUM_MIN,
  type vicap_stats,
  type vicap_video_buf,
} from './api.js';
import type { VicapEngine } from './engine.js';
import type { CapturePlan } from './plan.js';
import { isBlockMode } from './setup.js';
import { type Stream, emptyStats } from './stream.js';

/** DQBUF gives up after this time, or this many frames if the sensor is slow. */
const DQBUF_TIMEOUT_MS = 2000;
const DQBUF_TIMEOUT_FRAMES = 8;

/** As in the vendor's driver, a buffer that is being filled is reported as QUEUED. */
const REPORTED_STATE: Record<BufferState, number> = {
  dequeued: VICAP_BUF_STATE_DEQUEUED,
  queued: VICAP_BUF_STATE_QUEUED,
  active: VICAP_BUF_STATE_QUEUED,
  done: VICAP_BUF_STATE_DONE,
};

function toVideoBuf({ index, addr, size, state, stamp }: VideoBuffer): vicap_video_buf {
  return {
    index,
    addr,
    bufsize: size,
    bytesused: stamp.bytesUsed,
    state: REPORTED_STATE[state],
    timestamp: stamp.timestamp,
    id: { frame_id: stamp.frameId, block_id: stamp.blockId },
  };
}

const RESTART_WITHOUT_BUFFERS = {
  code: 'restart-without-buffers',
  cause: 'STREAM_ON came with no buffers, since the last STREAM_OFF has freed them',
  fix: 'Send REQBUF and QBUF before every STREAM_ON',
};

const bufferSize = ({ planes }: CapturePlan): number => planes.luma + planes.chroma;

/** The buffer and streaming commands of vicap_0. */
export class VicapCapture {
  readonly #os: Os;
  readonly #engine: VicapEngine;
  readonly #claim: Claim;
  readonly #queue: BufferQueue;
  readonly #changed: Condition;

  /** The present stream, or the last one. */
  #stream: Stream | undefined;
  #streaming = false;
  #timeoutMs = DQBUF_TIMEOUT_MS;

  constructor(os: Os, engine: VicapEngine, claim: Claim) {
    this.#os = os;
    this.#engine = engine;
    this.#claim = claim;
    this.#queue = new BufferQueue(os, TAG);
    this.#changed = new Condition(os, 'vicapbuf');
  }

  get streaming(): boolean {
    return this.#streaming;
  }

  get hasBuffers(): boolean {
    return this.#queue.buffers.length > 0;
  }

  get stats(): vicap_stats {
    // CRITICAL SECTION (stats): this thread copies the counters while the interrupt handler
    // updates them.
    return { ...(this.#stream?.stats ?? emptyStats()) };
  }

  /** Replaces the buffers, and returns how many there are. */
  allocate(plan: CapturePlan, wanted: number): number {
    const { luma, chroma } = plan.planes;
    const count = clamp(wanted, VICAP_VIDEO_BUF_NUM_MIN, VICAP_VIDEO_BUF_NUM_MAX);

    this.free();
    const advice = 'a smaller picture, more blocks in block mode';
    this.#queue.reset(
      allocateBuffers(this.#os, bufferSize(plan), count, VICAP_VIDEO_BUF_NUM_MIN, advice),
    );

    if (isBlockMode(plan)) this.#print(`y len per block:${hex(luma)}`);
    this.#printPlane(0, luma, luma);
    if (chroma > 0) this.#printPlane(1, chroma, luma + chroma);

    return this.#queue.buffers.length;
  }

  free(): void {
    freeBuffers(this.#os, this.#queue.buffers);
    this.#queue.reset();
  }

  query(arg: unknown): void {
    const request = struct(arg, 'index');
    const buffer = this.#queue.buffers[request.index];

    if (!buffer) {
      throw new DriverError(
        request.index < VICAP_VIDEO_BUF_NUM_MAX ? 'ENOMEM' : 'EINVAL',
        `there is no buffer ${request.index}: REQBUF has made ${this.#queue.buffers.length}`,
      );
    }

    // CRITICAL SECTION (buffer-info): this thread copies the state and stamp while the interrupt
    // handler sets both, in BufferQueue.finish().
    Object.assign(request, toVideoBuf(buffer));
  }

  enqueue(arg: unknown): void {
    this.#queue.enqueue(struct(arg, 'index').index);
  }

  async dequeue(arg: unknown): Promise<void> {
    const result = struct(arg);
    const isDoneOrStopped = (): boolean => !this.#streaming || this.#queue.count('done') > 0;

    // Another thread may take the buffer between the wake-up and the dequeue, so this loops.
    while (await this.#changed.waitUntil(isDoneOrStopped, this.#timeoutMs)) {
      if (!this.#streaming) throw new DriverError('ERROR', 'DQBUF needs a stream, and it is off');

      const buffer = this.#queue.dequeue();
      if (buffer) {
        Object.assign(result, toVideoBuf(buffer));
        return;
      }
    }

    this.#os.rk_report_no_frames(TAG);
    throw new NoFrameError(
      'ETIMEOUT',
      `no buffer in ${this.#timeoutMs} ms`,
      `the sensor and VICAP look correctly set up, and ${this.stats.errors} frames have come with errors`,
    );
  }

  async start(plan: CapturePlan, sensor: rk_camera_device): Promise<void> {
    const size = this.#queue.buffers[0]?.size;
    if (size === undefined) {
      if (this.#stream) this.#os.rk_diagnose(RESTART_WITHOUT_BUFFERS);
      throw new DriverError('EINVAL', 'there are no buffers: send REQBUF, also after a STREAM_OFF');
    }
    if (size !== bufferSize(plan)) {
      throw new DriverError('EINVAL', "the sensor's mode has changed since REQBUF: send it again");
    }

    const frameMs = plan.input.fps ? 1000 / plan.input.fps : 0;
    this.#timeoutMs = Math.max(DQBUF_TIMEOUT_MS, Math.round(DQBUF_TIMEOUT_FRAMES * frameMs));

    const job = {
      tag: TAG,
      plan,
      sensor,
      queue: this.#queue,
      onDone: () => this.#changed.notifyAll(),
    };
    this.#claim.take(TAG);

    try {
      this.#stream = await this.#engine.start(job);
      this.#streaming = true;
    } finally {
      if (!this.#streaming) this.#claim.release(TAG);
    }
  }

  /** Frees every buffer, also those that the application holds. */
  async stop(): Promise<void> {
    if (!this.#streaming) return;

    this.#streaming = false;
    this.#changed.notifyAll();

    try {
      await this.#engine.stop();
    } finally {
      this.#claim.release(TAG);
      this.free();
    }
    this.#os.rk_kprintf('[VICAP]:release buf\n');
  }

  #printPlane(index: number, size: number, total: number): void {
    this.#print(`the plane[${index}] size:${hex(size)}, the total size of buf:${hex(total)}`);
  }

  #print(message: string): void {
    this.#os.rk_kprintf(`[${TAG}]:${message}\n`);
  }
}
