// The I2C messages to the sensor, as they were sent: before the chip has made its own sense of them.

import type { Finding } from '../../../adapter/monitor.js';
import { fromBytes, registerAt } from '../../../drivers/registers.js';
import { hex, hexBytes } from '../../../util/text.js';
import type { SensorModel, SensorSpec } from '../../chips/sensors/model.js';
import { type RefusedWrite, type Slip, swapBytes } from './stray-writes.js';
import { type Writer, describeWriter } from './writer.js';

const MAX_MESSAGES = 512;

/** Enough for a register number, and the value of the widest register. */
const MAX_BYTES = 6;

/** Fewer registers than this do not show whose table it is. */
const MIN_MATCHES = 4;

interface Message {
  readonly bytes: Uint8Array;
  readonly writer: Writer;
}

/** The chips that a driver may have been written for, by name. */
export type KnownChips = () => ReadonlyMap<string, SensorSpec>;

const bitsOf = ({ indexBytes }: SensorSpec): string => `${8 * indexBytes}-bit`;

function numberIn({ bytes }: Message, { indexBytes }: SensorSpec): number {
  return fromBytes(bytes.subarray(0, indexBytes));
}

function countRegisters(numbers: readonly number[], { registers }: SensorSpec): number {
  return [...new Set(numbers)].filter((number) => registerAt(registers, number)).length;
}

/** How many of a chip's registers the messages would write. */
function countMatches(messages: readonly Message[], spec: SensorSpec): number {
  const numbers = messages
    .filter(({ bytes }) => bytes.length > spec.indexBytes)
    .map((message) => numberIn(message, spec));
  return countRegisters(numbers, spec);
}

function countSwappedMatches(messages: readonly Message[], spec: SensorSpec): number {
  if (spec.indexBytes === 1) return 0;

  const numbers = messages
    .filter(({ bytes }) => bytes.length > 2)
    .map((message) => swapBytes(numberIn(message, spec)));
  return countRegisters(numbers, spec);
}

/** Every table for a chip with pages selects one. Numbers that match by chance seldom do. */
function selectsPages(messages: readonly Message[], spec: SensorSpec): boolean {
  const { pageSelect } = spec;
  return !pageSelect || messages.some((message) => numberIn(message, spec) === pageSelect.address);
}

export class MessageLog {
  readonly #model: SensorModel;
  readonly #boardName: string;
  readonly #knownChips: KnownChips;

  /** The acknowledged messages since the last reset, but for those that began a read. */
  #messages: Message[] = [];
  #hasRemarked = false;

  /** By address. A later write that is acknowledged removes the entry. */
  readonly #refused = new Map<number, RefusedWrite>();

  constructor(model: SensorModel, name: string, knownChips: KnownChips) {
    this.#model = model;
    this.#boardName = name;
    this.#knownChips = knownChips;
  }

  get refused(): RefusedWrite[] {
    return [...this.#refused.values()];
  }

  noteMessage(bytes: Uint8Array, acked: boolean, writer: Writer): void {
    const model = this.#model;
    const message = { bytes: bytes.slice(0, MAX_BYTES), writer };

    if (acked) {
      if (this.#messages.length === MAX_MESSAGES) this.#messages.shift();
      this.#messages.push(message);
      return;
    }

    const first = model.addressOfNumber(numberIn(message, model.spec));
    for (const [offset, value] of bytes.subarray(model.spec.indexBytes).entries()) {
      this.#refused.set(first + offset, { address: first + offset, value, writer });
    }
  }

  noteWritten(address: number): void {
    this.#refused.delete(address);
  }

  noteReset(): void {
    this.#messages = [];
    this.#hasRemarked = false;
  }

  /** Checks the register number that was sent for a read. A probe for several chips may intend it. */
  noteRead(): Finding | undefined {
    const message = this.#messages.pop();
    const remark = message && !this.#hasRemarked ? this.#checkNumber(message) : undefined;
    if (!message || !remark) return undefined;

    this.#hasRemarked = true;
    return {
      code: 'register-number',
      severity: 'note',
      cause: `a read ${describeWriter(message.writer)} sent ${hexBytes(message.bytes)} as its register number, ${remark.evidence}`,
      fix: remark.fix,
    };
  }

  /** Whether the writes as a whole are for another chip, or have numbers of another width. */
  findSlip(): Slip | undefined {
    const { spec } = this.#model;
    const messages = this.#messages;
    const [first] = messages;
    if (!first) return undefined;

    // Numbers with their bytes exchanged still show a table that was written for this chip.
    const ownMatches = countMatches(messages, spec) + countSwappedMatches(messages, spec);
    const needed = Math.max(MIN_MATCHES, 2 * ownMatches + 1);
    const start = `the writes, from ${hexBytes(first.bytes)} ${describeWriter(first.writer)} on,`;

    const [best] = this.#rivals
      .filter(([, other]) => selectsPages(messages, other))
      .map(([name, other]) => ({ name, other, matches: countMatches(messages, other) }))
      .sort((a, b) => b.matches - a.matches);
    if (best && best.matches >= needed) {
      return {
        evidence: `${start} suit the ${best.name}, which has the same I2C address and ${bitsOf(best.other)} register numbers`,
        fix: `Use a driver for the ${this.#name}, which has ${bitsOf(spec)} register numbers`,
      };
    }

    const misfits = messages.filter(({ bytes }) =>
      spec.indexBytes === 2 ? bytes.length === 2 : bytes.length > 2 && bytes[0] === 0,
    );
    if (misfits.length < MIN_MATCHES || 2 * misfits.length <= messages.length) return undefined;

    return {
      evidence: `${start} have ${spec.indexBytes === 2 ? 8 : 16}-bit register numbers, and the ${this.#name} takes ${bitsOf(spec)} ones`,
      fix: this.#widthAdvice,
    };
  }

  /** With a user's own driver, the board has no name for the chip. */
  get #name(): string {
    const { registers } = this.#model.spec;
    const known = [...this.#knownChips()].filter(([, spec]) => spec.registers === registers);
    const [name] = known.length === 1 ? (known[0] ?? []) : [];

    return name ?? this.#boardName;
  }

  get #widthAdvice(): string {
    const bytes = this.#model.spec.indexBytes === 2 ? 'two bytes, the high one first' : 'one byte';
    return `Send each register number as ${bytes}`;
  }

  /** The other chips at the sensor's address. */
  get #rivals(): [name: string, spec: SensorSpec][] {
    const { i2cAddress, registers } = this.#model.spec;

    return [...this.#knownChips()].filter(
      ([, other]) => other.i2cAddress === i2cAddress && other.registers !== registers,
    );
  }

  #checkNumber({ bytes }: Message): Slip | undefined {
    const { spec } = this.#model;
    const number = fromBytes(bytes);
    const isId = ({ registers }: SensorSpec, at: number): boolean =>
      registerAt(registers, at)?.name === 'CHIP_ID';

    if (bytes.length === spec.indexBytes) {
      if (bytes.length === 1 || isId(spec, number) || !isId(spec, swapBytes(number))) {
        return undefined;
      }
      return {
        evidence: `which is the chip ID's ${hex(swapBytes(number), 4)} with the bytes exchanged`,
        fix: this.#widthAdvice,
      };
    }

    const rival = this.#rivals.find(
      ([, other]) => other.indexBytes === bytes.length && isId(other, number),
    );
    if (rival) {
      return {
        evidence: `which is where the ${rival[0]} has its chip ID, but this chip is the ${this.#name}`,
        fix: `Use a driver for the ${this.#name}, which has ${bitsOf(spec)} register numbers`,
      };
    }

    const isMisfit =
      spec.indexBytes === 2 ? bytes.length === 1 : bytes.length === 2 && bytes[0] === 0;
    if (!isMisfit) return undefined;

    return {
      evidence: `but the ${this.#name} takes ${bitsOf(spec)} numbers`,
      fix: this.#widthAdvice,
    };
  }
}
