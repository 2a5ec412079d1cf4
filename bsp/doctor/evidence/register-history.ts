import {
  type Field,
  type RegisterMap,
  describeAddress,
  isWholeRegister,
  nameOf,
  registerAt,
} from '../../../drivers/registers.js';
import { hex } from '../../../util/text.js';
import { type Writer, describeWriter } from './writer.js';

/** How many writes are kept for each address. */
const MAX_WRITES = 4;

/** What the history needs to know of a chip. */
export interface RecordedChip {
  readonly map: RegisterMap;
  /** How many addresses a page has. Infinity for VICAP. */
  readonly pageSize: number;
  readonly pageSelect?: Field;
  readonly groupLaunch?: Field;
  peek(fieldOrAddress: Field | number): number;
}

export interface Reset {
  /** Completes "since ...": `a soft reset`. */
  readonly name: string;
  readonly writer?: Writer;
  /** The register whose write has caused it. */
  readonly address?: number;
}

export interface Write {
  /** Counts the chip's writes. */
  readonly order: number;
  readonly address: number;
  readonly value: number;
  /** What the address held until then. */
  readonly before: number;
  readonly writer: Writer;
}

export interface UndoneWrite extends Write {
  readonly reset: Reset;
}

export const inOrder = (a: Write, b: Write): number => a.order - b.order;

export function addressesOf({ address, cells }: Field): number[] {
  return Array.from({ length: cells }, (_, index) => address + index);
}

export function describeReset({ name, writer }: Reset): string {
  return writer ? `${name} ${describeWriter(writer)}` : name;
}

/** Who has written what to one chip, and what its resets have undone. */
export class RegisterHistory {
  readonly chip: RecordedChip;

  /** How many writes there have been. */
  count = 0;
  lastWrite: Write | undefined;
  lastReset: Reset = { name: 'power-on' };

  /** By address, the last write that a reset has undone. */
  readonly undone = new Map<number, UndoneWrite>();

  /** By address, the latest writes since the last reset, the oldest first. */
  readonly #writes = new Map<number, Write[]>();

  constructor(chip: RecordedChip) {
    this.chip = chip;
  }

  /** The writes since the last reset, the oldest first. */
  get writes(): Write[] {
    return [...this.#writes.values()].flat().sort(inOrder);
  }

  /** Call it before the write takes effect. */
  noteWrite(address: number, value: number, writer: Writer): Write {
    const write = { order: this.count++, address, value, before: this.chip.peek(address), writer };
    const writes = this.#writes.get(address) ?? [];

    if (writes.length === 0) this.#writes.set(address, writes);
    if (writes.length === MAX_WRITES) writes.shift();
    writes.push(write);
    this.lastWrite = write;
    return write;
  }

  noteReset(reset: Reset): void {
    for (const write of this.writes) this.undone.set(write.address, { ...write, reset });

    this.#writes.clear();
    this.lastReset = reset;
  }

  /** Since the last reset, the oldest first. */
  writesTo(address: number): readonly Write[] {
    return this.#writes.get(address) ?? [];
  }

  lastWriteTo(field: Field): Write | undefined {
    return addressesOf(field)
      .flatMap((address) => this.writesTo(address))
      .sort(inOrder)
      .at(-1);
  }

  describeAddress(address: number): string {
    return describeAddress(address, this.chip.pageSize);
  }

  /** `SYSTEM.STANDBY (0x3008)`. */
  name(field: Field): string {
    return `${nameOf(this.chip.map, field)} (${this.describeAddress(field.address)})`;
  }

  /** The name of the register at an address, or just the address if the map has none. */
  nameAt(address: number): string {
    const register = registerAt(this.chip.map, address);
    const where = this.describeAddress(address);
    return register ? `${register.name} (${where})` : where;
  }

  /** `JPEG_MODE (0x4713) is 0x3, last written in start at a.c:12`. */
  describe(field: Field): string {
    const state = `${this.name(field)} is ${hex(this.chip.peek(field))}`;
    const write = this.lastWriteTo(field);
    if (!write) return `${state}, never written since ${describeReset(this.lastReset)}`;

    // The user's source has the value of the whole register, not that of the field.
    const value = isWholeRegister(field) || field.cells > 1 ? '' : ` as ${hex(write.value, 2)}`;
    const written = `${state}, last written${value} ${describeWriter(write.writer)}`;

    const unwritten = addressesOf(field).filter((address) => !this.#writes.has(address));
    const missing = unwritten.map((address) => this.describeAddress(address)).join(' and ');
    return missing ? `${written}, with no write to ${missing}` : written;
  }

  /** A line for each field that there is. */
  describeAll(fields: readonly (Field | undefined)[]): string[] {
    return [...new Set(fields)].flatMap((field) => (field ? this.describe(field) : []));
  }
}
