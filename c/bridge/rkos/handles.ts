import { hex } from '../../../util/text.js';
import type { Bridge } from '../bridge.js';
import { Trap } from '../errors.js';
import { isNull } from '../memory/checker.js';

/** Enough for an `RK_TASK_CLASS`. C does not look into the other blocks. */
export const HANDLE_SIZE = 32;

/** The objects of one kind. RKOS's handles are opaque, and each is the address of a heap block. */
export abstract class Handles<T> {
  protected readonly c: Bridge;
  protected abstract readonly noun: string;

  readonly #objects = new Map<number, T>();

  constructor(c: Bridge) {
    this.c = c;
  }

  /** Returns the handle, or null if the heap is full or `make` gives nothing. */
  create(make: (handle: number) => T | null | undefined): number {
    const { os, ram } = this.c;
    const handle = os.rk_malloc(HANDLE_SIZE);
    if (handle === 0) return 0;

    ram.clear(handle, HANDLE_SIZE);

    const object = make(handle);
    if (!object) {
      os.rk_free(handle);
      return 0;
    }

    this.add(handle, object);
    return handle;
  }

  get(handle: number): T {
    const object = this.#objects.get(handle);
    if (object) return object;

    if (isNull(handle)) throw new Trap(`null pointer: the ${this.noun} is null`);
    throw new Trap(`${hex(handle, 8)} is not a ${this.noun}, or it has been deleted`);
  }

  free(handle: number): void {
    this.#objects.delete(handle);
    this.c.heap.free(handle);
  }

  protected add(handle: number, object: T): void {
    this.#objects.set(handle, object);
  }
}
