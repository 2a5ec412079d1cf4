import type { Finding } from '../../adapter/monitor.js';
import { describeDuration } from '../../kernel/clock.js';
import { FAULT_NAMES } from '../faults/spec.js';
import type { CaptureWatch } from './capture-watch.js';
import { SENSOR_SETTINGS, canStopFrames, hasErrorSeverity } from './causes.js';
import { DeliveryWatch } from './delivery-watch.js';
import { FailureLog, type TimedFinding, isInjected } from './failure-log.js';
import { FrameWatch } from './frame-watch.js';
import { WAKE_ADVICE } from './interrupt-checks.js';
import type { ObservedBoard } from './observed-board.js';
import { checkSupplies } from './sensor-checks.js';

export const UNEXPLAINED = 'unexplained-failure';

/** With a buffer queued, a driver delivers within this many frames. */
const UNDELIVERED_FRAMES = 6;

const LOOK_FURTHER = 'Record a trace with --trace, and compare it with a run that works';

/**
 * Whether capture has failed since its last good frame, and why. A frame is good once it is in
 * memory with no error. If frames got that far all along, it must also have been delivered.
 */
export class Verdict {
  readonly deliveries: DeliveryWatch;
  readonly frames: FrameWatch;
  readonly log = new FailureLog();

  /** When VICAP or the scaler was last started. */
  startTime = 0;

  /** When a driver last gave up on a frame, and why. */
  gaveUp: TimedFinding | undefined;

  readonly #board: ObservedBoard;
  readonly #watch: CaptureWatch;

  /** Of this capture. */
  #firstIntactTime = Infinity;

  constructor(board: ObservedBoard, watch: CaptureWatch, report: (finding: Finding) => void) {
    this.#board = board;
    this.#watch = watch;

    this.frames = new FrameWatch(board, {
      onIntactFrame: () => this.#noteIntactFrame(),
      onDamage: () => {
        this.log.lastTroubleTime = this.#now;
      },
    });
    this.deliveries = new DeliveryWatch(board, this.frames, report, (filledAt) =>
      this.#noteDelivery(filledAt),
    );

    watch.areBuffersWaiting = () => this.deliveries.areBuffersWaiting;

    board.testPoints.on('captureEnabled', () => this.#noteStart());
    board.testPoints.on('scalerEnabled', () => this.#noteStart());
  }

  /** What has failed since the last good frame. Its cause may be gone by now. */
  get failure(): Finding | undefined {
    const { flaw } = this.#watch;
    const known = this.log.failure?.finding ?? (flaw && hasErrorSeverity(flaw) ? flaw : undefined);

    if (known) return known;
    if (this.frames.hasDamage) return this.#explainDamage();

    return this.#checkUndelivered() ?? this.#checkLurkingFault();
  }

  /** Whether the cause is known to be gone: the supplies are back on, or the fault is cleared. */
  isGone({ code }: Finding): boolean {
    const { faults, sensor } = this.#board;
    if (code === 'supply-off') return !sensor || !checkSupplies(sensor);

    const name = FAULT_NAMES.find((each) => each === code);
    return name !== undefined && !faults.has(name);
  }

  /** `since` is when the wait began, or the time from which frames have been lost. */
  noteFailure(finding: Finding, since = this.#now): void {
    const known = this.log.failure;
    const followsFault = known && isInjected(known.finding) && known.time === this.#now;
    if (followsFault && !isInjected(finding)) return;

    this.log.noteFailure(finding, this.#now, this.frames.lastIntactTime > since);
  }

  /** A driver has given up on a frame. */
  noteGivingUp(finding: Finding, since: number): void {
    this.noteFailure(finding, since);
    this.gaveUp = { finding, time: this.#now };
  }

  /** Why frames do not come. `link` is the broken link that stops them, if there is one. */
  causeOfNoFrames(link: Finding | undefined): Finding | undefined {
    if (link) return this.faultBehind(link) ?? link;

    const { faults } = this.#board;
    const cause = faults.heldInterrupt ?? this.log.causeOfLostFrames(this.startTime);
    if (cause) return cause;

    // A driver that recovers by itself has started again since the fault.
    const earlier = this.log.causeOfLostFrames(-Infinity);
    return earlier && isInjected(earlier) && !this.isGone(earlier) ? earlier : undefined;
  }

  /** A sensor that is plugged in again has lost its registers, which is no mistake in the set-up. */
  faultBehind(finding: Finding): Finding | undefined {
    const unplugged = this.log.find('sensor-absent');
    if (!unplugged || unplugged.time < this.startTime) return undefined;
    if (!SENSOR_SETTINGS.has(finding.code)) return undefined;

    return {
      ...unplugged.finding,
      details: [`it is back with its registers reset: ${finding.cause}`],
    };
  }

  /** Says what was seen since `since`, for a failure that no check accounts for. */
  unexplained(symptom: string, since: number): Finding {
    const { kernel, vicapIrq } = this.#board;
    const { log } = kernel.interrupts;
    const seen = [...this.frames.describeErrors(), ...log.describeSince(since)];

    const haveFramesCome = this.frames.lastIntactTime > since;
    if (haveFramesCome) seen.unshift('frames reached memory');

    return {
      code: UNEXPLAINED,
      cause: `${symptom}, and no check finds the cause${seen.length > 0 ? `: ${seen.join('; ')}` : ''}`,
      fix: haveFramesCome && log.hasWokenNobody(vicapIrq, since) ? WAKE_ADVICE : LOOK_FURTHER,
    };
  }

  get #now(): number {
    return this.#board.kernel.clock.now;
  }

  #explainDamage(): Finding {
    const cause = this.log.causeOfLostFrames(this.startTime);
    const since = Math.max(this.startTime, this.frames.lastIntactTime);

    return cause ?? this.unexplained('the last frame was damaged', since);
  }

  /** For a driver that traces its buffers, and drops frames although it has room for them. */
  #checkUndelivered(): Finding | undefined {
    const { vicap, sensor } = this.#board;
    const frameNs = sensor?.signal?.timing.frameNs ?? Infinity;
    const since = Math.max(
      this.#watch.buffers.queuedSince,
      this.deliveries.lastDeliveryTime,
      this.startTime,
    );

    const { lastIntactTime } = this.frames;
    const firstDue = Math.max(since, this.#firstIntactTime) + UNDELIVERED_FRAMES * frameNs;
    if (!vicap.isEnabled || lastIntactTime < firstDue) return undefined;

    const time = describeDuration(this.#now - since);
    return this.unexplained(`the driver has had a buffer for ${time} and delivered none`, since);
  }

  /** A frame that slips through as the driver stops does not show that a recurring fault is over. */
  #checkLurkingFault(): Finding | undefined {
    const { gaveUp, startTime, deliveries } = this;
    if (!gaveUp || gaveUp.time <= Math.max(startTime, deliveries.lastDequeueTime)) return undefined;

    const name = FAULT_NAMES.find((each) => each === gaveUp.finding.code);
    return name && this.#board.faults.mayRecur(name) ? gaveUp.finding : undefined;
  }

  #noteStart(): void {
    const { log } = this;

    // The record of the last capture's damage is about to go.
    if (!log.failure && this.frames.hasDamage) this.noteFailure(this.#explainDamage());
    if (log.failure) log.failure.isInSoftware = false;

    this.frames.forgetErrors();
    this.startTime = this.#now;
    this.#firstIntactTime = Infinity;
  }

  #noteIntactFrame(): void {
    const { log } = this;
    const { kernel, vicapIrq } = this.#board;

    this.#firstIntactTime = Math.min(this.#firstIntactTime, this.#now);
    if (log.isEmpty) return;

    const { flaw } = this.#watch;
    if (flaw && canStopFrames(flaw) && this.#board.vicap.isEnabled) return;

    // A driver that delivered frames and has stopped may have stopped at one of these errors.
    const delivers = this.deliveries.hasDelivered || this.#watch.buffers.driverReportsBuffers;
    if (!delivers || !this.#board.vicap.isEnabled) log.forgetErrors();
    if (!log.failure) return;

    const hasWoken = kernel.interrupts.log.recordOf(vicapIrq).lastWakeTime > log.failure.time;
    if (!log.failure.isInSoftware || hasWoken) log.failure = undefined;
  }

  #noteDelivery(filledAt: number): void {
    if (filledAt < this.log.lastTroubleTime || this.frames.hasDamage) return;

    this.log.failure = undefined;
    this.log.forgetErrors();
    this.frames.forgetErrors();
  }
}
