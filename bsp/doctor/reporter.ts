import type { Finding } from '../../adapter/monitor.js';
import type { Clock } from '../../kernel/clock.js';
import type { BoardEvents, Diagnostic } from '../board-events.js';

export const DOCTOR_TAG = '[doctor]';

/** Beyond this many different messages, the one that has not come for longest is forgotten. */
const MAX_MESSAGES = 256;

/** Beyond this many, a diagnosis is kept only if it is the first with its code. */
const MAX_DIAGNOSES = 1000;

/** A diagnosis, and how often it has been made. */
export interface Tally {
  readonly finding: Finding;
  readonly times: number;
}

function messageOf({ cause, fix, details = [] }: Finding): string {
  return [`${cause}. ${fix}.`, ...details].join('\n  ');
}

export function labelOf({ code, severity }: Finding): string {
  return severity === 'note' ? `${code} (note)` : code;
}

/** As the console shows it. */
export function describeFinding(finding: Finding): string {
  return `${DOCTOR_TAG} ${labelOf(finding)}: ${messageOf(finding)}`;
}

/** Emits every diagnosis as a `diagnostic` event, and prints it unless it is a repeat. */
export class Reporter {
  /** Notes are not counted. */
  count = 0;
  readonly diagnoses: Diagnostic[] = [];
  readonly #codes = new Set<string>();

  readonly #clock: Clock;
  readonly #events: BoardEvents;
  readonly #print: (text: string) => void;

  /** By code and message, the most recent last. */
  readonly #tallies = new Map<string, Tally>();

  /** `print` writes to the console. */
  constructor(clock: Clock, events: BoardEvents, print: (text: string) => void) {
    this.#print = print;
    this.#clock = clock;
    this.#events = events;
  }

  get tallies(): Tally[] {
    return [...this.#tallies.values()];
  }

  report(finding: Finding): void {
    const { code, cause, fix, severity = 'error' } = finding;
    const message = messageOf(finding);
    const times = this.#tally(`${code} ${message}`, finding);
    const diagnosis = { time: this.#clock.now, code, severity, cause, fix, message };

    if (severity !== 'note') this.count++;
    this.#keep(diagnosis);
    this.#events.emit('diagnostic', diagnosis);

    // A repeat is shown at the tenth time, the hundredth, and so on.
    if (times === 1) this.#print(`${describeFinding(finding)}\n`);
    else if (Number.isInteger(Math.log10(times))) this.#showRepeat(finding, times);
  }

  #keep(diagnosis: Diagnostic): void {
    const isNew = !this.#codes.has(diagnosis.code);

    if (isNew || this.diagnoses.length < MAX_DIAGNOSES) this.diagnoses.push(diagnosis);
    this.#codes.add(diagnosis.code);
  }

  #tally(key: string, finding: Finding): number {
    const tallies = this.#tallies;
    const times = (tallies.get(key)?.times ?? 0) + 1;

    tallies.delete(key);
    tallies.set(key, { finding, times });

    const [oldest] = tallies.keys();
    if (oldest && tallies.size > MAX_MESSAGES) tallies.delete(oldest);
    return times;
  }

  /** This goes past the console, where it would end the folding of a flood. */
  #showRepeat(finding: Finding, times: number): void {
    const messages = this.tallies.filter((each) => each.finding.code === finding.code);
    const which = messages.length > 1 ? `: ${finding.cause}` : '';

    this.#events.emit('log', `${DOCTOR_TAG} ${labelOf(finding)}: ${times} times so far${which}\n`);
  }
}
