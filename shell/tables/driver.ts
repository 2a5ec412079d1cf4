// A sensor driver that is nothing but tables. It declares whatever they make the chip send.

import type { SensorKit } from '../../bsp/board/sensors.js';
import { fpsOf } from '../../bsp/buses/dvp.js';
import type { SensorMode } from '../../bsp/chips/sensors/model.js';
import * as api from '../../drivers/camera/api.js';
import type { SensorDriver, SensorSetup } from '../../drivers/camera/sensor-driver.js';
import { DriverError } from '../../drivers/errors.js';
import { type BusFormat, busFormatLike } from '../../drivers/formats.js';
import { OptionError } from '../../util/errors.js';
import { TableLoader } from './loader.js';
import type { Table } from './table.js';

const FPS_TOLERANCE = 0.03;

/** The kit's driver, from which a table takes the power sequence and the chip ID. */
export function describedDriverOf({ driver }: SensorKit): SensorDriver {
  if (typeof driver !== 'function') return driver;
  throw new OptionError(
    'sensor',
    'one whose driver is a description, for a table to take its place',
    driver,
  );
}

function busConfigOf({ sync }: SensorMode): api.rk_camera_mbus_config | undefined {
  if (!sync) return undefined;

  const vsync = sync.vsyncHigh ? api.MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT : 0;
  const href = sync.hrefHigh ? api.MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT : 0;
  return { mbus_type: api.CAMERA_MBUS_BT601, flags: vsync | href, std_id: 0 };
}

function declarationOf(mode: SensorMode): Omit<SensorSetup, 'configure'> {
  const { width, height } = mode;
  const format: BusFormat = busFormatLike(mode.format);

  return { width, height, format, fps: fpsOf(mode), busConfig: busConfigOf(mode) };
}

export function withTables(kit: SensorKit, tables: readonly Table[]): SensorKit {
  const { name, protocol, power, chipId, busConfig, ...own } = describedDriverOf(kit);
  const loader = new TableLoader(tables, kit.createModel());
  const mode = loader.replay.mode(power.mclkHz);

  // Tables that give no picture are loaded all the same, so that the doctor can say why.
  const { width, height, format, fps, ...rest } = mode
    ? declarationOf(mode)
    : own.plan(own.defaultMode);
  const setup: SensorSetup = {
    width,
    height,
    format,
    fps,
    busConfig: rest.busConfig,
    configure: (bus) => loader.load(bus),
  };

  const driver: SensorDriver = {
    name,
    power,
    chipId,
    busConfig,

    // A table selects its own banks.
    protocol: { ...protocol, bankSelect: undefined },

    formats: [format],
    defaultMode: setup,

    plan(request) {
      const hasRate = Math.abs((request.fps ?? fps) / fps - 1) <= FPS_TOLERANCE;
      if (hasRate && request.width <= width && request.height <= height) return setup;

      throw new DriverError(
        'EINVAL',
        `the table gives only ${width}x${height} at ${Number(fps.toFixed(2))} fps`,
      );
    },

    // The output is the table's to turn on, and the power-down that follows a stop turns it off.
    start: () => Promise.resolve(),
    stop: () => Promise.resolve(),
  };

  return { ...kit, createModel: () => kit.createModel(), driver };
}
