// What an engineer's instruments can see and do on a board, without going through its drivers.
// The shell, the traces and the workbench reach the chips only through this.

import type { EventEmitter } from 'eventemitter3';

import { CAMERA_PWDN_PIN, CAMERA_RST_PIN, CLK_CIFOUT, CLK_CIFOUT_GATE } from '../../adapter/soc.js';
import type { Rect, Size } from '../../drivers/formats.js';
import type { Field, RegisterMap } from '../../drivers/registers.js';
import { VICAP_DVP } from '../../drivers/vicap/registers.js';
import type { ClockEdge, DvpReceiver, DvpSignal } from '../buses/dvp.js';
import type { Signal } from '../buses/signal.js';
import { viewInPicture } from '../chips/sensors/pipeline.js';
import type { TestPointMap } from '../test-points.js';
import type { Circuit } from './wiring.js';

/** A chip's registers as a debugger shows them: a read makes no bus access, and takes no time. */
export interface ChipRegisters {
  readonly map: RegisterMap;
  /** How many addresses there are, if the chip keeps values at some that its map does not name. */
  readonly size?: number;
  peek(fieldOrAddress: Field | number): number;
}

/** A pin or a supply rail that can be measured and driven. */
export interface Pin {
  read(): boolean;
  write(high: boolean): void;
}

/** A line that can only be watched. */
export type WatchedLine = Readonly<Pick<Signal<boolean>, 'value' | 'onChange'>>;

export class Instruments {
  readonly #circuit: Circuit;

  constructor(circuit: Circuit) {
    this.#circuit = circuit;
  }

  /**
   * If so, the sensor is inside that camera, and its pins, clock and registers are out of reach.
   */
  get hasUsbCamera(): boolean {
    return this.#circuit.usb !== undefined;
  }

  // A debugger.

  get isVicapEnabled(): boolean {
    return this.#circuit.vicap.isEnabled;
  }

  get vicapRegisters(): ChipRegisters {
    const { registers } = this.#circuit.vicap;

    return {
      map: VICAP_DVP,
      peek: (where) => registers.peek(where),
    };
  }

  get sensorRegisters(): ChipRegisters | undefined {
    const model = this.#circuit.sensor?.model;
    if (!model) return undefined;

    const { registers, indexBytes, pages = 1 } = model.spec;
    return { map: registers, size: 256 ** indexBytes * pages, peek: (where) => model.peek(where) };
  }

  // Jumper wires, a power supply and a clock generator.

  get sensorPins(): Record<'pwdn' | 'reset' | 'dovdd' | 'avdd' | 'dvdd', Pin> {
    const { dovdd, avdd, dvdd } = this.#circuit.supplies;

    return {
      pwdn: this.#gpioPin(CAMERA_PWDN_PIN),
      reset: this.#gpioPin(CAMERA_RST_PIN),
      dovdd: supplyPin(dovdd),
      avdd: supplyPin(avdd),
      dvdd: supplyPin(dvdd),
    };
  }

  /** 0 while the clock is stopped. */
  get mclkHz(): number {
    return this.#circuit.cru.mclk.value;
  }

  startMclk(hz: number): void {
    this.#circuit.cru.setRate(CLK_CIFOUT, hz);
    this.#circuit.cru.setGate(CLK_CIFOUT_GATE, true);
  }

  stopMclk(): void {
    this.#circuit.cru.setGate(CLK_CIFOUT_GATE, false);
  }

  // A logic analyser.

  /** What the sensor is set to send. Undefined while it does not stream. */
  get dvpSignal(): DvpSignal | undefined {
    return this.#circuit.sensor?.signal;
  }

  /** The part of a scene that the sensor's window covers. Undefined while it does not stream. */
  fieldOfView(scene: Size): Rect | undefined {
    const mode = this.#circuit.sensor?.signal;
    return mode && viewInPicture(mode, scene);
  }

  /** The edge of PCLK on which VICAP samples. */
  get vicapEdge(): ClockEdge {
    return this.#circuit.pclkInput.edge;
  }

  get vicapIrq(): WatchedLine {
    return this.#circuit.vicapLine;
  }

  /** True while a fault holds SDA low. */
  get i2cStuck(): WatchedLine {
    return this.#circuit.faults.state('i2c-stuck');
  }

  /** Reports the start and end of each frame on the bus. Returns a function that stops it. */
  watchDvp(receiver: DvpReceiver): () => void {
    return this.#circuit.dvp.attach(receiver);
  }

  /** Listens at one of the board's test points. Returns a function that stops it. */
  watchTestPoint<Name extends keyof TestPointMap>(
    name: Name,
    listener: EventEmitter.EventListener<TestPointMap, Name>,
  ): () => void {
    const { testPoints } = this.#circuit;

    testPoints.on(name, listener);
    return () => testPoints.off(name, listener);
  }

  /** Any pin of the SoC, by its number. It is driven from outside, as by a button. */
  inputPin(pin: number): Pin {
    const { gpio } = this.#circuit;

    return {
      read: () => gpio.read(pin),
      write: (high) => gpio.driveFromOutside(pin, high),
    };
  }

  #gpioPin(pin: number): Pin {
    const { gpio } = this.#circuit;

    return {
      read: () => gpio.read(pin),
      write(high) {
        gpio.write(pin, high);
        gpio.setOutput(pin, true);
      },
    };
  }
}

function supplyPin(rail: Signal<boolean>): Pin {
  return { read: () => rail.value, write: (on) => rail.set(on) };
}
