// The sensor's registers, for the commands that write them behind its driver's back.

import type { Board } from '../../bsp/board/board.js';
import { SensorBus, type SensorProtocol } from '../../drivers/camera/sensor-bus.js';
import { DriverError } from '../../drivers/errors.js';
import { CamboardError } from '../../util/errors.js';

function protocolOf({ sensorKit }: Board): SensorProtocol {
  const { driver } = sensorKit;
  const { i2cAddress, indexBytes, hasNoBursts } = sensorKit.createModel().spec;
  const own = typeof driver === 'function' ? undefined : driver.protocol;

  return { ...own, address: i2cAddress, indexBytes, isSccb: hasNoBursts, bankSelect: undefined };
}

/** The bus selects no bank by itself. A transfer that fails is the command's failure. */
export async function onSensorBus(
  board: Board,
  body: (bus: SensorBus) => Promise<void>,
): Promise<void> {
  try {
    await body(new SensorBus(board.os, protocolOf(board)));
  } catch (error) {
    throw error instanceof DriverError ? new CamboardError(error.message) : error;
  }
}
