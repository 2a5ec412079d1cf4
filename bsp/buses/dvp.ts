import type { BusFormat, Size } from '../../drivers/formats.js';
import type { Plane } from '../pixels/workspace.js';

/** When things happen in a frame: nanoseconds from the moment that VSYNC becomes valid. */
export interface DvpTiming {
  /** The start of the first HREF pulse. */
  readonly firstLineNs: number;
  /** From one HREF pulse to the next. */
  readonly linePeriodNs: number;
  /** The length of an HREF pulse. */
  readonly lineActiveNs: number;
  /** The end of VSYNC. */
  readonly validNs: number;
  /** The start of the next frame. */
  readonly frameNs: number;
}

/** What a probe on the bus would show. */
export interface DvpSignal extends Size {
  readonly format: BusFormat;
  readonly timing: DvpTiming;
  /** The level of each sync line while data flows. */
  readonly vsyncHigh: boolean;
  readonly hrefHigh: boolean;
}

export interface DvpFrame {
  readonly signal: DvpSignal;
  readonly startTime: number;

  /** The top 8 bits of every sample. They are drawn only if a receiver asks, as the frame starts. */
  samples(): Plane;
}

export interface DvpReceiver {
  frameStarted(frame: DvpFrame): void;
  /** Comes early if the sensor stops in the middle of a frame. */
  frameEnded(): void;
}

/** The parallel bus. It carries whole frames with their timing, from which lines can be worked out. */
export class DvpBus {
  readonly #receivers: DvpReceiver[] = [];

  attach(receiver: DvpReceiver): void {
    this.#receivers.push(receiver);
  }

  startFrame(frame: DvpFrame): void {
    for (const receiver of this.#receivers) receiver.frameStarted(frame);
  }

  endFrame(): void {
    for (const receiver of this.#receivers) receiver.frameEnded();
  }
}
