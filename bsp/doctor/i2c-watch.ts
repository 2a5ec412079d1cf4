import type { Finding } from '../../adapter/monitor.js';
import type { I2cAttempt } from '../test-points.js';
import type { ObservedBoard } from './observed-board.js';
import { checkClockRate, checkPower, explainAddress } from './sensor-checks.js';

/** Explains each address that gets no ACK. */
export class I2cWatch {
  /** Why the last access failed. The next ACK or frame clears it. */
  lastNack: Finding | undefined;
  lastAckTime = 0;

  readonly #board: ObservedBoard;
  readonly #report: (finding: Finding) => void;
  #lastAddress = NaN;

  constructor(board: ObservedBoard, report: (finding: Finding) => void) {
    this.#board = board;
    this.#report = report;

    board.testPoints.on('i2cAttempt', (attempt) => this.#check(attempt));
    board.testPoints.on('bufferFilled', () => {
      this.lastNack = undefined;
    });
  }

  #check({ address, looksLikeScan, acked }: I2cAttempt): void {
    const { sensor, sensorName, faults, kernel } = this.#board;
    const followsLastAddress = address === this.#lastAddress + 1;
    this.#lastAddress = address;
    if (!sensor) return;

    if (acked) {
      const finding = sensor.model.spec.hasCrystal ? undefined : checkClockRate(sensor, sensorName);
      if (finding) this.#report(finding);

      this.lastNack = undefined;
      this.lastAckTime = kernel.clock.now;
      return;
    }

    const isSensorAddress = address === sensor.model.i2cAddress;
    const finding = isSensorAddress
      ? checkPower(sensor, sensorName)
      : explainAddress(address, sensor, sensorName);

    // A bus scan expects NACKs. But a lone access to the sensor's 8-bit address is a mistake.
    const isScan = looksLikeScan && (followsLastAddress || finding?.code !== 'i2c-8bit-address');
    if (!isSensorAddress && isScan) return;

    // An injected fault has been reported already.
    if (!finding || faults.activeFinding('sensor-absent')) return;

    this.lastNack = finding;
    this.#report(finding);
  }
}
