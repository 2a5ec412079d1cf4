// Runs a table on a spare model, with no board: to learn its mode, or to compare it with another.

import type { SensorMode, SensorModel } from '../../bsp/chips/sensors/model.js';
import { toBytes } from '../../drivers/registers.js';
import type { Chip, Write } from './table.js';

export function chipOf(name: string, { spec }: SensorModel): Chip {
  return {
    name,
    registers: spec.registers,
    i2cAddress: spec.i2cAddress,
    indexBytes: spec.indexBytes,
  };
}

export const masked = ({ value, mask = 0xff }: Write, before: number): number =>
  (before & ~mask) | (value & mask);

export class Replay {
  readonly model: SensorModel;

  #hasReset = false;

  constructor(model: SensorModel) {
    this.model = model;
    model.socket = { ...model.socket, wasReset: () => (this.#hasReset = true) };
  }

  /** Returns the byte that is written, where it lands, and whether it resets the chip. */
  write(step: Write): { address: number; value: number; isReset: boolean } {
    const address = this.model.addressOfNumber(step.register);
    const value = masked(step, this.model.peek(address));

    this.#hasReset = false;
    this.#select(step.register);
    this.model.i2cWrite(value);
    return { address, value, isReset: this.#hasReset };
  }

  read(register: number): number {
    const { model } = this;

    this.#select(register);
    model.i2cStart(model.i2cAddress, true);
    return model.i2cRead();
  }

  get isOutputOn(): boolean {
    return this.model.unmetNeeds().length === 0;
  }

  mode(mclkHz: number): SensorMode | undefined {
    return this.model.mode(mclkHz);
  }

  #select(register: number): void {
    const { model } = this;

    model.i2cStart(model.i2cAddress, false);
    for (const byte of toBytes(register, model.spec.indexBytes)) model.i2cWrite(byte);
  }
}
