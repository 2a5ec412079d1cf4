// A probe must find its chip, and must fail in bounded time with none, or with another.

import type { BoardOptions } from '../../../bsp/board/options.js';
import { SensorModel } from '../../../bsp/chips/sensors/model.js';
import { RK_DEVICE_CTRL_CAMERA_STREAM_ON } from '../../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import { defineRegisters } from '../../../drivers/registers.js';
import { CamboardError } from '../../../util/errors.js';
import { type Bench, isCrash } from '../bench.js';
import type { Case, Lab } from '../case.js';
import { TestedDevice } from '../tested-device.js';
import { runOnSensorBench, sensorCase } from './viewer.js';

/** A chip at the same address. Whatever is read from it is this, which is no sensor's id. */
const STRANGERS_BYTE = 0x5a;

class Stranger extends SensorModel {
  constructor({ spec }: SensorModel) {
    super({
      ...spec,
      registers: defineRegisters(8, {}),
      resetMs: undefined,
      bus: undefined,
      pageSelect: undefined,
      groupLaunch: undefined,
    });
  }

  mode(): undefined {
    return undefined;
  }

  protected override readRegister(): number {
    return STRANGERS_BYTE;
  }
}

/** Resolves to whether there is a sensor_0. On RKOS, a probe that finds no chip is an error. */
async function probe(bench: Bench): Promise<boolean> {
  try {
    await bench.within('the probe', () => bench.board.probe());
  } catch (error) {
    if (!(error instanceof CamboardError) || isCrash(error)) throw error;
    return false;
  }
  return bench.os.rk_device_find(SENSOR_DEVICE_NAME) !== null;
}

async function requireRefusal(bench: Bench, situation: string): Promise<void> {
  if (!(await probe(bench))) return;

  const device = new TestedDevice(bench, SENSOR_DEVICE_NAME);
  if ((await device.init()) !== 0) return;

  if ((await device.control(RK_DEVICE_CTRL_CAMERA_STREAM_ON)) === 0) {
    bench.provocation = undefined;
    bench.fail(
      `With ${situation}, the driver's init and STREAM_ON both report success. Read the chip's id, and return an error if the read fails or the id is another`,
    );
  }
  bench.report(
    'warn',
    `With ${situation}, the driver's init reports success, and only STREAM_ON fails`,
  );
}

function wrongChipCase(name: string, situation: string, boardOf: (lab: Lab) => BoardOptions): Case {
  return {
    name: `sensor/${name}`,
    run: (lab) =>
      runOnSensorBench(
        lab,
        { board: boardOf(lab), probes: false, expectsTrouble: true },
        (bench) => {
          bench.provocation = { text: `The board had ${situation}.` };
          return requireRefusal(bench, situation);
        },
      ),
  };
}

export function probeCases(): Case[] {
  return [
    sensorCase('sensor/probe', () => Promise.resolve()),

    wrongChipCase('no-chip', 'no chip on the bus', () => ({ faults: ['sensor-absent'] })),

    wrongChipCase('other-chip', 'another chip at its address', ({ kit }) => ({
      sensor: { ...kit, createModel: () => new Stranger(kit.createModel()) },
      signal: undefined,
    })),
  ];
}
