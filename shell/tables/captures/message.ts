// What every reader of a captured I2C bus makes of its file.

import { counted } from '../../../util/text.js';
import type { Remark } from '../table.js';

/** From a start to the next start or stop. */
export interface Message {
  readonly line: number;
  /** In 7 bits or in 8, as the analyser was set. */
  readonly address: number;
  readonly isRead: boolean;
  isAcked: boolean;
  readonly bytes: number[];
  /** Of a write: the first byte that has had no ACK. */
  refusedAt?: number;
}

export interface CaptureSink {
  add(message: Message): void;
  /** Counts something that has been left out. `what` is a noun, and `why` follows it. */
  leaveOut(line: number, what: string, why: string): void;
}

/** It is given a file line by line, so that one of any length takes little memory. */
export interface CaptureReader {
  readLine(text: string, line: number): void;
  end(): void;
}

export function addByte(message: Message, byte: number, isAcked: boolean): void {
  if (!isAcked && !message.isRead) message.refusedAt ??= message.bytes.length;
  message.bytes.push(byte);
}

/** One remark for each kind, at its first line. */
export class Omissions {
  readonly #kinds = new Map<string, { line: number; what: string; why: string; count: number }>();

  add(line: number, what: string, why: string): void {
    const kind = this.#kinds.get(what + why) ?? { line, what, why, count: 0 };

    kind.count++;
    this.#kinds.set(what + why, kind);
  }

  get remarks(): Remark[] {
    return [...this.#kinds.values()].map(({ line, what, why, count }) => ({
      line,
      text: `left out: ${counted(count, what)} ${why}${count > 1 ? ', from here on' : ''}`,
    }));
  }
}

export const CUT_SHORT = 'that the capture ends in: it was cut short';
export const BEFORE_ADDRESS = 'with no address before it';
