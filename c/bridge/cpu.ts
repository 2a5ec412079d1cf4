// Runs C functions on the kernel's threads and in its interrupts.

import { CACHE_LINE } from '../../adapter/soc.js';
import type { Memory } from '../../bsp/memory/ram.js';
import type { Shadow } from '../../bsp/memory/shadow.js';
import type { Site } from '../../kernel/backtrace.js';
import { ImbalanceError } from '../../kernel/balance.js';
import { MICROSECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import { CamboardError } from '../../util/errors.js';
import { roundUp } from '../../util/numbers.js';
import { hex } from '../../util/text.js';
import { type BlockingCall, blocking } from './blocking.js';
import type { Context, Contexts } from './contexts.js';
import { CError, Trap, locate, sitesOf } from './errors.js';
import { Machine } from './machine.js';
import type { CProgram } from './program.js';
import { WallTimeLimits } from './wall-time.js';

/** A loop iteration takes virtual time, so that `while (!flag);` sees its interrupt. */
const LOOP_ITERATION_NS = 20;

/** Time passes once for so many iterations. Those since the last slice cost nothing at a sleep. */
const ITERATIONS_PER_SLICE = 1024;

/** The same for calls, while no loop ends a slice. */
const CALLS_PER_SLICE = 4096;

/** A blocking call that returns sooner than this does not count as a sleep. */
const SLEEP_NS = 10 * MICROSECOND;

/** Keeps the count of iterations inside its 32-bit word. */
const MAX_OVERDRAFT = 2 ** 30;

const CALL_NS = MICROSECOND;

/** A program's own version of an argument's struct may be longer than ours. */
const ARGUMENT_SLACK = 256;

/** How often one thread may go from C to the board and into C again. */
const MAX_NESTING = 32;

/** The import by which a schedule of races hears of an access. By itself it takes no time. */
export const SHARED_ACCESS = 'shared_access';

/** A function that C can call. Its arguments are unsigned. */
export type Import = (...args: number[]) => number | void | BlockingCall;

/** The modules that a program imports. Only `board` and `cpu` may block. */
export type Imports<Module> = Readonly<Record<'board' | 'cpu' | 'checks', Module>>;

type ImportModule = Readonly<Record<string, Import>>;

export interface CpuParts {
  readonly program: CProgram;
  readonly memory: Memory;
  readonly kernel: Kernel;
  readonly contexts: Contexts;
  readonly imports: Imports<ImportModule>;
}

function wrapAll(
  module: ImportModule,
  wrap: (call: Import, name: string) => Import,
): WebAssembly.ModuleImports {
  return Object.fromEntries(Object.entries(module).map(([name, call]) => [name, wrap(call, name)]));
}

function withUnsignedArguments(call: Import): Import {
  return (...args) => call(...args.map((arg) => arg >>> 0));
}

function nestedTooDeep(): Trap {
  return new Trap(`stack overflow: device calls are nested more than ${MAX_NESTING} deep`);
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
  readonly wallTime: WallTimeLimits;

  readonly #machine: Machine;
  readonly #kernel: Kernel;
  readonly #contexts: Contexts;
  readonly #shadow: Shadow;

  /** The call for which C is being suspended. */
  #blockingCall: BlockingCall | undefined;

  /** The result with which C is being resumed. */
  #resumeResult: number | undefined;

  /** While a handler runs: where its frames start on the shadow call stack. */
  #handlerFrames: number | undefined;

  #nestedCalls = 0;

  constructor({ program, memory, kernel, contexts, imports }: CpuParts) {
    const mayBlock = (call: Import, name: string): Import => this.#wrap(name, call);

    this.wallTime = new WallTimeLimits(kernel);
    this.#kernel = kernel;
    this.#contexts = contexts;
    this.#shadow = memory.shadow;
    this.#machine = new Machine(program, memory, {
      board: wrapAll(imports.board, mayBlock),
      cpu: wrapAll(imports.cpu, mayBlock),
      checks: wrapAll(imports.checks, withUnsignedArguments),
    });
  }

  set strayPointer(pointer: number) {
    this.#machine.strayPointer = pointer;
  }

  set hasSchedule(isOn: boolean) {
    this.#machine.hasSchedule = isOn;
  }

  get manifestAddress(): number {
    return this.#machine.manifestAddress;
  }

  /** The context of the handler or thread that is running. */
  get context(): Context {
    const thread = this.#handlerFrames === undefined ? this.#kernel.scheduler.current : undefined;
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

  chargeCall(): void {
    this.charge(CALL_NS);
  }

  /** A loop has used up its slice of iterations: its time passes, and other threads may run. */
  endSlice(): BlockingCall | undefined {
    const iterations = ITERATIONS_PER_SLICE - this.#machine.iterationsLeft;
    const { interrupts, scheduler } = this.#kernel;

    this.#machine.iterationsLeft = ITERATIONS_PER_SLICE;
    this.#machine.callsLeft = CALLS_PER_SLICE;
    this.#kernel.spend(iterations * LOOP_ITERATION_NS);
    this.context.loopDetector.noteSpin();

    if (interrupts.inHandler) {
      this.wallTime.checkHandler();
      return undefined;
    }

    this.wallTime.checkThread(this.context);
    if (interrupts.inInterrupt || !scheduler.canSwitch) return this.wallTime.turnForHost();
    if (!scheduler.isSwitchDue) return undefined;

    return blocking(() => scheduler.call('a loop', () => {}), 'yield');
  }

  /** A run of calls with no loop and no wait, such as a recursion, takes time as a loop does. */
  endCalls(): BlockingCall | undefined {
    this.charge(CALLS_PER_SLICE * LOOP_ITERATION_NS);
    return this.endSlice();
  }

  /** The C functions that the running thread or handler is in, the innermost first. */
  runningSites(): Site[] {
    const machine = this.#machine;
    const { interrupts, scheduler } = this.#kernel;

    if (this.#handlerFrames !== undefined) {
      return sitesOf(machine.framesOf(machine.peekCallStack(this.#handlerFrames)));
    }

    // A handler that is not in C has nothing to do with the C that it has interrupted.
    const context = scheduler.current && this.#contexts.find(scheduler.current);
    if (!context || interrupts.inHandler) return [];

    const callStacks = [...context.waiting, machine.peekCallStack()];
    return sitesOf(callStacks.flatMap((callStack) => machine.framesOf(callStack)));
  }

  /** Runs `body` with `size` bytes reserved on the calling thread's stack. */
  async withStackSpace<T>(size: number, body: (address: number) => Promise<T>): Promise<T> {
    const context = this.#contexts.of(this.#kernel.scheduler.caller('a C function'));
    const { stackPointer } = context;

    const room = roundUp(size + ARGUMENT_SLACK, CACHE_LINE);
    const address = stackPointer - (stackPointer % CACHE_LINE) - room;
    if (address < context.stack.address) throw this.stackOverflow();

    const space = { address, size: room, variable: 0 };
    this.#shadow.setBounds(space, space);
    this.#shadow.markWritten(address, room);

    context.stackPointer = address;
    try {
      return await body(address);
    } finally {
      context.stackPointer = stackPointer;
    }
  }

  /** `needed` is the size of the array or struct that does not fit, if that is the cause. */
  stackOverflow(needed = 0): Trap {
    const { name, stackSize } = this.context;
    const taken = stackSize - this.#machine.registers.stackLeft + needed;
    const cause = needed > 0 ? `its arrays and structs alone take ${taken}` : 'it needs far more';

    return new Trap(`stack overflow: ${name} has ${stackSize} bytes, and ${cause}`);
  }

  /** Calls a C function on the running thread. */
  async call(pointer: number, ...args: number[]): Promise<number> {
    const { balance, scheduler } = this.#kernel;
    const thread = scheduler.caller('a C function');
    const context = this.#contexts.of(thread);
    const { stackPointer, stackLeft, waiting } = context;
    const isOutermost = waiting.length === 0;

    if (waiting.length === MAX_NESTING) throw nestedTooDeep();
    if (isOutermost) this.#start(context);

    const run = (): Promise<number> => this.#run(context, this.checkFunction(pointer), args);

    try {
      // An inner call may open a section for its C caller to close.
      return await (isOutermost ? balance.run(thread, undefined, run) : run());
    } catch (error) {
      throw error instanceof ImbalanceError ? new CError(error.message, { cause: error }) : error;
    } finally {
      context.stackPointer = stackPointer;
      context.stackLeft = stackLeft;
    }
  }

  /** Calls a C function in an interrupt, which may have come in the middle of another. */
  callHandler(pointer: number, ...args: number[]): void {
    const machine = this.#machine;
    const { registers, callStackTop } = machine;
    const context = this.#contexts.interrupt;

    this.#start(context);
    this.#handlerFrames = callStackTop;
    machine.registers = context;

    try {
      this.wallTime.checkHandler();
      machine.call(pointer, args);
    } catch (error) {
      throw this.#locate(error, [machine.popCallStack(callStackTop)]);
    } finally {
      this.#handlerFrames = undefined;
      machine.registers = registers;
    }
  }

  /** From a call that C has made in an interrupt: calls a C function on the same stack. */
  callNested(pointer: number, ...args: number[]): number {
    if (this.#nestedCalls === MAX_NESTING) throw nestedTooDeep();

    this.#nestedCalls++;
    try {
      return this.#machine.call(this.checkFunction(pointer), args);
    } finally {
      this.#nestedCalls--;
    }
  }

  #start(context: Context): void {
    context.iterationsLeft = ITERATIONS_PER_SLICE;
    context.loopDetector.reset();
    this.wallTime.excuse(context);
    if (context !== this.#contexts.interrupt) this.#machine.callsLeft = CALLS_PER_SLICE;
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
      Object.assign(context, machine.registers);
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
        this.#machine.callsLeft = CALLS_PER_SLICE;
        context.loopDetector.noteSleep(kind === 'transfer');

        if (context.isCThread) this.wallTime.excuse(context);
        else this.wallTime.checkThread(context);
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
    if (!trap || this.#kernel.scheduler.failures.isFromElsewhere(trap)) return error;

    const frames = callStacks.flatMap((callStack) => this.#machine.framesOf(callStack));
    return locate(trap, frames);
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
      if (name !== SHARED_ACCESS) this.chargeCall();
      if (typeof result === 'number') return result;

      if (result.kind !== 'host') this.#kernel.interrupts.assertNotInInterrupt(name);
      this.#blockingCall = result;
      this.#machine.startUnwinding();
      return 0;
    };
  }
}
