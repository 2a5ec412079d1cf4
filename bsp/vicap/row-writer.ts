import type { Rect } from '../../drivers/formats.js';
import {
  VICAP_DVP,
  VICAP_INPUTMODE_YUV,
  VICAP_RAW_WIDTHS,
  VICAP_YUV_ORDERS,
} from '../../drivers/vicap/registers.js';
import type { DvpFrame } from '../buses/dvp.js';
import type { Memory } from '../memory.js';
import { type Plane, type Workspace, rowOf } from '../pixels/workspace.js';
import type { RegisterFile } from '../register-file.js';

const { FOR, VIR_LINE_WIDTH } = VICAP_DVP;

/** An address pair, and the window row that goes to its start. */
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
  readonly rowBytes: number;
  /** Rows `phase`, `phase + step` and so on of the window are stored. */
  readonly step: 1 | 2;
  readonly phase: number;
  copy(source: number, target: number): void;
}

/** Stores one frame's rows, reading the bytes on the bus as VICAP's own registers say. */
export class RowWriter {
  /** Whether the sensor's lines end before the window does. */
  readonly linesAreShort: boolean;

  readonly #port: DmaPort;
  readonly #samples: Plane;
  readonly #window: Rect;
  readonly #stride: number;
  readonly #luma: PlaneLayout;
  readonly #chroma: PlaneLayout | undefined;

  constructor(port: DmaPort, registers: RegisterFile, frame: DvpFrame, window: Rect) {
    this.#port = port;
    this.#samples = frame.samples();
    this.#window = window;
    this.#stride = registers.get(VIR_LINE_WIDTH);

    const isYuv = registers.get(FOR.INPUT_MODE) === VICAP_INPUTMODE_YUV;
    const { width, format } = frame.signal;
    const samples = width * format.samplesPerPixel;
    const arriving = (isYuv ? samples >> 1 : samples) - window.x;
    const count = Math.max(0, Math.min(window.width, arriving));

    this.linesAreShort = count < window.width;
    this.#luma = isYuv
      ? this.#lumaLayout(registers, count)
      : this.#rawLayout(registers, count, format.sampleBits);

    if (isYuv && !registers.isSet(FOR.ONLY_Y_MODE)) {
      this.#chroma = this.#chromaLayout(registers, count);
    }
  }

  /** Stores the window's rows `from` to `to` - 1. Returns the address after the last Y byte. */
  store({ y, uv, firstRow }: Destination, from: number, to: number): number {
    this.#storePlane(this.#luma, y, firstRow, from, to);
    if (this.#chroma) this.#storePlane(this.#chroma, uv, firstRow, from, to);

    return y + (to - 1 - firstRow) * this.#stride + this.#luma.rowBytes;
  }

  #storePlane(layout: PlaneLayout, base: number, firstRow: number, from: number, to: number): void {
    const { offset, rowBytes, step, phase } = layout;

    // Stored rows lie densely, so count those that come before a given row of the window.
    const storedBefore = (row: number): number => Math.ceil((row - phase) / step);
    const [begin, end] = [storedBefore(from), storedBefore(to)];
    const origin = base - storedBefore(firstRow) * this.#stride;
    if (begin >= end || rowBytes === 0) return;

    for (let index = begin; index < end; index++) {
      const source = rowOf(this.#samples, this.#window.y + phase + index * step) + offset;
      const target = origin + index * this.#stride;

      if (this.#port.memory.contains(target, rowBytes)) layout.copy(source, target);
      else this.#port.onBusError();
    }
    this.#port.onWrite(origin + begin * this.#stride, (end - 1 - begin) * this.#stride + rowBytes);
  }

  #lumaLayout(registers: RegisterFile, count: number): PlaneLayout {
    const { loops } = this.#port.workspace;

    return {
      offset: 2 * this.#window.x + yuvOrder(registers).indexOf('Y'),
      rowBytes: count,
      step: 1,
      phase: 0,
      copy: (source, target) => loops.pickBytes(source, target, count),
    };
  }

  #chromaLayout(registers: RegisterFile, count: number): PlaneLayout {
    const { loops } = this.#port.workspace;
    const order = yuvOrder(registers);
    const [uAt, vAt] = [order.indexOf('U'), order.indexOf('V')];
    const is420 = registers.isSet(FOR.OUTPUT_420);
    const isSwapped = vAt < uAt !== registers.isSet(FOR.UV_STORE_ORDER);

    return {
      // From an odd column, chroma comes from the pixel pair that holds it.
      offset: 4 * (this.#window.x >> 1) + Math.min(uAt, vAt),
      rowBytes: count,
      step: is420 ? 2 : 1,
      phase: is420 ? registers.get(FOR.OUT_420_ORDER) : 0,
      copy: isSwapped
        ? (source, target) => loops.pickBytesSwapped(source, target, count)
        : (source, target) => loops.pickBytes(source, target, count),
    };
  }

  #rawLayout(registers: RegisterFile, count: number, sensorBits: number): PlaneLayout {
    const { loops, bytes } = this.#port.workspace;
    const bits = VICAP_RAW_WIDTHS[registers.get(FOR.RAW_WIDTH)] ?? 8;
    const bigEndian = registers.get(FOR.RAW_END);

    // A narrower sensor is wired to the top pins, and the pins below it read 0.
    const mask = -1 << Math.max(0, bits - sensorBits);

    return {
      offset: this.#window.x,
      rowBytes: bits === 8 ? count : 2 * count,
      step: 1,
      phase: 0,
      copy:
        bits === 8
          ? (source, target) => bytes.copyWithin(target, source, source + count)
          : (source, target) => loops.widenSamples(source, target, count, bits, mask, bigEndian),
    };
  }
}

function yuvOrder(registers: RegisterFile): string {
  return VICAP_YUV_ORDERS[registers.get(FOR.YUV_IN_ORDER)] ?? '';
}
