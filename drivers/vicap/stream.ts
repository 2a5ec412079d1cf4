import { type Os, RK_HW_CACHE_INVALIDATE, hex } from '../../adapter/index.js';
import type { BufferMemory, BufferQueue, VideoBuffer } from '../buffer-queue.js';
import { extract } from '../registers.js';
import type { vicap_stats } from './api.js';
import * as hal from './hal.js';
import { JpegReceiver } from './jpeg-receiver.js';
import type { CapturePlan } from './plan.js';
import {
  BLOCK_ENDS,
  ERROR_INTERRUPTS,
  VICAP_DVP,
  VICAP_INT,
  VICAP_WORKMODE_FRAME_ONEFRAME,
} from './registers.js';
import { BOTH_SLOTS, type Slot, isBlockMode, setSlotAddress } from './setup.js';

const { FRAME_STATUS, BLOCK_STATUS } = VICAP_DVP;

const OVERFLOWS = VICAP_INT.IFIFO_OF | VICAP_INT.DFIFO_OF;

/** A frame with no rows raises PST_INF_FRAME_END but no DMA_FRAME_END. */
const FRAME_ENDS = VICAP_INT.PST_INF_FRAME_END | VICAP_INT.DMA_FRAME_END;

/** What the interrupt handler has seen. */
export type StreamEvent =
  | 'frameStart'
  | 'frameDone'
  | 'fifoOverflow'
  | 'shortLine'
  | 'badFrame'
  | 'jpegOverflow'
  | 'jpegRetry';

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
   * A dummy buffer, which DMA fills whenever no buffer is queued. With it, every filled buffer is
   * delivered, even a damaged one. Without it, a filled buffer is overwritten unless one is queued.
   */
  readonly scratch?: BufferMemory;

  /** The id of the first frame, so that the ids continue after a restart. Default: 0. */
  readonly firstFrameId?: number;
}

export function emptyStats(): vicap_stats {
  return { frames: 0, errors: 0, delivered: 0, starved: 0, damaged: 0, gaps: 0 };
}

function errorEvent(errors: number): StreamEvent {
  if (errors & OVERFLOWS) return 'fifoOverflow';
  return errors & VICAP_INT.PIX_ERR ? 'shortLine' : 'badFrame';
}

/** The interrupt handler's state, from a start to the stop. */
export class Stream {
  readonly stats = emptyStats();

  readonly #os: Os;
  readonly #setup: StreamSetup;
  readonly #jpeg: JpegReceiver | undefined;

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

    const isJpeg = setup.plan.format.encoding.kind === 'jpeg';
    this.#jpeg = isJpeg ? new JpegReceiver(os, setup.plan) : undefined;
  }

  /** A thread calls this, before it sets CAP_EN. */
  enableInterrupts(): void {
    hal.HAL_VICAP_SetIrqEnable(this.#os.VICAP);
    this.#jpeg?.enableInterrupt();
  }

  /** `status` is INTSTAT, which the caller clears afterwards. */
  handleInterrupt(status: number): void {
    const harmless = this.#jpeg?.handleInterrupt(status) ?? 0;
    const errors = status & ERROR_INTERRUPTS & ~harmless;

    if (errors) this.#reportErrors(status, errors);
    if (status & VICAP_INT.FRAME_START) this.#setup.onEvent?.('frameStart');

    if (isBlockMode(this.#setup.plan)) {
      if (status & (BLOCK_ENDS | VICAP_INT.DMA_FRAME_END)) this.#handleBlockEnds();
    } else if (status & VICAP_INT.DMA_FRAME_END) {
      this.#handleFrameEnd();
    }

    // A late handler may see the end of one frame with the start of the next. It cannot tell
    // which of the two an error belongs to, so it marks both as damaged.
    if (status & FRAME_ENDS) {
      this.#frameIsDamaged = errors !== 0 && (status & VICAP_INT.FRAME_START) !== 0;
    }
  }

  #reportErrors(status: number, errors: number): void {
    const os = this.#os;
    const { tag } = this.#setup;

    // Every line of a bad frame may interrupt, and printing is slow: say it once.
    if (this.#frameIsDamaged) return;
    this.#frameIsDamaged = true;
    this.stats.errors++;

    const what = status & OVERFLOWS ? 'occurs overflow' : 'was triggered err';
    os.rk_kprintf(`[${tag}]:vicap ${what},intstat:${hex(status)}\n`);

    this.#setup.onEvent?.(errorEvent(errors));
  }

  /** Extends the hardware's 16-bit frame counter. */
  #updateFrameCount(frameStatus: number): void {
    const frameNum = extract(FRAME_STATUS.FRAME_NUM, frameStatus);
    const newFrames = (frameNum - this.stats.frames) & 0xffff;

    this.stats.frames += newFrames;
    if (newFrames > 0) this.#countGap(newFrames);
  }

  /** FRAME_NUM does not count a frame that the sensor skips, so the elapsed time is checked. */
  #countGap(frames: number): void {
    const now = this.#os.rk_tick_get();
    const elapsedMs = (now - (this.#lastFrameTick ?? now)) >>> 0;
    const { fps } = this.#setup.plan.input;

    this.#lastFrameTick = now;
    if (fps && elapsedMs > (1000 * (frames + 0.5)) / fps) this.stats.gaps++;
  }

  #handleFrameEnd(): void {
    const os = this.#os;
    const { plan } = this.#setup;
    const frameStatus = hal.HAL_VICAP_GetFrameStatus(os.VICAP);
    this.#updateFrameCount(frameStatus);
    const frameId = this.stats.frames - 1;

    if (plan.workMode === VICAP_WORKMODE_FRAME_ONEFRAME) {
      // The slots alternate here too, but F0_STS is set for both, and stops capture until cleared.
      const slot = frameId % 2 === 0 ? 0 : 1;
      this.#completeSlot(slot, frameId, 0);
      hal.HAL_VICAP_ClearFrameStatus(os.VICAP, BOTH_SLOTS);
    } else {
      const slot = extract(FRAME_STATUS.F0_STS, frameStatus) ? 0 : 1;
      this.#completeSlot(slot, frameId, 0);
    }
  }

  #handleBlockEnds(): void {
    const os = this.#os;
    const { plan } = this.#setup;
    const blockStatus = hal.HAL_VICAP_GetBlockStatus(os.VICAP);
    this.#updateFrameCount(hal.HAL_VICAP_GetFrameStatus(os.VICAP));

    // BLK_ID names the newest block. If that is a frame's last, the frame is already counted.
    const blockId = extract(BLOCK_STATUS.BLK_ID, blockStatus);
    const isLastBlock = blockId === plan.blocks - 1;
    const frameId = isLastBlock ? this.stats.frames - 1 : this.stats.frames;
    const newest = frameId * plan.blocks + blockId;

    // A late handler finds both slots full, and completes the older one first.
    const fullSlots =
      extract(BLOCK_STATUS.BLK0_STATUS, blockStatus) +
      extract(BLOCK_STATUS.BLK1_STATUS, blockStatus);

    for (let block = newest - fullSlots + 1; block <= newest; block++) {
      this.#completeSlot(this.#nextSlot, Math.floor(block / plan.blocks), block % plan.blocks);
      this.#nextSlot = this.#nextSlot === 0 ? 1 : 0;
    }

    if (fullSlots > 0) hal.HAL_VICAP_ClearBlockStatus(os.VICAP, blockStatus);
  }

  /** Delivers a full slot's buffer and programs the next. With no next one, the data is dropped. */
  #completeSlot(slot: Slot, frameId: number, blockId: number): void {
    const os = this.#os;
    const { plan, queue, scratch, firstFrameId = 0, onDone, onEvent } = this.#setup;
    const filled = this.#slots[slot];

    os.rk_hw_cpu_dcache_ops(RK_HW_CACHE_INVALIDATE, filled.addr, filled.size);
    const payload = this.#payloadLength(filled);
    const length = payload === 'retry' ? 0 : payload;
    const isDamaged = length === 0;

    // Without a scratch buffer, a damaged buffer stays in its slot to be filled again. So
    // does one that has only served to measure a JPEG's lines.
    const mustReuse = payload === 'retry' || (isDamaged && !scratch);
    const next = mustReuse ? undefined : (queue.activate() ?? scratch);

    // The scratch buffer has no index, and is never delivered.
    const { index } = filled;
    const canDeliver = next !== undefined && index !== undefined;

    if (isDamaged) this.stats.damaged++;
    else if (canDeliver) this.stats.delivered++;
    else this.stats.starved++;

    if (next) {
      this.#slots[slot] = next;
      setSlotAddress(os.VICAP, plan, slot, next.addr);
    }

    if (canDeliver) {
      const timestamp = os.rk_tick_get();
      queue.finish(index, {
        timestamp,
        frameId: (firstFrameId + frameId) >>> 0,
        blockId,
        bytesUsed: isDamaged ? filled.size : length,
        isDamaged,
      });
      onDone();
    }
    if (!isDamaged) onEvent?.('frameDone');
  }

  /** How many bytes of the buffer hold the picture. 0 if it is damaged. */
  #payloadLength(buffer: BufferMemory): number | 'retry' {
    const isDamaged = this.#frameIsDamaged;
    if (!this.#jpeg) return isDamaged ? 0 : buffer.size;

    const { onEvent } = this.#setup;
    const result = this.#jpeg.finishFrame(buffer, isDamaged);
    if (typeof result === 'number') return result;

    if (result === 'retry') {
      onEvent?.('jpegRetry');
      return result;
    }

    if (!isDamaged) onEvent?.(result === 'overflow' ? 'jpegOverflow' : 'badFrame');
    return 0;
  }
}
