import type { Finding } from '../../adapter/monitor.js';
import { MILLISECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import { OptionError } from '../../util/errors.js';
import { Signal } from '../buses/signal.js';
import type { TestPoints } from '../test-points.js';
import { Fault } from './fault.js';
import { type FaultName, type FaultSpec, parseFaultSpec } from './spec.js';

const MAX_FAULTS = 1000;

/** How long after its jump the tick wraps: in the first frames of a capture that starts then. */
const TICK_WRAP_MS = 400;

export interface FaultStatus {
  readonly spec: string;
  /** How often it has come. */
  readonly hits: number;
  /** Whether a lasting fault is in force. */
  readonly active: boolean;
}

/** The faults that have been injected into a board. Chips ask here at each opportunity. */
export class Faults {
  readonly #kernel: Kernel;
  readonly #probes: TestPoints;
  readonly #board: 'dvp' | 'usb';
  readonly #states = new Map<FaultName, Signal<boolean>>();

  #faults: Fault[] = [];
  #frames = 0;

  /** @internal */
  constructor(kernel: Kernel, probes: TestPoints, board: 'dvp' | 'usb') {
    this.#kernel = kernel;
    this.#probes = probes;
    this.#board = board;
  }

  /** Takes text such as `short-line:frame=3`. */
  inject(text: string): void {
    const { clock } = this.#kernel;
    const spec = this.check(text);
    const fault = new Fault(spec, this.#frames);
    this.#faults.push(fault);

    // The others wait for an opportunity, or for a frame.
    if (spec.kind.acts === 'strike' || spec.rate !== undefined) return;
    if (spec.time > clock.now) fault.alarm = clock.at(spec.time, () => this.#offer(fault));
    else this.#offer(fault);
  }

  /** Removes them all, and ends those that are in force. */
  clear(): void {
    for (const fault of this.#faults.splice(0)) this.#kernel.clock.cancel(fault.alarm);
    for (const state of this.#states.values()) state.set(false);
  }

  list(): FaultStatus[] {
    return this.#faults.map(({ spec, hits, isOn }) => ({ spec: spec.text, hits, active: isOn }));
  }

  /** @internal */
  check(text: string): FaultSpec {
    const spec = parseFaultSpec(text);
    const { on = this.#board } = spec.kind;

    if (on !== this.#board)
      throw new OptionError(
        'the fault',
        `one that a board ${on === 'usb' ? 'without' : 'with'} --usb can have`,
        spec.name,
      );
    if (this.#faults.length === MAX_FAULTS)
      throw new OptionError('the fault', `one of the first ${MAX_FAULTS}: clear them`, text);

    return spec;
  }

  /** @internal True while the fault is in force. */
  state(name: FaultName): Signal<boolean> {
    const state = this.#states.get(name) ?? new Signal(false);
    this.#states.set(name, state);
    return state;
  }

  /** @internal */
  inForce(name: FaultName): Finding | undefined {
    return this.#faults.find(({ spec, isOn }) => isOn && spec.name === name)?.finding;
  }

  /** @internal */
  mayRecur(name: FaultName): boolean {
    return this.#faults.some(
      ({ spec, isOn, hits }) => spec.name === name && (isOn || hits < spec.count),
    );
  }

  /** @internal The first of several that strikes. */
  strikeOneOf<Name extends FaultName>(names: readonly Name[]): Name | undefined {
    return this.#faults.length === 0 ? undefined : names.find((name) => this.strike(name));
  }

  /** @internal An opportunity for a fault. Returns the one that takes it. */
  strike(name: FaultName): Fault | undefined {
    if (this.#faults.length === 0) return undefined;

    const fault = this.#faults.find(
      (each) => each.spec.name === name && each.hitsNow(this.#kernel.clock.now, this.#frames),
    );
    if (fault?.spec.kind.acts === 'strike') this.#probes.emit('finding', fault.finding);
    return fault;
  }

  /** @internal The sensor is about to start a frame. */
  nextFrame(): void {
    this.#frames++;
    for (const fault of this.#faults) if (fault.spec.kind.acts !== 'strike') this.#offer(fault);
  }

  #offer(fault: Fault): void {
    const { clock } = this.#kernel;
    const { name, durationNs } = fault.spec;

    // VICAP asks for this one itself, since its counter is reset at each start.
    if (name === 'frame-wrap' || !fault.hitsNow(clock.now, this.#frames)) return;

    if (name === 'tick-wrap') {
      this.#kernel.tickOffsetMs = -TICK_WRAP_MS - Math.floor(clock.now / MILLISECOND);
      return;
    }

    this.#probes.emit('finding', fault.finding);
    this.#turn(fault, true);
    if (durationNs < Infinity)
      fault.alarm = clock.after(durationNs, () => this.#turn(fault, false));
  }

  #turn(fault: Fault, isOn: boolean): void {
    const { name } = fault.spec;
    fault.isOn = isOn;
    this.state(name).set(this.inForce(name) !== undefined);
  }
}
