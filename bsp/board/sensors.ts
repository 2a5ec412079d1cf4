import type { Os } from '../../adapter/index.js';
import type { rk_camera_device } from '../../drivers/camera/api.js';
import type { SensorDriver } from '../../drivers/camera/sensor-driver.js';
import { gc2145Driver } from '../../drivers/sensors/gc2145/driver.js';
import { ov2640Driver } from '../../drivers/sensors/ov2640/driver.js';
import { ov5640Driver } from '../../drivers/sensors/ov5640/driver.js';
import { ov7670Driver } from '../../drivers/sensors/ov7670/driver.js';
import { ov7725Driver } from '../../drivers/sensors/ov7725/driver.js';
import { tvp5150Driver } from '../../drivers/sensors/tvp5150/driver.js';
import { createVvlDriver } from '../../drivers/sensors/vvl/driver.js';
import { VV6410, VV6500 } from '../../drivers/sensors/vvl/registers.js';
import { Gc2145 } from '../chips/sensors/gc2145/model.js';
import type { KitWiring, SensorModel, SensorSpec } from '../chips/sensors/model.js';
import { Ov2640 } from '../chips/sensors/ov2640/model.js';
import { Ov5640 } from '../chips/sensors/ov5640/model.js';
import { Ov7670 } from '../chips/sensors/ov7670/model.js';
import { Ov7725 } from '../chips/sensors/ov7725/model.js';
import { Tvp5150 } from '../chips/sensors/tvp5150/model.js';
import { VvlSensor } from '../chips/sensors/vvl/model.js';

/** A chip for the board's socket, and the driver that goes with it. */
export interface SensorKit {
  createModel(): SensorModel;
  /** A description of the driver, or a function that makes a camera device as a C driver would. */
  readonly driver: SensorDriver | ((os: Os) => rk_camera_device);
  /** Default: the model's `defaultWiring`. */
  readonly wiring?: KitWiring;
}

export type SensorName =
  'gc2145' | 'ov2640' | 'ov5640' | 'ov7670' | 'ov7725' | 'vvl6410' | 'vvl6500' | 'tvp5150';

export const SENSORS: Readonly<Record<SensorName, SensorKit>> = {
  gc2145: { createModel: () => new Gc2145(), driver: gc2145Driver },
  ov2640: { createModel: () => new Ov2640(), driver: ov2640Driver },
  ov5640: { createModel: () => new Ov5640(), driver: ov5640Driver },
  ov7670: { createModel: () => new Ov7670(), driver: ov7670Driver },
  ov7725: { createModel: () => new Ov7725(), driver: ov7725Driver },
  vvl6410: { createModel: () => new VvlSensor(VV6410), driver: createVvlDriver(VV6410) },
  vvl6500: { createModel: () => new VvlSensor(VV6500), driver: createVvlDriver(VV6500) },
  tvp5150: { createModel: () => new Tvp5150(), driver: tvp5150Driver },
};

let specs: ReadonlyMap<string, SensorSpec> | undefined;

/** Each built-in chip's description, by name. */
export function knownChips(): ReadonlyMap<string, SensorSpec> {
  specs ??= new Map(Object.entries(SENSORS).map(([name, kit]) => [name, kit.createModel().spec]));
  return specs;
}
