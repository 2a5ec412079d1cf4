// What the interrupts have been doing, for the report of a wait that has failed.

import { type Site, describeBacktrace } from './backtrace.js';
import { type Clock, MILLISECOND, describeDuration } from './clock.js';

/** A shorter delay is not worth a mention. */
const LEAST_DELAY_NS = MILLISECOND;

const MAX_DELAYS = 64;

/** A time in which a handler could not run. */
export interface Delay {
  /** `late`: the line was raised for that long before its handler ran. */
  readonly kind: 'masked' | 'slow handler' | 'late';
  readonly start: number;
  readonly end: number;
  readonly irq?: number;
  /** The C that masked the interrupts. */
  readonly sites?: readonly Site[];
}

/** What one line's handler has done. */
export class HandlerRecord {
  lastRunTime = -Infinity;
  lastWakeTime = -Infinity;
  runsSinceWake = 0;
}

export function describeDelay({ kind, start, end, irq, sites = [] }: Delay): string {
  const duration = describeDuration(end - start);
  const handler = irq === undefined ? "a timer's handler" : `the handler of IRQ ${irq}`;

  if (kind === 'late') return `${handler} ran ${duration} late`;
  if (kind === 'slow handler') return `${handler} ran for ${duration}`;

  const place = sites.length > 0 ? `, ${describeBacktrace({ context: '', sites })}` : '';
  return `interrupts were masked for ${duration}${place}`;
}

export class InterruptLog {
  readonly #clock: Clock;
  readonly #records = new Map<number, HandlerRecord>();
  readonly #delays: Delay[] = [];

  #maskedSince: number | undefined;
  #maskedAt: readonly Site[] = [];

  #handlerSince: number | undefined;
  #runningIrq: number | undefined;
  #runningRecord: HandlerRecord | undefined;

  #onDelayEnd: ((delay: Delay) => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** What keeps handlers from running now, and has so far. */
  get presentDelay(): Delay | undefined {
    const end = this.#clock.now;

    if (this.#handlerSince !== undefined) {
      return { kind: 'slow handler', start: this.#handlerSince, end, irq: this.#runningIrq };
    }
    if (this.#maskedSince === undefined) return undefined;
    return { kind: 'masked', start: this.#maskedSince, end, sites: this.#maskedAt };
  }

  recordOf(irq: number): HandlerRecord {
    let record = this.#records.get(irq);
    if (!record) {
      record = new HandlerRecord();
      this.#records.set(irq, record);
    }
    return record;
  }

  /** Calls back once, when the present delay is over and its length is known. */
  whenDelayEnds(callback: (delay: Delay) => void): void {
    this.#onDelayEnd = callback;
  }

  noteMask(sites: readonly Site[]): void {
    this.#maskedSince = this.#clock.now;
    this.#maskedAt = sites;
  }

  noteUnmask(): void {
    // A mask inside a handler is part of that handler's time.
    if (this.#handlerSince === undefined) this.#endDelay(this.#maskedSince);
    this.#maskedSince = undefined;
  }

  /** A timer's handler has no `irq`. */
  noteHandlerStart(irq: number | undefined, raisedAt: number): void {
    const { now } = this.#clock;
    this.#handlerSince = now;
    this.#runningIrq = irq;
    if (irq === undefined) return;

    this.#runningRecord = this.recordOf(irq);
    const start = Math.max(raisedAt, this.#runningRecord.lastRunTime);
    if (now - start >= LEAST_DELAY_NS) this.#add({ kind: 'late', start, end: now, irq });

    this.#runningRecord.lastRunTime = now;
    this.#runningRecord.runsSinceWake++;
  }

  noteHandlerEnd(): void {
    this.#endDelay(this.#handlerSince);
    this.#handlerSince = undefined;
    this.#runningRecord = undefined;
  }

  /** A thread has been woken, by whatever is running. */
  noteWake(): void {
    if (!this.#runningRecord) return;

    this.#runningRecord.lastWakeTime = this.#clock.now;
    this.#runningRecord.runsSinceWake = 0;
  }

  /** Whether the line's handler has run since `time`, and has woken no thread. */
  hasWokenNobody(irq: number, time: number): boolean {
    const { lastRunTime, lastWakeTime } = this.recordOf(irq);
    return lastRunTime > time && lastWakeTime <= time;
  }

  /** A clause for each thing worth telling since `time`: the longest delays, and idle handlers. */
  describeSince(time: number): string[] {
    const longest = new Map<Delay['kind'], Delay>();

    for (const delay of [...this.#delays, this.presentDelay]) {
      if (!delay || delay.end <= time || lengthOf(delay) < LEAST_DELAY_NS) continue;

      const known = longest.get(delay.kind);
      if (!known || lengthOf(delay) > lengthOf(known)) longest.set(delay.kind, delay);
    }

    const idleHandlers = [...this.#records]
      .filter(([irq]) => this.hasWokenNobody(irq, time))
      .map(([irq, { runsSinceWake: runs }]) => {
        const times = runs === 1 ? 'once' : `${runs} times in a row`;
        return `the handler of IRQ ${irq} ran ${times} and woke nobody`;
      });

    return [...[...longest.values()].map(describeDelay), ...idleHandlers];
  }

  #endDelay(start: number | undefined): void {
    const callback = this.#onDelayEnd;
    const isLong = start !== undefined && this.#clock.now - start >= LEAST_DELAY_NS;
    const delay = isLong || callback ? this.presentDelay : undefined;
    if (!delay) return;

    if (isLong) this.#add(delay);
    this.#onDelayEnd = undefined;
    callback?.(delay);
  }

  /** When the list is full, the oldest goes. */
  #add(delay: Delay): void {
    if (this.#delays.length === MAX_DELAYS) this.#delays.shift();
    this.#delays.push(delay);
  }
}

function lengthOf({ start, end }: Delay): number {
  return end - start;
}
