import { type Plane, Scratch, type Workspace } from './workspace.js';

/** Luma, and rows of U, V pairs, one for every two pixels. Fewer chroma rows mean 4:2:0. */
export interface YuvPlanes {
  readonly luma: Plane;
  /** Unset for a grey picture. */
  readonly chroma: Plane | undefined;
}

/** BT.601 to RGBA. */
export class YuvDecoder {
  readonly #workspace: Workspace;
  readonly #work: Scratch;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#work = new Scratch(workspace);
  }

  decode({ luma, chroma }: YuvPlanes, isLimited: boolean, rgba: Plane): Plane {
    const { width, height } = luma;

    let rowsPerChroma = 0;
    if (chroma) rowsPerChroma = chroma.height < height ? 2 : 1;

    this.#workspace.loops.decodeYuv(
      luma.address,
      luma.stride,
      chroma?.address ?? 0,
      chroma?.stride ?? 0,
      rowsPerChroma,
      Number(isLimited),
      this.#work.reserve(4 * width + 256),
      rgba.address,
      width,
      height,
    );
    return rgba;
  }
}
