import type { BufferChange, Finding } from '../../adapter/monitor.js';

/** Tracks the state of each buffer, from the driver's calls to `rk_trace_buffer`. */
export class BufferWatch {
  readonly #buffers = new Map<number, { state: BufferChange['state']; since: number }>();
  #hasDelivered = false;

  get driverReportsBuffers(): boolean {
    return this.#buffers.size > 0;
  }

  /**
   * Whether the application has had a frame. Until then, it may still be about to queue buffers.
   */
  get hasDelivered(): boolean {
    return this.#hasDelivered;
  }

  get isAnyActive(): boolean {
    return [...this.#buffers.values()].some(({ state }) => state === 'active');
  }

  /** When the buffer that has been queued for longest was queued. Infinity if none is. */
  get queuedSince(): number {
    const queued = [...this.#buffers.values()].filter(({ state }) => state === 'queued');
    return Math.min(...queued.map(({ since }) => since));
  }

  restart(): void {
    this.#hasDelivered = false;
  }

  note({ address, state }: BufferChange, now: number): void {
    if (state === 'done') this.#hasDelivered = true;

    const known = this.#buffers.get(address);

    if (state === 'freed') {
      this.#buffers.delete(address);
    } else if (known) {
      known.state = state;
      known.since = now;
    } else {
      this.#buffers.set(address, { state, since: now });
    }
  }

  /** Reports starvation if the application holds buffers, and none is queued or done. */
  check(): Finding | undefined {
    const buffers = [...this.#buffers.values()];
    const held = buffers.filter(({ state }) => state === 'dequeued');
    const hasQueuedOrDone = buffers.some(({ state }) => state === 'queued' || state === 'done');
    if (held.length === 0 || hasQueuedOrDone) return undefined;

    const sinceMs = Math.floor(Math.min(...held.map(({ since }) => since)) / 1e6);
    return {
      code: 'buffers-starved',
      cause: `frames are dropped because no buffer is queued: the application holds ${held.length} of the ${buffers.length}, the oldest since ${sinceMs} ms`,
      fix: 'QBUF each buffer after use, on error paths too',
    };
  }
}
