import type { PlaneSizes } from '../../drivers/formats.js';
import type { vicap_video_buf } from '../../drivers/vicap/api.js';

/** Puts blocks together into whole frames. A frame that lacks a block is discarded. */
export class BlockAssembler {
  readonly frame: Uint8Array;

  readonly #blocks: number;
  readonly #planes: PlaneSizes;

  #frameId = -1;
  #nextBlock = 0;

  /** `planes` are those of the whole frame. */
  constructor(planes: PlaneSizes, blocks: number) {
    this.frame = new Uint8Array(planes.luma + planes.chroma);
    this.#blocks = blocks;
    this.#planes = planes;
  }

  /** Returns true if this block completes `frame`. */
  add({ frame_id, block_id }: vicap_video_buf['id'], bytes: Uint8Array): boolean {
    if (block_id === 0) this.#frameId = frame_id;
    else if (frame_id !== this.#frameId || block_id !== this.#nextBlock) return false;

    const luma = this.#planes.luma / this.#blocks;
    const chroma = this.#planes.chroma / this.#blocks;
    this.frame.set(bytes.subarray(0, luma), block_id * luma);
    this.frame.set(bytes.subarray(luma, luma + chroma), this.#planes.luma + block_id * chroma);

    this.#nextBlock = block_id + 1;
    return this.#nextBlock === this.#blocks;
  }
}
