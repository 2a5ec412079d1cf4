import type { Finding } from '../../adapter/monitor.js';
import type { Alarm } from '../../kernel/clock.js';
import type { FaultSpec } from './spec.js';

/** One injected fault: when it is due, and how often it has come. */
export class Fault {
  readonly spec: FaultSpec;
  hits = 0;

  /** Whether a state is in force, and the alarm that begins or ends it. */
  isOn = false;
  alarm: Alarm | undefined;

  /** The sensor's frame that it waits for, counted since boot. */
  readonly #firstFrame: number;
  #random: number;

  constructor(spec: FaultSpec, framesSoFar: number) {
    this.spec = spec;
    this.#firstFrame = spec.frame === undefined ? 0 : framesSoFar + spec.frame + 1;
    this.#random = spec.seed;
  }

  get finding(): Finding {
    const { name, kind, text } = this.spec;
    return { code: name, cause: `${kind.cause} (injected by ${text})`, fix: kind.fix };
  }

  /** Asked once at each opportunity. */
  hitsNow(now: number, framesSoFar: number): boolean {
    const { time, rate, count } = this.spec;
    if (this.isOn || this.hits >= count || now < time || framesSoFar < this.#firstFrame)
      return false;
    if (rate !== undefined && this.#draw() >= rate) return false;

    this.hits++;
    return true;
  }

  /** From 0 up to 1: a counter, stirred by MurmurHash3's last step. Near seeds give unrelated runs. */
  #draw(): number {
    let bits = (this.#random = (this.#random + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}
