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
  readonly #lumaRow: Scratch;
  readonly #chromaRow: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#lumaRow = new Scratch(workspace);
    this.#chromaRow = new Scratch(workspace);
  }

  decode({ luma, chroma }: YuvPlanes, isLimited: boolean, rgba: Plane): Plane {
    const { loops } = this.#workspace;
    const { width, height } = luma;

    const inFullRange = (
      source: number,
      room: Scratch,
      from: number,
      to: number,
      factor: number,
    ): number => {
      if (!isLimited) return source;

      const target = room.reserve(width + 1);
      loops.stretchRange(source, target, width + 1, from, to, factor);
      return target;
    };

    for (let row = 0; row < height; row++) {
      const lumas = inFullRange(rowOf(luma, row), this.#lumaRow, 16, 0, LUMA_STRETCH);

      if (chroma) {
        const source = rowOf(chroma, chroma.height < height ? row >> 1 : row);
        const chromas = inFullRange(source, this.#chromaRow, 128, 128, CHROMA_STRETCH);
        loops.decodeYuv(lumas, chromas, rowOf(rgba, row), width);
      } else {
        loops.decodeGrey(lumas, rowOf(rgba, row), width);
      }
    }
    return rgba;
  }
}
