// Nothing starts by itself on RKOS. `vicap_test dev_create` calls two functions, which it knows by name.

import type { Probe } from '../../../bsp/board/drivers.js';
import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { CamboardError } from '../../../util/errors.js';
import type { Bridge, Calls } from '../bridge.js';
import type { CImage } from '../program.js';
import { boundByName, explainMisnamed } from './devices.js';

const STEPS = {
  camera: {
    device: SENSOR_DEVICE_NAME,
    probe: 'rk_camera_init',
    pointer: 'probeCamera',
    failure: 'create camera failed!',
    advice: 'name it rk_camera_init, without static, or use RK_CAMERA_PROBE of rk_port.h',
    hint: "The SDK's rk_camera_register returns -1 even when it succeeds, so do not pass its result on",
  },
  vicap: {
    device: RK_VICAP_DEVICE_NAME,
    probe: 'rk_device_vicap_init',
    pointer: 'probeVicap',
    failure: 'create vicap device failed!',
    advice: 'name it rk_device_vicap_init, without static',
    hint: 'Return 0 on success',
  },
} as const;

type Part = keyof typeof STEPS;

export class Probes {
  readonly #c: Bridge;
  #drivers: CImage['drivers'] = { camera: 'none', vicap: 'none' };
  #startBuiltIn: Probe = () => {};

  constructor(c: Bridge) {
    this.#c = c;
  }

  setUp(drivers: CImage['drivers'], startBuiltIn: Probe): void {
    this.#drivers = drivers;
    this.#startBuiltIn = startBuiltIn;
  }

  /** Creates the devices that do not exist yet, for which the program has a driver. */
  async run(): Promise<void> {
    await this.#probe('camera');
    await this.#probe('vicap');
  }

  /** Stands in for a probe that the program lacks. */
  startBuiltIn(part: Part): void {
    const { kernel, os } = this.#c;
    const { device, failure, advice } = STEPS[part];
    const { isSettingUp } = kernel;

    // Our driver must not take the place of the user's in silence.
    if (this.#drivers[part] === 'without-probe' && !os.rk_device_find(device)) {
      throw new CamboardError(
        `${failure} The C program has a driver for ${device}, but nothing on RKOS calls its probe: ${advice}`,
      );
    }

    kernel.isSettingUp = true;
    try {
      this.#startBuiltIn(device);
    } finally {
      kernel.isSettingUp = isSettingUp;
    }
  }

  async #probe(part: Part): Promise<void> {
    const c = this.#c;
    const { device: name, probe, pointer, failure, hint } = STEPS[part];
    if (this.#drivers[part] !== 'with-probe') this.startBuiltIn(part);

    const mustProbe = this.#drivers[part] === 'with-probe' && !c.os.rk_device_find(name);
    const code = mustProbe ? await c.cpu.call(boundByName(c)[pointer]) : 0;
    const device = c.os.rk_device_find(name);

    const fail = (cause: string): CamboardError => new CamboardError(`${failure} ${cause}`);

    if (code !== 0 && device) {
      throw fail(`${probe} has created ${name}, but returned ${code}. ${hint}`);
    }
    if (code !== 0) throw fail(`${probe} returned ${code}`);
    if (mustProbe && !device) throw fail(`${probe} returned 0, but has not created ${name}`);

    const misnamed = device && explainMisnamed(c, device, name);
    if (misnamed) throw fail(misnamed);
  }
}

export const PROBE_CALLS: Calls = {
  rk_camera_init: (c) => c.use(Probes).startBuiltIn('camera'),
  rk_device_vicap_init: (c) => c.use(Probes).startBuiltIn('vicap'),
};
