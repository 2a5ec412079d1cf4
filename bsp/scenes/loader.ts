import type { Rect } from '../../drivers/formats.js';
import type { BandedPicture } from '../pixels/resampler.js';
import { type Plane, Scratch, type Workspace, rowOf } from '../pixels/workspace.js';
import { YuvDecoder } from '../pixels/yuv.js';
import { type AnyPicture, type Picture, type YuvPicture, chromaSize } from './scene.js';

/**
 * Brings a scene's picture into the scratch area, as RGBA, and only the parts that are looked at.
 */
export class PictureLoader {
  readonly #workspace: Workspace;
  readonly #decoder: YuvDecoder;
  readonly #input: Scratch;
  readonly #chromaInputs: readonly [Scratch, Scratch];
  readonly #pairs: Scratch;
  readonly #rgba: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#decoder = new YuvDecoder(workspace);
    this.#input = new Scratch(workspace);
    this.#chromaInputs = [new Scratch(workspace), new Scratch(workspace)];
    this.#pairs = new Scratch(workspace);
    this.#rgba = new Scratch(workspace);
  }

  load(picture: AnyPicture): BandedPicture {
    const { width, height } = picture;
    const band = (area: Rect): Plane =>
      'sampling' in picture ? this.#decode(picture, area) : this.#copy(picture, area, 4);

    return { width, height, band };
  }

  #copy(
    { width: rowPixels, data }: Picture,
    { x, y, width, height }: Rect,
    bytesPerPixel: number,
  ): Plane {
    const stride = rowPixels * bytesPerPixel;
    const address = this.#input.load(
      new Uint8Array(data.buffer, data.byteOffset + y * stride, height * stride),
    );

    return { address: address + x * bytesPerPixel, width, height, stride };
  }

  #decode(picture: YuvPicture, wanted: Rect): Plane {
    // Two rows of 4:2:0 share their chroma, so the band starts on the first of them.
    const extra = wanted.y % 2;
    const area = {
      x: wanted.x,
      y: wanted.y - extra,
      width: wanted.width,
      height: wanted.height + extra,
    };

    const luma = this.#copy(picture, area, 1);
    const chroma = picture.sampling === 'mono' ? undefined : this.#interleaveChroma(picture, area);
    const rgba = this.#decoder.decode(
      { luma, chroma },
      picture.range === 'limited',
      this.#rgba.reservePlane(area, 4),
    );

    return {
      address: rowOf(rgba, extra),
      width: rgba.width,
      height: wanted.height,
      stride: rgba.stride,
    };
  }

  /** From planes of U and V to rows of U, V pairs, one for every two pixels. */
  #interleaveChroma(picture: YuvPicture, { x, y, width, height }: Rect): Plane {
    const { loops } = this.#workspace;
    const { sampling, data } = picture;
    const chromaPlane = chromaSize(picture);
    const top = sampling === '420' ? y / 2 : y;
    const rows = sampling === '420' ? Math.ceil(height / 2) : height;
    const pairs = this.#pairs.reservePlane({ width: Math.ceil(width / 2), height: rows }, 2);

    const [u = 0, v = 0] = this.#chromaInputs.map((scratch, plane) => {
      const start =
        picture.width * picture.height + (plane * chromaPlane.height + top) * chromaPlane.width;
      const address = scratch.load(
        new Uint8Array(data.buffer, data.byteOffset + start, rows * chromaPlane.width),
      );
      return address + (sampling === '444' ? x : x / 2);
    });

    for (let row = 0; row < rows; row++) {
      const rowOffset = row * chromaPlane.width;

      // 4:4:4 has chroma for every pixel, so keep every second sample.
      if (sampling === '444') {
        loops.pickBytes(u + rowOffset, u + rowOffset, pairs.width);
        loops.pickBytes(v + rowOffset, v + rowOffset, pairs.width);
      }
      loops.zipBytes(u + rowOffset, v + rowOffset, rowOf(pairs, row), pairs.width);
    }
    return pairs;
  }
}
