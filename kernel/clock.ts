export const MICROSECOND = 1e3;
export const MILLISECOND = 1e6;
export const SECOND = 1e9;

/** Such as `0.25 ms`, `48.3 ms` or `2.051 s`. */
export function describeDuration(ns: number): string {
  if (ns >= SECOND) return `${Number((ns / SECOND).toFixed(3))} s`;
  return `${Number((ns / MILLISECOND).toPrecision(3))} ms`;
}

/** A scheduled event. Keep it to cancel it. */
export interface Alarm {
  readonly time: number;
  readonly fire: () => void;
}

/** Virtual time in nanoseconds, and the events that are due in it. */
export class Clock {
  #now = 0;

  /** Latest first, so that the next event is popped off the end. */
  readonly #alarms: Alarm[] = [];

  #watchdogTime = Infinity;
  #onWatchdog = (): void => {};

  get now(): number {
    return this.#now;
  }

  /** When the next event is due; Infinity if there is none. */
  get nextTime(): number {
    return this.#alarms.at(-1)?.time ?? Infinity;
  }

  /** Events at one instant fire in the order they were scheduled. */
  at(time: number, fire: () => void): Alarm {
    const alarm = { time: Math.max(Math.ceil(time), this.#now), fire };
    const position = this.#alarms.findLastIndex((other) => other.time > alarm.time) + 1;
    this.#alarms.splice(position, 0, alarm);
    return alarm;
  }

  after(delayNs: number, fire: () => void): Alarm {
    return this.at(this.#now + delayNs, fire);
  }

  cancel(alarm: Alarm | undefined): void {
    const position = alarm ? this.#alarms.lastIndexOf(alarm) : -1;
    if (position >= 0) this.#alarms.splice(position, 1);
  }

  /**
   * Calls `onWatchdog` once the clock has passed `time`, and replaces any earlier watchdog.
   * Unlike an alarm, it is not an event: the clock never advances just to reach it.
   */
  setWatchdog(time: number, onWatchdog: () => void): void {
    this.#watchdogTime = time;
    this.#onWatchdog = onWatchdog;
  }

  /** Jumps to the next event and fires it. */
  fireNext(): void {
    const alarm = this.#alarms.pop();
    if (!alarm) return;

    this.#moveTo(alarm.time);
    alarm.fire();
  }

  /** Moves towards `time`, but never backwards and never past an event. */
  advanceTo(time: number): void {
    this.#moveTo(Math.max(this.#now, Math.min(Math.ceil(time), this.nextTime)));
  }

  #moveTo(time: number): void {
    this.#now = time;
    if (time < this.#watchdogTime) return;

    this.#watchdogTime = Infinity;
    this.#onWatchdog();
  }
}
