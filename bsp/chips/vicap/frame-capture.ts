import { VICAP_DVP, VICAP_INT } from '../../../drivers/vicap/registers.js';
import type { DvpFrame } from '../../buses/dvp.js';
import type { TestPoints } from '../../test-points.js';
import type { RegisterFile } from '../register-file.js';
import { planesOf } from './planes.js';
import { type Destination, type DmaPort, RowWriter } from './row-writer.js';
import { Scan } from './scan.js';
import type { FrameSettings } from './settings.js';

const { FRAME_STATUS, BLOCK_STATUS, LINE_INT_NUM } = VICAP_DVP;

/** The interrupts that come after a chosen number of rows. */
const ROW_COUNT_INTERRUPTS = [
  { interrupt: VICAP_INT.LINE0_END, count: LINE_INT_NUM.LINE0_INT_NUM },
  { interrupt: VICAP_INT.LINE1_END, count: LINE_INT_NUM.LINE1_INT_NUM },
] as const;

/** LAST_PIX has 13 bits, and stops counting here. */
const MAX_LAST_PIX = 0x1fff;

/** The interrupt for each injected fault. A short frame raises LINE_ERR later, when it ends. */
const FAULT_INTERRUPTS = {
  'short-frame': 0,
  'short-line': VICAP_INT.PIX_ERR,
  'fifo-overflow': VICAP_INT.DFIFO_OF,
  'bus-error': VICAP_INT.BUS_ERR,
};

export const FRAME_PAIRS = [
  { y: VICAP_DVP.FRM0_ADDR_Y, uv: VICAP_DVP.FRM0_ADDR_UV },
  { y: VICAP_DVP.FRM1_ADDR_Y, uv: VICAP_DVP.FRM1_ADDR_UV },
] as const;

export const BLOCK_PAIRS = [
  {
    y: VICAP_DVP.BLOCK0_ADDR_Y,
    uv: VICAP_DVP.BLOCK0_ADDR_UV,
    status: BLOCK_STATUS.BLK0_STATUS,
    interrupt: VICAP_INT.BLOCK0_END,
  },
  {
    y: VICAP_DVP.BLOCK1_ADDR_Y,
    uv: VICAP_DVP.BLOCK1_ADDR_UV,
    status: BLOCK_STATUS.BLK1_STATUS,
    interrupt: VICAP_INT.BLOCK1_END,
  },
] as const;

/** What a frame's capture needs of the block that it runs in. */
export interface VicapCore extends DmaPort {
  readonly registers: RegisterFile;
  readonly testPoints: TestPoints;
  /** The address pair of the next block. It keeps alternating from frame to frame. */
  blockPair: 0 | 1;
  raise(interrupts: number): void;
  onFrameDone(width: number, rows: number): void;
}

/**
 * One frame on its way to memory, under the settings that were in force at its start.
 *
 * There is no event for each line. Rows are stored in batches, whenever software could see them:
 * before a register access, and at the next moment that can raise an interrupt.
 */
export class FrameCapture {
  readonly #core: VicapCore;
  readonly #settings: FrameSettings;
  readonly #framePair: 0 | 1;

  #scan: Scan;
  #writer: RowWriter;

  /** How many rows of this scan have passed. */
  #row = 0;
  /** How many rows the frame's first field had, while the second is being captured. */
  #firstFieldRows = 0;
  #linesEnded = 0;

  /** Whether another field belongs to this frame. */
  #needsSecondField: boolean;
  #isOver = false;

  /** Unset between two blocks. */
  #destination: Destination | undefined;

  /** A block found its pair still full, so the rest of the frame is dropped. */
  #overrun = false;

  constructor(core: VicapCore, settings: FrameSettings, frame: DvpFrame) {
    this.#core = core;
    this.#settings = settings;
    this.#scan = new Scan(frame, settings);
    this.#writer = new RowWriter(core, settings, this.#scan);
    this.#needsSecondField = this.#scan.step === 2;

    core.testPoints.emit('frameTaken', frame, settings, this.#scan);
    this.#framePair = core.registers.get(FRAME_STATUS.FRAME_NUM) % 2 === 0 ? 0 : 1;
    if (settings.blockRows === 0) this.#latch(FRAME_PAIRS[this.#framePair]);

    core.raise(VICAP_INT.FRAME_START);
  }

  /** False once `catchUp` has nothing more to do. */
  get hasLinesLeft(): boolean {
    return this.#linesEnded < this.#scan.seenLines;
  }

  /** When the next block takes its address pair, if none is being filled. */
  get nextBlockTime(): number {
    const isDue = this.#isBetweenBlocks && this.#row < this.#scan.arrivingRows;
    return isDue ? this.#scan.startOf(this.#row) : Infinity;
  }

  /** When `catchUp` must be called at the latest. */
  get nextEventTime(): number {
    const { registers, blockPair, memory } = this.#core;
    const scan = this.#scan;
    if (this.#row >= scan.arrivingRows) return Infinity;

    // A block that finds its pair full raises an error. And C's accesses to a block's buffer are
    // only seen once the block has begun.
    if (this.#isBetweenBlocks) {
      const isPairFull = registers.isSet(BLOCK_PAIRS[blockPair].status);
      if (isPairFull || memory.shadow.hasC) return scan.startOf(this.#row);
    }

    const enabled = registers.get(VICAP_DVP.INTEN);
    const mayInterruptOnRow = this.#writer.isShort(this.#row) || enabled & VICAP_INT.LINE_END;
    if (mayInterruptOnRow) return scan.endOf(this.#row);

    let until = Math.min(this.#batchEnd, scan.arrivingRows);

    for (const { interrupt, count } of ROW_COUNT_INTERRUPTS) {
      const rows = enabled & interrupt ? registers.get(count) - this.#firstFieldRows : 0;
      if (rows > this.#row) until = Math.min(until, rows);
    }
    return scan.endOf(until - 1);
  }

  /** Does all that the hardware has done by `now`. */
  catchUp(now: number): void {
    const scan = this.#scan;
    const linesEnded = scan.linesEndedBy(now);
    this.#linesEnded = linesEnded;

    if (linesEnded > 0) {
      const samples = Math.min(scan.samplesIn(linesEnded - 1), MAX_LAST_PIX);
      this.#core.registers.set(VICAP_DVP.LAST_PIX.LAST_Y_NUM, samples);
    }

    while (this.#row < scan.rowsBegunBy(now)) {
      if (this.#isBetweenBlocks) this.#beginBlock();

      const batchEnd = this.#batchEnd;
      const until = Math.min(linesEnded - scan.firstLine, batchEnd);
      if (until <= this.#row) return;

      this.#storeRowsUpTo(until);
      if (until === batchEnd && this.#settings.blockRows > 0) this.#endBlock();
      if (until === scan.wantedRows && !this.#needsSecondField) this.#endFrame();
    }
  }

  /**
   * The sensor's frame or field is over. If the window is not full, an unfinished block is
   * discarded. Returns whether the frame goes on in the next field.
   */
  inputEnded(): boolean {
    const wasCutShort = this.#row < Math.max(this.#scan.arrivingRows, 0);
    if (this.#needsSecondField && !wasCutShort) return true;

    if (!this.#isOver) this.#endFrame();
    this.#core.raise(VICAP_INT.PRE_INF_FRAME_END);
    return false;
  }

  /** Returns false if `frame` is not the field that this frame waits for. */
  continueWith(frame: DvpFrame): boolean {
    if (frame.field === undefined || frame.field === this.#settings.firstField) return false;

    this.#scan = new Scan(frame, this.#settings);
    this.#writer = new RowWriter(this.#core, this.#settings, this.#scan);
    this.#firstFieldRows = this.#row;
    this.#row = 0;
    this.#linesEnded = 0;
    this.#needsSecondField = false;
    return true;
  }

  get #isBetweenBlocks(): boolean {
    return !this.#destination && !this.#overrun;
  }

  /** The row after the last one of the present block, or of the scan. */
  get #batchEnd(): number {
    const { blockRows } = this.#settings;
    const { wantedRows } = this.#scan;
    if (blockRows === 0 || this.#overrun) return wantedRows;

    return Math.min(wantedRows, (this.#destination?.firstRow ?? this.#row) + blockRows);
  }

  #latch(pair: (typeof FRAME_PAIRS)[number]): void {
    const { registers, testPoints, dma } = this.#core;
    this.#destination = {
      y: registers.get(pair.y),
      uv: registers.get(pair.uv),
      firstRow: this.#row,
    };

    const { window, blockRows } = this.#settings;
    const rows = Math.min(blockRows || window.height, window.height - this.#row);
    const planes = planesOf(this.#destination, rows, this.#settings);

    if (this.#row < this.#scan.arrivingRows) dma.begin(planes, this.#scan.startOf(this.#row));
    testPoints.emit('bufferLatched', planes, rows, this.#settings);
  }

  #beginBlock(): void {
    const pair = BLOCK_PAIRS[this.#core.blockPair];
    this.#overrun = this.#core.registers.isSet(pair.status);

    if (this.#overrun) this.#core.raise(VICAP_INT.BLOCK_ERR);
    else this.#latch(pair);
  }

  #storeRowsUpTo(until: number): void {
    const core = this.#core;
    const from = this.#row;
    this.#row = until;
    if (!this.#destination) return;

    const end = this.#writer.store(this.#destination, from, until);
    if (end !== undefined) core.registers.set(VICAP_DVP.CUR_DST, end);

    const reached = (count: number): boolean =>
      count - this.#firstFieldRows > from && count - this.#firstFieldRows <= until;
    const { fault } = this.#scan;

    core.raise(VICAP_INT.LINE_END);
    if (fault && fault.row >= from && fault.row < until) core.raise(FAULT_INTERRUPTS[fault.kind]);
    if (this.#writer.isShort(until - 1)) core.raise(VICAP_INT.PIX_ERR);

    for (const { interrupt, count } of ROW_COUNT_INTERRUPTS) {
      if (reached(core.registers.get(count))) core.raise(interrupt);
    }
  }

  #endBlock(): void {
    const core = this.#core;
    const pair = BLOCK_PAIRS[core.blockPair];
    if (!this.#destination) return;

    core.registers.set(pair.status, 1);
    core.registers.set(BLOCK_STATUS.BLK_ID, this.#destination.firstRow / this.#settings.blockRows);
    core.blockPair = core.blockPair === 0 ? 1 : 0;
    core.dma.end();
    core.testPoints.emit('bufferFilled');
    core.raise(pair.interrupt);
    this.#destination = undefined;
  }

  #endFrame(): void {
    const core = this.#core;
    const { registers } = core;
    const { input, window, blockRows, stopsAfterFrame } = this.#settings;
    const rows = this.#firstFieldRows + this.#row;
    this.#isOver = true;
    core.dma.end();

    registers.set(VICAP_DVP.LAST_LINE.LAST_Y_NUM, rows);
    core.raise(VICAP_INT.PST_INF_FRAME_END);
    const expectedRows = input === 'jpeg' ? 1 : window.height;
    if (rows < expectedRows) core.raise(VICAP_INT.LINE_ERR);
    if (rows === 0) return;

    if (blockRows === 0) {
      // One-frame mode reports every frame in F0_STS, whichever pair it went through.
      const reported = stopsAfterFrame ? 0 : this.#framePair;
      registers.set(FRAME_STATUS.F0_STS, 1 - reported);
      registers.set(FRAME_STATUS.F1_STS, reported);
      core.testPoints.emit('bufferFilled');
    }

    registers.set(FRAME_STATUS.FRAME_NUM, registers.get(FRAME_STATUS.FRAME_NUM) + 1);
    core.raise(VICAP_INT.DMA_FRAME_END);
    core.onFrameDone(window.width, rows);
  }
}
