import type { Finding } from '../../../adapter/monitor.js';
import type { Size } from '../../../drivers/formats.js';
import type { Field, RegisterMap } from '../../../drivers/registers.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import type { DvpLines, DvpSignal } from '../../buses/dvp.js';
import type { Look } from '../../pixels/encoder.js';
import type { View } from '../../pixels/resampler.js';
import type { Rows } from '../../pixels/workspace.js';
import { RegisterFile } from '../register-file.js';
import type { BusFields, RatedClock } from './bus-fields.js';
import type { TestPattern } from './patterns.js';
import { REPEATED_START, explainBurst } from './sccb.js';
import type { VideoSource } from './tvp5150/lock.js';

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
  /** For a chip that cuts a JPEG off: the most bytes that a frame carries. */
  readonly jpegCapacity?: number;
  /** Only the doctor uses these: the model works at any rate. */
  readonly ratedClocks?: readonly RatedClock[];
}

/** Lines for the bus. The width counts samples. */
export interface Transmission extends Rows {
  /** Default: the last line is as long as the others. */
  readonly lastWidth?: number;
  readonly countAt?: DvpLines['countAt'];
}

export interface SensorSpec {
  readonly registers: RegisterMap;
  readonly i2cAddress: number;
  /** The length of a register number on the bus, in bytes. */
  readonly indexBytes: 1 | 2;
  /** The number of register pages. Default: 1. */
  readonly pages?: number;
  /** The field that selects the page, for the doctor to name. */
  readonly pageSelect?: Field;
  /** The field that applies a group of held writes, likewise. */
  readonly groupLaunch?: Field;

  /** As on SCCB: a transfer has one byte of data, and the register number does not count up. */
  readonly hasNoBursts?: boolean;
  /** As on SCCB: the chip does not answer after a repeated start. */
  readonly hasNoRepeatedStart?: boolean;

  // By default a chip needs MCLK, sleeps while PWDN is high, and is reset while RESET is low.
  readonly hasCrystal?: boolean;
  readonly powerDownIsLow?: boolean;
  /** For a chip with no reset pin, which loses its registers in power-down instead. */
  readonly powerDownResets?: boolean;

  // Only the doctor uses these: the model works even when they are violated.
  readonly mclkRange?: readonly [minHz: number, maxHz: number];
  /** How long the chip should be left alone after each kind of reset. */
  readonly resetMs?: { readonly pin: number; readonly soft: number };
  readonly bus?: BusFields;
}

/** How a chip is wired on the board, beyond I2C and the parallel bus to VICAP. */
export interface KitWiring {
  /** Its bus also feeds the scaler, which `meteor0` drives. */
  readonly hasScaler?: boolean;
  /** The `usb` option may put it behind a coprocessor, which expects a VV6410 or VV6500. */
  readonly supportsUsb?: boolean;
}

/** A value that a field must have for the chip to send anything. */
export type Need = readonly [field: Field, value: number];

/** A mistake that a chip has noticed. The doctor adds what its fields hold, and who wrote them. */
export interface ChipFinding extends Finding {
  /** The fields that have a part in it. */
  readonly fields?: readonly Field[];
  /** The fields that are wrong, each with the value that `fix` gives it. */
  readonly needs?: readonly Need[];
  /** Set if the mistake is the I2C access under way, so that the doctor says who is making it. */
  readonly isAboutAccess?: boolean;
}

/** A model's connection to the board that it is on. */
export interface SensorSocket {
  /** Virtual nanoseconds. */
  now(): number;
  /** The mode as of the last register change. Undefined while nothing is sent. */
  mode(): SensorMode | undefined;
  /** The mean luma of the picture as it is exposed now, from 0 to 255. */
  meanLuma(): number;
  /** Draws the present picture, even if nothing is receiving it. */
  draw(): void;
  /** A byte of the registers has been read or written, for traces. */
  accessed(address: number, write: boolean, value: number): void;
  /** The registers have gone back to their reset values. */
  wasReset(): void;
  /** Raises a diagnosis. */
  report(finding: ChipFinding): void;
}

const UNPLUGGED: SensorSocket = {
  now: () => 0,
  mode: () => undefined,
  meanLuma: () => 0,
  draw: () => {},
  accessed: () => {},
  wasReset: () => {},
  report: () => {},
};

/**
 * One kind of sensor: a register map, and a function from registers to a mode.
 * Power, frame timing and pixels are the same for every kind, and `Sensor` adds them.
 */
export abstract class SensorModel {
  readonly spec: SensorSpec;

  /** Used if the kit has no `wiring`, so that a kit that reuses this model is wired like ours. */
  readonly defaultWiring: KitWiring = {};

  /** Set as the chip is put on a board. */
  socket = UNPLUGGED;

  protected readonly registers: RegisterFile;

  /** The register that the next data byte goes to, or comes from. */
  #index = 0;
  #indexBytesLeft = 0;
  #dataBytes = 0;
  #lastReset: { kind: 'pin' | 'soft'; time: number } | undefined;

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

  /** For a video decoder: connects the video that the board option `signal` names. */
  connectVideo?(source: VideoSource): void;

  /**
   * The field values without which the chip sends nothing. The doctor names those that are unmet.
   */
  protected needs(): readonly Need[] {
    return [];
  }

  /** For the doctor: a setting with which frames are sent, but the picture is wrong. */
  flaw?(): ChipFinding | undefined;

  /** For the doctor, once in each capture: notes on settings that may not be meant. */
  remark?(): ChipFinding | readonly ChipFinding[] | undefined;

  /** For the doctor: a field with which a real chip may send frames, but the model sends none. */
  unmodelledSetting?(): Field | undefined;

  /** @internal For the doctor, which tries changes on a spare model. */
  get registerFile(): RegisterFile {
    return this.registers;
  }

  /** @internal Where a write to this register number would go at present. */
  addressOfNumber(number: number): number {
    return this.addressOf(number);
  }

  unmetNeeds(): Need[] {
    return this.needs().filter(([field, value]) => this.registers.get(field) !== value);
  }

  /** Reads a field, or the byte at an address, without the side effects of a bus read. */
  peek(fieldOrAddress: Field | number): number {
    return this.registers.peek(fieldOrAddress);
  }

  noteReset(kind: 'pin' | 'soft'): void {
    this.#lastReset = { kind, time: this.socket.now() };
  }

  reset(): void {
    this.registers.reset();
    this.socket.wasReset();
  }

  get i2cAddress(): number {
    return this.spec.i2cAddress;
  }

  // The usual protocol: a write starts with a register number, which then counts up.

  i2cStart(address: number, read: boolean, isRepeated = false): boolean {
    if (address !== this.i2cAddress) return false;

    if (isRepeated && this.spec.hasNoRepeatedStart) {
      this.socket.report(REPEATED_START);
      return false;
    }

    this.#checkWaitAfterReset();
    this.#dataBytes = 0;
    this.#indexBytesLeft = read ? 0 : this.spec.indexBytes;
    return true;
  }

  i2cWrite(byte: number): void {
    if (this.#indexBytesLeft === 0) {
      if (this.#checkBurst()) this.store(this.#takeIndex(), byte);
      return;
    }

    this.#indexBytesLeft--;
    this.#index = this.#wrap(this.#index * 256 + byte);
  }

  i2cRead(): number {
    this.#checkBurst();
    return this.load(this.#takeIndex());
  }

  /** Whether the register number counts up within a transfer. */
  protected get takesBursts(): boolean {
    return !this.spec.hasNoBursts;
  }

  /**
   * The address in the register map for a register number. They differ only on a chip with pages.
   */
  protected addressOf(index: number): number {
    return index;
  }

  /** A read from the bus. */
  protected load(index: number): number {
    const byte = this.readRegister(index);
    this.socket.accessed(this.addressOf(index), false, byte);
    return byte;
  }

  /** A write from the bus. */
  protected store(index: number, byte: number): void {
    this.socket.accessed(this.addressOf(index), true, byte);
    this.writeRegister(index, byte);
  }

  protected readRegister(index: number): number {
    return this.registers.read(index);
  }

  protected writeRegister(index: number, byte: number): void {
    this.registers.write(index, byte);
  }

  #checkWaitAfterReset(): void {
    const reset = this.#lastReset;
    this.#lastReset = undefined;
    if (!reset || !this.spec.resetMs) return;

    const waitedMs = (this.socket.now() - reset.time) / MILLISECOND;
    const neededMs = this.spec.resetMs[reset.kind];
    if (waitedMs >= neededMs) return;

    this.socket.report({
      code: 'no-wait-after-reset',
      severity: 'warning',
      cause: `the sensor was accessed ${waitedMs.toFixed(1)} ms after ${reset.kind === 'pin' ? 'RESET rose' : 'a soft reset'}, when a real one may lose writes`,
      fix: `Wait ${neededMs} ms. A sleep can end a tick early, so ask for ${neededMs + 1}`,
      isAboutAccess: true,
    });
  }

  /** Returns whether the chip takes this byte of data. */
  #checkBurst(): boolean {
    const isTaken = ++this.#dataBytes === 1 || this.takesBursts;

    if (!isTaken && this.#dataBytes === 2) this.socket.report(explainBurst(this.#index));
    return isTaken;
  }

  #takeIndex(): number {
    const index = this.#index;
    if (this.takesBursts) this.#index = this.#wrap(index + 1);
    return index;
  }

  #wrap(index: number): number {
    return index % 256 ** this.spec.indexBytes;
  }
}
