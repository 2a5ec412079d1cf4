import type { Finding } from '../../adapter/monitor.js';
import type { Clock } from '../../kernel/clock.js';
import type { BoardEvents } from '../board-events.js';

export const DOCTOR_TAG = '[doctor]';

function messageOf({ cause, fix, details = [] }: Finding): string {
  return [`${cause}. ${fix}.`, ...details].join('\n  ');
}

/** As the console shows it. */
export function describeFinding(finding: Finding): string {
  const label = finding.severity === 'note' ? `${finding.code} (note)` : finding.code;
  return `${DOCTOR_TAG} ${label}: ${messageOf(finding)}`;
}

/** Emits every diagnosis as a `diagnostic` event, and prints it unless it is a repeat. */
export class Reporter {
  /** Notes are not counted. */
  count = 0;

  /** The last error. */
  latest: { readonly finding: Finding; readonly time: number } | undefined;

  readonly #clock: Clock;
  readonly #events: BoardEvents;
  readonly #print: (text: string) => void;

  /** For each code, its last message and how many times in a row it was reported. */
  readonly #last = new Map<string, { message: string; times: number }>();

  /** `print` writes to the console, which folds a flood of diagnoses that take turns. */
  constructor(clock: Clock, events: BoardEvents, print: (text: string) => void) {
    this.#print = print;
    this.#clock = clock;
    this.#events = events;
  }

  report(finding: Finding): void {
    const { code, cause, fix, severity = 'error' } = finding;
    const message = messageOf(finding);
    const last = this.#last.get(code);
    const times = last?.message === message ? last.times + 1 : 1;

    if (severity !== 'note') this.count++;
    if (severity === 'error') this.latest = { finding, time: this.#clock.now };

    this.#last.set(code, { message, times });
    this.#events.emit('diagnostic', { time: this.#clock.now, code, severity, cause, fix, message });

    // A repeat is shown at the tenth time, the hundredth, and so on.
    if (times === 1) {
      this.#print(`${describeFinding(finding)}\n`);
    } else if (Number.isInteger(Math.log10(times))) {
      this.#events.emit('log', `${DOCTOR_TAG} ${code}: ${times} times so far\n`);
    }
  }
}
