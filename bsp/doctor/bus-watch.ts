import type { Finding } from '../../adapter/monitor.js';
import type { ClockEdge, DvpLines } from '../buses/dvp.js';
import type { SensorMode } from '../chips/sensors/model.js';
import type { Scan } from '../chips/vicap/scan.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import type { BufferWatch } from './buffer-watch.js';
import * as bus from './bus-checks.js';
import { hasErrorSeverity } from './causes.js';
import * as jpeg from './jpeg-checks.js';
import type { ObservedBoard } from './observed-board.js';

/** A driver that has delivered none of this many frames is taken to drop them. */
const UNDELIVERED_FRAMES = 4;

/** All that the checks of a frame depend on. */
interface CheckedFrame {
  readonly mode: SensorMode;
  readonly settings: FrameSettings;
  readonly lines: DvpLines;
  readonly edge: ClockEdge;
}

const keyOf = (finding: Finding): string => `${finding.code} ${hasErrorSeverity(finding)}`;

/** Checks the parallel bus and a JPEG's framing, whenever a frame differs from the last in them. */
export class BusWatch {
  /** The error of the last frame, if it had one. */
  finding: Finding | undefined;

  readonly #board: ObservedBoard;
  readonly #buffers: BufferWatch;
  readonly #report: (finding: Finding) => void;
  readonly #reported = new Set<string>();

  #last: CheckedFrame | undefined;
  #findings: Finding[] = [];
  #hasUnreported = false;

  /** The notes about framing that a driver can cope with. What it delivers shows whether it does. */
  #lastLineNote: Finding | undefined;
  #countsNote: Finding | undefined;
  #hasDriverInC = false;
  #undeliveredFrames = 0;

  constructor(board: ObservedBoard, buffers: BufferWatch, report: (finding: Finding) => void) {
    const { testPoints } = board;
    this.#board = board;
    this.#buffers = buffers;
    this.#report = report;

    testPoints.on('captureEnabled', () => this.#restart());
    testPoints.on('bufferReturned', () => (this.#hasDriverInC = true));
    testPoints.on('bufferDelivered', (address) => this.#onDelivery(address));
  }

  /** `finding`, unless it depends on VICAP's settings. */
  get outputFinding(): Finding | undefined {
    return this.finding?.code.startsWith('jpeg-') ? undefined : this.finding;
  }

  /** For a wait that has failed: a driver in C that takes a short last line for damage. */
  checkDropped(): Finding | undefined {
    const note = this.#lastLineNote;
    if (!note || !this.#hasDriverInC) return undefined;
    if (this.#undeliveredFrames < UNDELIVERED_FRAMES) return undefined;

    return { ...note, severity: 'error', cause: `${note.cause}, and the driver delivers none` };
  }

  checkFrame(mode: SensorMode, settings: FrameSettings, { lines, seenLines }: Scan): void {
    const last = this.#last;
    const { edge } = this.#board.pclkInput;
    this.#undeliveredFrames++;

    // A register change makes a new `mode` or `settings`. Only a JPEG changes its length without one.
    const isSame =
      last?.mode === mode &&
      last.settings === settings &&
      last.edge === edge &&
      last.lines.payload === lines.payload;
    if (isSame && !this.#hasUnreported) return;

    const earlier = this.#findings.map(keyOf);
    this.#last = { mode, settings, lines, edge };
    this.#findings = this.#check(this.#last, seenLines > 0);
    this.finding = this.#findings.find(hasErrorSeverity);

    // A change that takes several writes may be half done when a frame starts. So in mid-stream a
    // mistake must show in two frames in a row, except for an overflow, which one JPEG can have.
    for (const finding of this.#findings) {
      const isSure = !last || earlier.includes(keyOf(finding)) || finding.code === 'jpeg-overflow';
      if (isSure) this.#reportOnce(finding);
    }
    this.#hasUnreported = this.#findings.some((finding) => !this.#reported.has(keyOf(finding)));
  }

  #restart(): void {
    this.finding = undefined;
    this.#last = undefined;
    this.#lastLineNote = undefined;
    this.#countsNote = undefined;
    this.#undeliveredFrames = 0;
    this.#reported.clear();
  }

  #check(frame: CheckedFrame, seesLines: boolean): Finding[] {
    const { sensor: chip, sensorName, evidence, pclkInput } = this.#board;
    const { mode, lines, settings } = frame;
    if (!chip || !evidence.sensor) return [];

    const fields = chip.model.spec.bus ?? {};
    const sensor = { name: sensorName, fields, history: evidence.sensor };
    const findings = [
      bus.checkDataPads(sensor, mode),
      bus.checkPclkRate(sensor, mode, lines.payload),
      bus.checkRatings(sensor, mode),
      bus.checkEdge(sensor, mode, pclkInput),
      bus.checkGating(sensor),
      bus.checkBitOrder(sensor),
    ].filter((finding) => finding !== undefined);

    this.#lastLineNote = undefined;
    this.#countsNote = undefined;

    // If the bytes do not arrive, or are read as something else, their framing does not matter.
    const takesBytes =
      settings.input === 'jpeg' || (settings.input === 'raw' && settings.rawBits === 8);
    const takesJpeg = mode.format.encoding.kind === 'jpeg' && takesBytes && seesLines;
    const framing = takesJpeg && !findings.some(hasErrorSeverity) && this.#checkJpeg(sensor, frame);

    return framing ? [...findings, framing] : findings;
  }

  #checkJpeg(sensor: bus.BusSensor, { lines, settings }: CheckedFrame): Finding | undefined {
    const cutBySensor = jpeg.checkLineCount(sensor, lines);
    if (cutBySensor) return cutBySensor;

    // camboard's own driver, which is the one that reports its buffers, adapts to the lines.
    if (this.#buffers.driverReportsBuffers) {
      return jpeg.fitsOwnDriver(lines, settings)
        ? undefined
        : jpeg.checkFits(sensor, lines, settings);
    }

    const hasRows = settings.input === 'raw';
    const mismatch = hasRows ? jpeg.checkLineLength(sensor, lines, settings) : undefined;
    const error = mismatch ?? jpeg.checkFits(sensor, lines, settings);
    if (error) return error;

    this.#countsNote = jpeg.checkCounts(sensor, lines, settings);
    this.#lastLineNote = hasRows ? jpeg.checkLastLine(sensor, lines, settings) : undefined;
    return this.#countsNote ?? this.#lastLineNote;
  }

  #onDelivery(address: number): void {
    const { memory } = this.#board;
    const note = this.#countsNote;
    this.#undeliveredFrames = 0;
    if (!note || !this.#last || !memory.contains(address, 1)) return;

    // Not through `memory.bytes`, which would count as a read.
    if (!jpeg.hasCountIn(new DataView(memory.wasm.buffer, address), this.#last.lines)) return;

    const cause = `${note.cause}, and the driver delivers the buffer with the counts in it`;
    this.#reportOnce({ ...note, severity: 'error', cause });
  }

  #reportOnce(finding: Finding): void {
    if (this.#reported.has(keyOf(finding))) return;

    this.#reported.add(keyOf(finding));
    this.#report(finding);
  }
}
