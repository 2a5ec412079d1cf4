import { CACHE_LINE } from '../../adapter/soc.js';
import type { Heap, Span } from '../../kernel/heap.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Thread } from '../../kernel/thread.js';
import { CamboardError } from '../../util/errors.js';
import { roundUp } from '../../util/numbers.js';
import { LoopDetector } from './loop-detector.js';

/** For the shell and the other threads that C has not made itself. */
const SHELL_STACK = 32 * 1024;
const INTERRUPT_STACK = 8 * 1024;

/** Room below a stack for the C library, whose functions have no checks. `errno` is at its bottom. */
const LIBRARY_ROOM = 1024;

/** What a thread, or the interrupt context, needs in order to run C. */
export interface Context {
  readonly name: string;
  readonly stack: Span;
  readonly errnoAddress: number;
  readonly loopDetector: LoopDetector;

  stackPointer: number;
  iterationsLeft: number;

  /** The shadow call stacks of its suspended calls, the outermost first. */
  readonly waiting: Uint32Array[];
}

/** Gives out stacks from the board's heap, and takes each back when its thread ends. */
export class Contexts {
  readonly #kernel: Kernel;
  readonly #heap: Heap;
  readonly #ofThreads = new WeakMap<Thread, Context>();

  /** Made at the start, because nothing may be allocated in a handler. */
  readonly interrupt: Context;

  constructor(kernel: Kernel, heap: Heap) {
    this.#kernel = kernel;
    this.#heap = heap;
    this.interrupt = this.#require('the interrupt context', INTERRUPT_STACK);
  }

  of(thread: Thread): Context {
    const known = this.#ofThreads.get(thread);
    if (known) return known;

    return this.#assign(thread, this.#require(`thread ${thread.name}`, SHELL_STACK));
  }

  /**
   * For a thread that C has made. Frames here are not the size that they are on ARM, so it gets
   * twice what it asks for, and 1 KiB. Returns false if the heap has no room.
   */
  addCThread(thread: Thread, declaredSize: number): boolean {
    const context = this.#create(`thread ${thread.name}`, 2 * declaredSize + 1024, true);
    if (context) this.#assign(thread, context);
    return context !== undefined;
  }

  #assign(thread: Thread, context: Context): Context {
    this.#ofThreads.set(thread, context);
    thread.exitListeners.add(() => this.#heap.free(context.errnoAddress));
    return context;
  }

  #require(name: string, size: number): Context {
    const context = this.#create(name, size, false);
    if (context) return context;

    throw new CamboardError(`the heap has no room for the ${size}-byte C stack of ${name}`);
  }

  #create(name: string, wanted: number, isCThread: boolean): Context | undefined {
    // Whole cache lines, so that no DMA buffer shares one with a stack.
    const size = roundUp(wanted, CACHE_LINE);
    const block = this.#heap.allocate(LIBRARY_ROOM + size, CACHE_LINE);
    if (block === 0) return undefined;

    const address = block + LIBRARY_ROOM;
    return {
      name,
      stack: { address, size },
      errnoAddress: block,
      loopDetector: new LoopDetector(this.#kernel.clock, isCThread),
      stackPointer: address + size,
      iterationsLeft: 0,
      waiting: [],
    };
  }
}
