import type { Board } from '../bsp/board/board.js';
import { SENSOR_DEVICE_NAME } from '../drivers/camera/camera.js';
import { RK_VICAP_DEVICE_NAME } from '../drivers/vicap/api.js';

/** One line that says which of the two devices have the user's C for a driver. */
export function describeDrivers({ firmware }: Board): string {
  const owners = [SENSOR_DEVICE_NAME, RK_VICAP_DEVICE_NAME].map(
    (name) => `${name} is ${firmware?.drives(name) ? 'yours' : "camboard's"}`,
  );
  return `drivers: ${owners.join(', ')}`;
}
