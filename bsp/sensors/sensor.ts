import type { Alarm, Clock } from '../../kernel/clock.js';
import type { DvpBus, DvpTiming } from '../buses/dvp.js';
import type { I2cTarget } from '../buses/i2c.js';
import type { Signal } from '../buses/signal.js';
import type { Plane, Workspace } from '../pixels/workspace.js';
import type { Scene } from '../scenes/scene.js';
import type { SensorMode, SensorModel } from './model.js';
import { SensorPipeline } from './pipeline.js';

export interface SensorPins {
  readonly supplies: readonly Signal<boolean>[];
  /** In Hz. */
  readonly mclk: Signal<number>;
  /** High powers the chip down, and it keeps its registers. */
  readonly pwdn: Signal<boolean>;
  /** Low resets it. */
  readonly resetb: Signal<boolean>;
}

export interface SensorWiring {
  readonly clock: Clock;
  readonly pins: SensorPins;
  readonly dvp: DvpBus;
  readonly workspace: Workspace;
  scene(): Scene;
}

/** Receivers count lines by dividing times, which is exact only for whole numbers. */
function inWholeNanoseconds(timing: DvpTiming): DvpTiming {
  const linePeriodNs = Math.max(1, Math.floor(timing.linePeriodNs));
  const validNs = Math.ceil(timing.validNs);

  return {
    firstLineNs: Math.floor(timing.firstLineNs),
    linePeriodNs,
    lineActiveNs: Math.min(Math.floor(timing.lineActiveNs), linePeriodNs),
    validNs,
    frameNs: Math.max(Math.round(timing.frameNs), validNs + 1),
  };
}

/** A sensor on the board: a model with power, an I2C port, and frames that leave in time. */
export class Sensor implements I2cTarget {
  readonly #model: SensorModel;
  readonly #wiring: SensorWiring;
  readonly #pipeline: SensorPipeline;

  /** What the registers say now. A frame keeps the mode that it started with. */
  #mode: SensorMode | undefined;

  /** The next start or end of a frame. */
  #alarm: Alarm | undefined;
  #inFrame = false;

  constructor(model: SensorModel, wiring: SensorWiring) {
    this.#model = model;
    this.#wiring = wiring;
    this.#pipeline = new SensorPipeline(wiring.workspace, model.spec.array);

    const { supplies, mclk, pwdn, resetb } = wiring.pins;
    for (const signal of [...supplies, mclk, pwdn, resetb]) {
      signal.onChange(() => {
        if (!this.#keepsRegisters) model.reset();
        this.#update();
      });
    }
  }

  start(address: number, read: boolean): boolean {
    return this.#isAwake && this.#model.i2cStart(address, read);
  }

  write(byte: number): boolean {
    if (!this.#isAwake) return false;

    this.#model.i2cWrite(byte);
    this.#update();
    return true;
  }

  read(): number | undefined {
    return this.#isAwake ? this.#model.i2cRead() : undefined;
  }

  get #keepsRegisters(): boolean {
    const { supplies, resetb } = this.#wiring.pins;
    return resetb.value && supplies.every((supply) => supply.value);
  }

  get #isAwake(): boolean {
    const { mclk, pwdn } = this.#wiring.pins;
    return this.#keepsRegisters && mclk.value > 0 && !pwdn.value;
  }

  #update(): void {
    const { clock, pins } = this.#wiring;
    const mode = this.#isAwake ? this.#model.mode(pins.mclk.value) : undefined;
    this.#mode = mode && { ...mode, timing: inWholeNanoseconds(mode.timing) };

    if (!this.#mode) {
      clock.cancel(this.#alarm);
      this.#alarm = undefined;
      this.#endFrame();
    } else {
      // The first frame has to be exposed before it can leave.
      this.#alarm ??= clock.after(this.#mode.timing.frameNs, () => this.#startFrame());
    }
  }

  #startFrame(): void {
    const { clock, dvp } = this.#wiring;
    const mode = this.#mode;
    if (!mode) return;

    const startTime = clock.now;
    this.#inFrame = true;
    this.#alarm = clock.after(mode.timing.validNs, () => {
      this.#alarm = clock.at(startTime + mode.timing.frameNs, () => this.#startFrame());
      this.#endFrame();
    });

    const samples = (): Plane => this.#pipeline.draw(this.#wiring.scene().frameAt(startTime), mode);
    dvp.startFrame({ signal: mode, startTime, samples });
  }

  #endFrame(): void {
    if (!this.#inFrame) return;

    this.#inFrame = false;
    this.#wiring.dvp.endFrame();
  }
}
