import type { Size } from '../../drivers/formats.js';
import type { RegisterMap } from '../../drivers/registers.js';
import type { DvpSignal } from '../buses/dvp.js';
import type { View } from '../pixels/resampler.js';
import { RegisterFile } from '../register-file.js';

/** What a sensor's registers make it do. */
export interface SensorMode extends DvpSignal {
  /** The part of the array that the output shows. */
  readonly view: View;
}

export interface SensorSpec {
  readonly registers: RegisterMap;
  /** The picture area, which the scene covers. */
  readonly array: Size;
  readonly i2cAddress: number;
  /** The length of a register number on the bus. */
  readonly indexBytes: 1 | 2;
  /** How many sets of those numbers there are. Default: 1. */
  readonly pages?: number;
}

/**
 * One kind of sensor: a register map, and a function from registers to a mode.
 * Power, frame timing and pixels are the same for every kind, and `Sensor` adds them.
 */
export abstract class SensorModel {
  readonly spec: SensorSpec;

  protected readonly registers: RegisterFile;

  /** The register that the next data byte goes to, or comes from. */
  #index = 0;
  #indexBytesDue = 0;

  protected constructor(spec: SensorSpec) {
    this.spec = spec;
    this.registers = new RegisterFile(spec.registers, {
      size: 256 ** spec.indexBytes * (spec.pages ?? 1),
      undeclared: 'stored',
    });
  }

  /** Undefined while the chip sends nothing. */
  abstract mode(mclkHz: number): SensorMode | undefined;

  reset(): void {
    this.registers.reset();
  }

  // The usual protocol: a write starts with a register number, which then counts up.

  i2cStart(address: number, read: boolean): boolean {
    if (address !== this.spec.i2cAddress) return false;

    this.#indexBytesDue = read ? 0 : this.spec.indexBytes;
    return true;
  }

  i2cWrite(byte: number): void {
    if (this.#indexBytesDue === 0) return this.writeRegister(this.#takeIndex(), byte);

    this.#indexBytesDue--;
    this.#index = this.#wrap(this.#index * 256 + byte);
  }

  i2cRead(): number {
    return this.readRegister(this.#takeIndex());
  }

  protected readRegister(index: number): number {
    return this.registers.read(index);
  }

  protected writeRegister(index: number, byte: number): void {
    this.registers.write(index, byte);
  }

  #takeIndex(): number {
    const index = this.#index;
    this.#index = this.#wrap(index + 1);
    return index;
  }

  #wrap(index: number): number {
    return index % 256 ** this.spec.indexBytes;
  }
}
