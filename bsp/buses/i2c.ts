import type { I2cController } from '../../adapter/hardware.js';
import { SECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { BoardEvents } from '../board-events.js';
import type { Faults } from '../faults/faults.js';
import type { TestPoints } from '../test-points.js';

export const I2C_CLOCK_NS = SECOND / 100_000;

/** Eight bits and the acknowledge. */
const BYTE_NS = 9 * I2C_CLOCK_NS;

/** What is read when nothing drives the line. */
const IDLE_BYTE = 0xff;

/** A chip's side of the bus. Each method that returns a boolean returns its ACK. */
export interface I2cTarget {
  /** Called for every address on the bus. A chip acknowledges only its own. */
  start(address: number, read: boolean, isRepeated: boolean): boolean;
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
  readonly #testPoints: TestPoints;
  readonly #faults: Faults;
  readonly #targets: I2cTarget[] = [];

  #selected: I2cTarget | undefined;
  #message: Message | undefined;
  #length = 0;

  constructor(kernel: Kernel, events: BoardEvents, testPoints: TestPoints, faults: Faults) {
    this.#kernel = kernel;
    this.#events = events;
    this.#testPoints = testPoints;
    this.#faults = faults;
  }

  get isStuck(): boolean {
    return this.#faults.state('i2c-stuck').value;
  }

  attach(target: I2cTarget): void {
    this.#targets.push(target);
  }

  async start(address: number, read: boolean, buffer: Uint8Array): Promise<boolean> {
    const { length } = buffer;
    const isRepeated = this.#message !== undefined;
    this.#endMessage();

    const time = this.#kernel.clock.now;
    await this.#kernel.sleepNs(I2C_CLOCK_NS + BYTE_NS);

    // Only seven bits fit on the wire.
    const sevenBitAddress = address & 0x7f;
    const target = this.#targets.find((each) => each.start(sevenBitAddress, read, isRepeated));
    const hasInjectedNack = target && this.#faults.trigger('i2c-nack');
    this.#selected = hasInjectedNack ? undefined : target;

    const acked = this.#selected !== undefined;
    this.#message = { time, address: sevenBitAddress, read, bytes: [], acked };
    this.#length = length;

    const addressByte = (sevenBitAddress << 1) | Number(read);
    const looksLikeScan = length === (read ? 1 : 0);
    this.#testPoints.emit('i2cByte', addressByte, acked, true);
    const sent = read ? undefined : buffer;
    this.#testPoints.emit('i2cAttempt', { address, acked, looksLikeScan, sent });
    return acked;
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
    await this.#kernel.sleepNs(I2C_CLOCK_NS);
    this.#testPoints.emit('i2cStop');
    this.#endMessage();
  }

  #record(byte: number, acked: boolean): void {
    if (!this.#message) return;

    this.#message.bytes.push(byte);
    this.#message.acked = acked;

    // The controller ends a read by leaving its last byte without an ACK.
    const endsRead = this.#message.read && this.#message.bytes.length === this.#length;
    this.#testPoints.emit('i2cByte', byte, acked && !endsRead, false);
  }

  #endMessage(): void {
    const message = this.#message;
    this.#message = undefined;
    this.#selected = undefined;

    if (message) this.#events.emit('i2c', message);
  }
}
