import type { DmaChannel } from '../../memory/dma-channel.js';
import type { Memory } from '../../memory/ram.js';
import { type Workspace, rowOf } from '../../pixels/workspace.js';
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
  readonly dma: DmaChannel;
  /** For the traces: a batch of rows, with the gaps between them. */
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

/** The narrowest row that `splitRows` takes. */
const MIN_SPLIT_WIDTH = 64;

/**
 * How many rows are stored before `windowRow`. With a `parity`, only the even or the odd rows are.
 */
export function storedBefore(windowRow: number, parity: number | undefined): number {
  return parity === undefined ? windowRow : (windowRow + 1 - parity) >> 1;
}

function swapsChroma({ yuvOrder, vFirst }: FrameSettings): boolean {
  const busHasVFirst = yuvOrder.indexOf('V') < yuvOrder.indexOf('U');
  return busHasVFirst !== vFirst;
}

function splitsInOnePass(settings: FrameSettings, { step, fault }: Scan): boolean {
  const { window, stride } = settings;
  const isPlainWindow =
    window.x % 2 === 0 && window.width >= MIN_SPLIT_WIDTH && stride >= window.width;

  return isPlainWindow && step === 1 && !fault && !swapsChroma(settings);
}

/** Stores the rows of one scan, reading the bytes on the bus as VICAP's own registers say. */
export class RowWriter {
  readonly #port: DmaPort;
  readonly #settings: FrameSettings;
  readonly #scan: Scan;
  readonly #isYuv: boolean;
  readonly #luma: PlaneLayout;
  readonly #chroma: PlaneLayout | undefined;
  readonly #splitsInOnePass: boolean;

  constructor(port: DmaPort, settings: FrameSettings, scan: Scan) {
    this.#port = port;
    this.#settings = settings;
    this.#scan = scan;
    this.#isYuv = settings.input === 'yuv' || settings.input === 'bt656';
    this.#luma = this.#isYuv ? this.#lumaLayout() : this.#rawLayout();
    this.#chroma = this.#isYuv && !settings.lumaOnly ? this.#chromaLayout() : undefined;
    this.#splitsInOnePass = this.#chroma !== undefined && splitsInOnePass(settings, scan);
  }

  /** Whether the sensor's line for a row ends before the window does. */
  isShort(row: number): boolean {
    const { input, window } = this.#settings;
    return input !== 'jpeg' && this.#pixelsIn(row) < window.width;
  }

  /**
   * Stores rows `from` to `to` - 1. Returns the address after the last Y byte, if any was stored.
   */
  store(destination: Destination, from: number, to: number): number | undefined {
    return this.#storeInOnePass(destination, from, to) ?? this.#storeByRows(destination, from, to);
  }

  /**
   * The fast path: whole rows of YUV, into two planes in RAM that do not overlap.
   * In any other case it stores nothing, and returns undefined.
   */
  #storeInOnePass({ y, uv, firstRow }: Destination, from: number, to: number): number | undefined {
    const { window, stride, chromaParity: parity } = this.#settings;
    const { lines, firstLine } = this.#scan;
    const { memory, workspace } = this.#port;
    if (!this.#splitsInOnePass || this.isShort(from) || this.isShort(to - 1)) return undefined;

    const chromaRows = storedBefore(to, parity) - storedBefore(from, parity);
    const luma = y + (from - firstRow) * stride;
    const chroma = uv + (storedBefore(from, parity) - storedBefore(firstRow, parity)) * stride;
    const lumaSize = (to - from - 1) * stride + window.width;
    const chromaSize = (chromaRows - 1) * stride + window.width;

    const areApart = luma + lumaSize <= chroma || chroma + chromaSize <= luma;
    const areInRam = memory.contains(luma, lumaSize) && memory.contains(chroma, chromaSize);
    if (chromaRows === 0 || !areApart || !areInRam) return undefined;

    // Bit 0 keeps the chroma of this batch's even rows, and bit 1 that of its odd rows.
    const chromaRowMask = parity === undefined ? 0b11 : 1 << ((from ^ parity) & 1);

    workspace.loops.splitRows(
      rowOf(lines, firstLine + from) + 2 * window.x,
      lines.stride,
      to - from,
      window.width,
      luma,
      chroma,
      stride,
      this.#luma.offset % 2,
      chromaRowMask,
    );

    this.#noteRows(luma, to - from);
    this.#noteRows(chroma, chromaRows);
    this.#port.onWrite(luma, lumaSize);
    this.#port.onWrite(chroma, chromaSize);
    return luma + lumaSize;
  }

  #noteRows(start: number, rows: number): void {
    const { window, stride } = this.#settings;
    const { dma } = this.#port;
    const end = start + rows * stride;
    if (stride === window.width) return dma.wrote(start, end);

    for (let row = start; row < end; row += stride) dma.wrote(row, row + window.width);
  }

  #storeByRows({ y, uv, firstRow }: Destination, from: number, to: number): number | undefined {
    const end = this.#storePlane(this.#luma, y, firstRow, from, to);
    if (this.#chroma) this.#storePlane(this.#chroma, uv, firstRow, from, to);
    return end;
  }

  #pixelsIn(row: number): number {
    const { input, window } = this.#settings;
    const scan = this.#scan;
    const samples = scan.samplesIn(scan.firstLine + row);

    if (input === 'jpeg') {
      const bytesLeft = window.width * window.height - row * scan.lines.width;
      return Math.max(0, Math.min(samples, bytesLeft));
    }

    const linePixels = this.#isYuv ? samples >> 1 : samples;
    return Math.max(0, Math.min(linePixels - window.x, window.width));
  }

  /**
   * `short-line` stores the first half of its row. `fifo-overflow` and `bus-error` lose the whole
   * row.
   */
  #pixelsStored(row: number): number {
    const { fault } = this.#scan;
    if (row !== fault?.row) return this.#pixelsIn(row);

    return fault.kind === 'short-line' ? (this.#pixelsIn(row) >> 2) * 2 : 0;
  }

  #storePlane(
    layout: PlaneLayout,
    base: number,
    firstRow: number,
    from: number,
    to: number,
  ): number | undefined {
    const { offset, bytesPerPixel, parity } = layout;
    const { lines, firstLine, firstWindowRow, step } = this.#scan;
    const { memory, dma } = this.#port;

    // JPEG lines follow each other with no gap.
    const stride = this.#settings.input === 'jpeg' ? 2 * lines.width : this.#settings.stride;
    const origin = base - storedBefore(firstRow, parity) * stride;

    let start: number | undefined;
    let end = base;

    // Rows that follow each other with no gap are reported together.
    let runStart = 0;
    let runEnd = 0;

    for (let row = from; row < to; row++) {
      const windowRow = firstWindowRow + row * step;
      const pixels = this.#pixelsStored(row);
      if (pixels === 0 || (parity !== undefined && windowRow % 2 !== parity)) continue;

      const target = origin + storedBefore(windowRow, parity) * stride;
      start ??= target;
      end = target + pixels * bytesPerPixel;

      if (memory.contains(target, end - target)) {
        layout.copy(rowOf(lines, firstLine + row) + offset, target, pixels);

        if (target !== runEnd) {
          if (runEnd > runStart) dma.wrote(runStart, runEnd);
          runStart = target;
        }
        runEnd = end;
      } else {
        this.#port.onBusError();
      }
    }

    if (runEnd > runStart) dma.wrote(runStart, runEnd);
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
    const { window, yuvOrder, chromaParity } = this.#settings;
    const firstChromaByte = Math.min(yuvOrder.indexOf('U'), yuvOrder.indexOf('V'));

    return {
      // From an odd column, chroma comes from the pixel pair that holds it.
      offset: 4 * (window.x >> 1) + firstChromaByte,
      bytesPerPixel: 1,
      parity: chromaParity,
      copy: swapsChroma(this.#settings)
        ? (source, target, pixels) => loops.pickBytesSwapped(source, target, pixels)
        : (source, target, pixels) => loops.pickBytes(source, target, pixels),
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

    if (rawBits === 8) {
      const copy: PlaneLayout['copy'] = (source, target, count) =>
        bytes.copyWithin(target, source, source + count);
      return { offset: window.x, bytesPerPixel: 1, copy };
    }

    // A narrower sensor is wired to the top pins, and the pins below it read 0.
    const mask = -1 << Math.max(0, rawBits - this.#scan.sampleBits);
    const bigEndian = Number(rawIsBigEndian);

    const copy: PlaneLayout['copy'] = (source, target, count) =>
      loops.widenSamples(source, target, count, rawBits, mask, bigEndian);
    return { offset: window.x, bytesPerPixel: 2, copy };
  }
}
