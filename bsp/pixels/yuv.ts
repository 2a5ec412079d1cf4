import { type Plane, Scratch, type Workspace, rowOf } from './workspace.js';

const RANGE_ONE = 1 << 14;
const LUMA_STRETCH = Math.round((255 / 219) * RANGE_ONE);
const CHROMA_STRETCH = Math.round((255 / 224) * RANGE_ONE);

/** Luma, and rows of U, V pairs, one for every two pixels. Fewer chroma rows mean 4:2:0. */
export interface YuvPlanes {
  readonly luma: Plane;
  /** Unset for a grey picture. */
  readonly chroma: Plane | undefined;
}

/** BT.601 to RGBA. */
export class YuvDecoder {
  readonly #workspace: Workspace;
  readonly #stretched: Scratch;
  readonly #terms: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#stretched = new Scratch(workspace);
    this.#terms = new Scratch(workspace);
  }

  decode({ luma, chroma }: YuvPlanes, isLimited: boolean, rgba: Plane): Plane {
    const { loops } = this.#workspace;
    const { width, height } = luma;

    const stretched = this.#stretched.reserve(width + 1);
    const terms = this.#terms.reserve(3 * width);

    for (let row = 0; row < height; row++) {
      // Two rows of 4:2:0 share their terms.
      if (chroma && (chroma.height >= height || row % 2 === 0)) {
        const pairs = rowOf(chroma, chroma.height < height ? row >> 1 : row);

        if (isLimited) loops.stretchRange(pairs, stretched, width + 1, 128, 128, CHROMA_STRETCH);
        loops.chromaTerms(isLimited ? stretched : pairs, terms, width);
      }

      if (isLimited) loops.stretchRange(rowOf(luma, row), stretched, width, 16, 0, LUMA_STRETCH);
      const lumas = isLimited ? stretched : rowOf(luma, row);

      if (chroma) loops.decodeYuv(lumas, terms, rowOf(rgba, row), width);
      else loops.decodeGrey(lumas, rowOf(rgba, row), width);
    }
    return rgba;
  }
}
