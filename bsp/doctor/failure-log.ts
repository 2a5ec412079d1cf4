import type { Finding } from '../../adapter/monitor.js';
import { FAULT_NAMES } from '../faults/spec.js';
import { canFailCall, canStopFrames, hasErrorSeverity } from './causes.js';

const MAX_ERRORS = 32;

export interface TimedFinding {
  readonly finding: Finding;
  readonly time: number;
}

export interface Failure extends TimedFinding {
  /**
   * Set if frames were reaching memory all along, so that one more of them shows nothing. It takes
   * a delivery, or a new capture, to end such a failure.
   */
  isInSoftware: boolean;
}

export const isInjected = ({ code }: Finding): boolean => FAULT_NAMES.some((name) => name === code);

/** An injected fault comes before whatever has followed from it. Else it is the latest. */
function likeliestOf(errors: readonly TimedFinding[]): Finding | undefined {
  const findings = errors.map(({ finding }) => finding);
  return findings.findLast(isInjected) ?? findings.at(-1);
}

/** What has gone wrong since the last good frame. */
export class FailureLog {
  /** The last thing that failed, with its cause. */
  failure: Failure | undefined;

  /** The last diagnosed error, error interrupt or failure. A frame from before it proves nothing. */
  lastTroubleTime = -Infinity;

  /** The diagnosed errors, one of each code, the most recent last. */
  #errors: TimedFinding[] = [];

  get isEmpty(): boolean {
    return this.failure === undefined && this.#errors.length === 0;
  }

  noteDiagnosis(finding: Finding, time: number): void {
    if (!hasErrorSeverity(finding)) return;

    const others = this.#errors.filter((each) => each.finding.code !== finding.code);
    this.#errors = [...others.slice(1 - MAX_ERRORS), { finding, time }];
    this.lastTroubleTime = time;
  }

  noteFailure(finding: Finding, time: number, isInSoftware = false): void {
    this.failure = { finding, time, isInSoftware };
    this.lastTroubleTime = time;
  }

  /** The latest error with this code. */
  find(code: string): TimedFinding | undefined {
    return this.#errors.find(({ finding }) => finding.code === code);
  }

  causeOfFailedCall(since: number): Finding | undefined {
    return likeliestOf(
      this.#errors.filter(({ finding, time }) => time >= since && canFailCall(finding)),
    );
  }

  causeOfLostFrames(since: number): Finding | undefined {
    return likeliestOf(
      this.#errors.filter(({ finding, time }) => time >= since && canStopFrames(finding)),
    );
  }

  forgetErrors(): void {
    if (this.#errors.length > 0) this.#errors = [];
  }
}
