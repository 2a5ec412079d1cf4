import { type Plane, Scratch, type Workspace, rowOf } from '../pixels/workspace.js';
import { YuvDecoder } from '../pixels/yuv.js';
import { type AnyPicture, type YuvPicture, chromaSize } from './scene.js';

/** Brings a scene's picture into the scratch area, as RGBA. It lasts until the next call. */
export class PictureLoader {
  readonly #workspace: Workspace;
  readonly #decoder: YuvDecoder;
  readonly #input: Scratch;
  readonly #halved: Scratch;
  readonly #pairs: Scratch;
  readonly #rgba: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#decoder = new YuvDecoder(workspace);
    this.#input = new Scratch(workspace);
    this.#halved = new Scratch(workspace);
    this.#pairs = new Scratch(workspace);
    this.#rgba = new Scratch(workspace);
  }

  load(picture: AnyPicture): Plane {
    const { width, height, data } = picture;
    const address = this.#input.load(data);
    if (!('sampling' in picture)) return { address, width, height, stride: 4 * width };

    const luma = { address, width, height, stride: width };
    const chroma =
      picture.sampling === 'mono' ? undefined : this.#pairUp(picture, rowOf(luma, height));
    return this.#decoder.decode(
      { luma, chroma },
      picture.range === 'limited',
      this.#rgba.reservePlane(picture, 4),
    );
  }

  /** From planes of U and V to rows of U, V pairs, one for every two pixels. */
  #pairUp(picture: YuvPicture, address: number): Plane {
    const { loops } = this.#workspace;
    const { width, height } = chromaSize(picture);
    const count = Math.ceil(picture.width / 2);

    const pairs = this.#pairs.reservePlane({ width: count, height }, 2);
    const halved = this.#halved.reservePlane({ width: count, height: 2 }, 1);

    for (let row = 0; row < height; row++) {
      const [u = 0, v = 0] = [0, 1].map((plane) => {
        const source = address + (plane * height + row) * width;
        if (width === count) return source;

        loops.pickBytes(source, rowOf(halved, plane), count);
        return rowOf(halved, plane);
      });
      loops.zipBytes(u, v, rowOf(pairs, row), count);
    }
    return pairs;
  }
}
