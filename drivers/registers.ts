// The register-map type. A chip's driver and its model read the same map.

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
  /** Default: one cell. On an 8-bit chip a wider value takes further addresses, high byte first. */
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

export interface Register extends Field {
  readonly reset: number;
  readonly fields: readonly Field[];
}

export interface RegisterMap {
  /** The bits at one address. */
  readonly cellBits: 8 | 32;
  readonly registers: readonly Register[];
}

/** The map, with each register, and each register's fields, as a property under its name. */
export type NamedRegisters<Specs extends Record<string, RegisterSpec>> = RegisterMap & {
  readonly [Name in keyof Specs]: Register & Readonly<Record<keyof Specs[Name]['fields'], Field>>;
};

/** A field's bits, in place. */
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

/** The register that takes an address. */
export function registerAt({ registers }: RegisterMap, address: number): Register | undefined {
  return registers.find((each) => address >= each.address && address < each.address + each.cells);
}

/** `REGISTER.FIELD`, or a whole register's own name. */
export function nameOf(map: RegisterMap, field: Field): string {
  return 'fields' in field ? field.name : `${registerAt(map, field.address)?.name}.${field.name}`;
}

/** A register's value from those of its fields. The others are 0. */
export function pack(...values: [Field, number | boolean][]): number {
  return values.reduce((raw, [field, value]) => insert(field, raw, Number(value)), 0);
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
  let taken = 0;

  const fields = Object.entries(spec.fields ?? {}).map(([fieldName, bits]): Field => {
    const field = { name: fieldName, address, cells, width: 1, access, ...bits };

    if (field.lsb + field.width > width || taken & maskOf(field)) {
      throw new RangeError(`${name}.${fieldName} overlaps another field, or the register's end`);
    }
    taken |= maskOf(field);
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
