import { type Field, extract, fromBytes, insert } from '../../../drivers/registers.js';
import { VVL_AUTO_INCREMENT, VVL_I2C_ADDRESS } from '../../../drivers/sensors/vvl/registers.js';
import type { SensorMode, SensorModel } from '../sensors/model.js';
import type { RegisterPort } from './messages.js';

/** The video processor sets the frame rate by itself, so this value has no effect on it. */
const SENSOR_CLOCK_HZ = 24_000_000;

/** The coprocessor's own serial bus to its sensor. */
export class SensorPort implements RegisterPort {
  readonly #sensor: SensorModel;

  constructor(sensor: SensorModel) {
    this.#sensor = sensor;
  }

  /** Undefined while the sensor sends nothing. */
  get mode(): SensorMode | undefined {
    return this.#sensor.mode(SENSOR_CLOCK_HZ);
  }

  read(index: number): number {
    this.#selectRegister(index);
    this.#sensor.i2cStart(VVL_I2C_ADDRESS, true);

    // The sensor sends its index before the data.
    this.#sensor.i2cRead();
    return this.#sensor.i2cRead();
  }

  write(index: number, value: number): void {
    this.#selectRegister(index);
    this.#sensor.i2cWrite(value);
  }

  get(field: Field): number {
    const bytes = Uint8Array.from({ length: field.cells }, (_, cell) =>
      this.read(field.address + cell),
    );
    return extract(field, fromBytes(bytes));
  }

  /** For a field of a one-byte register. */
  set(field: Field, value: number): void {
    this.write(field.address, insert(field, this.read(field.address), value));
  }

  #selectRegister(index: number): void {
    this.#sensor.i2cStart(VVL_I2C_ADDRESS, false);
    this.#sensor.i2cWrite(index % VVL_AUTO_INCREMENT);
  }
}
