import {
  type Access,
  type Field,
  type Register,
  type RegisterMap,
  type SplitField,
  extract,
  insert,
  maskOf,
  split,
} from '../../drivers/registers.js';

/** For one address: its reset value, and which bits have each kind of access. */
type Cell = { reset: number } & Record<Access, number>;

function describeCells({ registers, cellBits }: RegisterMap): Map<number, Cell> {
  const cells = new Map<number, Cell>();
  const cellMask = 2 ** cellBits - 1;

  for (const register of registers) {
    for (let index = 0; index < register.cells; index++) {
      const bitsInCell = (value: number): number =>
        (value >>> (cellBits * (register.cells - 1 - index))) & cellMask;

      const cell = { reset: bitsInCell(register.reset), rw: 0, ro: 0, w1c: 0, w0c: 0, trigger: 0 };
      const fields = register.fields.length > 0 ? register.fields : [register];
      for (const field of fields) {
        cell[field.access] |= bitsInCell(maskOf(field));
      }
      cells.set(register.address + index, cell);
    }
  }
  return cells;
}

/** Every chip and scratch copy with the same map shares its cells. */
const cellsOfMaps = new WeakMap<RegisterMap, ReadonlyMap<number, Cell>>();

function cellsOf(map: RegisterMap): ReadonlyMap<number, Cell> {
  const cells = cellsOfMaps.get(map) ?? describeCells(map);

  cellsOfMaps.set(map, cells);
  return cells;
}

export interface RegisterFileOptions {
  /** How many addresses there are. */
  size: number;
  /** What becomes of bits that the map does not declare. Vendor tables write many on sensors. */
  undeclared: 'stored' | 'zero';
}

/** A chip's registers. `read` and `write` are the bus's side, `get` and `set` the chip's own. */
export class RegisterFile {
  /** Counts bus writes and resets, so that a model can skip work while nothing changes. */
  writes = 0;

  /** While this is set, each address that is read is added to it. */
  addressesRead: Set<number> | undefined;

  readonly #values: Uint32Array;
  readonly #cells: ReadonlyMap<number, Cell>;
  readonly #storesUndeclared: boolean;

  constructor(map: RegisterMap, { size, undeclared }: RegisterFileOptions) {
    this.#values = new Uint32Array(size);
    this.#cells = cellsOf(map);
    this.#storesUndeclared = undeclared === 'stored';
    this.reset();
  }

  reset(): void {
    this.writes++;
    this.#values.fill(0);
    for (const [address, cell] of this.#cells) this.#values[address] = cell.reset;
  }

  get size(): number {
    return this.#values.length;
  }

  copyFrom(other: RegisterFile): void {
    this.writes++;
    this.#values.set(other.#values);
  }

  /** Puts back what an address held, whatever its access. */
  restore(address: number, value: number): void {
    this.writes++;
    this.#values[address] = value;
  }

  read(address: number): number {
    this.addressesRead?.add(address);
    return this.#values[address] ?? 0;
  }

  write(address: number, value: number): void {
    this.writes++;

    const cell = this.#cells.get(address);
    if (!cell) {
      if (this.#storesUndeclared) this.#values[address] = value;
      return;
    }

    const { rw, ro, w1c, w0c, trigger } = cell;
    const writable = this.#storesUndeclared ? ~(ro | w1c | w0c | trigger) : rw;
    const cleared = (value & w1c) | (~value & w0c);
    this.#values[address] = (this.read(address) & ~writable & ~cleared) | (value & writable);
  }

  get(field: Field): number {
    return extract(field, this.#registerValue(field));
  }

  peek(fieldOrAddress: Field | number): number {
    return typeof fieldOrAddress === 'number'
      ? this.read(fieldOrAddress)
      : this.get(fieldOrAddress);
  }

  join(fields: SplitField): number {
    return fields.reduce((value, field) => value * 2 ** field.width + this.get(field), 0);
  }

  setSplit(fields: SplitField, value: number): void {
    for (const [field, part] of split(fields, value)) this.set(field, part);
  }

  isSet(field: Field): boolean {
    return this.get(field) !== 0;
  }

  /** The field's value, read as two's complement. */
  signed(field: Field): number {
    const unused = 32 - field.width;
    return (this.get(field) << unused) >> unused;
  }

  /** For a number whose sign is a bit of its own. */
  withSign(magnitude: Field, sign: Field): number {
    return this.isSet(sign) ? -this.get(magnitude) : this.get(magnitude);
  }

  /** The register's value divided by its reset value: for a gain that is 1 after reset. */
  ratio(register: Register): number {
    return this.get(register) / register.reset;
  }

  set(field: Field, value: number): void {
    const { address, cells } = field;
    const updated = insert(field, this.#registerValue(field), value);

    if (cells === 1) {
      this.#values[address] = updated;
      return;
    }
    for (let index = 0; index < cells; index++) {
      this.#values[address + index] = (updated >>> (8 * (cells - 1 - index))) & 0xff;
    }
  }

  /**
   * The value of the register that holds a field. Only 8-bit chips have registers of several cells.
   */
  #registerValue({ address, cells }: Field): number {
    let value = this.read(address);
    for (let index = 1; index < cells; index++) value = value * 256 + this.read(address + index);
    return value;
  }
}
