import type { BusFormat, Size } from '../formats.js';
import type { Field } from '../registers.js';
import type { rk_camera_mbus_config } from './api.js';
import type { SensorBus, SensorProtocol } from './sensor-bus.js';
import type { PowerSequence } from './sensor-power.js';

export interface ModeRequest extends Size {
  readonly format: BusFormat;
  /** Unset: the driver chooses. */
  readonly fps?: number;
}

/** A mode that a sensor can deliver, and how to put it there. */
export interface SensorSetup extends Size {
  readonly format: BusFormat;
  /** The rate that the registers really give. */
  readonly fps: number;

  /** Programs a chip that is fresh from reset, and starts its output. */
  start(bus: SensorBus): Promise<void>;
}

/** All that is particular to one sensor. `SensorCamera` makes a camera device of it. */
export interface SensorDriver {
  readonly name: string;
  readonly protocol: SensorProtocol;
  readonly power: PowerSequence;
  readonly chipId: { readonly field: Field; readonly value: number };

  readonly busConfig: rk_camera_mbus_config;
  /** The preferred one first. */
  readonly formats: readonly BusFormat[];
  readonly defaultMode: ModeRequest;

  /** Computes the smallest mode that holds the request, or throws a `DriverError`. */
  plan(request: ModeRequest): SensorSetup;

  /** Stops the output. The chip is powered down next. */
  stop(bus: SensorBus): Promise<void>;
}
