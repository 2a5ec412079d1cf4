// The WebAssembly instance: it runs a C function until that returns or has to wait.

import { CACHE_LINE } from '../../adapter/soc.js';
import type { Memory } from '../../bsp/memory/ram.js';
import type { Site } from '../../kernel/backtrace.js';
import type { Span } from '../../kernel/heap.js';
import { CPU_WORDS, CALL_STACK_BASE, CALL_FRAME_SIZE, UNWIND_BASE, UNWIND_END } from './abi.js';
import type { CallFrame } from './errors.js';
import type { CProgram } from './program.js';

const UNWIND_HEADER = 8;
const UNKNOWN_SITE: Site = ['?', '?', 0];

interface Exports {
  __camboard_call(functionPointer: number, ...args: number[]): number;
  __camboard_manifest: WebAssembly.Global;
  __stack_pointer: WebAssembly.Global;
  __indirect_function_table: WebAssembly.Table;

  asyncify_start_unwind(header: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(header: number): void;
  asyncify_stop_rewind(): void;
}

/** What a thread switch must save, besides the locals that Asyncify saves. */
export interface Registers {
  readonly stack: Span;
  readonly stackPointer: number;
  readonly stackLeft: number;
  readonly iterationsLeft: number;
}

/** A call that is waiting. Its state is copied out, so any number can wait, nested or not. */
export interface Suspension {
  readonly locals: Uint8Array;
  readonly callStack: Uint32Array;
}

export class Machine {
  readonly #exports: Exports;
  readonly #sites: Readonly<Record<number, Site>>;
  readonly #words: Uint32Array;
  readonly #bytes: Uint8Array;

  constructor(program: CProgram, memory: Memory, imports: WebAssembly.Imports) {
    const instance = new WebAssembly.Instance(program.module, {
      ...imports,
      env: { memory: memory.wasm },
    });

    this.#exports = instance.exports as unknown as Exports;
    this.#sites = program.image.sites;
    this.#words = new Uint32Array(memory.wasm.buffer);
    this.#bytes = new Uint8Array(memory.wasm.buffer);

    const { bounds, written, dirty, watched } = memory.shadow.layout;
    this.#set(CPU_WORDS.LINES, Math.floor(memory.extent / CACHE_LINE));
    this.#set(CPU_WORDS.BOUNDS, bounds);
    this.#set(CPU_WORDS.WRITTEN, written);
    this.#set(CPU_WORDS.DIRTY, dirty);
    this.#set(CPU_WORDS.WATCHED, watched);

    this.#set(CPU_WORDS.FUNCTIONS, this.#exports.__indirect_function_table.length - 1);
    this.callStackTop = CALL_STACK_BASE;
  }

  get manifestAddress(): number {
    return this.#exports.__camboard_manifest.value as number;
  }

  get registers(): Registers {
    return {
      stack: { address: this.#get(CPU_WORDS.STACK_BASE), size: this.#get(CPU_WORDS.STACK_SIZE) },
      stackPointer: this.#exports.__stack_pointer.value as number,
      stackLeft: this.#get(CPU_WORDS.STACK_LEFT),
      iterationsLeft: this.iterationsLeft,
    };
  }

  set registers({ stack, stackPointer, stackLeft, iterationsLeft }: Registers) {
    this.#set(CPU_WORDS.STACK_BASE, stack.address);
    this.#set(CPU_WORDS.STACK_SIZE, stack.size);
    this.#set(CPU_WORDS.STACK_LEFT, stackLeft);
    this.#exports.__stack_pointer.value = stackPointer;
    this.iterationsLeft = iterationsLeft;
  }

  get iterationsLeft(): number {
    return this.#get(CPU_WORDS.ITERATIONS_LEFT) | 0;
  }

  set iterationsLeft(iterations: number) {
    this.#set(CPU_WORDS.ITERATIONS_LEFT, iterations);
  }

  set callsLeft(calls: number) {
    this.#set(CPU_WORDS.CALLS_LEFT, calls);
  }

  set strayPointer(pointer: number) {
    this.#set(CPU_WORDS.STRAY_POINTER, pointer);
  }

  set hasSchedule(isOn: boolean) {
    this.#set(CPU_WORDS.HAS_SCHEDULE, Number(isOn));
  }

  get callStackTop(): number {
    return this.#get(CPU_WORDS.CALL_STACK_TOP);
  }

  set callStackTop(address: number) {
    this.#set(CPU_WORDS.CALL_STACK_TOP, address);
  }

  isFunction(pointer: number): boolean {
    return pointer > 0 && pointer <= this.#get(CPU_WORDS.FUNCTIONS);
  }

  call(functionPointer: number, args: readonly number[]): number {
    return this.#exports.__camboard_call(functionPointer, ...args);
  }

  /** The frames of the shadow call stack from `base` up. */
  peekCallStack(base = CALL_STACK_BASE): Uint32Array {
    return this.#words.slice(base / 4, this.callStackTop / 4);
  }

  /** Removes the frames from `base` up from the shadow call stack, and returns them. */
  popCallStack(base = CALL_STACK_BASE): Uint32Array {
    const callStack = this.peekCallStack(base);
    this.callStackTop = base;
    return callStack;
  }

  framesOf(callStack: Uint32Array): CallFrame[] {
    return Array.from({ length: callStack.byteLength / CALL_FRAME_SIZE }, (_, index) => {
      const [site = 0, iterations = 0] = callStack.subarray(2 * index);
      return { site: this.#sites[site] ?? UNKNOWN_SITE, iterations };
    });
  }

  /** From inside an import: makes `call` return at once, leaving its locals behind. */
  startUnwinding(): void {
    this.#setUnwindHeader(0);
    this.#exports.asyncify_start_unwind(UNWIND_BASE);
  }

  finishUnwinding(): Suspension {
    this.#exports.asyncify_stop_unwind();

    const locals = this.#bytes.slice(UNWIND_BASE + UNWIND_HEADER, this.#get(UNWIND_BASE));
    return { locals, callStack: this.popCallStack() };
  }

  /** Makes the next `call` resume inside the import that suspended it. */
  startRewinding({ locals, callStack }: Suspension): void {
    this.#words.set(callStack, CALL_STACK_BASE / 4);
    this.callStackTop = CALL_STACK_BASE + callStack.byteLength;

    this.#bytes.set(locals, UNWIND_BASE + UNWIND_HEADER);
    this.#setUnwindHeader(locals.length);
    this.#exports.asyncify_start_rewind(UNWIND_BASE);
  }

  finishRewinding(): void {
    this.#exports.asyncify_stop_rewind();
  }

  #setUnwindHeader(bytesInUse: number): void {
    this.#set(UNWIND_BASE, UNWIND_BASE + UNWIND_HEADER + bytesInUse);
    this.#set(UNWIND_BASE + 4, UNWIND_END);
  }

  #get(address: number): number {
    return this.#words[address / 4] ?? 0;
  }

  #set(address: number, value: number): void {
    this.#words[address / 4] = value;
  }
}
