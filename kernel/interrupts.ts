import { toError } from '../util/errors.js';
import { type Balance, ImbalanceError } from './balance.js';
import type { Clock } from './clock.js';
import { KernelError, callSynchronously } from './errors.js';
import { InterruptLog } from './interrupt-log.js';

/** A handler that runs this often without lowering its line never will. */
const STORM_LIMIT = 10_000;

export type InterruptHandler = () => void;

interface Line {
  readonly irq: number;
  asserted: boolean;
  raisedAt: number;
  enabled: boolean;
  /** Whether it is disabled because its handler never lowered it. */
  hasStormed?: boolean;
  handler?: InterruptHandler;
}

const isDue = (line: Line): boolean => line.asserted && line.enabled && line.handler !== undefined;

export interface InterruptHooks {
  /** A handler is about to run. */
  onEnter(irq: number): void;
  /** It has returned. */
  onLeave(irq: number): void;
  /** A call that is forbidden in a handler is about to be refused. */
  onForbiddenCall(call: string): void;
  onStorm(irq: number): void;
  /** A handler threw, or storms. */
  onError(error: Error): void;
}

/** The interrupt controller. Lines are levels, and handlers do not nest. */
export class Interrupts {
  /** What `rt_interrupt_enter` and `rt_interrupt_leave` count. */
  nesting = 0;

  /** Goes up whenever no more handlers are due, so that one unbroken run of them can be timed. */
  pauses = 0;

  readonly log: InterruptLog;

  /** The CPU's global mask. */
  #masked = false;
  #inHandler = false;

  readonly #lines: Line[] = [];
  readonly #posted: InterruptHandler[] = [];
  readonly #clock: Clock;
  readonly #balance: Balance;
  readonly #hooks: InterruptHooks;

  constructor(clock: Clock, balance: Balance, hooks: InterruptHooks) {
    this.log = new InterruptLog(clock);
    this.#clock = clock;
    this.#balance = balance;
    this.#hooks = hooks;
  }

  get masked(): boolean {
    return this.#masked;
  }

  get inHandler(): boolean {
    return this.#inHandler;
  }

  /** Also true between `enter` and `leave`. */
  get inInterrupt(): boolean {
    return this.#inHandler || this.nesting > 0;
  }

  stateOf(irq: number): { hasHandler: boolean; enabled: boolean; hasStormed: boolean } {
    const { handler, enabled, hasStormed = false } = this.#line(irq);
    return { hasHandler: handler !== undefined, enabled, hasStormed };
  }

  setHandler(irq: number, handler: InterruptHandler): void {
    this.#line(irq).handler = handler;
  }

  setEnabled(irq: number, enabled: boolean): void {
    const line = this.#line(irq);

    line.enabled = enabled;
    line.hasStormed = false;
    this.service();
  }

  /** For chips. The handler runs at the next `service`, when the chip has finished its step. */
  setLevel(irq: number, asserted: boolean): void {
    const line = this.#line(irq);

    if (asserted && !line.asserted) line.raisedAt = this.#clock.now;
    line.asserted = asserted;
  }

  /** Runs `handler` once in interrupt context, as the tick interrupt runs a timer. */
  post(handler: InterruptHandler): void {
    this.#posted.push(handler);
  }

  /** Returns the previous state, so that pairs of calls nest. */
  setMasked(masked: boolean): boolean {
    const previous = this.#masked;
    if (masked && !previous) this.log.noteMask(this.#balance.noteMask());

    this.#masked = masked;
    if (previous && !masked) this.log.noteUnmask();

    this.service();
    return previous;
  }

  enter(): void {
    this.nesting++;
  }

  leave(): void {
    this.nesting = Math.max(0, this.nesting - 1);
  }

  assertNotInInterrupt(call: string): void {
    if (this.inInterrupt) {
      this.#hooks.onForbiddenCall(call);
      throw new KernelError(
        `Function[${call}] shall not be used in ISR: release a semaphore, and call it in a thread`,
      );
    }
  }

  /** Runs every handler that is due, unless the CPU cannot be interrupted now. */
  service(): void {
    let runs = 0;

    while (!this.#masked && !this.#inHandler) {
      const posted = this.#posted.length > 0 ? this.#posted.shift() : undefined;
      if (posted) {
        this.#run(posted);
        continue;
      }

      const line = this.#lines.find(isDue);
      if (!line?.handler) {
        this.pauses++;
        return;
      }

      runs++;
      if (runs <= STORM_LIMIT) {
        this.#run(line.handler, line);
      } else {
        // The count starts again, so that the lines waiting behind this one are not disabled too.
        this.#disableStorming(line);
        runs = 0;
      }
    }
  }

  #run(handler: InterruptHandler, line?: Line): void {
    const irq = line?.irq;
    this.#inHandler = true;
    this.log.noteHandlerStart(irq, line?.raisedAt ?? 0);
    const entry = this.#balance.save();

    try {
      if (irq !== undefined) this.#hooks.onEnter(irq);
      callSynchronously('an interrupt handler', handler);
      this.#balance.check(entry, irq === undefined ? 'a handler' : `the handler of IRQ ${irq}`);
    } catch (error) {
      // It would make the same mistake at every interrupt.
      if (error instanceof ImbalanceError && line) line.enabled = false;

      this.#balance.restore(entry);
      this.#hooks.onError(toError(error));
    } finally {
      this.log.noteHandlerEnd();
      this.#inHandler = false;
      if (irq !== undefined) this.#hooks.onLeave(irq);
    }
  }

  #disableStorming(line: Line): void {
    line.enabled = false;
    line.hasStormed = true;
    this.#hooks.onStorm(line.irq);
    this.#hooks.onError(
      new KernelError(
        `IRQ ${line.irq} is still raised after ${STORM_LIMIT} runs of its handler, and is now ` +
          'disabled: the handler must clear the status that caused it',
      ),
    );
  }

  #line(irq: number): Line {
    let line = this.#lines.find((each) => each.irq === irq);
    if (!line) {
      line = { irq, asserted: false, raisedAt: 0, enabled: false };
      this.#lines.push(line);
      this.#lines.sort((a, b) => a.irq - b.irq);
    }
    return line;
  }
}
