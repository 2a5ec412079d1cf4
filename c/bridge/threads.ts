// C's threads: each is a thread of the kernel, a stack, and a `struct rt_thread`.

import { toKernelPriority } from '../../adapter/threads.js';
import type { Thread } from '../../kernel/thread.js';
import type { Bridge } from './bridge.js';
import { fromByteString } from './memory/ram.js';
import type { Kind, Maker } from './objects.js';

/** Unwinds a thread that has deleted itself. */
class ThreadExit extends Error {}

interface CThread {
  readonly thread: Thread;
  start(): void;
  end(): void;
}

export const THREAD: Kind<CThread> = { noun: 'thread', type: 0, dispose: (each) => each.end() };

/** The arguments of `rt_thread_create`. */
export interface ThreadSpec {
  readonly entry: number;
  readonly parameter: number;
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

  const run = (): Promise<unknown> =>
    c.cpu.call(entry, parameter).catch((error: unknown) => {
      if (!(error instanceof ThreadExit)) throw error;
    });

  return {
    thread,
    start: () => scheduler.start(thread, run),
    end() {
      if (thread === scheduler.current) throw new ThreadExit();
      scheduler.remove(thread);
    },
  };
}

/** The `struct rt_thread` of each thread. One that C has not made gets it when C first asks. */
export class ThreadHandles {
  readonly #c: Bridge;
  readonly #addresses = new Map<Thread, number>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  maker(spec: ThreadSpec): Maker<CThread> {
    return (name, address) => {
      const cThread = createThread(this.#c, name, spec);
      if (cThread)
        this.#add(cThread.thread, address, () => this.#c.objects.forget(address, cThread));
      return cThread;
    };
  }

  addressOf(thread: Thread | undefined): number {
    return thread ? (this.#addresses.get(thread) ?? this.#adopt(thread)) : 0;
  }

  at(address: number): Thread {
    const [thread] = [...this.#addresses].find(([, each]) => each === address) ?? [];
    return thread ?? this.#c.objects.get(THREAD, address).thread;
  }

  #adopt(thread: Thread): number {
    const c = this.#c;
    const address = c.allocate(c.sizes.ipcObject, `thread ${thread.name}`);

    c.objects.label(address, fromByteString(thread.name), THREAD.type);
    this.#add(thread, address, () => c.heap.free(address));
    return address;
  }

  #add(thread: Thread, address: number, release: () => void): void {
    this.#addresses.set(thread, address);

    thread.exitListeners.add(() => {
      this.#addresses.delete(thread);
      release();
    });
  }
}
