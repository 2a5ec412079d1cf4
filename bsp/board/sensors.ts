import type { SensorDriver } from '../../drivers/camera/sensor-driver.js';
import { gc2145Driver } from '../../drivers/sensors/gc2145.js';
import { Gc2145 } from '../sensors/gc2145.js';
import type { SensorModel } from '../sensors/model.js';

/** A chip for the board's socket, and the driver that goes with it. */
export interface SensorKit {
  readonly createModel: () => SensorModel;
  readonly driver: SensorDriver;
}

export const SENSORS = {
  gc2145: { createModel: () => new Gc2145(), driver: gc2145Driver },
} satisfies Record<string, SensorKit>;

export type SensorName = keyof typeof SENSORS;
