// From the messages on a bus to the writes and reads of one chip's registers.

import { FileError } from '../../../bsp/files/errors.js';
import { hex, oneOf } from '../../../util/text.js';
import { type Chip, LineError, type Step, type Table } from '../table.js';
import { type CaptureSink, type Message, Omissions } from './message.js';

const MAX_STEPS = 4_000_000;

/** The messages to one address. */
class Conversation {
  readonly steps: Step[] = [];
  readonly omissions = new Omissions();

  answered = 0;
  firstLine = 0;

  readonly #indexBytes: number;

  /** The register that a read would give. */
  #register: number | undefined;

  /** The line of a register number that no read has followed yet. */
  #awaitsRead: number | undefined;

  constructor({ indexBytes }: Chip) {
    this.#indexBytes = indexBytes;
  }

  add({ line, isRead, isAcked, bytes, refusedAt }: Message): void {
    this.firstLine ||= line;
    if (!isAcked) return this.omissions.add(line, 'message', 'that the chip has not acknowledged');

    this.answered++;
    if (isRead) this.#read(line, bytes);
    else if (refusedAt === undefined) this.#write(line, bytes);
    else this.#writeInPart(line, bytes.slice(0, refusedAt));

    if (this.steps.length > MAX_STEPS) {
      throw new LineError(line, `the capture has over ${MAX_STEPS} accesses to the chip`);
    }
  }

  /** A register number alone is the first half of a read, or of a write that has been cut. */
  endRead(): void {
    if (this.#awaitsRead !== undefined) {
      this.omissions.add(
        this.#awaitsRead,
        'register number',
        'with no value, and no read after it',
      );
    }
    this.#awaitsRead = undefined;
  }

  #writeInPart(line: number, bytes: readonly number[]): void {
    this.omissions.add(line, 'write', 'that the chip has not acknowledged');
    if (bytes.length > this.#indexBytes) this.#write(line, bytes);
  }

  #write(line: number, bytes: readonly number[]): void {
    const length = this.#indexBytes;
    if (bytes.length === 0) return;

    this.endRead();
    if (bytes.length < length) {
      this.#register = undefined;
      return this.omissions.add(
        line,
        'message',
        `too short for a ${8 * length}-bit register number`,
      );
    }

    this.#register = bytes.slice(0, length).reduce((high, low) => high * 256 + low);
    if (bytes.length === length) this.#awaitsRead = line;
    this.#access('write', line, bytes.slice(length));
  }

  #read(line: number, bytes: readonly number[]): void {
    if (this.#awaitsRead === undefined) {
      return this.omissions.add(line, 'read', 'with no register number before it');
    }

    this.#awaitsRead = undefined;
    this.#access('read', line, bytes);
  }

  #access(kind: 'read' | 'write', line: number, values: readonly number[]): void {
    for (const [offset, value] of values.entries()) {
      const register = ((this.#register ?? 0) + offset) % 256 ** this.#indexBytes;
      this.steps.push({ kind, line, register, value });
    }
  }
}

/** Analysers show an address in 7 bits or in 8, so both are followed until the end tells which. */
export class StepCollector implements CaptureSink {
  readonly #chip: Chip;
  readonly #inSevenBits: Conversation;
  readonly #inEightBits: Conversation;
  readonly #omissions = new Omissions();

  /** Those that have answered. */
  readonly #addresses = new Set<number>();

  constructor(chip: Chip) {
    this.#chip = chip;
    this.#inSevenBits = new Conversation(chip);
    this.#inEightBits = new Conversation(chip);
  }

  add(message: Message): void {
    const { address, line, isAcked } = message;
    const { i2cAddress } = this.#chip;

    if (isAcked) this.#addresses.add(address);

    if (address === i2cAddress) this.#inSevenBits.add(message);
    else if (address >> 1 === i2cAddress) this.#inEightBits.add(message);
    else if (isAcked) this.#leaveOutOther(line);
  }

  leaveOut(line: number, what: string, why: string): void {
    this.#omissions.add(line, what, why);
  }

  toTable(file: string): Table {
    const [own, other] = [this.#inSevenBits, this.#inEightBits].sort(
      (a, b) => b.answered - a.answered,
    ) as [Conversation, Conversation];

    for (let count = 0; count < other.answered; count++) this.#leaveOutOther(other.firstLine);
    own.endRead();

    const remarks = [...this.#omissions.remarks, ...own.omissions.remarks].sort(
      (a, b) => a.line - b.line,
    );
    if (own.steps.length > 0) {
      return { file, name: undefined, isCapture: true, steps: own.steps, remarks };
    }

    const [first] = own.omissions.remarks;
    throw first
      ? new LineError(first.line, `the capture has no access to a register (${first.text})`)
      : new FileError(file, this.#explainSilence());
  }

  #leaveOutOther(line: number): void {
    this.leaveOut(line, 'message', 'for another I2C address');
  }

  #explainSilence(): string {
    const { name, i2cAddress } = this.#chip;
    const seen = [...this.#addresses].map((address) => hex(address, 2));
    if (seen.length === 0) return 'the capture has no I2C message that a chip has answered';

    return `the capture has no message to the ${name}, at ${hex(i2cAddress, 2)}, but only to ${oneOf(seen)}. Name its chip with --sensor`;
  }
}
