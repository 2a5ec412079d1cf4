import type { Alarm, Clock } from '../../../kernel/clock.js';
import type { BoardEvents } from '../../board-events.js';
import { FRAME_FAULTS, type DvpBus, type DvpLines, type DvpTiming } from '../../buses/dvp.js';
import type { I2cTarget } from '../../buses/i2c.js';
import type { Signal } from '../../buses/signal.js';
import type { Faults } from '../../faults/faults.js';
import { SENSOR_FAULTS } from '../../faults/spec.js';
import type { Workspace } from '../../pixels/workspace.js';
import type { AnyPicture, Scene } from '../../scenes/scene.js';
import type { TestPoints } from '../../test-points.js';
import type { SensorMode, SensorModel } from './model.js';
import { SensorPipeline, meanLuma } from './pipeline.js';

export interface SensorPins {
  readonly supplies: Readonly<Record<string, Signal<boolean>>>;
  /** In Hz. */
  readonly mclk: Signal<number>;
  readonly pwdn: Signal<boolean>;
  readonly resetb: Signal<boolean>;
}

export interface SensorWiring {
  readonly clock: Clock;
  readonly pins: SensorPins;
  readonly dvp: DvpBus;
  readonly events: BoardEvents;
  readonly testPoints: TestPoints;
  readonly faults: Faults;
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

/** Each field is drawn from the scene at its own time, and takes every second row. */
function linesOfField(frame: DvpLines, field: 0 | 1 | undefined): DvpLines {
  if (field === undefined) return frame;

  const { address, stride, height } = frame;
  return {
    ...frame,
    address: address + field * stride,
    stride: 2 * stride,
    height: (height + 1 - field) >> 1,
  };
}

/** A sensor on the board: it adds power, an I2C port and frame timing to a model. */
export class Sensor implements I2cTarget {
  readonly model: SensorModel;
  readonly pins: SensorPins;

  readonly #wiring: SensorWiring;
  readonly #pipeline: SensorPipeline;

  /** What the registers say now. A frame keeps the mode that it started with. */
  #mode: SensorMode | undefined;

  /** The next start or end of a frame. */
  #alarm: Alarm | undefined;
  #inFrame = false;
  #isDropped = false;
  #field: 0 | 1 = 0;
  #frameTime = 0;
  #nextFrameTime = Infinity;

  constructor(model: SensorModel, wiring: SensorWiring) {
    this.model = model;
    this.pins = wiring.pins;
    this.#wiring = wiring;
    this.#pipeline = new SensorPipeline(wiring.workspace, model);

    model.socket = {
      now: () => wiring.clock.now,
      mode: () => this.#mode,
      accessed: (address, write, value) => {
        if (write) wiring.testPoints.emit('sensorWrite', address, value);
        wiring.events.emit('sensorRegister', { time: wiring.clock.now, address, write, value });
      },
      wasReset: () => wiring.testPoints.emit('sensorReset'),
      report: (finding) => wiring.testPoints.emit('finding', finding),
      meanLuma: () => (this.#mode ? meanLuma(this.#picture(), this.#mode) : 0),
      draw: () => {
        if (this.#mode && !this.#inFrame) this.#pipeline.draw(this.#picture(), this.#mode);
      },
    };

    const { supplies, mclk, pwdn, resetb } = wiring.pins;
    const faultSignals = SENSOR_FAULTS.map((name) => wiring.faults.state(name));

    resetb.onChange(() => {
      if (resetb.value) model.noteReset('pin');
    });

    for (const signal of [...Object.values(supplies), mclk, pwdn, resetb, ...faultSignals]) {
      signal.onChange(() => {
        if (!this.#keepsRegisters) model.reset();
        this.#updateMode();
      });
    }
  }

  /** What is on the parallel bus. Undefined while the chip sends nothing. */
  get signal(): SensorMode | undefined {
    return this.#mode;
  }

  /** When the next frame reads the scene. Infinity while the chip sends nothing. */
  get nextFrameTime(): number {
    return this.#nextFrameTime;
  }

  start(address: number, read: boolean, isRepeated = false): boolean {
    return this.#isAwake && this.model.i2cStart(address, read, isRepeated);
  }

  write(byte: number): boolean {
    if (!this.#isAwake) return false;

    this.model.i2cWrite(byte);
    this.#updateMode();
    return true;
  }

  read(): number | undefined {
    return this.#isAwake ? this.model.i2cRead() : undefined;
  }

  get isClocked(): boolean {
    return this.model.spec.hasCrystal === true || this.#wiring.pins.mclk.value > 0;
  }

  get isPoweredDown(): boolean {
    return this.#wiring.pins.pwdn.value !== (this.model.spec.powerDownIsLow ?? false);
  }

  /** What holds the chip in reset, other than a register, if anything does. */
  get hardReset(): string | undefined {
    const { pins, faults } = this.#wiring;

    if (faults.state('sensor-absent').value) return 'the unplugging of the sensor';
    if (Object.values(pins.supplies).some((rail) => !rail.value)) return 'the loss of a supply';
    if (this.model.spec.powerDownResets) return this.isPoweredDown ? 'the power-down' : undefined;
    return pins.resetb.value ? undefined : 'the reset by the RESET pin';
  }

  get #keepsRegisters(): boolean {
    return this.hardReset === undefined;
  }

  get #isAwake(): boolean {
    const hasLostClock = this.#wiring.faults.state('mclk-loss').value;
    return this.#keepsRegisters && this.isClocked && !hasLostClock && !this.isPoweredDown;
  }

  #picture(): AnyPicture {
    return this.#wiring.scene().frameAt(this.#frameTime);
  }

  #updateMode(): void {
    const { clock, pins, faults } = this.#wiring;
    const canSend = this.#isAwake && !faults.state('sensor-stall').value;
    const mode = canSend ? this.model.mode(pins.mclk.value) : undefined;
    this.#mode = mode && { ...mode, timing: inWholeNanoseconds(mode.timing) };

    if (!this.#mode) {
      clock.cancel(this.#alarm);
      this.#alarm = undefined;
      this.#nextFrameTime = Infinity;
      this.#endFrame();
    } else if (!this.#alarm) {
      // The first frame has to be exposed before it can leave.
      const { timing, startupFrames = 1 } = this.#mode;
      this.#nextFrameTime = clock.now + startupFrames * timing.frameNs;
      this.#alarm = clock.at(this.#nextFrameTime, () => this.#startFrame());
      this.#field = 0;
    }
  }

  #startFrame(): void {
    const { clock, dvp, pins, faults } = this.#wiring;
    const isNewFrame = !this.#mode?.interlaced || this.#field === 0;

    if (isNewFrame) faults.nextFrame();
    if (!this.#mode) return; // A fault has just stopped the sensor.

    const hasModeChanged = this.model.nextFrame?.(pins.mclk.value);
    if (hasModeChanged) this.#updateMode();

    const mode = this.#mode;
    if (!mode) return;

    const field = mode.interlaced ? this.#field : undefined;
    this.#field = this.#field === 0 ? 1 : 0;
    this.#frameTime = clock.now;
    this.#nextFrameTime = clock.now + mode.timing.frameNs;

    this.#alarm = clock.after(mode.timing.validNs, () => {
      this.#alarm = clock.at(this.#nextFrameTime, () => this.#startFrame());
      this.#endFrame();
    });
    if (isNewFrame) this.#isDropped = faults.trigger('drop-frame') !== undefined;
    if (mode.masked || this.#isDropped) return;

    const fault = isNewFrame ? faults.triggerFirstOf(FRAME_FAULTS) : undefined;
    const lines = (): DvpLines => linesOfField(this.#pipeline.draw(this.#picture(), mode), field);
    this.#inFrame = true;
    dvp.startFrame({ signal: mode, startTime: clock.now, field, fault, lines });
  }

  #endFrame(): void {
    if (!this.#inFrame) return;

    this.#inFrame = false;
    this.#wiring.dvp.endFrame();
  }
}
