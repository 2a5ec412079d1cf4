// The annotations of sigrok's I2C decoder, as sigrok-cli prints them and PulseView exports them.

import { quote } from '../../../util/text.js';
import { LineError } from '../table.js';
import {
  BEFORE_ADDRESS,
  CUT_SHORT,
  type CaptureReader,
  type CaptureSink,
  type Message,
} from './message.js';

const BYTE = /\b(address|data) (read|write): *([\da-f]{2})"?\s*$/i;
const EVENT = /(?:^|[:\s"])(start repeat|start|stop|ack|nack|read|write|[01])"?\s*$/i;

/** A line of the I2C decoder's, and not of one that is stacked on it. */
const OF_I2C = /\bi.{1,2}c\b/i;

export const isSigrokLine = (text: string): boolean => BYTE.test(text);

export class SigrokReader implements CaptureReader {
  readonly #sink: CaptureSink;

  #message: Message | undefined;

  /** A user may have asked for the addresses and the data alone. */
  #hasStops = false;

  constructor(sink: CaptureSink) {
    this.#sink = sink;
  }

  readLine(text: string, line: number): void {
    const [, kind, direction, digits = ''] = BYTE.exec(text) ?? [];
    const event = kind ? undefined : EVENT.exec(text)?.[1]?.toLowerCase();

    if (kind?.toLowerCase() === 'address') {
      this.#finish();
      this.#message = {
        line,
        address: parseInt(digits, 16),
        isRead: direction?.toLowerCase() === 'read',
        isAcked: true,
        bytes: [],
      };
    } else if (kind) {
      if (this.#message) this.#message.bytes.push(parseInt(digits, 16));
      else this.#sink.leaveOut(line, 'byte', BEFORE_ADDRESS);
    } else if (/(address|data) (read|write)/i.test(text) || (!event && OF_I2C.test(text))) {
      throw new LineError(line, `${quote(text.trim())} is not understood: was the file cut short?`);
    } else if (event) {
      this.#onEvent(event);
    } else if (text.trim() !== '') {
      this.#sink.leaveOut(line, 'line', "that sigrok's I2C decoder has not written");
    }
  }

  end(): void {
    if (this.#message && this.#hasStops) {
      this.#sink.leaveOut(this.#message.line, 'message', CUT_SHORT);
    } else this.#finish();
  }

  #onEvent(event: string): void {
    const message = this.#message;

    if (event === 'stop') this.#hasStops = true;
    if (event.startsWith('st')) this.#finish();
    if (event !== 'nack' || !message) return;

    if (message.bytes.length === 0) message.isAcked = false;
    else if (!message.isRead) message.refusedAt ??= message.bytes.length - 1;
  }

  #finish(): void {
    if (this.#message) this.#sink.add(this.#message);
    this.#message = undefined;
  }
}
