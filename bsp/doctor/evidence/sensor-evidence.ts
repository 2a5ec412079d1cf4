import type { Finding } from '../../../adapter/monitor.js';
import type { SensorModel } from '../../chips/sensors/model.js';
import type { Sensor } from '../../chips/sensors/sensor.js';
import type { ObservedBoard } from '../observed-board.js';
import { type Advice, NO_ADVICE, adviseRepairs, withSlip } from './advice.js';
import { HandWrites } from './hand-writes.js';
import { type KnownChips, MessageLog } from './message-log.js';
import type { Mismatch } from './mismatch.js';
import { RegisterHistory } from './register-history.js';
import { searchRepairs } from './repairs.js';
import { type Expectation, expectedSizes, trialsOfOutput } from './sensor-goals.js';
import { type Slip, findSlip } from './stray-writes.js';
import { type Trials, trialsOfSensorNeeds } from './trials.js';
import { currentWriter } from './writer.js';

/** Where the evidence gets chips of its own. They are made only when there is a mistake to explain. */
export interface SpareChips {
  /** Another of the board's sensor. */
  createModel(): SensorModel;
  readonly knownChips: KnownChips;
}

/** What software has done to the sensor, and which of it explains a wrong output. */
export class SensorEvidence {
  readonly history: RegisterHistory;
  readonly handWrites: HandWrites;

  readonly #sensor: Sensor;
  readonly #spares: SpareChips;
  readonly #messages: MessageLog;
  #scratch: SensorModel | undefined;

  constructor(
    sensor: Sensor,
    { kernel, testPoints, sensorName }: Omit<ObservedBoard, 'evidence'>,
    spares: SpareChips,
  ) {
    const { model } = sensor;

    this.#sensor = sensor;
    this.#spares = spares;
    this.#messages = new MessageLog(model, sensorName, spares.knownChips);
    this.history = new RegisterHistory({
      map: model.spec.registers,
      pageSize: 256 ** model.spec.indexBytes,
      pageSelect: model.spec.pageSelect,
      groupLaunch: model.spec.groupLaunch,
      peek: (at) => model.peek(at),
    });
    this.handWrites = new HandWrites(this.history);

    const report = (finding: Finding | undefined): void => {
      if (finding) testPoints.emit('finding', finding);
    };

    testPoints.on('i2cAttempt', ({ address, acked, sent }) => {
      if (address !== model.i2cAddress) return;

      if (sent) this.#messages.noteMessage(sent, acked, currentWriter(kernel));
      else if (acked) report(this.#messages.noteRead());
    });
    testPoints.on('sensorWrite', (address, value) => {
      this.handWrites.noteWrite(this.history.noteWrite(address, value, currentWriter(kernel)));
      this.#messages.noteWritten(address);
    });
    testPoints.on('sensorReset', () => {
      const { hardReset } = sensor;

      this.history.noteReset({
        name: hardReset ?? 'the soft reset',
        writer: currentWriter(kernel),
        address: hardReset ? undefined : this.history.lastWrite?.address,
      });
      this.#messages.noteReset();
    });
  }

  advise({ aspects, needs, fields = [], fix }: Mismatch, expected: Expectation): Advice {
    const { history } = this;
    const named = history.describeAll([...(needs ?? []).map(([field]) => field), ...fields]);
    if (!aspects && !needs) return { details: named };

    // If the whole table has gone astray, no single register is to blame.
    const wholesale = this.#messages.findSlip();
    if (wholesale) return withSlip(NO_ADVICE, wholesale);

    const scratch = this.#copyOfSensor();
    if (needs) {
      const slip = scratch && this.#findSlip(trialsOfSensorNeeds(scratch, needs));
      return withSlip({ fix, details: named }, slip);
    }
    if (!scratch || !aspects) return { fix: "Correct the sensor's registers", details: named };

    const trials = trialsOfOutput(scratch, this.#sensor.pins.mclk.value, expected, aspects);
    if (trials.unmet.length === 0) return { details: named };

    const slip = this.#findSlip(trials);
    const isAboutSize = aspects.includes('width') || aspects.includes('output');
    const search = searchRepairs(history, trials, isAboutSize ? expectedSizes(expected) : []);
    const advice = adviseRepairs(history, search);

    // With the slip known, other registers that could make up for it are of no interest.
    const details = slip && !slip.isDoubtful ? named : [...new Set([...named, ...advice.details])];
    return withSlip({ ...advice, details }, slip);
  }

  #findSlip(trials: Trials): Slip | undefined {
    return findSlip({ history: this.history, trials, refused: this.#messages.refused });
  }

  /** Undefined if the kit gives out the board's own chip again, which must not be tried on. */
  #copyOfSensor(): SensorModel | undefined {
    const { model } = this.#sensor;
    this.#scratch ??= this.#spares.createModel();
    if (this.#scratch === model) return undefined;

    this.#scratch.registerFile.copyFrom(model.registerFile);
    return this.#scratch;
  }
}
