import type { Rect } from '../../drivers/formats.js';
import {
  VICAP_DVP,
  VICAP_INPUTMODE_RAW,
  VICAP_INPUTMODE_YUV,
  VICAP_INT,
  VICAP_WORKMODE_BLOCK_PINGPONG,
  VICAP_WORKMODE_FRAME_ONEFRAME,
} from '../../drivers/vicap/registers.js';
import type { DvpFrame } from '../buses/dvp.js';
import type { RegisterFile } from '../register-file.js';
import { type Destination, type DmaPort, RowWriter } from './row-writer.js';

const { CTRL, FOR, SET_SIZE, CROP, FRAME_STATUS, BLOCK_STATUS, LINE_INT_NUM } = VICAP_DVP;

const LINE_INTERRUPTS = VICAP_INT.LINE_END | VICAP_INT.LINE0_END | VICAP_INT.LINE1_END;

const FRAME_PAIRS = [
  { y: VICAP_DVP.FRM0_ADDR_Y, uv: VICAP_DVP.FRM0_ADDR_UV },
  { y: VICAP_DVP.FRM1_ADDR_Y, uv: VICAP_DVP.FRM1_ADDR_UV },
] as const;

const BLOCK_PAIRS = [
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
  /** The address pair of the next block. It keeps alternating from frame to frame. */
  blockPair: 0 | 1;
  raise(interrupts: number): void;
  onFrameDone(width: number, rows: number): void;
}

/** Whether a frame that starts now is captured. */
export function isArmed(registers: RegisterFile): boolean {
  const workMode = registers.get(CTRL.WORK_MODE);
  const inputMode = registers.get(FOR.INPUT_MODE);

  if (!registers.isSet(CTRL.CAP_EN) || workMode > VICAP_WORKMODE_BLOCK_PINGPONG) return false;
  if (inputMode !== VICAP_INPUTMODE_YUV && inputMode !== VICAP_INPUTMODE_RAW) return false;
  if (!registers.isSet(SET_SIZE.SET_WIDTH) || !registers.isSet(SET_SIZE.SET_HEIGHT)) return false;

  if (workMode === VICAP_WORKMODE_FRAME_ONEFRAME) return !registers.isSet(FRAME_STATUS.F0_STS);
  return workMode !== VICAP_WORKMODE_BLOCK_PINGPONG || registers.isSet(VICAP_DVP.BLOCK_LINE_NUM);
}

/**
 * One frame on its way to memory, under the settings that were in force at its start.
 *
 * There is no event for each line. Rows are stored in batches, whenever something could notice:
 * before a register access, and at the next moment that can raise an interrupt.
 */
export class FrameCapture {
  readonly #core: VicapCore;
  readonly #frame: DvpFrame;
  readonly #workMode: number;
  readonly #window: Rect;
  readonly #writer: RowWriter;
  readonly #framePair: 0 | 1;

  /** 0 in the frame modes. */
  readonly #blockRows: number;

  /** How many lines VICAP will see: none, if it looks for data at the wrong sync level. */
  readonly #lines: number;

  /** The rows of the window that have passed. */
  #row = 0;

  /** Unset between two blocks. */
  #destination: Destination | undefined;

  /** A block found its pair still full, so the rest of the frame is dropped. */
  #overrun = false;

  constructor(core: VicapCore, frame: DvpFrame) {
    const { registers } = core;
    const { signal } = frame;

    this.#core = core;
    this.#frame = frame;
    this.#workMode = registers.get(CTRL.WORK_MODE);
    this.#window = {
      x: registers.get(CROP.START_X),
      y: registers.get(CROP.START_Y),
      width: registers.get(SET_SIZE.SET_WIDTH),
      height: registers.get(SET_SIZE.SET_HEIGHT),
    };
    this.#writer = new RowWriter(core, registers, frame, this.#window);

    const syncMatches =
      signal.vsyncHigh === registers.isSet(FOR.VSYNC_POL) &&
      signal.hrefHigh !== registers.isSet(FOR.HREF_POL);
    this.#lines = syncMatches ? signal.height : 0;

    const isBlockMode = this.#workMode === VICAP_WORKMODE_BLOCK_PINGPONG;
    this.#blockRows = isBlockMode ? registers.get(VICAP_DVP.BLOCK_LINE_NUM) : 0;
    this.#framePair = registers.get(FRAME_STATUS.FRAME_NUM) % 2 === 0 ? 0 : 1;
    if (!isBlockMode) this.#latch(FRAME_PAIRS[this.#framePair]);

    core.raise(VICAP_INT.FRAME_START);
  }

  /** When `catchUp` must be called at the latest. */
  get nextEventTime(): number {
    const { registers, blockPair } = this.#core;
    const { lineActiveNs } = this.#frame.signal.timing;
    if (this.#row >= this.#rowsThatArrive) return Infinity;

    if (this.#isBetweenBlocks && registers.isSet(BLOCK_PAIRS[blockPair].status)) {
      return this.#rowStartTime(this.#row);
    }

    const watchesLines =
      this.#writer.linesAreShort || (registers.get(VICAP_DVP.INTEN) & LINE_INTERRUPTS) !== 0;
    const row = watchesLines ? this.#row : Math.min(this.#batchEnd, this.#rowsThatArrive) - 1;
    return this.#rowStartTime(row) + lineActiveNs;
  }

  /** Does all that the hardware has done by `now`. */
  catchUp(now: number): void {
    const { signal } = this.#frame;
    const linesEnded = this.#linesBegunBy(now - signal.timing.lineActiveNs);
    const begun = Math.min(this.#linesBegunBy(now) - this.#window.y, this.#window.height);

    if (linesEnded > 0) {
      const samples = signal.width * signal.format.samplesPerPixel;
      this.#core.registers.set(VICAP_DVP.LAST_PIX.LAST_Y_NUM, samples);
    }

    while (this.#row < begun) {
      if (this.#isBetweenBlocks) this.#beginBlock();

      const batchEnd = this.#batchEnd;
      const until = Math.min(linesEnded - this.#window.y, batchEnd);
      if (until <= this.#row) return;

      this.#passRows(until);
      if (until === batchEnd && this.#blockRows > 0) this.#endBlock();
      if (until === this.#window.height) this.#endFrame();
    }
  }

  /** The sensor's frame is over. If the window is not full, an unfinished block is discarded. */
  inputEnded(): void {
    if (this.#row < this.#window.height) {
      this.#core.raise(VICAP_INT.LINE_ERR);
      this.#endFrame();
    }
    this.#core.raise(VICAP_INT.PRE_INF_FRAME_END);
  }

  get #rowsThatArrive(): number {
    return Math.min(this.#lines - this.#window.y, this.#window.height);
  }

  get #isBetweenBlocks(): boolean {
    return !this.#destination && !this.#overrun;
  }

  /** The row after the last one of the present block, or of the frame. */
  get #batchEnd(): number {
    const { height } = this.#window;
    if (this.#blockRows === 0 || this.#overrun) return height;

    return Math.min(height, (this.#destination?.firstRow ?? this.#row) + this.#blockRows);
  }

  #rowStartTime(row: number): number {
    const { firstLineNs, linePeriodNs } = this.#frame.signal.timing;
    return this.#frame.startTime + firstLineNs + (this.#window.y + row) * linePeriodNs;
  }

  #linesBegunBy(time: number): number {
    const { firstLineNs, linePeriodNs } = this.#frame.signal.timing;
    const elapsed = time - this.#frame.startTime - firstLineNs;
    return Math.min(this.#lines, Math.floor(elapsed / linePeriodNs) + 1);
  }

  #latch(pair: (typeof FRAME_PAIRS)[number]): void {
    const { registers } = this.#core;
    this.#destination = {
      y: registers.get(pair.y),
      uv: registers.get(pair.uv),
      firstRow: this.#row,
    };
  }

  #beginBlock(): void {
    const pair = BLOCK_PAIRS[this.#core.blockPair];
    this.#overrun = this.#core.registers.isSet(pair.status);

    if (this.#overrun) this.#core.raise(VICAP_INT.BLOCK_ERR);
    else this.#latch(pair);
  }

  #passRows(until: number): void {
    const core = this.#core;
    const from = this.#row;
    this.#row = until;
    if (!this.#destination) return;

    core.registers.set(VICAP_DVP.CUR_DST, this.#writer.store(this.#destination, from, until));

    const reached = (count: number): boolean => count > from && count <= until;
    core.raise(VICAP_INT.LINE_END);
    if (this.#writer.linesAreShort) core.raise(VICAP_INT.PIX_ERR);
    if (reached(core.registers.get(LINE_INT_NUM.LINE0_INT_NUM))) core.raise(VICAP_INT.LINE0_END);
    if (reached(core.registers.get(LINE_INT_NUM.LINE1_INT_NUM))) core.raise(VICAP_INT.LINE1_END);
  }

  #endBlock(): void {
    const core = this.#core;
    const pair = BLOCK_PAIRS[core.blockPair];
    if (!this.#destination) return;

    core.registers.set(pair.status, 1);
    core.registers.set(BLOCK_STATUS.BLK_ID, this.#destination.firstRow / this.#blockRows);
    core.blockPair = core.blockPair === 0 ? 1 : 0;
    core.raise(pair.interrupt);
    this.#destination = undefined;
  }

  #endFrame(): void {
    const core = this.#core;
    const { registers } = core;

    registers.set(VICAP_DVP.LAST_LINE.LAST_Y_NUM, this.#row);
    core.raise(VICAP_INT.PST_INF_FRAME_END);
    if (this.#row === 0) return;

    if (this.#blockRows === 0) {
      // One-frame mode reports every frame in F0_STS, whichever pair it went through.
      const reported = this.#workMode === VICAP_WORKMODE_FRAME_ONEFRAME ? 0 : this.#framePair;
      registers.set(FRAME_STATUS.F0_STS, 1 - reported);
      registers.set(FRAME_STATUS.F1_STS, reported);
    }

    registers.set(FRAME_STATUS.FRAME_NUM, registers.get(FRAME_STATUS.FRAME_NUM) + 1);
    core.raise(VICAP_INT.DMA_FRAME_END);
    core.onFrameDone(this.#window.width, this.#row);
  }
}
