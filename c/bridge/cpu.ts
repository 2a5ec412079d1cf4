// Runs C functions on the kernel's threads and in its interrupts.

import type { Memory } from '../../bsp/ram.js';
import { MICROSECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import { CamboardError } from '../../util/errors.js';
import { roundUp } from '../../util/numbers.js';
import { hex } from '../../util/text.js';
import type { Context, Contexts } from './contexts.js';
import { CError, Fault, locate } from './errors.js';
import { Machine } from './machine.js';
import type { CProgram } from './program.js';

/** What one turn of a loop costs. It is why `while (!flag);` sees its interrupt. */
const TURN_NS = 20;

/** Time is charged in lumps of this many turns. What is left over at a sleep is free. */
const FULL_TANK = 1024;

/** A call to the board that is over sooner than this has not slept. */
const SLEEP_NS = 10 * MICROSECOND;

const CALL_NS = MICROSECOND;
const STACK_ALIGNMENT = 16;

/** How often one thread may go from C to the board and into C again. */
const MAX_NESTING = 32;

/** The rest of a call that may block. It starts once C is suspended. */
export interface Wait {
  (): Promise<number | void>;
  /** Default: it is a sleep if it takes time. */
  readonly kind?: 'turn' | 'transfer';
}

/** A function that C can call. Its arguments are unsigned. */
export type Import = (...args: number[]) => number | void | Wait;

export interface CpuParts {
  readonly program: CProgram;
  readonly memory: Memory;
  readonly kernel: Kernel;
  readonly contexts: Contexts;
  readonly imports: Readonly<Record<string, Readonly<Record<string, Import>>>>;
}

export function badCall(pointer: number): Fault {
  if (pointer === 0) return new Fault('null pointer: a call through a null function pointer');
  return new Fault(`wild pointer: a call to ${hex(pointer, 8)}, which is not a function`);
}

/** The engine's own failures become ours. Anything else that is not ours is a bug, and stays as it is. */
function toFault(error: unknown): CamboardError | undefined {
  if (error instanceof CamboardError) return error instanceof CError ? undefined : error;
  return error instanceof WebAssembly.RuntimeError
    ? new Fault(`trap: ${error.message}`)
    : undefined;
}

export class Cpu {
  readonly #machine: Machine;
  readonly #kernel: Kernel;
  readonly #contexts: Contexts;

  /** Set while C is unwinding for it. */
  #wait: Wait | undefined;

  /** Set while C is rewinding to receive it. */
  #answer: number | undefined;

  #inHandler = false;

  constructor({ program, memory, kernel, contexts, imports }: CpuParts) {
    const wrap = (calls: Readonly<Record<string, Import>>): WebAssembly.ModuleImports =>
      Object.fromEntries(
        Object.entries(calls).map(([name, call]) => [name, this.#wrap(name, call)]),
      );

    this.#kernel = kernel;
    this.#contexts = contexts;
    this.#machine = new Machine(
      program,
      memory,
      Object.fromEntries(Object.entries(imports).map(([module, calls]) => [module, wrap(calls)])),
    );
  }

  get manifestAddress(): number {
    return this.#machine.manifestAddress;
  }

  /** Of the handler or thread that is running. */
  get context(): Context {
    const thread = this.#inHandler ? undefined : this.#kernel.scheduler.current;
    return thread ? this.#contexts.of(thread) : this.#contexts.interrupt;
  }

  /** Returns the pointer. */
  checkFunction(pointer: number): number {
    if (this.#machine.isFunction(pointer)) return pointer;
    throw badCall(pointer);
  }

  /** Books work that the board does for C. It takes time if a loop goes on with it. */
  charge(durationNs: number): void {
    this.#machine.fuel = Math.max(this.#machine.fuel - Math.ceil(durationNs / TURN_NS), -(2 ** 30));
  }

  /** A loop has used up its fuel: its time passes, and other threads get their chance. */
  refuel(): Wait | undefined {
    const turns = FULL_TANK - this.#machine.fuel;
    const { interrupts, scheduler } = this.#kernel;

    this.#machine.fuel = FULL_TANK;
    this.#kernel.spend(turns * TURN_NS);
    this.context.watchdog.noteSpin();

    if (interrupts.inInterrupt || !scheduler.isSwitchDue) return undefined;
    return Object.assign(() => scheduler.call('a loop', () => {}), { kind: 'turn' as const });
  }

  /** Lends `body` so many bytes of the calling thread's stack. */
  async withStackRoom<T>(size: number, body: (address: number) => Promise<T>): Promise<T> {
    const context = this.#contexts.of(this.#kernel.scheduler.caller('a C function'));
    const { stackPointer } = context;
    const address = stackPointer - roundUp(size, STACK_ALIGNMENT);
    if (address < context.stack.address) throw this.stackOverflow();

    context.stackPointer = address;
    try {
      return await body(address);
    } finally {
      context.stackPointer = stackPointer;
    }
  }

  stackOverflow(): Fault {
    const { name, stack } = this.context;
    return new Fault(`stack overflow: ${name} has ${stack.size} bytes`);
  }

  /** Calls a C function on the running thread. */
  async call(pointer: number, ...args: number[]): Promise<number> {
    const { scheduler } = this.#kernel;
    const context = this.#contexts.of(scheduler.caller('a C function'));
    const { stackPointer, waiting } = context;
    const isOutermost = waiting.length === 0;

    if (waiting.length === MAX_NESTING) {
      throw new Fault(`stack overflow: device calls are nested more than ${MAX_NESTING} deep`);
    }
    if (isOutermost) this.#start(context);

    try {
      return await this.#run(context, this.checkFunction(pointer), args);
    } catch (error) {
      if (isOutermost) scheduler.leaveCriticalSections();
      throw error;
    } finally {
      context.stackPointer = stackPointer;
    }
  }

  /** Calls a C function in an interrupt, which may have come in the middle of another. */
  callHandler(pointer: number, ...args: number[]): void {
    const machine = this.#machine;
    const { registers, trailTop } = machine;
    const context = this.#contexts.interrupt;

    this.#start(context);
    this.#inHandler = true;
    machine.registers = context;

    try {
      machine.call(pointer, args);
    } catch (error) {
      throw this.#locate(error, [machine.popTrail(trailTop)]);
    } finally {
      this.#inHandler = false;
      machine.registers = registers;
    }
  }

  #start(context: Context): void {
    context.fuel = FULL_TANK;
    context.watchdog.renew();
  }

  async #run(context: Context, pointer: number, args: number[]): Promise<number> {
    const machine = this.#machine;

    for (;;) {
      let result: number;
      machine.registers = context;

      try {
        result = machine.call(pointer, args);
      } catch (error) {
        throw this.#locate(error, [...context.waiting, machine.popTrail()]);
      }

      const wait = this.#wait;
      ({ stackPointer: context.stackPointer, fuel: context.fuel } = machine.registers);
      if (!wait) return result;

      this.#wait = undefined;
      const suspension = machine.finishUnwinding();

      this.#answer = await this.#waitFor(wait, context, suspension.trail);
      machine.startRewinding(suspension);
    }
  }

  async #waitFor(wait: Wait, context: Context, trail: Uint32Array): Promise<number> {
    const { clock } = this.#kernel;
    const since = clock.now;
    context.waiting.push(trail);

    try {
      const answer = (await wait()) ?? 0;

      if (wait.kind !== 'turn' && clock.now - since >= SLEEP_NS) {
        context.fuel = FULL_TANK;
        context.watchdog.noteSleep(wait.kind === 'transfer');
      }
      return answer;
    } catch (error) {
      throw this.#locate(error, context.waiting);
    } finally {
      context.waiting.pop();
    }
  }

  #locate(error: unknown, trails: readonly Uint32Array[]): unknown {
    const fault = toFault(error);
    const frames = trails.flatMap((trail) => this.#machine.framesOf(trail));
    return fault ? locate(fault, frames) : error;
  }

  #wrap(name: string, call: Import): (...args: number[]) => number {
    return (...args) => {
      const answer = this.#answer;

      if (answer !== undefined) {
        this.#answer = undefined;
        this.#machine.finishRewinding();
        return answer;
      }

      const result = call(...args.map((arg) => arg >>> 0)) ?? 0;
      this.charge(CALL_NS);
      if (typeof result === 'number') return result;

      this.#kernel.interrupts.assertNotInInterrupt(name);
      this.#wait = result;
      this.#machine.startUnwinding();
      return 0;
    };
  }
}
