import type { Board } from '../../bsp/board/board.js';
import { SENSOR_DEVICE_NAME } from '../../drivers/camera/camera.js';
import { OptionError } from '../../util/errors.js';

/** A sensor driver in C would take the place of the tables, which must not happen in silence. */
export function checkTablesInUse(
  { firmware }: Board,
  names: string | readonly string[] = [],
): void {
  const [first] = [names].flat();

  if (first !== undefined && firmware?.drives(SENSOR_DEVICE_NAME)) {
    throw new OptionError(
      'table',
      `left out, as the C program has a driver for ${SENSOR_DEVICE_NAME}`,
      first,
    );
  }
}
