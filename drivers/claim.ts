import { DriverError } from './errors.js';

/** The sensor and its bus can serve one capture device at a time. */
export class Claim {
  #owner: string | undefined;

  take(device: string): void {
    // CRITICAL SECTION (sensor-owner): threads of two devices test and set the owner, and they
    // share no mutex.
    if (this.#owner !== undefined && this.#owner !== device) {
      throw new DriverError('EBUSY', `${this.#owner} is using the sensor: stop it first`);
    }
    this.#owner = device;
  }

  release(device: string): void {
    if (this.#owner === device) this.#owner = undefined;
  }
}
