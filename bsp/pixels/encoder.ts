import { type Encoding, GREEN_BITS } from '../../drivers/formats.js';
import { clamp } from '../../util/numbers.js';
import {
  type ColourMatrix,
  IDENTITY,
  RGB_TO_YUV,
  YUV_TO_RGB,
  chain,
  isIdentity,
} from './colour.js';
import { JpegEncoder, type JpegOptions } from './jpeg.js';
import { type Plane, Scratch, type Workspace, rowOf } from './workspace.js';

const FIXED_ONE = 1 << 12;

/** What is done to a picture on its way to samples, in this order. */
export interface Look {
  /** A map of RGB: exposure, gain and white balance. Its result is clipped. */
  readonly light?: ColourMatrix;
  readonly solarize?: boolean;
  /** A map of YUV: contrast, saturation, tints, and the range. */
  readonly effects?: ColourMatrix;
  readonly jpeg?: JpegOptions;
  /** For YUV 4:2:2: chroma is two's complement, so that grey is 0. */
  readonly signedChroma?: boolean;
  /** The lowest and highest value of even samples, and of odd ones if those differ. */
  readonly limits?: readonly [low: number, high: number, oddHigh?: number];
  /** The lowest and highest value of red, green and blue, before they are packed. */
  readonly rgbLimits?: readonly [low: number, high: number];
}

type Adjustment = (source: number, target: number, pixels: number) => void;
type RowEncoder = (source: number, target: number, count: number, row: number) => void;

/** The steps for one encoding and look. It is cached, since consecutive frames usually share it. */
interface Plan {
  readonly encoding: Encoding;
  readonly look: Look;
  readonly adjustments: readonly Adjustment[];
  readonly encodeRow: RowEncoder;
  readonly samplesPerPixel: number;
}

/** As assembly/encode.ts reads it. The offset includes the half that makes its shift round. */
function toFixedPoint(matrix: ColourMatrix): Int16Array {
  const scale = (factor: number): number => clamp(Math.round(factor * FIXED_ONE), -0x8000, 0x7fff);

  return Int16Array.from(
    matrix.flatMap(([red, green, blue, offset]) => {
      const whole = Math.round((offset + 0.5) * FIXED_ONE);
      return [scale(red), scale(blue), scale(green), 0, whole & 0xffff, whole >> 16];
    }),
  );
}

/** Turns RGBA pictures into 8-bit samples. A result is valid until the next call. */
export class Encoder {
  readonly #workspace: Workspace;
  readonly #jpeg: JpegEncoder;
  readonly #matrix: Scratch;
  readonly #lightMatrix: Scratch;
  readonly #effectsMatrix: Scratch;
  readonly #adjusted: Scratch;
  readonly #samples: Scratch;
  #plan: Plan | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#jpeg = new JpegEncoder(workspace);
    this.#matrix = new Scratch(workspace);
    this.#lightMatrix = new Scratch(workspace);
    this.#effectsMatrix = new Scratch(workspace);
    this.#adjusted = new Scratch(workspace);
    this.#samples = new Scratch(workspace);
  }

  /** The result's width counts samples. A JPEG is a single row. */
  encode(rgba: Plane, encoding: Encoding, look: Look = {}): Plane {
    const { loops } = this.#workspace;
    const { limits } = look;
    const { adjustments, encodeRow, samplesPerPixel } = this.#planFor(encoding, look);
    const adjusted = this.#adjusted.reserve(4 * rgba.width);

    // The JPEG engine reads whole pairs of pixels.
    const width = rgba.width + (encoding.kind === 'jpeg' ? rgba.width % 2 : 0);
    const samples = this.#samples.reservePlane({ width, height: rgba.height }, samplesPerPixel);

    // If no step works row by row, the whole picture is encoded as one long row, which is faster.
    const isOneRow =
      adjustments.length === 0 &&
      width === rgba.width &&
      encoding.kind !== 'bayer' &&
      rgba.stride === 4 * width;
    const rows = isOneRow ? 1 : rgba.height;
    const count = isOneRow ? rgba.width * rgba.height : rgba.width;

    // Top to bottom, so that what a loop writes past the end of a row is overwritten by the next.
    for (let row = 0; row < rows; row++) {
      let pixels = rowOf(rgba, row);

      for (const adjust of adjustments) {
        adjust(pixels, adjusted, count + (count % 2));
        pixels = adjusted;
      }
      encodeRow(pixels, rowOf(samples, row), count, row);
    }
    if (encoding.kind === 'jpeg') {
      return this.#jpeg.encode({ ...samples, width: rgba.width }, look.jpeg);
    }

    if (limits) {
      const [low, high, oddHigh = high] = limits;
      loops.clampBytes(
        samples.address,
        samples.stride * samples.height,
        low * 0x101,
        high | (oddHigh << 8),
      );
    }
    if (look.signedChroma) {
      const mask = encoding.order?.startsWith('Y') ? 0x8000 : 0x0080;
      loops.flipBits(samples.address, samples.stride * samples.height, mask);
    }
    return { ...samples, width: samples.stride };
  }

  #planFor(encoding: Encoding, look: Look): Plan {
    if (this.#plan?.encoding === encoding && this.#plan.look === look) return this.#plan;

    const { loops } = this.#workspace;
    const { light = IDENTITY, effects = IDENTITY } = look;

    // For YUV output the effects are applied to YUV, so that a tint keeps its values even where RGB
    // would clip.
    const isYuv = ['yuv422', 'grey', 'jpeg'].includes(encoding.kind);
    const solarize: Adjustment = (from, to, count) => loops.solarize(from, to, 4 * count);

    const adjustments = [
      this.#transform(light, this.#lightMatrix),
      look.solarize ? solarize : undefined,
      isYuv
        ? undefined
        : this.#transform(chain(RGB_TO_YUV, effects, YUV_TO_RGB), this.#effectsMatrix),
      look.rgbLimits && this.#clamp(...look.rgbLimits),
    ].filter((adjustment) => adjustment !== undefined);

    const [encodeRow, samplesPerPixel] = this.#rowEncoder(encoding, chain(RGB_TO_YUV, effects));
    this.#plan = { encoding, look, adjustments, encodeRow, samplesPerPixel };
    return this.#plan;
  }

  #transform(matrix: ColourMatrix, scratch: Scratch): Adjustment | undefined {
    if (isIdentity(matrix)) return undefined;

    const factors = scratch.load(Float32Array.from(matrix.flat()));
    return (from, to, count) => this.#workspace.loops.transformColours(from, to, count, factors);
  }

  #clamp(low: number, high: number): Adjustment {
    return (from, to, count) => {
      this.#workspace.bytes.copyWithin(to, from, from + 4 * count);
      this.#workspace.loops.clampBytes(to, 4 * count, low * 0x101, high * 0x101);
    };
  }

  #rowEncoder(encoding: Encoding, toYuv: ColourMatrix): [RowEncoder, samplesPerPixel: number] {
    const { loops } = this.#workspace;
    const matrix = this.#matrix.load(toFixedPoint(toYuv));
    const order = encoding.order ?? 'YUYV';
    const colourAt = (position: number): number => 'RGB'.indexOf(order.charAt(position));

    switch (encoding.kind) {
      case 'yuv422':
      case 'jpeg': {
        // For each byte of a group, which component it is: 0 and 1 for the two Ys, 2 for U, 3 for
        // V.
        const parts = [...order].map((part, position) =>
          part === 'Y' ? position >> 1 : 'YYUV'.indexOf(part),
        );
        const byteOrder = parts.reduceRight((packed, part) => (packed << 8) | (4 * part), 0);
        return [(from, to, count) => loops.encodeYuv422(from, to, count, matrix, byteOrder), 2];
      }

      case 'grey':
        return [(from, to, count) => loops.encodeGrey(from, to, count, matrix), 1];

      case 'rgb565':
      case 'bgr565':
      case 'rgb555':
      case 'rgb444': {
        const high = encoding.kind === 'bgr565' ? 2 : 0;
        const greenBits = GREEN_BITS[encoding.kind];
        const bigEndian = Number(order === 'BE');
        return [
          (from, to, count) => loops.encodeRgb16(from, to, count, high, greenBits, bigEndian),
          2,
        ];
      }

      case 'bgrx':
        return [(from, to, count) => loops.swapRedAndBlue(from, to, count, 0), 4];

      case 'rgb888':
        return [
          (from, to, count) =>
            loops.encodeRgb888(from, to, count, colourAt(0), colourAt(1), colourAt(2)),
          3,
        ];

      case 'bayer':
        return [
          (from, to, count, row) =>
            loops.encodeBayer(
              from,
              to,
              count,
              colourAt(2 * (row % 2)),
              colourAt(2 * (row % 2) + 1),
            ),
          1,
        ];
    }
  }
}
