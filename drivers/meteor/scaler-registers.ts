// The scaler and DMA block behind the video decoder. It stands in for the Meteor card's own chips,
// because VICAP cannot scale or convert colour. Its register map is camboard's own.

import { defineRegisters } from '../registers.js';

/** CTRL.FORMAT. `FIELD_PLANES` keeps the chroma of each field in planes of its own. */
export const SCALER_FORMAT = { RGB555: 0, BGRX: 1, UYVY: 2, PLANES: 3, FIELD_PLANES: 4 };

const INTERRUPTS = {
  /** A field has been stored. The top one has rows 0, 2, 4... of the picture. */
  TOP_END: { lsb: 0 },
  BOTTOM_END: { lsb: 1 },
  FRAME_END: { lsb: 2 },
  /** A field was cut short, and its frame is lost. */
  FIFO_ERROR: { lsb: 3 },
  /** The frame does not lie in RAM. */
  DMA_ERROR: { lsb: 4 },
} as const;

/** All but INTEN and INTSTAT are sampled as a frame starts. */
export const SCALER = defineRegisters(32, {
  CTRL: {
    address: 0x00,
    fields: {
      /** Clearing it abandons the frame. */
      ENABLE: { lsb: 0 },
      /** The block clears ENABLE after one frame. */
      SINGLE: { lsb: 1 },
      /** With both, the fields are interleaved. With one, that field fills all the rows. */
      TOP: { lsb: 2 },
      BOTTOM: { lsb: 3 },
      FORMAT: { lsb: 4, width: 3 },
      SIGNED_CHROMA: { lsb: 7 },
    },
  },
  INTEN: { address: 0x04, fields: INTERRUPTS },
  INTSTAT: { address: 0x08, access: 'w1c', fields: INTERRUPTS },
  SIZE: { address: 0x0c, fields: { COLUMNS: { lsb: 0, width: 10 }, ROWS: { lsb: 16, width: 11 } } },
  ADDRESS: { address: 0x10 },
  /** Out of every OF frames, KEEP are captured, evenly spaced. 0 captures all. */
  RATE: { address: 0x14, fields: { KEEP: { lsb: 0, width: 5 }, OF: { lsb: 8, width: 5 } } },
});
