import { DriverError } from '../errors.js';
import type { BusFormat, Size } from '../formats.js';
import type { Field } from '../registers.js';
import type { rk_camera_mbus_config } from './api.js';
import type { ControlGroup } from './controls.js';
import type { SensorBus, SensorProtocol } from './sensor-bus.js';
import type { PowerSequence } from './sensor-power.js';

export interface ModeRequest extends Size {
  readonly format: BusFormat;
  /** Unset: the driver chooses. */
  readonly fps?: number;
}

/** A mode that a sensor can deliver, and how to program it. */
export interface SensorSetup extends Size {
  readonly format: BusFormat;
  /** The rate that the registers really give. */
  readonly fps: number;
  /** Default: the driver's. A BT.656 bus is taken to be interlaced, and in limited range. */
  readonly busConfig?: rk_camera_mbus_config;

  /** Programs the chip after a reset, and leaves its output off. */
  configure(bus: SensorBus): Promise<void>;
}

/** All that is particular to one sensor. `SensorCamera` makes a camera device of it. */
export interface SensorDriver<Setup extends SensorSetup = SensorSetup> {
  readonly name: string;
  readonly protocol: SensorProtocol;
  readonly power: PowerSequence;
  readonly chipId: { readonly field: Field; readonly value: number };

  readonly busConfig: rk_camera_mbus_config;
  /** The preferred one first. */
  readonly formats: readonly BusFormat[];
  readonly defaultMode: ModeRequest;
  readonly controls?: readonly ControlGroup<Setup>[];

  /** The sizes to list for a format. Default: that of the default mode. */
  sizes?(format: BusFormat): readonly Size[];

  /** Computes the smallest mode of at least the requested size, or throws a `DriverError`. */
  plan(request: ModeRequest): Setup;

  /** Turns the output on, once the mode and the controls are written. */
  start(bus: SensorBus, setup: Setup): Promise<void>;

  /** Turns it off. The chip is powered down next. */
  stop(bus: SensorBus): Promise<void>;

  /** For a video decoder: the `MEDIA_STD_ID_*` of its signal, or 0 if there is none. */
  detectStandard?(bus: SensorBus): Promise<number>;
}

/** The error for a size that a chip cannot deliver. */
export function tooLarge(name: string, request: Size, largest: Size): DriverError {
  return new DriverError(
    'EINVAL',
    `${request.width}x${request.height} is beyond the ${name}'s ${largest.width}x${largest.height}`,
  );
}

/** The error for a frame rate that a chip cannot deliver. */
export function badRate(
  name: string,
  size: Size,
  fps: number,
  min: number,
  max: number,
): DriverError {
  return new DriverError(
    'EINVAL',
    `the ${name} gives ${size.width}x${size.height} at ${min} to ${Math.floor(max)} fps, not ${fps}`,
  );
}

/** Sizes from text such as `640x480 800x600`. */
export function parseSizes(text: string): Size[] {
  return text.split(' ').map((size) => {
    const [width = 0, height = 0] = size.split('x').map(Number);
    return { width, height };
  });
}
