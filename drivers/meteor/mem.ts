/** `struct meteor_mem`, in the page after a ring's frames. Driver and application both write it. */
export class MeteorMem {
  static readonly SIZE = 28;

  readonly #view: DataView;

  /** `mapping` is the device's memory, and `offset` the frames' size rounded up to a page. */
  constructor(mapping: Uint8Array, offset = 0) {
    if (offset + MeteorMem.SIZE > mapping.length) {
      throw new RangeError('the mapping must include the page after the frames');
    }
    this.#view = new DataView(mapping.buffer, mapping.byteOffset + offset, MeteorMem.SIZE);
  }

  get frame_size(): number {
    return this.#view.getInt32(0, true);
  }

  set frame_size(value: number) {
    this.#view.setInt32(0, value, true);
  }

  get num_bufs(): number {
    return this.#view.getUint32(4, true);
  }

  set num_bufs(value: number) {
    this.#view.setUint32(4, value, true);
  }

  get lowat(): number {
    return this.#view.getInt32(8, true);
  }

  set lowat(value: number) {
    this.#view.setInt32(8, value, true);
  }

  get hiwat(): number {
    return this.#view.getInt32(12, true);
  }

  set hiwat(value: number) {
    this.#view.setInt32(12, value, true);
  }

  /** A bit for each slot that holds a frame. */
  get active(): number {
    return this.#view.getUint32(16, true);
  }

  set active(value: number) {
    this.#view.setUint32(16, value, true);
  }

  get num_active_bufs(): number {
    return this.#view.getInt32(20, true);
  }

  set num_active_bufs(value: number) {
    this.#view.setInt32(20, value, true);
  }
}
