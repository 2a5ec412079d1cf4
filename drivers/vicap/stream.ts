import { type Os, RK_HW_CACHE_INVALIDATE, hex } from '../../adapter/index.js';
import type { BufferMemory, BufferQueue, VideoBuffer } from '../buffer-queue.js';
import { jpegLength } from '../jpeg.js';
import { extract } from '../registers.js';
import type { vicap_stats } from './api.js';
import * as hal from './hal.js';
import type { CapturePlan } from './plan.js';
import { VICAP_DVP, VICAP_INT, VICAP_WORKMODE_FRAME_ONEFRAME } from './registers.js';
import { BOTH_SLOTS, type Slot, isBlockMode, setSlotAddress } from './setup.js';

const { FRAME_STATUS, BLOCK_STATUS } = VICAP_DVP;

const OVERFLOWS = VICAP_INT.IFIFO_OF | VICAP_INT.DFIFO_OF;
const ERRORS =
  VICAP_INT.LINE_ERR | VICAP_INT.PIX_ERR | VICAP_INT.BUS_ERR | VICAP_INT.BLOCK_ERR | OVERFLOWS;
const BLOCK_ENDS = VICAP_INT.BLOCK0_END | VICAP_INT.BLOCK1_END;

/** A frame with no rows at all ends with only the first of these. */
const FRAME_ENDS = VICAP_INT.PST_INF_FRAME_END | VICAP_INT.DMA_FRAME_END;

/** What the interrupt handler has seen. */
export type StreamEvent =
  'frameStart' | 'frameDone' | 'fifoOverflow' | 'shortLine' | 'badFrame' | 'jpegOverflow';

/** A buffer of the queue, or the scratch buffer. */
export type SlotBuffer = BufferMemory & Partial<Pick<VideoBuffer, 'index'>>;

export interface StreamSetup {
  /** The device that is capturing, for the log. */
  readonly tag: string;
  readonly plan: CapturePlan;
  readonly queue: BufferQueue;
  /** Called in the interrupt handler, when a buffer has joined the done queue. */
  readonly onDone: () => void;
  readonly onEvent?: (event: StreamEvent) => void;

  /**
   * Takes the frames for which no buffer is queued, so that every filled buffer can be delivered,
   * a damaged one too. Without it, the hardware keeps a buffer until there is a spare.
   */
  readonly scratch?: BufferMemory;

  /** Lets the ids go on after a restart. Default: 0. */
  readonly firstFrameId?: number;
}

export function emptyStats(): vicap_stats {
  return { frames: 0, errors: 0, delivered: 0, starved: 0, damaged: 0, gaps: 0 };
}

/** One run of the hardware, as its interrupt handler sees it. */
export class Stream {
  readonly stats = emptyStats();

  readonly #os: Os;
  readonly #setup: StreamSetup;

  /** The buffers that the hardware holds. It always has two. */
  readonly #slots: [SlotBuffer, SlotBuffer];

  /** In block mode, the slot that fills next. */
  #nextSlot: Slot = 0;

  #frameIsDamaged = false;
  #lastFrameTick: number | undefined;

  constructor(os: Os, setup: StreamSetup, slots: [SlotBuffer, SlotBuffer]) {
    this.#os = os;
    this.#setup = setup;
    this.#slots = slots;
  }

  /** `status` is INTSTAT, which the caller clears afterwards. */
  serve(status: number): void {
    // A JPEG ends long before its window does, and that is no error.
    const isJpegEnd = this.#isJpeg && status & VICAP_INT.DMA_FRAME_END;
    const errors = status & ERRORS & ~(isJpegEnd ? VICAP_INT.LINE_ERR : 0);
    if (errors) this.#noteErrors(status, errors);
    if (status & VICAP_INT.FRAME_START) this.#setup.onEvent?.('frameStart');

    if (!isBlockMode(this.#setup.plan)) {
      if (status & VICAP_INT.DMA_FRAME_END) this.#serveFrame();
    } else if (status & (BLOCK_ENDS | VICAP_INT.DMA_FRAME_END)) {
      this.#serveBlocks();
    }

    // A late handler may see the end of one frame with the start of the next. It cannot tell
    // which of the two an error belongs to, so it distrusts both.
    if (status & FRAME_ENDS) {
      this.#frameIsDamaged = errors !== 0 && (status & VICAP_INT.FRAME_START) !== 0;
    }
  }

  get #isJpeg(): boolean {
    return this.#setup.plan.format.encoding.kind === 'jpeg';
  }

  #noteErrors(status: number, errors: number): void {
    const os = this.#os;
    const { tag } = this.#setup;

    // Every line of a bad frame may interrupt, and printing is slow: say it once.
    if (this.#frameIsDamaged) return;
    this.#frameIsDamaged = true;
    this.stats.errors++;

    const what = status & OVERFLOWS ? 'occurs overflow' : 'was triggered err';
    os.rk_kprintf(`[${tag}]:vicap ${what},intstat:${hex(status)}\n`);

    const lineEvent = errors & VICAP_INT.PIX_ERR ? 'shortLine' : 'badFrame';
    this.#setup.onEvent?.(errors & OVERFLOWS ? 'fifoOverflow' : lineEvent);
  }

  /** Extends the hardware's 16-bit frame counter, and returns FRAME_STATUS. */
  #countFrames(): number {
    const frameStatus = hal.HAL_VICAP_GetFrameStatus(this.#os.VICAP);
    const frameNum = extract(FRAME_STATUS.FRAME_NUM, frameStatus);

    const ended = (frameNum - this.stats.frames) & 0xffff;

    this.stats.frames += ended;
    if (ended > 0) this.#countGap(ended);
    return frameStatus;
  }

  /** The counter knows nothing of a frame that the sensor leaves out. Only the time shows it. */
  #countGap(frames: number): void {
    const now = this.#os.rk_tick_get();
    const elapsedMs = (now - (this.#lastFrameTick ?? now)) >>> 0;
    const { fps } = this.#setup.plan.input;

    this.#lastFrameTick = now;
    if (fps && elapsedMs > (1000 * (frames + 0.5)) / fps) this.stats.gaps++;
  }

  #serveFrame(): void {
    const os = this.#os;
    const { plan } = this.#setup;
    const frameStatus = this.#countFrames();
    const frameId = this.stats.frames - 1;

    if (plan.workMode === VICAP_WORKMODE_FRAME_ONEFRAME) {
      // The slots alternate here too, but F0_STS is set for both, and stops capture until cleared.
      this.#rotate(frameId % 2 === 0 ? 0 : 1, frameId, 0);
      hal.HAL_VICAP_ClearFrameStatus(os.VICAP, BOTH_SLOTS);
    } else {
      this.#rotate(extract(FRAME_STATUS.F0_STS, frameStatus) ? 0 : 1, frameId, 0);
    }
  }

  #serveBlocks(): void {
    const os = this.#os;
    const { plan } = this.#setup;
    const blockStatus = hal.HAL_VICAP_GetBlockStatus(os.VICAP);
    this.#countFrames();

    // BLK_ID names the newest block. If that is a frame's last, the frame is already counted.
    const blockId = extract(BLOCK_STATUS.BLK_ID, blockStatus);
    const frameId = this.stats.frames - (blockId === plan.blocks - 1 ? 1 : 0);
    const newest = frameId * plan.blocks + blockId;

    // A late handler finds both slots full, and serves the older one first.
    const full = (blockStatus & 1) + ((blockStatus >> 1) & 1);
    for (let block = newest - full + 1; block <= newest; block++) {
      this.#rotate(this.#nextSlot, Math.floor(block / plan.blocks), block % plan.blocks);
      this.#nextSlot = this.#nextSlot === 0 ? 1 : 0;
    }

    if (full > 0) hal.HAL_VICAP_ClearBlockStatus(os.VICAP, blockStatus);
  }

  /** Swaps a spare into a slot that is full. Without one, the slot's buffer is used again. */
  #rotate(slot: Slot, frameId: number, blockId: number): void {
    const os = this.#os;
    const { plan, queue, scratch, firstFrameId = 0, onDone, onEvent } = this.#setup;
    const filled = this.#slots[slot];

    os.rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, filled.addr, filled.size);
    const length = this.#frameIsDamaged ? 0 : this.#measure(filled);
    const isDamaged = length === 0;

    const spare = isDamaged && !scratch ? undefined : (queue.activate() ?? scratch);
    const index = spare && filled.index;

    if (isDamaged) this.stats.damaged++;
    else this.stats[index === undefined ? 'starved' : 'delivered']++;

    if (spare) {
      this.#slots[slot] = spare;
      setSlotAddress(os.VICAP, plan, slot, spare.addr);
    }

    if (index !== undefined) {
      const timestamp = os.rk_tick_get();
      queue.finish(index, {
        timestamp,
        frameId: (firstFrameId + frameId) >>> 0,
        blockId,
        bytesUsed: length || filled.size,
        isDamaged,
      });
      onDone();
    }
    if (!isDamaged) onEvent?.('frameDone');
  }

  /** 0 for a JPEG that is not whole. */
  #measure({ addr, size }: BufferMemory): number {
    if (!this.#isJpeg) return size;

    // Beyond the rows of this frame lie the remains of older ones, end markers and all.
    const rows = hal.HAL_VICAP_GetLastFrameYLineNum(this.#os.VICAP);
    const length = jpegLength(
      this.#os.rk_memory_view(addr, Math.min(size, rows * this.#setup.plan.bytesPerLine)),
    );

    if (length > 0) return length;

    // One that stopped short of the buffer's end was cut on the way, and the next may be whole.
    this.#setup.onEvent?.(rows < this.#setup.plan.rowsPerBuffer ? 'badFrame' : 'jpegOverflow');
    return 0;
  }
}
