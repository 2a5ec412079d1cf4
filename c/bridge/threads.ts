// C's threads: each is a thread of the kernel, a stack, and a `struct rt_thread`.

import { toKernelPriority } from '../../adapter/threads.js';
import type { Thread, ThreadState } from '../../kernel/thread.js';
import type { Bridge } from './bridge.js';
import { IdleThread } from './idle-thread.js';
import { linkList } from './members.js';
import { fromByteString } from './memory/ram.js';
import type { Kind, Maker } from './objects.js';

/** The values of `stat`. The running thread counts as ready. */
const THREAD_STAT: Record<ThreadState, number> = {
  init: 0,
  ready: 1,
  blocked: 2,
  closed: 4,
};

export interface CThread {
  readonly thread: Thread;
  start(): void;
  /** The running thread goes on up to its next scheduling point. */
  end(): void;
}

export const THREAD: Kind<CThread> = {
  noun: 'thread',
  type: 0,
  struct: 'rt_thread',
  dispose: (each) => each.end(),
};

/** The arguments of `rt_thread_create`. */
export interface ThreadSpec {
  readonly entry: number;
  readonly parameter: number;
  /** The caller's own stack, if it has given one. */
  readonly stack?: number;
  readonly stackSize: number;
  /** In the system's own numbering. */
  readonly priority: number;
  readonly slice: number;
}

/** Returns undefined if the heap has no room for the stack. */
export function createThread(c: Bridge, name: string, spec: ThreadSpec): CThread | undefined {
  const { entry, parameter, stackSize, priority, slice } = spec;
  const { scheduler } = c.kernel;
  const hasSlices = c.system.sliceTicks !== undefined && slice > 0;

  c.cpu.checkFunction(entry);
  const thread = scheduler.create({
    name,
    priority: toKernelPriority(c.system, priority),
    sliceTicks: hasSlices ? slice : undefined,
  });

  if (!c.contexts.addCThread(thread, stackSize)) {
    scheduler.remove(thread);
    return undefined;
  }

  return {
    thread,
    start: () => scheduler.start(thread, () => c.cpu.call(entry, parameter)),
    end() {
      if (thread === scheduler.current) scheduler.removeCurrent();
      else if (thread.state !== 'closed') scheduler.remove(thread);
    },
  };
}

/** The `struct rt_thread` of each thread. One that C has not made gets it when C first asks. */
export class ThreadHandles {
  readonly #c: Bridge;
  readonly #addresses = new WeakMap<Thread, number>();
  readonly #live = new Map<number, Thread>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** In an interrupt it is the thread that was interrupted. */
  get self(): number {
    return this.addressOf(this.#c.kernel.scheduler.current ?? this.#c.use(IdleThread).thread);
  }

  maker(spec: ThreadSpec): Maker<CThread> {
    const c = this.#c;

    return (name, address) => {
      const cThread = createThread(c, name, spec);
      if (!cThread) return undefined;

      const { entry, parameter, stack, slice } = spec;
      this.#link(cThread.thread, address, () => c.objects.forget(address, cThread));
      c.structs.rt_thread.set(address, { entry, parameter, init_tick: slice });

      if (stack !== undefined) c.structs.rt_thread.set(address, { stack_addr: stack });
      return cThread;
    };
  }

  addressOf(thread: Thread | undefined): number {
    return thread ? (this.#addresses.get(thread) ?? this.#adopt(thread)) : 0;
  }

  at(address: number): Thread {
    return this.#live.get(address) ?? this.#c.objects.get(THREAD, address).thread;
  }

  hasEnded(address: number): boolean {
    return address !== 0 && this.#c.structs.rt_thread.get(address, 'stat') === THREAD_STAT.closed;
  }

  #adopt(thread: Thread): number {
    const c = this.#c;
    const address = c.allocate(c.structs.rt_thread.size, `thread ${thread.name}`);

    c.objects.label(address, fromByteString(thread.name), THREAD.type);
    this.#link(thread, address, () => c.heap.free(address));
    return address;
  }

  /** Fills in the struct, and keeps it current. */
  #link(thread: Thread, address: number, free: () => void): void {
    const { contexts, ram, structs, system } = this.#c;
    const { rt_thread } = structs;
    const context = contexts.find(thread);

    this.#addresses.set(thread, address);
    this.#live.set(address, thread);
    linkList(ram, rt_thread.addressOf(address, 'tlist'), []);
    rt_thread.set(address, { init_priority: system.convertPriority(thread.priority) });

    if (context) {
      const { stack, stackSize, errnoAddress } = context;
      const error = ram.get(errnoAddress);

      rt_thread.set(address, { stack_addr: stack.address, stack_size: stackSize, error });
      context.errnoAddress = rt_thread.addressOf(address, 'error');
    }

    thread.onChange = () => {
      const priority = system.convertPriority(thread.priority);

      rt_thread.set(address, {
        stat: THREAD_STAT[thread.listedState],
        current_priority: priority,
        number_mask: thread.state === 'init' ? 0 : 2 ** priority,
        remaining_tick: Number.isFinite(thread.sliceLeft) ? thread.sliceLeft : 0,
      });
    };
    thread.onChange();

    thread.exitListeners.add(() => {
      thread.onChange = undefined;
      this.#live.delete(address);
      this.#cleanUp(address, free);
    });
  }

  #cleanUp(address: number, free: () => void): void {
    const { cpu, kernel, objects, structs } = this.#c;
    const cleanup = structs.rt_thread.get(address, 'cleanup');
    const release = objects.isStatic(address) ? free : () => this.#freeReadably(address, free);

    if (cleanup === 0) {
      // The kernel detaches a static thread by itself.
      structs.rt_object.set(address, { type: THREAD.type });
      return release();
    }

    this.#c.use(IdleThread).addCleanup(async () => {
      kernel.scheduler.lock();
      try {
        await cpu.call(cleanup, address);
      } finally {
        kernel.scheduler.unlock();
        release();
      }
    });
  }

  /** RT-Thread's own programs read `stat` to learn whether a thread has ended, so that is no mistake. */
  #freeReadably(address: number, free: () => void): void {
    const { board, heap, structs } = this.#c;
    const room = heap.recordOf(address)?.room;
    const bounds = { address, size: structs.rt_thread.size, variable: 0 };

    free();
    if (room) board.memory.shadow.setBounds(room, bounds);
  }
}
