// From the levels of two wires to I2C messages.

import { type Message, addByte } from './message.js';

/** Eight bits and the acknowledge. */
const BYTE_BITS = 9;

/** On wires that are not a bus, a start may never be followed by a stop. */
const MAX_BYTES = 1 << 17;

/** `message` is unset if its bits were not whole bytes. */
type OnEnd = (line: number, message: Message | undefined) => void;

export class I2cDecoder {
  readonly #onEnd: OnEnd;

  #scl: boolean | undefined;
  #sda: boolean | undefined;

  /** The line of the start. Unset while the bus is idle. */
  #startLine: number | undefined;
  #message: Message | undefined;
  #bits = 0;
  #bitCount = 0;

  constructor(onEnd: OnEnd) {
    this.#onEnd = onEnd;
  }

  /** The line of a start that no stop has followed. */
  get unfinishedAt(): number | undefined {
    return this.#startLine;
  }

  /** If both change in one sample, SDA is taken to have changed while SCL was low. */
  sample(scl: boolean, sda: boolean, line: number): void {
    const isHeld = scl && this.#scl === true;
    const rises = scl && this.#scl === false;

    if (isHeld && sda !== this.#sda) this.#startOrStop(!sda, line);
    else if (rises && this.#startLine !== undefined) this.#clock(sda, this.#startLine);

    this.#scl = scl;
    this.#sda = sda;
  }

  #startOrStop(isStart: boolean, line: number): void {
    // SCL rises once more before a stop or a repeated start.
    const isWhole = this.#bitCount <= 1;
    const isEmpty = isWhole && !this.#message;

    if (this.#startLine !== undefined && !isEmpty) {
      this.#onEnd(this.#startLine, isWhole ? this.#message : undefined);
    }

    this.#startLine = isStart ? line : undefined;
    this.#message = undefined;
    this.#bits = 0;
    this.#bitCount = 0;
  }

  #clock(sda: boolean, line: number): void {
    this.#bits = (this.#bits << 1) | Number(sda);
    if (++this.#bitCount < BYTE_BITS) return;

    const byte = this.#bits >> 1;
    this.#bits = 0;
    this.#bitCount = 0;

    if (!this.#message) {
      this.#message = {
        line,
        address: byte >> 1,
        isRead: (byte & 1) === 1,
        isAcked: !sda,
        bytes: [],
      };
    } else if (this.#message.bytes.length < MAX_BYTES) {
      addByte(this.#message, byte, !sda);
    } else {
      this.#bitCount = BYTE_BITS - 1;
      this.#startOrStop(false, line);
    }
  }
}
