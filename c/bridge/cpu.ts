// Runs C functions on the kernel's threads and in its interrupts.

import type { Memory } from '../../bsp/ram.js';
import { MICROSECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import { CamboardError } from '../../util/errors.js';
import { roundUp } from '../../util/numbers.js';
import { hex } from '../../util/text.js';
import { type BlockingCall, blocking } from './blocking.js';
import type { Context, Contexts } from './contexts.js';
import { CError, Trap, locate } from './errors.js';
import { Machine } from './machine.js';
import type { CProgram } from './program.js';

/** A loop iteration takes virtual time, so that `while (!flag);` sees its interrupt. */
const LOOP_ITERATION_NS = 20;

/** Time passes once for so many iterations. Those since the last slice cost nothing at a sleep. */
const ITERATIONS_PER_SLICE = 1024;

/** A blocking call that returns sooner than this does not count as a sleep. */
const SLEEP_NS = 10 * MICROSECOND;

/** Keeps the count of iterations inside its 32-bit word. */
const MAX_OVERDRAFT = 2 ** 30;

const CALL_NS = MICROSECOND;
const STACK_ALIGNMENT = 16;

/** How often one thread may go from C to the board and into C again. */
const MAX_NESTING = 32;

/** A function that C can call. Its arguments are unsigned. */
export type Import = (...args: number[]) => number | void | BlockingCall;

export interface CpuParts {
  readonly program: CProgram;
  readonly memory: Memory;
  readonly kernel: Kernel;
  readonly contexts: Contexts;
  readonly imports: Readonly<Record<string, Readonly<Record<string, Import>>>>;
}

export function badCall(pointer: number): Trap {
  if (pointer === 0) return new Trap('null pointer: a call through a null function pointer');
  return new Trap(`wild pointer: a call to ${hex(pointer, 8)}, which is not a function`);
}

/** The error, if it should be given a place in the C source. A bug of camboard's should not. */
function toTrap(error: unknown): CamboardError | undefined {
  if (error instanceof CError) return undefined;
  if (error instanceof CamboardError) return error;
  if (error instanceof WebAssembly.RuntimeError) return new Trap(`trap: ${error.message}`);
  return undefined;
}

export class Cpu {
  readonly #machine: Machine;
  readonly #kernel: Kernel;
  readonly #contexts: Contexts;

  /** The call for which C is being suspended. */
  #blockingCall: BlockingCall | undefined;

  /** The result with which C is being resumed. */
  #resumeResult: number | undefined;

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

  /** The context of the handler or thread that is running. */
  get context(): Context {
    const thread = this.#inHandler ? undefined : this.#kernel.scheduler.current;
    return thread ? this.#contexts.of(thread) : this.#contexts.interrupt;
  }

  /** Returns `pointer` if it points to a function, and throws if not. */
  checkFunction(pointer: number): number {
    if (this.#machine.isFunction(pointer)) return pointer;
    throw badCall(pointer);
  }

  /** Counts work that the board does for C. The time passes when the caller's loop next iterates. */
  charge(durationNs: number): void {
    const left = this.#machine.iterationsLeft - Math.ceil(durationNs / LOOP_ITERATION_NS);
    this.#machine.iterationsLeft = Math.max(left, -MAX_OVERDRAFT);
  }

  /** A loop has used up its slice of iterations: its time passes, and other threads may run. */
  endSlice(): BlockingCall | undefined {
    const iterations = ITERATIONS_PER_SLICE - this.#machine.iterationsLeft;
    const { interrupts, scheduler } = this.#kernel;

    this.#machine.iterationsLeft = ITERATIONS_PER_SLICE;
    this.#kernel.spend(iterations * LOOP_ITERATION_NS);
    this.context.loopDetector.noteSpin();

    if (interrupts.inInterrupt || !scheduler.isSwitchDue) return undefined;
    return blocking(() => scheduler.call('a loop', () => {}), 'yield');
  }

  /** Runs `body` with `size` bytes reserved on the calling thread's stack. */
  async withStackSpace<T>(size: number, body: (address: number) => Promise<T>): Promise<T> {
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

  stackOverflow(): Trap {
    const { name, stack } = this.context;
    return new Trap(`stack overflow: ${name} has ${stack.size} bytes`);
  }

  /** Calls a C function on the running thread. */
  async call(pointer: number, ...args: number[]): Promise<number> {
    const { scheduler } = this.#kernel;
    const context = this.#contexts.of(scheduler.caller('a C function'));
    const { stackPointer, waiting } = context;
    const isOutermost = waiting.length === 0;

    if (waiting.length === MAX_NESTING) {
      throw new Trap(`stack overflow: device calls are nested more than ${MAX_NESTING} deep`);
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
    const { registers, callStackTop } = machine;
    const context = this.#contexts.interrupt;

    this.#start(context);
    this.#inHandler = true;
    machine.registers = context;

    try {
      machine.call(pointer, args);
    } catch (error) {
      throw this.#locate(error, [machine.popCallStack(callStackTop)]);
    } finally {
      this.#inHandler = false;
      machine.registers = registers;
    }
  }

  #start(context: Context): void {
    context.iterationsLeft = ITERATIONS_PER_SLICE;
    context.loopDetector.reset();
  }

  async #run(context: Context, pointer: number, args: number[]): Promise<number> {
    const machine = this.#machine;

    for (;;) {
      let result: number;
      machine.registers = context;

      try {
        result = machine.call(pointer, args);
      } catch (error) {
        throw this.#locate(error, [...context.waiting, machine.popCallStack()]);
      }

      const blockingCall = this.#blockingCall;
      context.stackPointer = machine.registers.stackPointer;
      context.iterationsLeft = machine.iterationsLeft;
      if (!blockingCall) return result;

      this.#blockingCall = undefined;
      const suspension = machine.finishUnwinding();

      this.#resumeResult = await this.#waitFor(blockingCall, context, suspension.callStack);
      machine.startRewinding(suspension);
    }
  }

  async #waitFor(
    { run, kind }: BlockingCall,
    context: Context,
    callStack: Uint32Array,
  ): Promise<number> {
    const { clock } = this.#kernel;
    const since = clock.now;
    context.waiting.push(callStack);

    try {
      const answer = (await run()) ?? 0;

      if (kind !== 'yield' && clock.now - since >= SLEEP_NS) {
        context.iterationsLeft = ITERATIONS_PER_SLICE;
        context.loopDetector.noteSleep(kind === 'transfer');
      }
      return answer;
    } catch (error) {
      throw this.#locate(error, context.waiting);
    } finally {
      context.waiting.pop();
    }
  }

  #locate(error: unknown, callStacks: readonly Uint32Array[]): unknown {
    const trap = toTrap(error);
    const frames = callStacks.flatMap((callStack) => this.#machine.framesOf(callStack));
    return trap ? locate(trap, frames) : error;
  }

  #wrap(name: string, call: Import): (...args: number[]) => number {
    return (...args) => {
      const answer = this.#resumeResult;

      if (answer !== undefined) {
        this.#resumeResult = undefined;
        this.#machine.finishRewinding();
        return answer;
      }

      const result = call(...args.map((arg) => arg >>> 0)) ?? 0;
      this.charge(CALL_NS);
      if (typeof result === 'number') return result;

      this.#kernel.interrupts.assertNotInInterrupt(name);
      this.#blockingCall = result;
      this.#machine.startUnwinding();
      return 0;
    };
  }
}
