import type { DeviceHandle } from '../../../adapter/devices.js';
import { RT_I2C_RD, RT_I2C_WR, type rk_i2c_msg } from '../../../adapter/i2c.js';
import type { Os } from '../../../adapter/os.js';
import { CAMERA_I2C_BUS } from '../../../adapter/soc.js';
import { OptionError } from '../../../util/errors.js';
import { AlreadyReported, type CommandContext } from '../../command.js';

/** A bus, named `0`, `i2c0`, `i2c_0` or `i2c-0`. */
export class Bus {
  readonly #os: Os;
  readonly #device: DeviceHandle;

  constructor({ board }: CommandContext, name = '') {
    this.#os = board.os;
    this.#device = board.os.rk_i2c_bus_find(name.replace(/^(i2c-)?(?=\d)/, 'i2c'));
    if (!this.#device) throw new OptionError('the bus', CAMERA_I2C_BUS, name);
  }

  async answers(addr: number): Promise<boolean> {
    const emptyWrite = { addr, flags: RT_I2C_WR, buf: new Uint8Array() };
    return (await this.#os.rk_i2c_transfer(this.#device, [emptyWrite], { quiet: true })) >= 0;
  }

  async transfer(messages: rk_i2c_msg[]): Promise<void> {
    const result = await this.#os.rk_i2c_transfer(this.#device, messages);
    if (result < 0) throw new AlreadyReported();
  }

  write(addr: number, bytes: number[]): Promise<void> {
    return this.transfer([{ addr, flags: RT_I2C_WR, buf: Uint8Array.from(bytes) }]);
  }

  /** With no register, the read starts at the chip's own address pointer. */
  async read(addr: number, register: number | undefined, length: number): Promise<Uint8Array> {
    const buf = new Uint8Array(length);
    const select =
      register === undefined ? [] : [{ addr, flags: RT_I2C_WR, buf: Uint8Array.of(register) }];

    await this.transfer([...select, { addr, flags: RT_I2C_RD, buf }]);
    return buf;
  }

  /** SMBus words have their low byte first. */
  async readValue(addr: number, register: number | undefined, length: number): Promise<number> {
    const bytes = await this.read(addr, register, length);
    return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
  }
}
