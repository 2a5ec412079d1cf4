import type { Finding } from '../../adapter/monitor.js';
import { VICAP_DVP, VICAP_INT } from '../../drivers/vicap/registers.js';
import type { DvpFrame, DvpSignal } from '../buses/dvp.js';
import type { Scan } from '../chips/vicap/scan.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import { BufferWatch } from './buffer-watch.js';
import { DmaWatch } from './dma-watch.js';
import type { Patient } from './observed-board.js';
import { type LineSizes, checkPicture, checkSync } from './picture-checks.js';
import { ENDS, checkAcknowledged, checkFreshStart, explainLateness } from './vicap-checks.js';

const { INTEN, INTSTAT, FRAME_STATUS, SET_SIZE } = VICAP_DVP;

/** An application may be busy with a buffer for a frame or two. This many without one is a leak. */
const STARVED_FRAMES = 4;

/** Looks at every frame that VICAP takes, and reports what would spoil the picture. */
export class CaptureWatch {
  readonly dma: DmaWatch;
  readonly buffers = new BufferWatch();

  /** Of this run: the lines of its last frame, and how many frames at its start were still settling. */
  lines: LineSizes | undefined;
  unsettledFrames = 0;

  readonly #patient: Patient;
  readonly #report: (finding: Finding) => void;

  /** The codes that this run has raised. A mistake is in every frame, and once is enough. */
  readonly #raised = new Set<string>();
  #declaredFormat: (() => number) | null = null;
  #isLate = false;
  #frames = 0;
  #starvedFrames = 0;
  #suspicion: string | undefined;
  #foundRight: { signal: DvpSignal; settings: FrameSettings; rows: number } | undefined;
  #chipChecked: { signal: DvpSignal; finding: Finding | undefined } | undefined;

  constructor(patient: Patient, report: (finding: Finding) => void) {
    const { probes } = patient;
    this.#patient = patient;
    this.#report = report;
    this.dma = new DmaWatch(patient, (finding) => this.#raise(finding));

    probes.on('captureEnabled', () => this.#restart());
    probes.on('frameTaken', (frame, settings, scan) => this.#checkFrame(frame, settings, scan));
    probes.on('bufferLatched', (destination, rows, settings) =>
      this.dma.latched(destination, rows, settings),
    );
    probes.on('bufferFilled', () => this.dma.filled());
    probes.on('raising', (bits) => this.#checkInterrupts(bits));
  }

  /** Whether frames are expected: VICAP runs, is being set up, or has stopped under a driver that still waits. */
  get isCapturing(): boolean {
    const { isEnabled, hasRun, registers } = this.#patient.vicap;
    return isEnabled || (registers.isSet(SET_SIZE) && (!hasRun || this.buffers.isAnyActive));
  }

  /** Takes the way to learn the bus format that the streaming camera claims. */
  declareFormat(pixelcode: (() => number) | null): void {
    this.#declaredFormat = pixelcode;
    this.#foundRight = undefined;
  }

  /** Set while an interrupt that was overtaken by the next buffer is still pending. */
  checkLateness(): Finding | undefined {
    return this.#isLate && this.#pendingInterrupts & ENDS
      ? explainLateness(this.#patient)
      : undefined;
  }

  checkPicture(signal: DvpSignal, lines: LineSizes, settings: FrameSettings): Finding | undefined {
    // A chip's own checks read only registers, and a change of those makes a new signal.
    if (this.#chipChecked?.signal !== signal)
      this.#chipChecked = { signal, finding: this.#patient.sensor?.model.flaw?.() };

    return (
      checkPicture(signal, lines, settings, this.#declaredFormat?.()) ?? this.#chipChecked.finding
    );
  }

  /** A driver that does not tell of its buffers gives itself away by ceasing to change addresses. */
  checkStarvation(): Finding | undefined {
    if (this.dma.repeats < 2) return undefined;
    if (this.buffers.isTold) return this.buffers.check();
    if (!this.dma.hasRotated) return undefined;

    return {
      code: 'buffers-starved',
      cause:
        'the driver has stopped giving VICAP new addresses, so frames overwrite the same two buffers',
      fix: 'Queue each buffer again after use, on error paths too',
    };
  }

  get #pendingInterrupts(): number {
    const { registers } = this.#patient.vicap;
    return registers.get(INTSTAT) & registers.get(INTEN);
  }

  #restart(): void {
    this.#raised.clear();
    this.#frames = this.#starvedFrames = this.unsettledFrames = 0;
    this.lines = this.#foundRight = this.#suspicion = undefined;
    this.dma.restart();
    this.buffers.restart();
    this.#raise(checkFreshStart(this.#patient.vicap));
  }

  #raise(finding: Finding | undefined): void {
    if (!finding || this.#raised.has(finding.code)) return;

    this.#raised.add(finding.code);
    this.#report(finding);
  }

  #checkFrame({ signal }: DvpFrame, settings: FrameSettings, { lines }: Scan): void {
    const known = this.#foundRight;
    this.lines = lines;

    // New registers on either side make new objects. Only a JPEG changes its size without.
    const isKnown =
      known?.signal === signal && known.settings === settings && known.rows === lines.height;
    if (!isKnown) this.#judge(signal, settings, lines);

    const number = this.#patient.vicap.registers.get(FRAME_STATUS.FRAME_NUM);
    if (signal.isSettling && number === this.unsettledFrames) this.unsettledFrames++;

    const starvation =
      this.buffers.isTold && !this.buffers.hasDelivered ? undefined : this.checkStarvation();
    this.#starvedFrames = starvation ? this.#starvedFrames + 1 : 0;
    if (this.#starvedFrames >= STARVED_FRAMES) this.#raise(starvation);
  }

  #judge(signal: DvpSignal, settings: FrameSettings, lines: LineSizes): void {
    const finding = checkSync(signal, settings) ?? this.checkPicture(signal, lines, settings);

    // A change that takes several I2C writes may be half done as one frame starts.
    if (
      this.#frames++ === 0 ||
      finding?.code === this.#suspicion ||
      finding?.code === 'jpeg-overflow'
    )
      this.#raise(finding);

    this.#suspicion = finding?.code;
    this.#foundRight = finding ? undefined : { signal, settings, rows: lines.height };
  }

  #checkInterrupts(bits: number): void {
    // A frame's end comes together with that of its last block.
    const earlier = bits & VICAP_INT.DMA_FRAME_END ? VICAP_INT.DMA_FRAME_END : ENDS;

    this.#isLate = (this.#pendingInterrupts & earlier) !== 0;

    if (this.#isLate) this.#raise(explainLateness(this.#patient));
    else if (bits & VICAP_INT.BLOCK_ERR) this.#raise(checkAcknowledged(this.#patient.vicap));
  }
}
