import type { BufferQueue, VideoBuffer } from '../buffer-queue.js';
import { MeteorMem } from './mem.js';

export function areValidWatermarks(lowat: number, hiwat: number, frames: number): boolean {
  return lowat >= 1 && lowat <= hiwat && hiwat < frames;
}

export interface RingSetup {
  readonly address: number;
  readonly frames: number;
  readonly frameSize: number;
  /** The bytes of `meteor_mem`. */
  readonly page: Uint8Array;
  readonly lowat: number;
  readonly hiwat: number;
}

/** The ring of slots, with its flow control. The application's side of it is `meteor_mem`. */
export class Ring {
  readonly #queue: BufferQueue;
  readonly #mem: MeteorMem;
  #slot: VideoBuffer | undefined;
  #isPaused = false;

  constructor(queue: BufferQueue, { address, frames, frameSize, page, lowat, hiwat }: RingSetup) {
    this.#queue = queue;
    page.fill(0);
    this.#mem = Object.assign(new MeteorMem(page), {
      frame_size: frameSize,
      num_bufs: frames,
      lowat,
      hiwat,
    });

    this.#queue.reset(
      Array.from({ length: frames }, (_, slot) => ({
        addr: address + slot * frameSize,
        size: frameSize,
      })),
    );
    for (const { index } of this.#queue.buffers) this.#queue.enqueue(index);
    this.#slot = this.#queue.activate();
  }

  /** Where the next frame goes. */
  get address(): number {
    return this.#slot?.addr ?? 0;
  }

  end(): void {
    this.#queue.reset();
  }

  /** Whether a frame that ended now would be stored. */
  get hasRoom(): boolean {
    const { num_active_bufs: count, lowat, hiwat } = this.#mem;
    return count < hiwat && (!this.#isPaused || count <= lowat);
  }

  /** `corrupt`: the application has written an invalid count or watermark, which ends the capture. */
  onFrame(): 'stored' | 'dropped' | 'corrupt' {
    const mem = this.#mem;
    const queue = this.#queue;
    const slot = this.#slot;
    const { num_active_bufs: count, lowat, hiwat } = mem;
    const frames = queue.buffers.length;

    if (!slot || count < 0 || count > frames || !areValidWatermarks(lowat, hiwat, frames)) {
      return 'corrupt';
    }

    this.#isPaused = !this.hasRoom;
    if (this.#isPaused) return 'dropped';

    // CRITICAL SECTION (meteor-mem): the application's, which must mask interrupts while it clears
    // its bit and decrements the count, because the interrupt handler changes both here.
    mem.active |= 1 << slot.index;
    mem.num_active_bufs++;

    // There is no call that gives a slot back, so it rejoins the queue at once.
    queue.finish(slot.index, slot.stamp);
    queue.dequeue();
    queue.enqueue(slot.index);
    this.#slot = queue.activate();
    return 'stored';
  }
}
