import type { Finding } from '../../adapter/monitor.js';
import type { I2cAttempt } from '../test-points.js';
import type { Patient } from './observed-board.js';
import { checkClockRate, checkPower, explainAddress } from './sensor-checks.js';

/** Explains each address that gets no ACK. */
export class I2cWatch {
  /** Why the last access failed. An ACK or a frame shows that it no longer matters. */
  lastNack: Finding | undefined;
  lastAckTime = 0;

  readonly #patient: Patient;
  readonly #report: (finding: Finding) => void;
  #lastAddress = NaN;

  constructor(patient: Patient, report: (finding: Finding) => void) {
    this.#patient = patient;
    this.#report = report;

    patient.probes.on('i2cAttempt', (attempt) => this.#check(attempt));
    patient.probes.on('bufferFilled', () => (this.lastNack = undefined));
  }

  #check({ address, isProbe, acked }: I2cAttempt): void {
    const { sensor, sensorName, faults, kernel } = this.#patient;
    const isScan = isProbe && address === this.#lastAddress + 1;
    this.#lastAddress = address;
    if (!sensor) return;

    if (acked) {
      const finding = sensor.model.spec.hasCrystal ? undefined : checkClockRate(sensor, sensorName);
      if (finding) this.#report(finding);

      this.lastNack = undefined;
      this.lastAckTime = kernel.clock.now;
      return;
    }

    const isOwn = address === sensor.model.i2cAddress;
    const finding = isOwn
      ? checkPower(sensor, sensorName)
      : explainAddress(address, sensor, sensorName);

    // A scan is meant to find nobody at most addresses. An injected fault has reported itself.
    if (!isOwn && (isScan || (isProbe && finding?.code !== 'i2c-8bit-address'))) return;
    if (!finding || faults.inForce('sensor-absent')) return;

    this.lastNack = finding;
    this.#report(finding);
  }
}
