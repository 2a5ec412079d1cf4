import type { Finding } from '../../adapter/monitor.js';
import { MILLISECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import { OptionError } from '../../util/errors.js';
import type { Suggested } from '../../util/options.js';
import { Signal } from '../buses/signal.js';
import type { TestPoints } from '../test-points.js';
import { Fault } from './fault.js';
import { type FaultName, type FaultSpec, parseFaultSpec } from './spec.js';

const MAX_FAULTS = 1000;

/**
 * `tick-wrap` sets the tick this far before its wrap, which then falls in a capture's first frames.
 */
const TICK_WRAP_MS = 400;

export interface FaultStatus {
  readonly spec: string;
  /** How often it has triggered. */
  readonly hits: number;
  /** Whether a lasting fault is active. */
  readonly active: boolean;
}

/** The faults that have been injected into a board. Chips ask here at each opportunity. */
export class Faults {
  /** @internal The diagnosis of the `irq-latency` that is holding an interrupt back. */
  heldInterrupt: Finding | undefined;

  /** @internal When `tick-wrap` last moved the tick, and its spec. */
  lastTickJump: { readonly time: number; readonly text: string } | undefined;

  /** @internal Hears each moment at which a fault could trigger. */
  onOpportunity: ((name: FaultName) => void) | undefined;

  readonly #kernel: Kernel;
  readonly #testPoints: TestPoints;
  readonly #bus: 'dvp' | 'usb';
  readonly #states = new Map<FaultName, Signal<boolean>>();

  #faults: Fault[] = [];
  #frames = 0;

  /** @internal */
  constructor(kernel: Kernel, testPoints: TestPoints, bus: 'dvp' | 'usb') {
    this.#kernel = kernel;
    this.#testPoints = testPoints;
    this.#bus = bus;
  }

  /** Takes text such as `short-line:frame=3`. */
  inject(text: Suggested<FaultName>): void {
    const { clock } = this.#kernel;
    const spec = this.check(text);
    const fault = new Fault(spec, this.#frames);
    this.#faults.push(fault);

    // A one-shot fault waits for a chip to call `trigger`, and one with a rate for `nextFrame`.
    if (spec.kind.effect === 'one-shot' || spec.rate !== undefined) return;
    if (spec.time > clock.now) fault.alarm = clock.at(spec.time, () => this.#startIfDue(fault));
    else this.#startIfDue(fault);
  }

  /** Removes them all, and ends those that are active. */
  clear(): void {
    for (const fault of this.#faults.splice(0)) this.#kernel.clock.cancel(fault.alarm);
    for (const state of this.#states.values()) state.set(false);
  }

  list(): FaultStatus[] {
    return this.#faults.map(({ spec, hits, isActive }) => ({
      spec: spec.text,
      hits,
      active: isActive,
    }));
  }

  /** @internal Parses `text`, and throws if this board cannot take the fault. */
  check(text: string): FaultSpec {
    const spec = parseFaultSpec(text);
    const { needsBus = this.#bus } = spec.kind;

    if (needsBus !== this.#bus) {
      const withOrWithout = this.#bus === 'usb' ? 'with' : 'without';
      throw new OptionError(
        'the fault',
        `one that a board ${withOrWithout} --usb can have`,
        spec.name,
      );
    }
    if (this.#faults.length === MAX_FAULTS) {
      throw new OptionError('the fault', `one of the first ${MAX_FAULTS}: clear them`, text);
    }

    return spec;
  }

  /** @internal A signal that is true while a lasting fault is active. */
  state(name: FaultName): Signal<boolean> {
    const state = this.#states.get(name) ?? new Signal(false);
    this.#states.set(name, state);
    return state;
  }

  /** @internal The diagnosis of a lasting fault, if it is active. */
  activeFinding(name: FaultName): Finding | undefined {
    return this.#faults.find(({ spec, isActive }) => isActive && spec.name === name)?.finding;
  }

  /** @internal The diagnosis of the first lasting fault that is active. */
  get anyActiveFinding(): Finding | undefined {
    return this.#faults.find(({ isActive }) => isActive)?.finding;
  }

  /** @internal Whether the fault is active, or can still trigger. */
  mayRecur(name: FaultName): boolean {
    return this.#faults.some(
      ({ spec, isActive, hits }) => spec.name === name && (isActive || hits < spec.count),
    );
  }

  /** @internal Whether such a fault has been injected, and not cleared. */
  has(name: FaultName): boolean {
    return this.#faults.some(({ spec }) => spec.name === name);
  }

  /** @internal Tries each of `names` in turn, and returns the first that triggers. */
  triggerFirstOf<Name extends FaultName>(names: readonly Name[]): Name | undefined {
    return this.#faults.length === 0 ? undefined : names.find((name) => this.trigger(name));
  }

  /** @internal A chip calls this wherever the fault could happen. Returns the fault if it does. */
  trigger(name: FaultName): Fault | undefined {
    this.onOpportunity?.(name);
    if (this.#faults.length === 0) return undefined;

    const fault = this.#faults.find(
      (each) => each.spec.name === name && each.tryTrigger(this.#kernel.clock.now, this.#frames),
    );
    if (fault?.spec.kind.effect === 'one-shot') this.#testPoints.emit('finding', fault.finding);
    return fault;
  }

  /** @internal The sensor is about to start a frame. */
  nextFrame(): void {
    this.#frames++;
    for (const fault of this.#faults) {
      if (fault.spec.kind.effect !== 'one-shot') this.#startIfDue(fault);
    }
  }

  /** Starts a lasting fault or a counter wrap, if it is due. */
  #startIfDue(fault: Fault): void {
    const { clock } = this.#kernel;
    const { name, durationNs } = fault.spec;

    // VICAP triggers `frame-wrap` itself, since its counter is reset at each start.
    if (name === 'frame-wrap') return;
    if (!fault.tryTrigger(clock.now, this.#frames)) return;

    if (name === 'tick-wrap') {
      this.#kernel.tickOffsetMs = -TICK_WRAP_MS - Math.floor(clock.now / MILLISECOND);
      this.lastTickJump = { time: clock.now, text: fault.spec.text };
      return;
    }

    this.#testPoints.emit('finding', fault.finding);
    this.#setActive(fault, true);
    if (durationNs < Infinity) {
      fault.alarm = clock.after(durationNs, () => this.#setActive(fault, false));
    }
  }

  #setActive(fault: Fault, isActive: boolean): void {
    const { name } = fault.spec;
    fault.isActive = isActive;
    this.state(name).set(this.activeFinding(name) !== undefined);
  }
}
