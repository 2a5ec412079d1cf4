import type { FailedCall, Finding } from '../../adapter/monitor.js';
import { MILLISECOND, describeDuration } from '../../kernel/clock.js';
import type { Stall } from '../../kernel/stall.js';
import type { Wait } from '../../kernel/thread.js';
import { waitsForAcknowledge } from '../chips/vicap/settings.js';
import type { CaptureWatch } from './capture-watch.js';
import { canStopFrames } from './causes.js';
import type { Link } from './chain.js';
import type { I2cWatch } from './i2c-watch.js';
import type { ObservedBoard } from './observed-board.js';
import { checkFrameTime } from './sensor-checks.js';
import { checkTickJump, explainStall, explainStopTimeout, explainTimeout } from './wait-checks.js';
import { UNEXPLAINED, type Verdict } from './verdict.js';

/**
 * With capture on, the chain is checked once no buffer has filled and no I2C access has been
 * acknowledged for this time plus this many frame times.
 */
const WATCHDOG_NS = 750 * MILLISECOND;
const WATCHDOG_FRAMES = 6;

/** A wait for less than both of these may be a poll, which is meant to time out. */
const POLL_NS = 200 * MILLISECOND;
const POLL_FRAMES = 4;

export interface WaitWatchParts {
  readonly board: ObservedBoard;
  readonly watch: CaptureWatch;
  readonly i2c: I2cWatch;
  readonly verdict: Verdict;
  readonly walkChain: () => Link[];
  readonly report: (finding: Finding) => void;
}

/** Looks for the cause whenever software gives up on a frame, or would wait for one for ever. */
export class WaitWatch {
  /** Whether a wait for a frame has failed since capture was last enabled. */
  hasFailed = false;

  readonly #parts: WaitWatchParts;

  #lastFillTime = 0;
  #hasNotedTimeout = false;
  /** What has been reported about the frames that do not come, so that it is not said twice. */
  #reported: Finding | undefined;

  constructor(parts: WaitWatchParts) {
    const { testPoints } = parts.board;
    this.#parts = parts;

    testPoints.on('captureEnabled', () => {
      this.hasFailed = false;
      this.#hasNotedTimeout = false;
      this.#reported = undefined;
      this.#restartWatchdog();
    });
    testPoints.on('bufferFilled', () => this.#restartWatchdog());
  }

  /** Reports the broken link that stops the frames. With none, it returns what else has. */
  whyNoFrames(): Finding | undefined {
    const { verdict } = this.#parts;
    const link = this.#stoppingLink();
    const cause = verdict.causeOfNoFrames(link);

    this.hasFailed = true;
    if (!cause) return undefined;

    const isKnown = cause.cause === verdict.log.find(cause.code)?.finding.cause;
    if (link && cause === link && !(isKnown && this.#reported)) this.#report(link);

    verdict.noteFailure(cause);
    return cause;
  }

  /** A driver has given up on a frame. Returns the cause, or else what was seen. */
  noteNoFrames(symptom: string, since = this.#lastProgressTime): Finding {
    const { verdict, board } = this.#parts;
    const finding =
      this.whyNoFrames() ??
      checkTickJump(board, since) ??
      this.#slowFrames(since) ??
      verdict.unexplained(symptom, since);

    // Its message has counts and times, so its repeats would not be folded.
    const isRepeat = verdict.log.failure?.finding.code === UNEXPLAINED && this.#reported;
    if (finding.code === UNEXPLAINED && !isRepeat) this.#report(finding);

    verdict.noteGivingUp(finding, since);
    return finding;
  }

  noteStopTimeout(timeoutMs: number): void {
    const { verdict, report, board } = this.#parts;
    const since = board.kernel.clock.now - timeoutMs * MILLISECOND;
    const hadFailed = this.#gaveUpAt >= verdict.startTime && verdict.log.failure !== undefined;
    const hadFrames = verdict.frames.lastIntactTime >= verdict.startTime;
    const cause = this.noteNoFrames('no frame ended', since);

    report(explainStopTimeout(timeoutMs, cause, hadFrames && !hadFailed));
  }

  /** During a capture, returns the reason why no frames come. */
  noteStall(stall: Stall): string | undefined {
    const { watch, verdict, report, board } = this.#parts;
    const mayWaitForFrame = stall.kind === 'not signalled' && watch.isCapturing;
    const cause = mayWaitForFrame ? this.whyNoFrames() : undefined;
    const wokeNobody = board.kernel.interrupts.log.hasWokenNobody(board.vicapIrq, stall.since);
    const finding = explainStall(stall, cause, wokeNobody);

    report(finding);
    if (mayWaitForFrame) verdict.noteFailure(cause ?? finding, stall.since);
    return cause?.cause;
  }

  /**
   * Any wait may be one for a frame, in a driver that says nothing to the doctor. But it may be for
   * something else, so this raises no error.
   */
  noteTimeout({ awaited, since }: Wait): void {
    const { board, watch, verdict, report } = this.#parts;
    if (!board.vicap.isEnabled || watch.buffers.driverReportsBuffers) return;
    if (since < verdict.startTime || this.#isPoll(since)) return;

    const { log } = board.kernel.interrupts;
    const symptom = `a wait for ${awaited.description} timed out after ${this.#timeSince(since)}`;
    const cause = this.#quietCause();

    if (cause || verdict.frames.lastIntactTime <= since) {
      verdict.noteFailure(cause ?? verdict.unexplained(symptom, since), since);
    } else if (log.hasWokenNobody(board.vicapIrq, verdict.startTime) && !this.#hasNotedTimeout) {
      if (verdict.deliveries.hasDelivered || verdict.deliveries.isDriverInC) return;

      this.#hasNotedTimeout = true;
      report(explainTimeout(symptom, log.describeSince(since)));
    }
  }

  noteFailedCall(call: FailedCall): void {
    const { verdict, board, watch } = this.#parts;
    const { name, device, cmd, code, reason, since } = call;
    const command = board.kindOfCommand(device, cmd);

    // The driver has reported this failure by itself.
    if (this.#gaveUpAt >= since) return;

    if (command === 'dequeue') {
      if (watch.isCapturing) this.#noteFailedDequeue(call);
      return;
    }

    const hasTakenTime = board.kernel.clock.now > since;
    const lastingFault = hasTakenTime ? board.faults.anyActiveFinding : undefined;
    const cause =
      verdict.log.causeOfFailedCall(since) ?? lastingFault ?? checkTickJump(board, since);
    if (cause) return verdict.noteFailure(cause);

    const isStart = command === 'start';
    const isProbe = hasTakenTime && (name === 'rk_device_open' || name === 'rk_device_init');
    if (!(isStart || isProbe) || verdict.log.failure?.time === board.kernel.clock.now) return;

    const what = `${isStart ? 'the start' : name} of ${device} gave ${code}`;
    verdict.noteFailure(verdict.unexplained(reason ? `${what} (${reason})` : what, since));
  }

  /** Since when the application has been without a frame. */
  get #lastProgressTime(): number {
    const { startTime, deliveries } = this.#parts.verdict;
    return Math.max(startTime, deliveries.lastDeliveryTime);
  }

  get #gaveUpAt(): number {
    return this.#parts.verdict.gaveUp?.time ?? -Infinity;
  }

  get #frameNs(): number {
    return this.#parts.board.sensor?.signal?.timing.frameNs ?? 0;
  }

  #timeSince(time: number): string {
    return describeDuration(this.#parts.board.kernel.clock.now - time);
  }

  #isPoll(since: number): boolean {
    const waited = this.#parts.board.kernel.clock.now - since;
    return waited < Math.max(POLL_NS, POLL_FRAMES * this.#frameNs);
  }

  #noteFailedDequeue({ code, since }: FailedCall): void {
    const { verdict, board } = this.#parts;
    const symptom = `DQBUF gave ${code} after ${this.#timeSince(since)}`;

    if (!this.#isPoll(since)) {
      this.noteNoFrames(symptom, since);
    } else if (board.kernel.clock.now - since >= MILLISECOND && !verdict.log.failure) {
      verdict.noteFailure(this.#quietCause() ?? verdict.unexplained(symptom, since), since);
    }
  }

  /** Reports a sensor whose frames take too long for a wait that began at `since`. */
  #slowFrames(since: number): Finding | undefined {
    const { sensor, sensorName, kernel, evidence } = this.#parts.board;
    const slow = sensor && checkFrameTime(sensor, sensorName, kernel.clock.now - since);
    if (!slow) return undefined;

    const finding = evidence.advise(slow);
    if (finding.cause !== this.#reported?.cause) this.#report(finding);
    return finding;
  }

  /** As `whyNoFrames`, but it reports nothing. */
  #quietCause(): Finding | undefined {
    return this.#parts.verdict.causeOfNoFrames(this.#stoppingLink());
  }

  #stoppingLink(): Finding | undefined {
    const last = this.#parts.walkChain().at(-1)?.finding;
    return last && canStopFrames(last) ? last : undefined;
  }

  #report(finding: Finding): void {
    this.#reported = finding;
    this.#parts.report(finding);
  }

  /** Uses the watchdog, not an alarm: a pending alarm would delay the detection of a stall. */
  #restartWatchdog(): void {
    const { clock } = this.#parts.board.kernel;
    this.#lastFillTime = clock.now;
    clock.setWatchdog(clock.now + WATCHDOG_NS, this.#onWatchdog);
  }

  readonly #onWatchdog = (): void => {
    const { board, i2c, verdict } = this.#parts;
    const { kernel, vicap } = board;
    if (!vicap.isEnabled || waitsForAcknowledge(vicap.registers)) return;

    const since = Math.max(this.#lastFillTime, i2c.lastAckTime);
    const deadline = since + WATCHDOG_NS + WATCHDOG_FRAMES * this.#frameNs;

    if (kernel.clock.now < deadline) {
      kernel.clock.setWatchdog(deadline, this.#onWatchdog);
    } else if (!this.whyNoFrames()) {
      const symptom = `no buffer filled in ${this.#timeSince(since)}`;
      verdict.noteFailure(verdict.unexplained(symptom, since));
    }
  };
}
