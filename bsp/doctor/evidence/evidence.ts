import { VICAP_DVP } from '../../../drivers/vicap/registers.js';
import type { Sensor } from '../../chips/sensors/sensor.js';
import type { ObservedBoard } from '../observed-board.js';
import { RegisterHistory } from './register-history.js';
import { currentWriter } from './writer.js';

function nameOfReset({ pins, model, isPoweredDown }: Sensor): string {
  if (Object.values(pins.supplies).some((rail) => !rail.value)) return 'the loss of a supply';
  if (model.spec.powerDownResets) return isPoweredDown ? 'the power-down' : 'the soft reset';
  return pins.resetb.value ? 'the soft reset' : 'the reset by the RESET pin';
}

/** What software has done to the registers of the sensor and of VICAP. */
export class Evidence {
  /** Unset if the sensor is behind a USB coprocessor. */
  readonly sensor: RegisterHistory | undefined;
  readonly vicap: RegisterHistory;

  constructor({ sensor, vicap, kernel, testPoints }: Omit<ObservedBoard, 'evidence'>) {
    const { registers } = vicap;

    this.vicap = new RegisterHistory({
      map: VICAP_DVP,
      pageSize: Infinity,
      peek: (at) => (typeof at === 'number' ? registers.read(at) : registers.get(at)),
    });
    testPoints.on('vicapWrite', (offset, value) =>
      this.vicap.noteWrite(offset, value, currentWriter(kernel)),
    );
    testPoints.on('vicapReset', () =>
      this.vicap.noteReset({ name: "VICAP's reset", writer: currentWriter(kernel) }),
    );
    if (!sensor) return;

    const { spec } = sensor.model;
    const history = new RegisterHistory({
      map: spec.registers,
      pageSize: 256 ** spec.indexBytes,
      peek: (at) => sensor.model.peek(at),
    });
    testPoints.on('sensorWrite', (address, value) =>
      history.noteWrite(address, value, currentWriter(kernel)),
    );
    testPoints.on('sensorReset', () =>
      history.noteReset({ name: nameOfReset(sensor), writer: currentWriter(kernel) }),
    );
    this.sensor = history;
  }
}
