// Test points: internal events by which the doctor and the traces watch the chips.
// No chip or driver listens to them. The user's events are in board-events.ts.

import { EventEmitter } from 'eventemitter3';

import type { Finding } from '../adapter/monitor.js';
import type { Span } from '../kernel/heap.js';
import type { DvpFrame } from './buses/dvp.js';
import type { Scan } from './chips/vicap/scan.js';
import type { FrameSettings } from './chips/vicap/settings.js';
import type { DmaPlane } from './memory/dma-channel.js';

/** An address byte that has just been sent. */
export interface I2cAttempt {
  /** As the driver gave it, which may be more than 7 bits. */
  readonly address: number;
  /** Whether the message is one that bus scanners send: empty, or a read of one byte. */
  readonly looksLikeScan: boolean;
  readonly acked: boolean;
  /** For a write, the bytes that follow, or that would have followed an ACK. */
  readonly sent?: Uint8Array;
}

export interface TestPointMap {
  /** A chip has noticed a mistake by itself. */
  finding: (finding: Finding) => void;

  i2cAttempt: (attempt: I2cAttempt) => void;
  /** A byte and its ACK bit have been clocked. An address byte follows a START. */
  i2cByte: (byte: number, acked: boolean, isAddress: boolean) => void;
  i2cStop: () => void;

  /** A write is about to take effect. */
  sensorWrite: (address: number, value: number) => void;
  vicapWrite: (offset: number, value: number) => void;
  /** The registers have gone back to their reset values. */
  sensorReset: () => void;
  vicapReset: () => void;

  captureEnabled: () => void;
  /** CAP_EN has been cleared, by a write or by a reset. */
  captureDisabled: () => void;
  frameTaken: (frame: DvpFrame, settings: FrameSettings, scan: Scan) => void;
  /** VICAP has latched an address pair, and will write `rows` rows to it. */
  bufferLatched: (planes: readonly DmaPlane[], rows: number, settings: FrameSettings) => void;
  bufferFilled: () => void;
  /** VICAP is about to set DMA_FRAME_END, BLOCK0_END, BLOCK1_END or BLOCK_ERR in INTSTAT. */
  bufferInterrupt: (bits: number) => void;
  /** VICAP is about to set these error bits in INTSTAT. */
  errorInterrupt: (bits: number) => void;

  scalerEnabled: () => void;
  scalerDisabled: () => void;
  scalerFrameStored: () => void;
  scalerError: (name: 'FIFO_ERROR' | 'DMA_ERROR') => void;

  /** A VICAP driver in C is about to be sent STREAM_ON or STREAM_OFF, or has refused STREAM_ON. */
  cDriverStreaming: (isOn: boolean) => void;
  /** It has answered DQBUF with this buffer, or is given it back by QBUF. */
  bufferDelivered: (address: number, isFlaggedAsError: boolean) => void;
  bufferReturned: (buffer: Span) => void;
}

export class TestPoints extends EventEmitter<TestPointMap> {}
