import type { BufferChange, Finding } from '../../adapter/monitor.js';

/** Who has each buffer, as far as a driver tells it. */
export class BufferWatch {
  readonly #buffers = new Map<number, { state: BufferChange['state']; since: number }>();
  #hasDelivered = false;

  get isTold(): boolean {
    return this.#buffers.size > 0;
  }

  /** Whether the application has had a frame. Until then, it may mean to queue later. */
  get hasDelivered(): boolean {
    return this.#hasDelivered;
  }

  get isAnyActive(): boolean {
    return [...this.#buffers.values()].some(({ state }) => state === 'active');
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

  /** Set if the application has all the buffers that the hardware could go on with. */
  check(): Finding | undefined {
    const buffers = [...this.#buffers.values()];
    const held = buffers.filter(({ state }) => state === 'dequeued');
    if (held.length === 0 || buffers.some(({ state }) => state === 'queued' || state === 'done'))
      return undefined;

    const sinceMs = Math.floor(Math.min(...held.map(({ since }) => since)) / 1e6);
    return {
      code: 'buffers-starved',
      cause: `frames are dropped because no buffer is queued: the application holds ${held.length} of the ${buffers.length}, the oldest since ${sinceMs} ms`,
      fix: 'QBUF each buffer after use, on error paths too',
    };
  }
}
