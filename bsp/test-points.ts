// Test points inside the board. They are for watching it, and no chip or driver listens to them.

import { EventEmitter } from 'eventemitter3';

import type { Finding } from '../adapter/monitor.js';
import type { DvpFrame } from './buses/dvp.js';
import type { Destination } from './chips/vicap/row-writer.js';
import type { Scan } from './chips/vicap/scan.js';
import type { FrameSettings } from './chips/vicap/settings.js';

/** An address byte that has just been sent. */
export interface I2cAttempt {
  /** As the driver gave it, which may be more than 7 bits. */
  readonly address: number;
  /** Whether the message is one that bus scanners send: empty, or a read of one byte. */
  readonly isProbe: boolean;
  readonly acked: boolean;
}

export interface TestPointMap {
  /** A chip has noticed a mistake by itself. */
  finding: (finding: Finding) => void;

  i2cAttempt: (attempt: I2cAttempt) => void;
  /** Nine clocks have ended, after a START if this is an address. */
  i2cByte: (byte: number, acked: boolean, isAddress: boolean) => void;
  i2cStop: () => void;

  captureEnabled: () => void;
  frameTaken: (frame: DvpFrame, settings: FrameSettings, scan: Scan) => void;
  /** VICAP has latched an address pair, for so many rows. */
  bufferLatched: (destination: Destination, rows: number, settings: FrameSettings) => void;
  bufferFilled: () => void;
  /** VICAP is about to set a bit of INTSTAT that says that a buffer is full, or was. */
  raising: (bits: number) => void;
}

export class TestPoints extends EventEmitter<TestPointMap> {}
