import { CACHE_LINE } from '../../adapter/soc.js';
import type { GuardedHeap } from '../../bsp/memory/guarded-heap.js';
import type { Shadow } from '../../bsp/memory/shadow.js';
import type { Span } from '../../kernel/heap.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Thread } from '../../kernel/thread.js';
import { CamboardError } from '../../util/errors.js';
import { roundUp } from '../../util/numbers.js';
import { LoopDetector } from './loop-detector.js';

const KIB = 1024;

/** For the shell and the other threads that C has not made itself. */
const SHELL_STACK = 32 * KIB;
const INTERRUPT_STACK = 8 * KIB;

/** Room below a stack for the C library, whose functions have no checks. `errno` is at its bottom. */
const LIBRARY_ROOM = 8 * KIB;

const ERRNO_SIZE = 4;

/** What a thread, or the interrupt context, needs in order to run C. */
export interface Context {
  readonly name: string;
  /** Whether C has made the thread, which may then run for ever. */
  readonly isCThread: boolean;
  /** The size that was asked for. Its live arrays and structs must fit that. */
  readonly stackSize: number;
  /** The room that it really has. */
  readonly stack: Span;
  readonly loopDetector: LoopDetector;

  /** It moves into the thread's `struct rt_thread`, once there is one. */
  errnoAddress: number;
  stackPointer: number;
  stackLeft: number;
  iterationsLeft: number;

  /** The shadow call stacks of its suspended calls, the outermost first. */
  readonly waiting: Uint32Array[];
}

/** With its redzone, an `int` whose address is taken has 16 times its size. Large locals grow little. */
function roomFor(stackSize: number): number {
  return roundUp(64 * KIB + Math.min(16 * stackSize, 2 * stackSize + 512 * KIB), CACHE_LINE);
}

function noRoom(name: string, stackSize: number): CamboardError {
  return new CamboardError(`the heap has no room for the ${stackSize}-byte C stack of ${name}`);
}

/** Gives out stacks from the board's heap, and takes each back when its thread ends. */
export class Contexts {
  readonly #kernel: Kernel;
  readonly #heap: GuardedHeap;
  readonly #shadow: Shadow;
  readonly #ofThreads = new WeakMap<Thread, Context>();
  #interrupt: Context | undefined;

  constructor(kernel: Kernel, heap: GuardedHeap, shadow: Shadow) {
    this.#kernel = kernel;
    this.#heap = heap;
    this.#shadow = shadow;
  }

  get interrupt(): Context {
    return this.#interrupt ?? this.createInterruptContext();
  }

  /** It is called at the start, because nothing may be allocated in a handler. */
  createInterruptContext(): Context {
    this.#interrupt = this.#require('the interrupt context', INTERRUPT_STACK);
    return this.#interrupt;
  }

  /** Unset if the thread has run no C. */
  find(thread: Thread): Context | undefined {
    return this.#ofThreads.get(thread);
  }

  of(thread: Thread): Context {
    return (
      this.find(thread) ?? this.#assign(thread, this.#require(`thread ${thread.name}`, SHELL_STACK))
    );
  }

  /** For a thread that C has made. Returns false if the heap has no room. */
  addCThread(thread: Thread, stackSize: number): boolean {
    const counted = 2 * stackSize + KIB;
    const context = this.#create(`thread ${thread.name}`, stackSize, counted, true);

    if (context) this.#assign(thread, context);
    return context !== undefined;
  }

  /** For a thread that the system makes in order to run C. On a board its stack is not on the heap. */
  addSystemThread(thread: Thread, stackSize: number): void {
    const name = `thread ${thread.name}`;
    const context = this.#create(name, stackSize, 0, true);
    if (!context) throw noRoom(name, stackSize);

    this.#assign(thread, context);
  }

  #assign(thread: Thread, context: Context): Context {
    this.#ofThreads.set(thread, context);
    thread.exitListeners.add(() => this.#heap.free(context.stack.address - LIBRARY_ROOM));
    return context;
  }

  #require(name: string, stackSize: number): Context {
    const context = this.#create(name, stackSize, stackSize, false);
    if (context) return context;

    throw noRoom(name, stackSize);
  }

  /** The heap is charged `counted` bytes plus 1 KiB, whatever room the stack really gets. */
  #create(
    name: string,
    stackSize: number,
    counted: number,
    isCThread: boolean,
  ): Context | undefined {
    const size = roomFor(stackSize);
    const block = this.#heap.reserve(counted + KIB, LIBRARY_ROOM + size, `the stack of ${name}`);
    if (block === 0) return undefined;

    const errno = { address: block, size: ERRNO_SIZE, variable: 0 };
    this.#shadow.setBounds(errno, errno);
    this.#shadow.markWritten(errno.address, errno.size);

    const address = block + LIBRARY_ROOM;
    return {
      name,
      isCThread,
      stackSize,
      stack: { address, size },
      errnoAddress: block,
      loopDetector: new LoopDetector(this.#kernel.clock, isCThread),
      stackPointer: address + size,
      stackLeft: stackSize,
      iterationsLeft: 0,
      waiting: [],
    };
  }
}
