import {
  type BayerOrder,
  type Encoding,
  GREEN_BITS,
  type PixelFormat,
  type Size,
} from '../../drivers/formats.js';
import type { Picture } from '../scenes/scene.js';
import { Encoder, type Look } from './encoder.js';
import { type Plane, Scratch, type Workspace, rowOf } from './workspace.js';
import { YuvDecoder, type YuvPlanes } from './yuv.js';

/** A whole frame's bytes, and how to read them. */
export interface RawFrame extends Size {
  readonly data: Uint8Array;
  readonly format: PixelFormat;
  readonly bytesPerLine: number;
  /** How many bits of each sample are used. The 16-bit formats do not say. */
  readonly sampleBits: number;
  readonly range: 'full' | 'limited';
}

/**
 * Converts captured frames, all but JPEG, for saving and showing. A result lasts until the next
 * call.
 */
export class FrameConverter {
  readonly #workspace: Workspace;
  readonly #encoder: Encoder;
  readonly #yuv: YuvDecoder;
  readonly #input: Scratch;
  readonly #luma: Scratch;
  readonly #chroma: Scratch;
  readonly #bordered: Scratch;
  readonly #rgba: Scratch;
  readonly #planar: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#encoder = new Encoder(workspace);
    this.#yuv = new YuvDecoder(workspace);
    this.#input = new Scratch(workspace);
    this.#luma = new Scratch(workspace);
    this.#chroma = new Scratch(workspace);
    this.#bordered = new Scratch(workspace);
    this.#rgba = new Scratch(workspace);
    this.#planar = new Scratch(workspace);
  }

  toRgba(frame: RawFrame): Uint8Array {
    return this.#workspace.view(this.#decode(frame));
  }

  /** For lines that are in the workspace already. */
  decodeUyvy(packed: Plane, range: RawFrame['range']): Plane {
    return this.#yuv.decode(
      this.#split(packed, 'UYVY'),
      range === 'limited',
      this.#rgba.reservePlane(packed, 4),
    );
  }

  encode({ data, width, height }: Picture, encoding: Encoding, look?: Look): Uint8Array {
    const rgba = { address: this.#input.load(data), stride: 4 * width, width, height };
    return this.#workspace.view(this.#encoder.encode(rgba, encoding, look));
  }

  /** Three bytes a pixel. */
  withoutAlpha(picture: Picture): Uint8Array {
    return this.encode(picture, { kind: 'rgb888', order: 'RGB' });
  }

  /**
   * Planes of Y, U and V; of Y alone for a grey frame. 4:2:0 stays 4:2:0, and all else is 4:2:2.
   */
  toPlanarYuv(frame: RawFrame): Uint8Array {
    const { bytes, loops } = this.#workspace;
    const { luma, chroma } = this.#yuvPlanes(frame);

    const start = this.#planar.reserve(3 * frame.width * frame.height);
    let end = start;

    for (let row = 0; row < luma.height; row++) {
      bytes.copyWithin(end, rowOf(luma, row), rowOf(luma, row) + luma.width);
      end += luma.width;
    }

    if (!chroma) return bytes.subarray(start, end);

    for (const component of [0, 1]) {
      for (let row = 0; row < chroma.height; row++) {
        loops.pickBytes(rowOf(chroma, row) + component, end, chroma.width / 2);
        end += chroma.width / 2;
      }
    }
    return bytes.subarray(start, end);
  }

  #load({ data, width, height, bytesPerLine }: RawFrame): Plane {
    return { address: this.#input.load(data), stride: bytesPerLine, width, height };
  }

  #decode(frame: RawFrame): Plane {
    const { loops } = this.#workspace;
    const { width, height } = frame;
    const { encoding } = frame.format;
    const rgba = this.#rgba.reservePlane(frame, 4);

    const eachRow = (decodeRow: (row: number, target: number) => void): Plane => {
      for (let row = 0; row < height; row++) decodeRow(row, rowOf(rgba, row));
      return rgba;
    };

    switch (encoding.kind) {
      case 'semiplanar':
      case 'yuv422':
      case 'grey':
        return this.#yuv.decode(this.#yuvPlanes(frame), frame.range === 'limited', rgba);

      case 'rgb565':
      case 'bgr565':
      case 'rgb555':
      case 'rgb444': {
        const greenBits = GREEN_BITS[encoding.kind];
        const words = this.#load(frame);
        const bigEndian = Number(encoding.order === 'BE');

        return eachRow((row, target) => {
          loops.decodeRgb16(rowOf(words, row), target, width, greenBits, bigEndian);
          if (encoding.kind === 'bgr565') loops.swapRedAndBlue(target, target, width, 0xff);
        });
      }

      case 'bgrx': {
        const pixels = this.#load(frame);
        return eachRow((row, target) =>
          loops.swapRedAndBlue(rowOf(pixels, row), target, width, 0xff),
        );
      }

      case 'rgb888': {
        const pixels = this.#load(frame);
        return eachRow((row, target) => loops.decodeRgb888(rowOf(pixels, row), target, width));
      }

      case 'bayer':
        return eachRow(this.#createDemosaicRow(this.#samples(frame), encoding.order));

      default:
        throw new RangeError(`${frame.format.fourcc} has no pixel loop`);
    }
  }

  /** A grey or Bayer frame, at 8 bits. */
  #samples(frame: RawFrame): Plane {
    const input = this.#load(frame);
    if (frame.sampleBits === 8) return input;

    const narrow = this.#luma.reservePlane(frame, 1);
    for (let row = 0; row < frame.height; row++) {
      const { loops } = this.#workspace;
      loops.narrowSamples(rowOf(input, row), rowOf(narrow, row), frame.width, frame.sampleBits);
    }
    return narrow;
  }

  #yuvPlanes(frame: RawFrame): YuvPlanes {
    const { loops } = this.#workspace;
    const { encoding } = frame.format;

    if (encoding.kind === 'yuv422') return this.#split(this.#load(frame), encoding.order);

    if (encoding.kind === 'grey') return { luma: this.#samples(frame), chroma: undefined };

    if (encoding.kind !== 'semiplanar') {
      const packed = this.#encoder.encode(this.#decode(frame), { kind: 'yuv422', order: 'YUYV' });
      return this.#split({ ...packed, width: frame.width }, 'YUYV');
    }

    const luma = this.#load(frame);
    const height = Math.ceil(frame.height / encoding.rowsPerChromaRow);
    const chroma = { ...luma, address: rowOf(luma, luma.height), height };

    if (encoding.order === 'UV') return { luma, chroma };

    const swapped = this.#chroma.reservePlane(chroma, 1);
    for (let row = 0; row < height; row++) {
      loops.swapBytes(rowOf(chroma, row), rowOf(swapped, row), frame.width);
    }
    return { luma, chroma: swapped };
  }

  #split(packed: Plane, order: string): YuvPlanes {
    const { loops } = this.#workspace;
    const lumaAt = order.indexOf('Y');
    const pickChroma = order.indexOf('U') < order.indexOf('V') ? 'pickBytes' : 'pickBytesSwapped';

    const luma = this.#luma.reservePlane(packed, 1);
    const chroma = this.#chroma.reservePlane(
      { ...packed, width: packed.width + (packed.width % 2) },
      1,
    );

    for (let row = 0; row < packed.height; row++) {
      loops.pickBytes(rowOf(packed, row) + lumaAt, rowOf(luma, row), luma.width);
      loops[pickChroma](rowOf(packed, row) + 1 - lumaAt, rowOf(chroma, row), chroma.width);
    }
    return { luma, chroma };
  }

  #createDemosaicRow(mosaic: Plane, order: BayerOrder): (row: number, target: number) => void {
    const { bytes, loops } = this.#workspace;
    const { width, height } = mosaic;

    // The border reflects about the edge sample, which keeps each colour in its place.
    const reflect = (at: number, size: number): number =>
      Math.max(0, Math.min(Math.abs(at), 2 * (size - 1) - at, size - 1));
    const bordered = this.#bordered.reservePlane({ width: width + 2, height: height + 2 }, 1);

    for (let row = -1; row <= height; row++) {
      const from = rowOf(mosaic, reflect(row, height));
      const to = rowOf(bordered, row + 1) + 1;

      bytes.copyWithin(to, from, from + width);
      for (const edge of [-1, width]) bytes[to + edge] = bytes[from + reflect(edge, width)] ?? 0;
    }

    return (row, target) => {
      const pair = row % 2 === 0 ? order.slice(0, 2) : order.slice(2);
      const source = rowOf(bordered, row + 1) + 1;
      const greenFirst = pair.startsWith('G');
      const hasRed = pair.includes('R');
      loops.demosaic(source, bordered.stride, target, width, Number(greenFirst), Number(hasRed));
    };
  }
}
