import { type Core, FOREVER } from './core.js';
import { KernelError } from './errors.js';
import { IpcObject, type IpcOptions } from './ipc.js';
import type { Thread, WaitResult } from './thread.js';

export interface EventRequest {
  bits: number;
  /** Whether all of the bits must be set, or any. */
  match: 'all' | 'any';
  /** Clears the bits that are received. */
  clear?: boolean;
}

export interface EventReceipt {
  result: WaitResult;
  /** The wanted bits that were set. */
  bits: number;
}

/** RT-Thread's event: 32 flags that threads wait on. Flags do not count. */
export class EventFlags extends IpcObject {
  #bits = 0;
  readonly #pending = new WeakMap<Thread, { request: EventRequest; received: number }>();

  constructor(kernel: Core, options: IpcOptions) {
    super(kernel, 'event', options);
  }

  get bits(): number {
    return this.#bits;
  }

  /** Waiters are tested in queue order, so one that clears can starve a later one. */
  send(bits: number): void {
    this.assertAlive();
    this.#bits = (this.#bits | bits) >>> 0;

    for (const thread of [...this.waiters]) {
      const pending = this.#pending.get(thread);
      if (!pending) continue;

      pending.received = this.#consume(pending.request);
      if (pending.received !== 0) this.kernel.scheduler.wake(thread, 'ok');
    }
  }

  receive(request: EventRequest, ticks = FOREVER): Promise<EventReceipt> {
    if (request.bits === 0) throw new KernelError(`a wait for ${this.description} names no bit`);

    return this.call('receive', ticks, async (caller, deadline) => {
      const pending = { request, received: this.#consume(request) };
      if (pending.received !== 0) return { result: 'ok', bits: pending.received };

      this.#pending.set(caller, pending);
      const result = await this.queue.wait(caller, deadline);
      return { result, bits: pending.received };
    });
  }

  /** Aborts every wait, and clears the flags. */
  reset(): void {
    this.queue.wakeAll('aborted');
    this.#bits = 0;
  }

  protected giveBack(thread: Thread): void {
    const pending = this.#pending.get(thread);
    if (pending?.request.clear) this.send(pending.received);
  }

  #consume({ bits, match, clear }: EventRequest): number {
    const set = (this.#bits & bits) >>> 0;
    if (match === 'all' && set !== bits >>> 0) return 0;

    if (clear) this.#bits = (this.#bits & ~set) >>> 0;
    return set;
  }
}
