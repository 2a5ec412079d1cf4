import type { BufferChange, Os } from '../adapter/index.js';
import { DriverError } from './errors.js';

/**
 *     dequeued -> queued -> active -> done -> dequeued
 *
 * The application owns a dequeued buffer, the hardware an active one, and the queue the rest.
 */
export type BufferState = 'dequeued' | 'queued' | 'active' | 'done';

export interface BufferMemory {
  readonly addr: number;
  readonly size: number;
}

/** What the driver records about a buffer when it has been filled. */
export interface BufferStamp {
  /** The millisecond tick at which it was complete. */
  readonly timestamp: number;
  readonly frameId: number;
  readonly blockId: number;
  /** Less than the buffer's size for a JPEG. */
  readonly bytesUsed: number;
  readonly isDamaged: boolean;
}

export interface VideoBuffer extends BufferMemory {
  readonly index: number;
  readonly state: BufferState;
  readonly stamp: BufferStamp;
}

type Entry = { -readonly [Key in keyof VideoBuffer]: VideoBuffer[Key] };

const EMPTY_STAMP: BufferStamp = {
  timestamp: 0,
  frameId: 0,
  blockId: 0,
  bytesUsed: 0,
  isDamaged: false,
};

/**
 * The state and order of capture buffers, and nothing else: allocation, waiting and the minimum
 * count belong to each interface. TypeScript takes no virtual time, so no method here can be
 * interrupted. A port to C must mask interrupts at each CRITICAL SECTION: see docs/vicap-driver.md.
 */
export class BufferQueue {
  #buffers: Entry[] = [];

  /** Each in the order of arrival. A buffer is in the list of its state, and in no other. */
  readonly #lists: Record<BufferState, Entry[]> = {
    dequeued: [],
    queued: [],
    active: [],
    done: [],
  };

  readonly #os: Os;
  readonly #device: string;

  /** `device` is the owner's name, for traces. */
  constructor(os: Os, device: string) {
    this.#os = os;
    this.#device = device;
  }

  get buffers(): readonly VideoBuffer[] {
    return this.#buffers;
  }

  count(state: BufferState): number {
    return this.#lists[state].length;
  }

  /** Replaces all buffers. The new ones belong to the application. The hardware must be stopped. */
  reset(memories: readonly BufferMemory[] = []): void {
    for (const buffer of this.#buffers) this.#trace(buffer, 'freed');
    for (const list of Object.values(this.#lists)) list.length = 0;

    this.#buffers = memories.map(({ addr, size }, index) => {
      return { addr, size, index, state: 'dequeued', stamp: EMPTY_STAMP };
    });
    this.#lists.dequeued.push(...this.#buffers);
    for (const buffer of this.#buffers) this.#trace(buffer);
  }

  /** The application gives a buffer to be filled. */
  enqueue(index: number): void {
    const buffer = this.#entry(index, 'dequeued');
    buffer.stamp = EMPTY_STAMP;

    // CRITICAL SECTION (queued-list): this thread appends to the list while the interrupt handler
    // removes from it, in activate().
    this.#move(buffer, 'queued');
  }

  /** The hardware takes the oldest queued buffer, if there is one. */
  activate(): VideoBuffer | undefined {
    return this.#moveOldest('queued', 'active');
  }

  /** The hardware has filled a buffer. */
  finish(index: number, stamp: BufferStamp): void {
    const buffer = this.#entry(index, 'active');
    buffer.stamp = stamp;
    this.#move(buffer, 'done');
  }

  /** The application takes the oldest filled buffer, if there is one. */
  dequeue(): VideoBuffer | undefined {
    // CRITICAL SECTION (done-list): this thread removes from the list while the interrupt handler
    // appends to it, in finish().
    return this.#moveOldest('done', 'dequeued');
  }

  /** Once the hardware has stopped, puts its unfilled buffers back at the front of the queue. */
  deactivate(): void {
    const returned = this.#lists.active.splice(0);
    this.#lists.queued.unshift(...returned);

    for (const buffer of returned) {
      buffer.state = 'queued';
      this.#trace(buffer);
    }
  }

  /** Once the hardware has stopped, gives every buffer to the application. Done frames are lost. */
  cancel(): void {
    for (const buffer of this.#buffers) {
      buffer.stamp = EMPTY_STAMP;
      if (buffer.state !== 'dequeued') this.#move(buffer, 'dequeued');
    }
  }

  #trace(buffer: VideoBuffer, state: BufferChange['state'] = buffer.state): void {
    const { index, addr: address, size } = buffer;
    const change = { device: this.#device, index, address, size, state };
    const isDamaged = state === 'done' && buffer.stamp.isDamaged;

    this.#os.rk_trace_buffer(isDamaged ? { ...change, isDamaged } : change);
  }

  #entry(index: number, expected: BufferState): Entry {
    const buffer = this.#buffers[index];
    const { length } = this.#buffers;

    if (!buffer) {
      const choice = length > 0 ? `the indexes are 0 to ${length - 1}` : 'request buffers first';
      throw new DriverError('EINVAL', `there is no buffer ${index}: ${choice}`);
    }
    if (buffer.state !== expected) {
      throw new DriverError('EINVAL', `buffer ${index} is ${buffer.state}, not ${expected}`);
    }
    return buffer;
  }

  #moveOldest(from: BufferState, to: BufferState): VideoBuffer | undefined {
    const buffer = this.#lists[from][0];
    if (buffer) this.#move(buffer, to);
    return buffer;
  }

  #move(buffer: Entry, state: BufferState): void {
    const list = this.#lists[buffer.state];
    if (list[0] === buffer) list.shift();
    else list.splice(list.indexOf(buffer), 1);

    this.#lists[state].push(buffer);
    buffer.state = state;
    this.#trace(buffer);
  }
}
