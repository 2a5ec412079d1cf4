import { roundUp } from '../util/numbers.js';
import { type Core, FOREVER } from './core.js';
import { IpcObject, type IpcOptions } from './ipc.js';
import type { WaitResult } from './thread.js';
import { type Receipt, WaitQueue } from './wait-queue.js';

export interface QueueOptions extends IpcOptions {
  capacity: number;
}

/** A bounded FIFO between threads: all that a mailbox and a message queue have in common. */
abstract class BoundedQueue<T> extends IpcObject {
  readonly capacity: number;

  readonly #messages: T[] = [];
  readonly #senders: WaitQueue;

  protected constructor(kernel: Core, kind: string, options: QueueOptions) {
    super(kernel, kind, options);
    this.capacity = options.capacity;
    this.#senders = new WaitQueue(kernel, {
      description: `room in ${this.description}`,
      order: options.order,
      giveBack: () => this.#senders.wakeOne(),
    });
  }

  get length(): number {
    return this.#messages.length;
  }

  /** Returns false if the queue is full. An urgent message goes to the front. */
  send(message: T, place: 'last' | 'urgent' = 'last'): boolean {
    this.assertAlive();
    const stored = this.store(message);
    if (this.length >= this.capacity) return false;

    if (place === 'urgent') this.#messages.unshift(stored);
    else this.#messages.push(stored);

    this.queue.wakeOne();
    return true;
  }

  /** Waits for room. */
  sendWait(message: T, ticks = FOREVER): Promise<WaitResult> {
    return this.call('send to', ticks, (caller, deadline) =>
      this.#senders.retry(caller, deadline, () => this.send(message)),
    );
  }

  tryReceive(): T | undefined {
    this.assertAlive();
    const message = this.#messages.shift();
    if (message !== undefined) this.#senders.wakeOne();
    return message;
  }

  receive(ticks = FOREVER): Promise<Receipt<T>> {
    return this.call('receive from', ticks, (caller, deadline) =>
      this.queue.receive(caller, deadline, () => this.tryReceive()),
    );
  }

  /** Aborts every wait, and empties the queue. */
  reset(): void {
    this.queue.wakeAll('aborted');
    this.#senders.wakeAll('aborted');
    this.#messages.length = 0;
  }

  override delete(waiters: 'abort' | 'abandon' = 'abort'): void {
    super.delete(waiters);
    if (waiters === 'abort') this.#senders.wakeAll('aborted');
  }

  /** The message is still in the queue. */
  protected giveBack(): void {
    this.queue.wakeOne();
  }

  /** The message as the queue keeps it. */
  protected abstract store(message: T): T;
}

/** A queue of 32-bit words. */
export class Mailbox extends BoundedQueue<number> {
  constructor(kernel: Core, options: QueueOptions) {
    super(kernel, 'mailbox', options);
  }

  protected store(word: number): number {
    return word >>> 0;
  }
}

/** A queue of copied byte strings. Each is padded to the message size, a multiple of 4. */
export class MessageQueue extends BoundedQueue<Uint8Array> {
  readonly messageSize: number;

  constructor(kernel: Core, options: QueueOptions & { messageSize: number }) {
    super(kernel, 'message queue', options);
    this.messageSize = roundUp(options.messageSize, 4);
  }

  protected store(message: Uint8Array): Uint8Array {
    if (message.length > this.messageSize) {
      throw new RangeError(
        `${this.description} takes up to ${this.messageSize} bytes, but got ${message.length}`,
      );
    }

    const copy = new Uint8Array(this.messageSize);
    copy.set(message);
    return copy;
  }
}
