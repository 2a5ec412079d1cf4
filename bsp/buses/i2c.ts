import type { I2cController } from '../../adapter/hardware.js';
import { SECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { BoardEvents } from '../events.js';

const CLOCK_NS = SECOND / 100_000;

/** Eight bits and the acknowledge. */
const BYTE_NS = 9 * CLOCK_NS;

/** What is read when nothing drives the line. */
const IDLE_BYTE = 0xff;

/** A chip's side of the bus. Each method that returns a boolean returns its ACK. */
export interface I2cTarget {
  /** Every chip hears every address. */
  start(address: number, read: boolean): boolean;
  write(byte: number): boolean;
  /** Undefined if the chip no longer drives the bus. */
  read(): number | undefined;
}

interface Message {
  readonly time: number;
  readonly address: number;
  readonly read: boolean;
  readonly bytes: number[];
  acked: boolean;
}

/** A 100 kHz bus that works byte by byte. The calling thread sleeps while the wire is busy. */
export class I2cBus implements I2cController {
  readonly #kernel: Kernel;
  readonly #events: BoardEvents;
  readonly #targets: I2cTarget[] = [];

  #selected: I2cTarget | undefined;
  #message: Message | undefined;

  constructor(kernel: Kernel, events: BoardEvents) {
    this.#kernel = kernel;
    this.#events = events;
  }

  attach(target: I2cTarget): void {
    this.#targets.push(target);
  }

  async start(address: number, read: boolean): Promise<boolean> {
    this.#endMessage();

    const time = this.#kernel.clock.now;
    await this.#kernel.sleepNs(CLOCK_NS + BYTE_NS);

    // Only seven bits fit on the wire.
    this.#selected = this.#targets.find((target) => target.start(address & 0x7f, read));
    this.#message = { time, address: address & 0x7f, read, bytes: [], acked: !!this.#selected };
    return this.#message.acked;
  }

  async write(byte: number): Promise<boolean> {
    await this.#kernel.sleepNs(BYTE_NS);

    const acked = this.#selected?.write(byte) ?? false;
    this.#record(byte, acked);
    return acked;
  }

  async read(): Promise<number> {
    await this.#kernel.sleepNs(BYTE_NS);

    const byte = this.#selected?.read() ?? IDLE_BYTE;
    this.#record(byte, true);
    return byte;
  }

  async stop(): Promise<void> {
    await this.#kernel.sleepNs(CLOCK_NS);
    this.#endMessage();
  }

  #record(byte: number, acked: boolean): void {
    if (!this.#message) return;

    this.#message.bytes.push(byte);
    this.#message.acked = acked;
  }

  #endMessage(): void {
    const message = this.#message;
    this.#message = undefined;
    this.#selected = undefined;

    if (message) this.#events.emit('i2c', message);
  }
}
