import type { BusFormat, Size } from '../../drivers/formats.js';
import { SECOND } from '../../kernel/clock.js';
import type { Plane } from '../pixels/workspace.js';

/**
 * When things happen in a frame, or in a field of interlaced video: nanoseconds from the moment
 * that VSYNC becomes valid.
 */
export interface DvpTiming {
  /** The start of the first HREF pulse. */
  readonly firstLineNs: number;
  /** From one HREF pulse to the next. */
  readonly linePeriodNs: number;
  /** The length of an HREF pulse. */
  readonly lineActiveNs: number;
  /** The end of VSYNC. */
  readonly validNs: number;
  /** The start of the next one. */
  readonly frameNs: number;
}

/** The level of each sync line while data flows. */
export interface SyncLevels {
  readonly vsyncHigh: boolean;
  readonly hrefHigh: boolean;
}

export type ClockEdge = 'rising' | 'falling';

/** What a logic analyser on the bus would show. The size is that of a whole picture, in pixels. */
export interface DvpSignal extends Size {
  readonly format: BusFormat;
  readonly timing: DvpTiming;
  readonly pclkHz?: number;
  /** The edge of PCLK on which the data is stable. Unset if it is not known. */
  readonly pclkEdge?: ClockEdge;
  /** Which of the top 8 data lines the chip does not drive, as a mask. They read 0. */
  readonly undrivenBits?: number;

  /** Unset if the chip does not drive its sync pins. */
  readonly sync: SyncLevels | undefined;
  /** Whether the data carries BT.656 timing codes. */
  readonly embeddedSync?: boolean;
  readonly interlaced?: boolean;
  /** Whether automatic exposure is still settling. This is not on the bus: it is for the doctor. */
  readonly isSettling?: boolean;
}

/** The top 8 bits of every sample, a row for each HREF pulse. The width counts samples. */
export interface DvpLines extends Plane {
  /** The last line of a JPEG may be shorter than the rest. */
  readonly lastWidth: number;
  /** The samples that the sensor had to send, before any padding or loss. */
  readonly payload: number;
  /** Set if each line of a JPEG has two bytes that count its valid ones. */
  readonly countAt?: 'start' | 'end';
}

/**
 * A sensor's PCLK formula may be out by a factor of 2. So only a clock that is too slow by more than
 * this loses data.
 */
export const PCLK_TOLERANCE = 2.5;

/** How many samples PCLK carries in the time of a whole frame. */
export function pclkCapacity({ pclkHz = Infinity, timing, interlaced }: DvpSignal): number {
  return (pclkHz * timing.frameNs * (interlaced ? 2 : 1)) / SECOND;
}

/** The injected faults that corrupt a frame. They hit the middle of the receiver's window. */
export const FRAME_FAULTS = ['short-frame', 'short-line', 'fifo-overflow', 'bus-error'] as const;

export type FrameFault = (typeof FRAME_FAULTS)[number];

/** One period of VSYNC. */
export interface DvpFrame {
  readonly signal: DvpSignal;
  readonly startTime: number;
  /** In interlaced video, 0 for the odd field, which has the top row, and 1 for the even one. */
  readonly field: 0 | 1 | undefined;
  readonly fault: FrameFault | undefined;

  /** Draws the frame's lines. A receiver that wants them calls this when the frame starts. */
  lines(): DvpLines;
}

export interface DvpReceiver {
  frameStarted(frame: DvpFrame): void;
  /** Comes early if the sensor stops in the middle of a frame. */
  frameEnded(): void;
}

/**
 * The parallel bus. It carries whole frames with their timing, and receivers compute when each line
 * comes.
 */
export class DvpBus {
  readonly #receivers = new Set<DvpReceiver>();

  /** Returns a function that detaches the receiver. */
  attach(receiver: DvpReceiver): () => void {
    this.#receivers.add(receiver);
    return () => this.#receivers.delete(receiver);
  }

  startFrame(frame: DvpFrame): void {
    for (const receiver of this.#receivers) receiver.frameStarted(frame);
  }

  endFrame(): void {
    for (const receiver of this.#receivers) receiver.frameEnded();
  }
}

export function fpsOf({ timing, interlaced }: DvpSignal): number {
  return SECOND / timing.frameNs / (interlaced ? 2 : 1);
}
