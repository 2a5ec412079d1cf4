import {
  CAMERA_I2C_BUS,
  type DeviceHandle,
  type Finding,
  type Os,
  type Site,
  RT_I2C_RD,
  RT_I2C_WR,
  hex,
  type rk_i2c_msg,
} from '../../adapter/index.js';
import { DriverError } from '../errors.js';
import { type Field, extract, fromBytes, insert, isWholeRegister, toBytes } from '../registers.js';
import { sleepAtLeast } from '../sync.js';

/** A single NACK can be a glitch, so a transfer is tried this many times. */
const ATTEMPTS = 3;

const POLL_INTERVAL_MS = 5;

/** How a chip is addressed. */
export interface SensorProtocol {
  /** 7 bits, not shifted. */
  readonly address: number;
  /** The length of a register number. */
  readonly indexBytes: 1 | 2;
  /** Bits to set in every register number, such as an auto-increment flag. */
  readonly indexFlags?: number;
  /** Whether a read returns the register number before the data. */
  readonly echoesIndex?: boolean;
  /** OmniVision's SCCB: one register to a transfer, and a stop before each read. */
  readonly isSccb?: boolean;
  /** On a chip with banks, an address is the bank × 0x100 + the number, and this selects the bank. */
  readonly bankSelect?: Field;
}

export type RegisterWrite = readonly [field: Field, value: number];

const bankOf = ({ address }: Field): number => address >> 8;

/** A sensor's registers, reached over I2C. Every failure is thrown, so none can be ignored. */
export class SensorBus {
  readonly #os: Os;
  readonly #bus: DeviceHandle;
  readonly #protocol: SensorProtocol;

  constructor(os: Os, protocol: SensorProtocol) {
    this.#os = os;
    this.#bus = os.rk_i2c_bus_find(CAMERA_I2C_BUS);
    this.#protocol = protocol;
  }

  async read(field: Field): Promise<number> {
    await this.#selectBank(field);
    return extract(field, await this.#readRegister(field));
  }

  /** Writes a whole register directly, and a field by read-modify-write. */
  write(field: Field, value: number): Promise<void> {
    return this.writeAll([[field, value]]);
  }

  /** One burst, to the registers from `first` on. */
  async writeBytes(first: Field, bytes: readonly number[]): Promise<void> {
    await this.#selectBank(first);
    await this.#send(first, bytes);
  }

  /** A reset changes the bank, so each call selects it anew, and a reset needs a call of its own. */
  async writeAll(writes: readonly RegisterWrite[]): Promise<void> {
    let bank: number | undefined;

    for (const [field, value] of writes) {
      if (!Number.isInteger(value) || value < 0 || value >= 2 ** field.width) {
        throw new DriverError(
          'EINVAL',
          `${value} does not fit the ${field.width}-bit ${field.name}`,
        );
      }
      if (bankOf(field) !== bank) await this.#selectBank(field);
      bank = bankOf(field);

      const raw = isWholeRegister(field)
        ? value
        : insert(field, await this.#readRegister(field), value);
      await this.#send(field, toBytes(raw, field.cells));
    }
  }

  /** The doctor puts these accesses down to a line of a register table. */
  async onBehalfOf(line: Site, accesses: () => Promise<void>): Promise<void> {
    this.#os.rk_trace_table_line(line);
    try {
      await accesses();
    } finally {
      this.#os.rk_trace_table_line(null);
    }
  }

  diagnose(finding: Finding): void {
    this.#os.rk_diagnose(finding);
  }

  sleep(ms: number): Promise<void> {
    return sleepAtLeast(this.#os, ms);
  }

  /** Polls until a field has `value`. `what` completes "the chip did not ...". */
  async waitFor(field: Field, value: number, timeoutMs: number, what: string): Promise<void> {
    const start = this.#os.rk_tick_get();

    while ((await this.read(field)) !== value) {
      if ((this.#os.rk_tick_get() - start) >>> 0 > timeoutMs) {
        throw new DriverError('ETIMEOUT', `in ${timeoutMs} ms the chip did not ${what}`);
      }
      await this.sleep(POLL_INTERVAL_MS);
    }
  }

  async #selectBank(field: Field): Promise<void> {
    const { bankSelect } = this.#protocol;
    if (bankSelect) await this.#send(bankSelect, [bankOf(field)]);
  }

  async #send(first: Field, bytes: readonly number[]): Promise<void> {
    if (!this.#protocol.isSccb) {
      return this.#transfer(first, [this.#writeMessage(first.address, bytes)]);
    }

    for (const [offset, byte] of bytes.entries()) {
      await this.#transfer(first, [this.#writeMessage(first.address + offset, [byte])]);
    }
  }

  async #readRegister(field: Field): Promise<number> {
    const { echoesIndex, isSccb } = this.#protocol;
    const echoed = echoesIndex ? 1 : 0;
    const buf = new Uint8Array(echoed + field.cells);

    if (isSccb) {
      for (let offset = 0; offset < field.cells; offset++) {
        await this.#transfer(field, [this.#writeMessage(field.address + offset, [])]);
        await this.#transfer(field, [this.#readMessage(buf.subarray(offset, offset + 1))]);
      }
    } else {
      await this.#transfer(field, [this.#writeMessage(field.address, []), this.#readMessage(buf)]);
    }
    return fromBytes(buf.subarray(echoed));
  }

  #readMessage(buf: Uint8Array): rk_i2c_msg {
    return { addr: this.#protocol.address, flags: RT_I2C_RD, buf };
  }

  #writeMessage(register: number, data: readonly number[]): rk_i2c_msg {
    const { address, indexBytes, indexFlags = 0 } = this.#protocol;
    const buf = Uint8Array.from([...toBytes(register | indexFlags, indexBytes), ...data]);
    return { addr: address, flags: RT_I2C_WR, buf };
  }

  async #transfer(field: Field, messages: rk_i2c_msg[]): Promise<void> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const result = await this.#os.rk_i2c_transfer(this.#bus, messages, { quiet: true });
      if (result >= 0) return;

      if (result === this.#os.RET_SYS_ETIMEOUT) {
        throw new DriverError(
          'ETIMEOUT',
          `the I2C transfer for ${field.name} timed out: the bus is held low`,
        );
      }
    }

    throw new DriverError(
      'EIO',
      `no ACK from ${hex(this.#protocol.address, 2)} for ${field.name} in ${ATTEMPTS} tries: ` +
        'check the supplies, MCLK, PWDN and RESET',
    );
  }
}
