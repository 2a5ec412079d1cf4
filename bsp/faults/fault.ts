import type { Finding } from '../../adapter/monitor.js';
import type { Alarm } from '../../kernel/clock.js';
import { Random } from '../../util/random.js';
import type { FaultSpec } from './spec.js';

/** One injected fault: when it is due, and how often it has triggered. */
export class Fault {
  readonly spec: FaultSpec;
  hits = 0;

  /** Whether a lasting fault is active, and the alarm that starts or ends it. */
  isActive = false;
  alarm: Alarm | undefined;

  /** The sensor's frame that it waits for, counted since boot. */
  readonly #firstFrame: number;
  readonly #random: Random;
  #opportunities = 0;

  constructor(spec: FaultSpec, framesSoFar: number) {
    this.spec = spec;
    this.#firstFrame = spec.frame === undefined ? 0 : framesSoFar + spec.frame + 1;
    this.#random = new Random(spec.seed);
  }

  get finding(): Finding {
    const { name, kind, text } = this.spec;
    return { code: name, cause: `${kind.cause} (injected by ${text})`, fix: kind.fix };
  }

  /**
   * Call once at each opportunity. Returns whether the fault triggers, and counts the hit if so.
   */
  tryTrigger(now: number, framesSoFar: number): boolean {
    const { time, after, rate, count } = this.spec;
    const isDue = now >= time && framesSoFar >= this.#firstFrame;

    if (this.isActive || this.hits >= count || !isDue) return false;
    if (++this.#opportunities <= after) return false;
    if (rate !== undefined && this.#random.fraction() >= rate) return false;

    this.hits++;
    return true;
  }
}
