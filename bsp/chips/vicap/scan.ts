import type { Damage, DvpFrame, DvpLines } from '../../buses/dvp.js';
import type { FrameSettings } from './settings.js';

/**
 * One period of VSYNC as VICAP sees it: which of its lines fall in the window, and when they come.
 * Those are the scan's *rows*, counted from 0. A frame is one scan, or two in interlaced video.
 */
export class Scan {
  readonly lines: DvpLines;
  readonly sampleBits: number;

  /** How many rows the window wants, and how many of them the sensor will send. */
  readonly wanted: number;
  readonly arriving: number;

  /** The line of row 0, its place in the window, and the distance from there to row 1. */
  readonly firstLine: number;
  readonly firstPlace: number;
  readonly step: 1 | 2;

  /** An injected fault, and the row that it hits. */
  readonly damage: { readonly kind: Damage; readonly row: number } | undefined;

  /** How many lines VICAP will see: none, if it looks for data at the wrong sync level. */
  readonly seen: number;
  readonly #startTime: number;
  readonly #periodNs: number;
  readonly #activeNs: number;

  constructor(frame: DvpFrame, { input, window, sync, firstField }: FrameSettings) {
    const { signal, field } = frame;
    this.lines = frame.lines();
    this.sampleBits = signal.format.sampleBits;

    const levelsMatch =
      signal.sync?.vsyncHigh === sync.vsyncHigh && signal.sync.hrefHigh === sync.hrefHigh;
    this.seen = input === 'bt656' || levelsMatch ? this.lines.height : 0;

    const parity = input === 'bt656' && field !== undefined ? field ^ firstField : undefined;
    this.step = parity === undefined ? 1 : 2;
    this.firstPlace = parity === undefined ? 0 : parity ^ (window.y & 1);

    // JPEG input has no window: it takes every line.
    this.firstLine = input === 'jpeg' ? 0 : Math.floor((window.y + this.firstPlace) / this.step);
    this.wanted =
      input === 'jpeg' ? Infinity : Math.ceil((window.height - this.firstPlace) / this.step);

    const middle = Math.max(0, Math.min(this.seen - this.firstLine, this.wanted)) >> 1;
    this.damage = frame.damage && { kind: frame.damage, row: middle };
    if (frame.damage === 'short-frame') this.seen = Math.min(this.seen, this.firstLine + middle);
    this.arriving = Math.min(this.seen - this.firstLine, this.wanted);

    // The lines of a large JPEG have to come closer together.
    const { firstLineNs, linePeriodNs, lineActiveNs, validNs } = signal.timing;
    const room = Math.floor((validNs - firstLineNs) / this.lines.height);
    this.#startTime = frame.startTime + firstLineNs;
    this.#periodNs = Math.max(1, Math.min(linePeriodNs, room));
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
    return Math.min(this.#linesBegunBy(time) - this.firstLine, this.wanted);
  }

  #linesBegunBy(time: number): number {
    return Math.min(this.seen, Math.floor((time - this.#startTime) / this.#periodNs) + 1);
  }
}
