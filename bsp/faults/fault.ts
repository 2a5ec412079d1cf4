import type { Finding } from '../../adapter/monitor.js';
import type { Alarm } from '../../kernel/clock.js';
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
  #randomState: number;

  constructor(spec: FaultSpec, framesSoFar: number) {
    this.spec = spec;
    this.#firstFrame = spec.frame === undefined ? 0 : framesSoFar + spec.frame + 1;
    this.#randomState = spec.seed;
  }

  get finding(): Finding {
    const { name, kind, text } = this.spec;
    return { code: name, cause: `${kind.cause} (injected by ${text})`, fix: kind.fix };
  }

  /**
   * Call once at each opportunity. Returns whether the fault triggers, and counts the hit if so.
   */
  tryTrigger(now: number, framesSoFar: number): boolean {
    const { time, rate, count } = this.spec;
    const isDue = now >= time && framesSoFar >= this.#firstFrame;

    if (this.isActive || this.hits >= count || !isDue) return false;
    if (rate !== undefined && this.#nextRandom() >= rate) return false;

    this.hits++;
    return true;
  }

  /**
   * In [0, 1). A counter goes through MurmurHash3's finaliser, so close seeds give unrelated runs.
   */
  #nextRandom(): number {
    this.#randomState = (this.#randomState + 0x9e3779b9) | 0;

    let bits = this.#randomState;
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}
