import type { Finding } from '../../adapter/monitor.js';
import { VICAP_DVP, VICAP_INT } from '../../drivers/vicap/registers.js';
import type { DvpFrame, DvpSignal } from '../buses/dvp.js';
import type { SensorMode } from '../chips/sensors/model.js';
import type { Scan } from '../chips/vicap/scan.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import { checkBlockRows } from './block-checks.js';
import { BufferWatch } from './buffer-watch.js';
import { BusWatch } from './bus-watch.js';
import { checkDeclaredSize } from './declared-checks.js';
import { DmaWatch } from './dma-watch.js';
import {
  BUFFER_ENDS,
  checkAcknowledged,
  checkInterrupt,
  explainLateInterrupt,
} from './interrupt-checks.js';
import type { ObservedBoard } from './observed-board.js';
import { type LineSizes, checkPicture, checkSync } from './picture-checks.js';
import { checkResetBeforeStart } from './vicap-checks.js';

const { INTEN, INTSTAT, FRAME_STATUS, SET_SIZE } = VICAP_DVP;

/** An application may be busy with a buffer for a frame or two. This many without one is a leak. */
const STARVED_FRAMES = 4;

/** Looks at every frame that VICAP takes, and reports what would spoil the picture. */
export class CaptureWatch {
  readonly dma: DmaWatch;
  readonly bus: BusWatch;
  readonly buffers = new BufferWatch();

  /** The size of the last frame of this capture. */
  lines: LineSizes | undefined;
  /** How many frames at the start of this capture came while exposure was still settling. */
  unsettledFrames = 0;
  isScalerOn = false;

  /** For a driver that does not report its buffers: whether it has full ones to hand out. */
  areBuffersWaiting = (): boolean => false;

  readonly #board: ObservedBoard;
  readonly #report: (finding: Finding) => void;

  /** By code, for this capture. A mistake repeats in every frame, but is reported once. */
  readonly #reported = new Map<string, Finding>();
  #isLate = false;
  #checkedFrames = 0;
  #starvedFrames = 0;
  /** What the last check of a frame found. */
  #previousFinding: Finding | undefined;
  /** The last combination that passed the checks, which need not be checked again. */
  #lastPassed: { signal: DvpSignal; settings: FrameSettings; rows: number } | undefined;
  #chipCheck: { signal: DvpSignal; finding: Finding | undefined } | undefined;

  constructor(board: ObservedBoard, report: (finding: Finding) => void) {
    const { testPoints } = board;
    this.#board = board;
    this.#report = report;
    this.bus = new BusWatch(board, this.buffers, report);
    this.dma = new DmaWatch(board, (finding) => this.#reportOnce(finding));

    testPoints.on('captureEnabled', () => this.#restart());
    testPoints.on('scalerEnabled', () => (this.isScalerOn = true));
    testPoints.on('scalerDisabled', () => (this.isScalerOn = false));
    testPoints.on('frameTaken', (frame, settings, scan) => {
      if (board.evidence.isInStartCall) return;

      // A frame's signal is the sensor's mode at that moment.
      this.bus.checkFrame(frame.signal as SensorMode, settings, scan);
      this.#checkFrame(frame, settings, scan);
    });
    testPoints.on('bufferLatched', (planes, rows, settings) =>
      this.dma.onBufferLatched(planes, rows, settings),
    );
    testPoints.on('bufferFilled', () => this.dma.onBufferFilled());
    testPoints.on('bufferInterrupt', (bits) => this.#checkInterrupts(bits));
  }

  /**
   * Whether frames are expected: VICAP runs, is being set up, or has stopped under a driver that
   * still waits.
   */
  get isCapturing(): boolean {
    const { isEnabled, hasRun, registers } = this.#board.vicap;
    return isEnabled || (registers.isSet(SET_SIZE) && (!hasRun || this.buffers.isAnyActive));
  }

  /** What was wrong with the last frame of this capture, or with its buffer. */
  get flaw(): Finding | undefined {
    const flaw = this.bus.finding ?? this.#previousFinding ?? this.dma.finding;
    const reported = flaw && this.#reported.get(flaw.code);

    // Only what was reported has its evidence.
    return reported?.cause === flaw?.cause ? reported : flaw;
  }

  /** The next frame is checked again, even if no register has changed. */
  noteNewDeclaration(): void {
    this.#lastPassed = undefined;
  }

  /** Reports a buffer's interrupt that was pending when the next buffer filled, and still is. */
  checkLateInterrupt(): Finding | undefined {
    return this.#isLate && this.#pendingInterrupts & BUFFER_ENDS
      ? explainLateInterrupt(this.#board)
      : undefined;
  }

  checkPicture(signal: DvpSignal, lines: LineSizes, settings: FrameSettings): Finding | undefined {
    // The chip's own check depends only on its registers, and changing them makes a new `signal`.
    if (this.#chipCheck?.signal !== signal) {
      this.#chipCheck = { signal, finding: this.#board.sensor?.model.flaw?.() };
    }

    const { declared } = this.#board.evidence;
    return (
      checkPicture(signal, lines, settings, declared) ??
      this.#chipCheck.finding ??
      checkDeclaredSize(signal, declared.bus) ??
      checkBlockRows(settings)
    );
  }

  /**
   * If the driver does not report its buffers, starvation shows as DMA addresses that stop
   * changing.
   */
  checkStarvation(): Finding | undefined {
    if (this.dma.repeats < 2) return undefined;
    if (this.buffers.driverReportsBuffers) return this.buffers.check();
    if (!this.dma.hasRotated || this.areBuffersWaiting()) return undefined;

    return {
      code: 'buffers-starved',
      cause:
        'the driver has stopped giving VICAP new addresses, so frames overwrite the same two buffers',
      fix: 'Queue each buffer again after use, on error paths too',
    };
  }

  get #pendingInterrupts(): number {
    const { registers } = this.#board.vicap;
    return registers.get(INTSTAT) & registers.get(INTEN);
  }

  #restart(): void {
    this.#reported.clear();
    this.#checkedFrames = 0;
    this.#starvedFrames = 0;
    this.unsettledFrames = 0;
    this.lines = undefined;
    this.#lastPassed = undefined;
    this.#previousFinding = undefined;
    this.dma.restart();
    this.buffers.restart();
    this.#reportOnce(checkResetBeforeStart(this.#board.vicap));
  }

  #reportOnce(finding: Finding | undefined): void {
    if (!finding || this.#reported.has(finding.code)) return;

    const advised = this.#board.evidence.advise(finding);
    this.#reported.set(finding.code, advised);
    this.#report(advised);
  }

  #checkFrame({ signal }: DvpFrame, settings: FrameSettings, { lines }: Scan): void {
    const known = this.#lastPassed;
    this.lines = lines;

    // A register change in the sensor or in VICAP makes a new `signal` or `settings` object.
    // Only a JPEG can change its height with no such change.
    const isKnown =
      known?.signal === signal && known.settings === settings && known.rows === lines.height;
    if (!isKnown) this.#checkSettings(signal, settings, lines);

    const number = this.#board.vicap.registers.get(FRAME_STATUS.FRAME_NUM);
    if (signal.isSettling && number === this.unsettledFrames) this.unsettledFrames++;

    const awaitsFirstFrame = this.buffers.driverReportsBuffers && !this.buffers.hasDelivered;
    const starvation = awaitsFirstFrame ? undefined : this.checkStarvation();
    this.#starvedFrames = starvation ? this.#starvedFrames + 1 : 0;
    if (this.#starvedFrames >= STARVED_FRAMES) this.#reportOnce(starvation);
  }

  #checkSettings(signal: DvpSignal, settings: FrameSettings, lines: LineSizes): void {
    const { bus } = this.#board.evidence.declared;

    // A frame that the bus has spoilt says nothing about VICAP's settings. But too large a picture
    // may be what has made PCLK too slow.
    const busCode = this.bus.finding?.code;
    const finding =
      checkSync(signal, settings, bus) ??
      (busCode === 'pclk-too-slow' ? checkDeclaredSize(signal, bus) : undefined) ??
      (busCode ? undefined : this.checkPicture(signal, lines, settings));

    const isFirstFrame = this.#checkedFrames === 0;
    this.#checkedFrames++;

    // A change that takes several I2C writes may be half done when a frame starts. So in mid-stream
    // a mistake must show in two frames in a row.
    const isRepeated = finding?.code === this.#previousFinding?.code;
    if (isFirstFrame || isRepeated) this.#reportOnce(finding);

    this.#previousFinding = finding;
    this.#lastPassed = finding ? undefined : { signal, settings, rows: lines.height };
  }

  #checkInterrupts(bits: number): void {
    // DMA_FRAME_END comes together with the last block's interrupt, so that one is not late.
    const overdueBits = bits & VICAP_INT.DMA_FRAME_END ? VICAP_INT.DMA_FRAME_END : BUFFER_ENDS;

    this.#isLate = (this.#pendingInterrupts & overdueBits) !== 0;

    if (this.#isLate) this.#reportLateInterrupt();
    else if (bits & VICAP_INT.BLOCK_ERR) this.#reportOnce(checkAcknowledged(this.#board.vicap));
  }

  #reportLateInterrupt(): void {
    const board = this.#board;
    const { log } = board.kernel.interrupts;
    const disabled = checkInterrupt(board);

    if (disabled || !log.presentDelay) this.#reportOnce(disabled ?? explainLateInterrupt(board));
    else log.whenDelayEnds((delay) => this.#reportOnce(explainLateInterrupt(board, delay)));
  }
}
