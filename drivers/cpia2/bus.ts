import { type Os, USB_VENDOR_IN, USB_VENDOR_OUT, hex } from '../../adapter/index.js';
import type { RegisterWrite } from '../camera/sensor-bus.js';
import { DriverError } from '../errors.js';
import { type Field, extract, fromBytes, insert, isWholeRegister, toBytes } from '../registers.js';
import { sleepAtLeast } from '../sync.js';
import { CPIA2_MAX_MESSAGE, CPIA2_MODE } from './registers.js';

/** The coprocessor's registers, reached by USB control messages. */
export class Cpia2Bus {
  readonly #os: Os;

  constructor(os: Os) {
    this.#os = os;
  }

  /** Block mode: consecutive registers from `address`. */
  async readBlock(address: number, data: Uint8Array): Promise<Uint8Array> {
    await this.#send(USB_VENDOR_IN, CPIA2_MODE.BLOCK, address, data);
    return data;
  }

  writeBlock(address: number, bytes: Iterable<number>): Promise<void> {
    return this.#send(USB_VENDOR_OUT, CPIA2_MODE.BLOCK, address, Uint8Array.from(bytes));
  }

  async read(field: Field): Promise<number> {
    return extract(field, await this.#readRegister(field));
  }

  /** Writes a whole register directly, and a field by read-modify-write. */
  async write(field: Field, value: number): Promise<void> {
    const raw = isWholeRegister(field)
      ? value
      : insert(field, await this.#readRegister(field), value);
    await this.writeBlock(field.address, toBytes(raw, field.cells));
  }

  /** Random mode: whole registers of one block, in one message and in order. */
  writeRandom(writes: readonly [RegisterWrite, ...RegisterWrite[]]): Promise<void> {
    const pairs = writes.flatMap(([{ address, cells }, value]) =>
      toBytes(value, cells).flatMap((byte, index) => [(address + index) & 0xff, byte]),
    );
    const [firstRegister] = writes[0];
    const blockBase = firstRegister.address & ~0xff;

    return this.#send(USB_VENDOR_OUT, CPIA2_MODE.RANDOM, blockBase, Uint8Array.from(pairs));
  }

  /** Repeat mode: every byte to the one register. */
  async writeRepeated({ address }: Field, bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length; start += CPIA2_MAX_MESSAGE) {
      await this.#send(
        USB_VENDOR_OUT,
        CPIA2_MODE.REPEAT,
        address,
        bytes.subarray(start, start + CPIA2_MAX_MESSAGE),
      );
    }
  }

  sleep(ms: number): Promise<void> {
    return sleepAtLeast(this.#os, ms);
  }

  async #readRegister({ address, cells }: Field): Promise<number> {
    return fromBytes(await this.readBlock(address, new Uint8Array(cells)));
  }

  async #send(
    bmRequestType: number,
    mode: number,
    address: number,
    data: Uint8Array,
  ): Promise<void> {
    const setup = {
      bmRequestType,
      bRequest: mode | (address >> 8),
      wValue: address & 0xff,
      wIndex: 0,
    };
    const result = await this.#os.rk_usb_control(setup, data);
    if (result >= 0) return;

    throw new DriverError(
      'EIO',
      `the camera stalled request ${hex(setup.bRequest, 2)} for ${data.length} bytes at ${hex(setup.wValue, 2)}`,
    );
  }
}
