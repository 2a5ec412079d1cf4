// The register-map type. A chip's driver and its model read the same map.

import { hex } from '../adapter/index.js';

/**
 * - `ro`: writes are ignored.
 * - `w1c`, `w0c`: a status bit that is cleared by writing 1, or 0.
 * - `trigger`: a write acts at once, and the bit reads back as 0.
 */
export type Access = 'rw' | 'ro' | 'w1c' | 'w0c' | 'trigger';

export interface FieldSpec {
  readonly lsb: number;
  /** Default: 1. */
  readonly width?: number;
  readonly access?: Access;
}

export interface RegisterSpec {
  readonly address: number;
  /** In bits. Default: `cellBits`. A wider register spans further addresses, high byte first. */
  readonly width?: number;
  readonly reset?: number;
  readonly access?: Access;
  readonly fields?: Readonly<Record<string, FieldSpec>>;
}

/** Some bits of a register, or all of it. */
export interface Field {
  readonly name: string;
  readonly address: number;
  /** How many addresses the register takes. */
  readonly cells: number;
  readonly lsb: number;
  readonly width: number;
  readonly access: Access;
}

/** A number whose bits lie in several registers, the highest first. */
export type SplitField = readonly Field[];

export interface Register extends Field {
  readonly reset: number;
  readonly fields: readonly Field[];
}

export interface RegisterMap {
  /** How many bits one address holds. */
  readonly cellBits: 8 | 32;
  readonly registers: readonly Register[];
}

/** The map, with each register, and each register's fields, as a property under its name. */
export type NamedRegisters<Specs extends Record<string, RegisterSpec>> = RegisterMap & {
  readonly [Name in keyof Specs]: Register & Readonly<Record<keyof Specs[Name]['fields'], Field>>;
};

export function isWholeRegister(field: Field): boolean {
  return 'fields' in field;
}

/** A field's mask, at its position in the register. */
export function maskOf(field: Field): number {
  return ((0xffffffff >>> (32 - field.width)) << field.lsb) >>> 0;
}

export function extract(field: Field, raw: number): number {
  return (raw & maskOf(field)) >>> field.lsb;
}

/** `raw` with the field replaced. */
export function insert(field: Field, raw: number, value: number): number {
  const mask = maskOf(field);
  return ((raw & ~mask) | ((value << field.lsb) & mask)) >>> 0;
}

/** The register that covers an address. */
export function registerAt({ registers }: RegisterMap, address: number): Register | undefined {
  return registers.find((each) => address >= each.address && address < each.address + each.cells);
}

/** `REGISTER.FIELD`, or a whole register's own name. */
export function nameOf(map: RegisterMap, field: Field): string {
  if (isWholeRegister(field)) return field.name;
  return `${registerAt(map, field.address)?.name}.${field.name}`;
}

/** A register's value from those of its fields. The others are 0. */
export function pack(...values: [Field, number | boolean][]): number {
  return values.reduce((raw, [field, value]) => insert(field, raw, Number(value)), 0);
}

/** The part of a number that each of its fields holds. */
export function split(fields: SplitField, value: number): [Field, number][] {
  let bitsBelow = fields.reduce((sum, { width }) => sum + width, 0);

  return fields.map((field) => {
    bitsBelow -= field.width;
    return [field, (value >>> bitsBelow) % 2 ** field.width];
  });
}

/** High byte first. */
export function toBytes(value: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => (value >>> (8 * (count - 1 - index))) & 0xff);
}

export function fromBytes(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

function defineRegister(name: string, spec: RegisterSpec, cellBits: number): Register {
  const { address, width = cellBits, reset = 0, access = 'rw' } = spec;
  const cells = Math.ceil(width / cellBits);
  let usedBits = 0;

  const fields = Object.entries(spec.fields ?? {}).map(([fieldName, bits]): Field => {
    const field = { name: fieldName, address, cells, width: 1, access, ...bits };

    if (field.lsb + field.width > width || usedBits & maskOf(field)) {
      throw new RangeError(`${name}.${fieldName} overlaps another field, or the register's end`);
    }
    usedBits |= maskOf(field);
    return field;
  });

  const byName = Object.fromEntries(fields.map((field) => [field.name, field]));
  return { ...byName, name, address, cells, lsb: 0, width, access, reset, fields };
}

export function defineRegisters<const Specs extends Record<string, RegisterSpec>>(
  cellBits: 8 | 32,
  specs: Specs,
): NamedRegisters<Specs> {
  const registers = Object.entries(specs).map(([name, spec]) =>
    defineRegister(name, spec, cellBits),
  );

  for (const register of registers) {
    const other = registers.find(
      (each) =>
        each !== register &&
        each.address >= register.address &&
        each.address < register.address + register.cells,
    );
    if (other) throw new RangeError(`${register.name} and ${other.name} share an address`);
  }

  const byName = Object.fromEntries(registers.map((register) => [register.name, register]));
  return { ...byName, cellBits, registers } as NamedRegisters<Specs>;
}

/** `0x3008`, or `0x13 of page 1`. */
export function describeAddress(address: number, pageSize: number): string {
  const page = Math.floor(address / pageSize);
  const number = hex(address % pageSize, address % pageSize > 0xff ? 4 : 2);

  return page > 0 ? `${number} of page ${page}` : number;
}
