import type { FrameFault, DvpFrame, DvpLines } from '../../buses/dvp.js';
import type { FrameSettings } from './settings.js';

/**
 * One period of VSYNC as VICAP sees it: which of its lines fall in the window, and when they come.
 * Those are the scan's *rows*, counted from 0. A frame is one scan, or two in interlaced video.
 */
export class Scan {
  readonly lines: DvpLines;
  readonly sampleBits: number;

  /** How many rows the window has in this scan, and how many of them the sensor will send. */
  readonly wantedRows: number;
  readonly arrivingRows: number;

  /** The line on the bus that is row 0. */
  readonly firstLine: number;
  /** The row of the window that row 0 fills. */
  readonly firstWindowRow: number;
  /** Window rows from one row to the next: 2 for a field of interlaced video. */
  readonly step: 1 | 2;

  /** An injected fault, and the row that it hits. */
  readonly fault: { readonly kind: FrameFault; readonly row: number } | undefined;

  /** How many lines VICAP will see: none, if it looks for data at the wrong sync level. */
  readonly seenLines: number;
  readonly #startTime: number;
  readonly #periodNs: number;
  readonly #activeNs: number;

  constructor(frame: DvpFrame, { input, window, sync, firstField }: FrameSettings) {
    const { signal, field } = frame;
    this.lines = frame.lines();
    this.sampleBits = signal.format.sampleBits;

    const levelsMatch =
      signal.sync?.vsyncHigh === sync.vsyncHigh && signal.sync.hrefHigh === sync.hrefHigh;
    this.seenLines = input === 'bt656' || levelsMatch ? this.lines.height : 0;

    const parity = input === 'bt656' && field !== undefined ? field ^ firstField : undefined;
    this.step = parity === undefined ? 1 : 2;
    this.firstWindowRow = parity === undefined ? 0 : parity ^ (window.y & 1);

    // JPEG input has no window: it takes every line.
    this.firstLine =
      input === 'jpeg' ? 0 : Math.floor((window.y + this.firstWindowRow) / this.step);
    this.wantedRows =
      input === 'jpeg' ? Infinity : Math.ceil((window.height - this.firstWindowRow) / this.step);

    const middle = Math.max(0, Math.min(this.seenLines - this.firstLine, this.wantedRows)) >> 1;
    this.fault = frame.fault && { kind: frame.fault, row: middle };
    if (frame.fault === 'short-frame') {
      this.seenLines = Math.min(this.seenLines, this.firstLine + middle);
    }
    this.arrivingRows = Math.min(this.seenLines - this.firstLine, this.wantedRows);

    // The lines of a large JPEG have to come closer together.
    const { firstLineNs, linePeriodNs, lineActiveNs, validNs } = signal.timing;
    const maxPeriodNs = Math.floor((validNs - firstLineNs) / this.lines.height);
    this.#startTime = frame.startTime + firstLineNs;
    this.#periodNs = Math.max(1, Math.min(linePeriodNs, maxPeriodNs));
    this.#activeNs = Math.min(lineActiveNs, this.#periodNs);
  }

  samplesIn(line: number): number {
    const { width, height, lastWidth } = this.lines;
    return line === height - 1 ? lastWidth : width;
  }

  startOf(row: number): number {
    return this.#startTime + (this.firstLine + row) * this.#periodNs;
  }

  endOf(row: number): number {
    return this.startOf(row) + this.#activeNs;
  }

  /** Counts all lines, also those outside the window. */
  linesEndedBy(time: number): number {
    return this.#linesBegunBy(time - this.#activeNs);
  }

  rowsBegunBy(time: number): number {
    return Math.min(this.#linesBegunBy(time) - this.firstLine, this.wantedRows);
  }

  #linesBegunBy(time: number): number {
    return Math.min(this.seenLines, Math.floor((time - this.#startTime) / this.#periodNs) + 1);
  }
}
