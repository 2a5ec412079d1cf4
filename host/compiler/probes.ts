// RKOS finds a driver's probe by its name.

import { CError } from '../../c/bridge/errors.js';
import type { CImage, DriverState } from '../../c/bridge/program.js';
import type { Definition } from '../../c/instrument/ir.js';
import type { Summary } from './clang.js';

export const CAMERA_PROBE = 'rk_camera_init';

/** As in rk_camera_gc2145_init. The later SDK's rk_camera_ctrl_init takes arguments. */
function isNamedForSensor({ name, signature }: Definition): boolean {
  return /^rk_camera_\w+_init$/.test(name) && signature.endsWith('()');
}

/** The function that runs as `rk_camera_init`, if the program has one. */
export function findCameraProbe(summaries: readonly Summary[]): Definition | undefined {
  const definitions = summaries.flatMap(({ exports }) => exports);
  const exact = definitions.find(({ name }) => name === CAMERA_PROBE);
  const named = definitions.filter(isNamedForSensor);
  if (exact || named.length < 2) return exact ?? named[0];

  throw new CError(
    `a program for RKOS has one sensor, but this has ${named.map(({ name }) => name).join(' and ')}: ` +
      `leave all but one out, or write an ${CAMERA_PROBE} that chooses`,
  );
}

export function findDrivers(summaries: readonly Summary[]): CImage['drivers'] {
  const definitions = summaries.flatMap(({ exports }) => exports);
  const imports = summaries.flatMap((summary) => summary.imports);

  function stateOf(hasProbe: boolean, registration: RegExp): DriverState {
    if (hasProbe) return 'with-probe';
    return imports.some((name) => registration.test(name)) ? 'without-probe' : 'none';
  }

  return {
    camera: stateOf(findCameraProbe(summaries) !== undefined, /^rk_(rkos_)?camera_register$/),
    vicap: stateOf(
      definitions.some(({ name }) => name === 'rk_device_vicap_init'),
      /^rk_(rkos_vicap|vicap_controller)_register$/,
    ),
  };
}
