import type { DeclaredCapture, Finding, MonitorCalls } from '../../../adapter/monitor.js';
import { VICAP_DVP } from '../../../drivers/vicap/registers.js';
import { sampleSettings } from '../../chips/vicap/settings.js';
import type { ObservedBoard } from '../observed-board.js';
import type { Declarations } from '../picture-checks.js';
import { type Advice, NO_ADVICE, eitherOf, withSlip } from './advice.js';
import { HandWrites, explainDiscarded } from './hand-writes.js';
import type { Mismatch } from './mismatch.js';
import { RegisterHistory } from './register-history.js';
import { SensorEvidence, type SpareChips } from './sensor-evidence.js';
import { findSlip } from './stray-writes.js';
import { trialsOfVicapNeeds } from './trials.js';
import { currentWriter, describeWriter, isByHand } from './writer.js';

type BusGetter = Parameters<MonitorCalls['rk_declare_format']>[0];

/** Handlers acknowledge each buffer in these. They hold no setting, so their writes are not kept. */
const STATUS_OFFSETS = new Set(
  [VICAP_DVP.INTSTAT, VICAP_DVP.FRAME_STATUS, VICAP_DVP.BLOCK_STATUS].map(({ address }) => address),
);

/** What software has declared, and has done to the registers of the sensor and of VICAP. */
export class Evidence {
  readonly vicap: RegisterHistory;

  readonly #board: Omit<ObservedBoard, 'evidence'>;
  readonly #sensor: SensorEvidence | undefined;
  readonly #handWrites: HandWrites[];
  #isStarting = false;
  /** How many STREAM_ON calls have not returned yet. */
  #startCalls = 0;
  #getBus: BusGetter = null;
  #capture: DeclaredCapture | undefined;

  constructor(board: Omit<ObservedBoard, 'evidence'>, spares: SpareChips) {
    const { sensor, vicap, kernel, testPoints } = board;
    const { registers } = vicap;

    this.#board = board;
    this.#sensor = sensor && new SensorEvidence(sensor, board, spares);
    this.vicap = new RegisterHistory({
      map: VICAP_DVP,
      pageSize: Infinity,
      peek: (at) => registers.peek(at),
    });

    const handWrites = new HandWrites(this.vicap);
    this.#handWrites = this.#sensor ? [this.#sensor.handWrites, handWrites] : [handWrites];

    testPoints.on('vicapWrite', (offset, value) => {
      if (STATUS_OFFSETS.has(offset)) return;
      handWrites.noteWrite(this.vicap.noteWrite(offset, value, currentWriter(kernel)));
    });
    testPoints.on('vicapReset', () =>
      this.vicap.noteReset({ name: "VICAP's reset", writer: currentWriter(kernel) }),
    );
    testPoints.on('captureEnabled', () => this.#noteStart());
    testPoints.on('bufferFilled', () => {
      if (this.#isStarting && !this.isInStartCall) this.#remarkOnStart();
    });
  }

  /** Unset if the sensor is behind a USB coprocessor. */
  get sensor(): RegisterHistory | undefined {
    return this.#sensor?.history;
  }

  /**
   * VICAP is enabled before the sensor is set up, so it may take frames of the chip's reset mode.
   * Nothing is concluded from those.
   */
  get isInStartCall(): boolean {
    return this.#startCalls > 0;
  }

  /** Returns what to call when STREAM_ON has returned. */
  noteStartCall(): () => void {
    this.#startCalls++;
    return () => this.#startCalls--;
  }

  get declared(): Declarations {
    const bus = this.#getBus?.();
    return { bus: typeof bus === 'number' ? { pixelcode: bus } : bus, capture: this.#capture };
  }

  declareBus(getBus: BusGetter): void {
    this.#getBus = getBus;
  }

  declareCapture(capture: DeclaredCapture | null): void {
    this.#capture = capture ?? undefined;
  }

  /** Adds the registers that are to blame, and their writers, and fits the advice to them. */
  advise(mismatch: Mismatch): Finding {
    const { aspects, needs, fields, vicapFields, vicapNeeds, isAboutAccess } = mismatch;
    if (!(aspects ?? needs ?? fields ?? vicapFields ?? vicapNeeds ?? isAboutAccess)) {
      return mismatch;
    }

    const { code, cause, severity, sensorAdvice, details = [] } = mismatch;
    const access = isAboutAccess
      ? [`accessed ${describeWriter(currentWriter(this.#board.kernel))}`]
      : [];

    const expected = {
      declared: this.declared.bus,
      settings: sampleSettings(this.#board.vicap.registers),
    };
    const ofSensor = this.#sensor?.advise(mismatch, expected) ?? NO_ADVICE;
    const ofVicap = this.#adviseVicap(mismatch);

    const order = {
      only: [ofSensor.fix ? ofSensor : { ...ofSensor, fix: ofVicap.fix }],
      first: [ofSensor, ofVicap],
      second: [ofVicap, ofSensor],
    }[sensorAdvice ?? (needs ? 'only' : 'second')];

    return {
      code,
      cause,
      severity,
      fix: eitherOf(...order.map(({ fix }) => fix)),
      details: [...details, ...access, ...order.flatMap((advice) => advice.details)],
    };
  }

  #adviseVicap({ fix, vicapFields = [], vicapNeeds = [] }: Mismatch): Advice {
    const history = this.vicap;
    const fields = [...vicapNeeds.map(([field]) => field), ...vicapFields];
    const advice = { fix, details: history.describeAll(fields) };
    if (vicapNeeds.length === 0) return advice;

    const trials = trialsOfVicapNeeds(this.#board.vicap.registers, vicapNeeds);
    return withSlip(advice, findSlip({ history, trials, refused: [] }));
  }

  #noteStart(): void {
    this.#isStarting = true;
    if (isByHand(currentWriter(this.#board.kernel))) return;

    for (const handWrites of this.#handWrites) handWrites.noteStart();
  }

  /** By the first buffer after STREAM_ON, the drivers have written all that they will. */
  #remarkOnStart(): void {
    const { sensor, testPoints } = this.#board;
    const discarded = this.#handWrites.flatMap((handWrites) => handWrites.takeDiscarded());

    this.#isStarting = false;
    for (const note of [explainDiscarded(discarded), sensor?.model.remark?.()].flat()) {
      if (note) testPoints.emit('finding', note);
    }
  }
}
