import type { Size } from '../../drivers/formats.js';
import { Heap } from '../../kernel/heap.js';
import { CamboardError } from '../../util/errors.js';
import { SCRATCH_END } from '../memory/ram.js';
import { type PixelLoops, instantiatePixelLoops } from './loops.js';

/** The first page stays untouched, so that address 0 is never a picture. */
const SCRATCH_BASE = 0x10000;

/** How far a vector loop may run past the end of its data. */
const OVERRUN_BYTES = 128;
const ALIGNMENT = 64;

/** Rows of pixels or samples in the scratch area. */
export interface Plane extends Size {
  readonly address: number;
  readonly stride: number;
}

export function rowOf(plane: Plane, row: number): number {
  return plane.address + row * plane.stride;
}

/** Rows that JavaScript can reach, with no gaps between them. */
export interface Rows extends Size {
  readonly data: Uint8Array;
}

/** Where pixels are worked on: the part of a board's memory below RAM, which DMA cannot reach. */
export class Workspace {
  readonly loops: PixelLoops;

  /** All of the memory, RAM included. */
  readonly bytes: Uint8Array;

  readonly heap = new Heap(SCRATCH_BASE, SCRATCH_END - SCRATCH_BASE);

  constructor(memory: WebAssembly.Memory) {
    this.loops = instantiatePixelLoops(memory);
    this.bytes = new Uint8Array(memory.buffer);
  }

  view({ address, stride, height }: Plane): Uint8Array {
    return this.bytes.subarray(address, address + stride * height);
  }
}

/** A reusable buffer in the scratch area. It grows when needed, and never shrinks. */
export class Scratch {
  readonly #workspace: Workspace;
  #address = 0;
  #size = 0;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Returns the address. What was there before may be lost. */
  reserve(size: number): number {
    if (this.#address !== 0 && size <= this.#size) return this.#address;

    const { heap } = this.#workspace;
    heap.free(this.#address);
    this.#address = heap.allocate(size + OVERRUN_BYTES, ALIGNMENT);
    this.#size = size;

    if (this.#address === 0) throw new CamboardError(`a picture of ${size} bytes is too large`);
    return this.#address;
  }

  reservePlane({ width, height }: Size, bytesPerPixel: number): Plane {
    const stride = width * bytesPerPixel;
    return { width, height, stride, address: this.reserve(stride * height) };
  }

  /** Copies `data` in, and returns its address. */
  load(data: ArrayBufferView): number {
    const address = this.reserve(data.byteLength);
    this.#workspace.bytes.set(
      new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
      address,
    );
    return address;
  }
}
