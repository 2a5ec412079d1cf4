import type { Size } from '../../drivers/formats.js';
import type { RegisterMap } from '../../drivers/registers.js';
import type { DvpSignal } from '../buses/dvp.js';
import type { Look } from '../pixels/encoder.js';
import type { View } from '../pixels/resampler.js';
import type { Rows } from '../pixels/workspace.js';
import { RegisterFile } from '../register-file.js';
import type { TestPattern } from './patterns.js';

/** What a sensor's registers make it do. */
export interface SensorMode extends DvpSignal {
  /** The picture area, which the scene covers, and the part of it that the output shows. */
  readonly array: Size;
  readonly view: View;

  readonly pattern?: TestPattern;
  readonly look?: Look;

  /** Frame times from turning the output on to the first frame. Default: 1. */
  readonly startupFrames?: number;
  /** The frame takes its time, but does not leave the chip. */
  readonly masked?: boolean;
}

/** Lines for the bus. The width counts samples. */
export interface Transmission extends Rows {
  /** Default: the last line is as long as the others. */
  readonly lastWidth?: number;
}

export interface SensorSpec {
  readonly registers: RegisterMap;
  readonly i2cAddress: number;
  /** The length of a register number on the bus. */
  readonly indexBytes: 1 | 2;
  /** How many sets of those numbers there are. Default: 1. */
  readonly pages?: number;

  // By default a chip needs MCLK, sleeps while PWDN is high, and is reset while RESET is low.
  readonly hasCrystal?: boolean;
  readonly powerDownIsLow?: boolean;
  /** For a chip with no reset pin, which loses its registers in power-down instead. */
  readonly powerDownResets?: boolean;
}

/** What a model can learn of the board that it is on. */
export interface SensorSocket {
  /** Virtual nanoseconds. */
  now(): number;
  /** What the registers said when they last changed. Undefined while nothing is sent. */
  mode(): SensorMode | undefined;
  /** From 0 to 255, of the picture as it is exposed now. */
  meanLuma(): number;
  /** Draws the present picture, even if nothing is receiving it. */
  draw(): void;
}

const UNPLUGGED: SensorSocket = {
  now: () => 0,
  mode: () => undefined,
  meanLuma: () => 0,
  draw: () => {},
};

/**
 * One kind of sensor: a register map, and a function from registers to a mode.
 * Power, frame timing and pixels are the same for every kind, and `Sensor` adds them.
 */
export abstract class SensorModel {
  readonly spec: SensorSpec;

  /** Set as the chip is put on a board. */
  socket = UNPLUGGED;

  protected readonly registers: RegisterFile;

  /** The register that the next data byte goes to, or comes from. */
  #index = 0;
  #indexBytesDue = 0;

  constructor(spec: SensorSpec) {
    this.spec = spec;
    this.registers = new RegisterFile(spec.registers, {
      size: 256 ** spec.indexBytes * (spec.pages ?? 1),
      undeclared: 'stored',
    });
  }

  /** Undefined while the chip sends nothing. */
  abstract mode(mclkHz: number): SensorMode | undefined;

  /** Called as each frame is about to start. Returns whether that has changed the mode. */
  nextFrame?(mclkHz: number): boolean;

  /** For a chip whose lines are not simply the rows of its picture. A JPEG comes as one row. */
  transmit?(samples: Rows, mode: SensorMode): Transmission;

  reset(): void {
    this.registers.reset();
  }

  get i2cAddress(): number {
    return this.spec.i2cAddress;
  }

  // The usual protocol: a write starts with a register number, which then counts up.

  i2cStart(address: number, read: boolean): boolean {
    if (address !== this.i2cAddress) return false;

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
