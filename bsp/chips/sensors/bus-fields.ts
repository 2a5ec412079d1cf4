// The registers that set up a sensor's parallel bus. A model lists them, and the doctor's checks of
// the bus name them.

import type { Field } from '../../../drivers/registers.js';

export interface JpegFields {
  readonly mode: Field;
  readonly lineLength: Field;
  readonly lineCount: Field;
  /** The value of `mode` for lines of one length, the last of them padded. */
  readonly paddedMode: number;
}

export interface BusFields {
  /** The dividers that slow PCLK down, but not the frame rate. */
  readonly pclkDividers?: readonly Field[];
  /** One bit, which chooses the edge on which the data is stable. */
  readonly pclkEdge?: Field;
  /** Any value but 0 stops PCLK during blanking. */
  readonly pclkGating?: Field;
  /** Any value but 0 rotates or reverses the data bits. */
  readonly bitOrder?: Field;
  /** With all of its bits set, the top 8 data lines are driven. */
  readonly dataPads?: Field;
  /** Unset if the lines of a JPEG cannot be chosen. */
  readonly jpeg?: JpegFields;
  /** The quantiser: a larger value gives a smaller file. */
  readonly jpegScale?: Field;
}

/** A clock for which the datasheet gives a limit. */
export interface RatedClock {
  readonly name: string;
  readonly hz: number;
  readonly maxHz: number;
  /** The multipliers and dividers that make it. */
  readonly fields: readonly Field[];
}
