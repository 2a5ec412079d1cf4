import type { Memory } from '../memory.js';
import { type Workspace, rowOf } from '../pixels/workspace.js';
import type { Scan } from './scan.js';
import type { FrameSettings } from './settings.js';

/** An address pair, and the row that goes to its start. */
export interface Destination {
  readonly y: number;
  readonly uv: number;
  readonly firstRow: number;
}

export interface DmaPort {
  readonly memory: Memory;
  readonly workspace: Workspace;
  onWrite(address: number, length: number): void;
  onBusError(): void;
}

/** How the rows of one plane are made from the lines on the bus. */
interface PlaneLayout {
  /** Where in a line the plane's first sample is. */
  readonly offset: number;
  readonly bytesPerPixel: number;
  /** If set, only the window's rows of this parity are stored, densely. */
  readonly parity?: number;
  copy(source: number, target: number, pixels: number): void;
}

/** Stores the rows of one scan, reading the bytes on the bus as VICAP's own registers say. */
export class RowWriter {
  readonly #port: DmaPort;
  readonly #settings: FrameSettings;
  readonly #scan: Scan;
  readonly #isYuv: boolean;
  readonly #luma: PlaneLayout;
  readonly #chroma: PlaneLayout | undefined;

  constructor(port: DmaPort, settings: FrameSettings, scan: Scan) {
    this.#port = port;
    this.#settings = settings;
    this.#scan = scan;
    this.#isYuv = settings.input === 'yuv' || settings.input === 'bt656';
    this.#luma = this.#isYuv ? this.#lumaLayout() : this.#rawLayout();
    this.#chroma = this.#isYuv && !settings.lumaOnly ? this.#chromaLayout() : undefined;
  }

  /** Whether the sensor's line for a row ends before the window does. */
  isShort(row: number): boolean {
    const { input, window } = this.#settings;
    return input !== 'jpeg' && this.#pixelsIn(row) < window.width;
  }

  /** Stores rows `from` to `to` - 1. Returns the address after the last Y byte, if any was stored. */
  store({ y, uv, firstRow }: Destination, from: number, to: number): number | undefined {
    const end = this.#storePlane(this.#luma, y, firstRow, from, to);
    if (this.#chroma) this.#storePlane(this.#chroma, uv, firstRow, from, to);
    return end;
  }

  #pixelsIn(row: number): number {
    const { input, window } = this.#settings;
    const scan = this.#scan;
    const samples = scan.samplesIn(scan.firstLine + row);

    const [pixels, room] =
      input === 'jpeg'
        ? [samples, window.width * window.height - row * scan.lines.width]
        : [(this.#isYuv ? samples >> 1 : samples) - window.x, window.width];
    return Math.max(0, Math.min(pixels, room));
  }

  /** A short line is stored as far as it goes, and a line that the memory side loses not at all. */
  #pixelsStored(row: number): number {
    const { damage } = this.#scan;
    if (row !== damage?.row) return this.#pixelsIn(row);

    return damage.kind === 'short-line' ? (this.#pixelsIn(row) >> 2) * 2 : 0;
  }

  #storePlane(
    layout: PlaneLayout,
    base: number,
    firstRow: number,
    from: number,
    to: number,
  ): number | undefined {
    const { offset, bytesPerPixel, parity } = layout;
    const { lines, firstLine, firstPlace, step } = this.#scan;
    const { memory } = this.#port;

    // JPEG lines follow each other with no gap.
    const stride = this.#settings.input === 'jpeg' ? 2 * lines.width : this.#settings.stride;
    const indexOf = (place: number): number =>
      parity === undefined ? place : (place + 1 - parity) >> 1;
    const origin = base - indexOf(firstRow) * stride;

    let start: number | undefined;
    let end = base;

    for (let row = from; row < to; row++) {
      const place = firstPlace + row * step;
      const pixels = this.#pixelsStored(row);
      if (pixels === 0 || (parity !== undefined && place % 2 !== parity)) continue;

      const target = origin + indexOf(place) * stride;
      start ??= target;
      end = target + pixels * bytesPerPixel;

      if (memory.contains(target, end - target))
        layout.copy(rowOf(lines, firstLine + row) + offset, target, pixels);
      else this.#port.onBusError();
    }

    if (start === undefined) return undefined;

    this.#port.onWrite(start, end - start);
    return end;
  }

  #lumaLayout(): PlaneLayout {
    const { loops } = this.#port.workspace;
    const { window, yuvOrder } = this.#settings;

    return {
      offset: 2 * window.x + yuvOrder.indexOf('Y'),
      bytesPerPixel: 1,
      copy: (source, target, pixels) => loops.pickBytes(source, target, pixels),
    };
  }

  #chromaLayout(): PlaneLayout {
    const { loops } = this.#port.workspace;
    const { window, yuvOrder, vFirst, chromaParity } = this.#settings;
    const [uAt, vAt] = [yuvOrder.indexOf('U'), yuvOrder.indexOf('V')];
    const arrivesVFirst = vAt < uAt;

    return {
      // From an odd column, chroma comes from the pixel pair that holds it.
      offset: 4 * (window.x >> 1) + Math.min(uAt, vAt),
      bytesPerPixel: 1,
      parity: chromaParity,
      copy:
        arrivesVFirst === vFirst
          ? (source, target, pixels) => loops.pickBytes(source, target, pixels)
          : (source, target, pixels) => loops.pickBytesSwapped(source, target, pixels),
    };
  }

  #rawLayout(): PlaneLayout {
    const { loops, bytes } = this.#port.workspace;
    const { input, window, rawBits, rawIsBigEndian } = this.#settings;

    if (input === 'jpeg') {
      // Each byte takes the low half of a word.
      const copy: PlaneLayout['copy'] = (source, target, count) =>
        loops.widenSamples(source, target, count, 8, -1, 0);
      return { offset: 0, bytesPerPixel: 2, copy };
    }

    // A narrower sensor is wired to the top pins, and the pins below it read 0.
    const mask = -1 << Math.max(0, rawBits - this.#scan.sampleBits);
    const bigEndian = Number(rawIsBigEndian);

    return {
      offset: window.x,
      bytesPerPixel: rawBits === 8 ? 1 : 2,
      copy:
        rawBits === 8
          ? (source, target, count) => bytes.copyWithin(target, source, source + count)
          : (source, target, count) =>
              loops.widenSamples(source, target, count, rawBits, mask, bigEndian),
    };
  }
}
