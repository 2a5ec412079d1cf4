import type { Os } from '../../adapter/os.js';
import type { System } from '../../adapter/system.js';
import type { Heap } from '../../kernel/heap.js';
import { hex } from '../../util/text.js';
import { Trap } from './errors.js';
import { type StructTag, type Structs, linkList } from './members.js';
import { isNull } from './memory/checker.js';
import type { Ram } from './memory/ram.js';
import type { Sizes } from './structs.js';

export const STATIC_OBJECT = 0x80;

/** One class of kernel objects, as C sees it. */
export interface Kind<T> {
  readonly noun: string;
  /** Its `RT_Object_Class_*`. */
  readonly type: number;
  readonly struct: StructTag;
  dispose(object: T, system: System): void;
}

/** Makes the kernel's object for a struct. It gives undefined if there is no memory for it. */
export type Maker<T> = (name: string, address: number, isStatic: boolean) => T | undefined;

interface Entry {
  readonly kind: Kind<unknown>;
  readonly object: unknown;
  readonly isStatic: boolean;
}

interface ObjectsParts {
  readonly system: System;
  readonly os: Os;
  readonly heap: Heap;
  readonly ram: Ram;
  readonly sizes: Sizes;
  readonly structs: Structs;
}

/** Ties the structs that C holds to the kernel's objects. The address is the key. */
export class Objects {
  readonly #system: System;
  readonly #os: Os;
  readonly #heap: Heap;
  readonly #ram: Ram;
  readonly #sizes: Sizes;
  readonly #structs: Structs;
  readonly #entries = new Map<number, Entry>();

  constructor({ system, os, heap, ram, sizes, structs }: ObjectsParts) {
    this.#system = system;
    this.#os = os;
    this.#heap = heap;
    this.#ram = ram;
    this.#sizes = sizes;
    this.#structs = structs;
  }

  /** Puts the struct on the heap. Returns its address, or null. */
  create<T>(kind: Kind<T>, name: number, make: Maker<T>): number {
    const { size } = this.#structs[kind.struct];
    const address = this.#os.rk_malloc(size);
    if (address === 0) return 0;

    if (this.#add(kind, address, name, make, false)) return address;

    this.#os.rk_free(address);
    return 0;
  }

  /** Makes an object in the caller's struct, in place of any that was there. Returns a code. */
  init<T>(kind: Kind<T>, address: number, name: number, make: Maker<T>): number {
    const earlier = this.#entries.get(address);
    this.#entries.delete(address);
    earlier?.kind.dispose(earlier.object, this.#system);

    return this.#add(kind, address, name, make, true) ? 0 : this.#os.RET_SYS_ENOMEM;
  }

  find<T>(kind: Kind<T>, address: number): T | undefined {
    const entry = this.#entries.get(address);
    return entry?.kind === kind ? (entry.object as T) : undefined;
  }

  get<T>(kind: Kind<T>, address: number): T {
    const object = this.find(kind, address);
    if (object !== undefined) return object;

    const entry = this.#entries.get(address);
    if (isNull(address)) throw new Trap(`null pointer: the ${kind.noun} is null`);
    const actual = entry ? `a ${entry.kind.noun}` : 'not initialised, or has been deleted';
    throw new Trap(`the ${kind.noun} at ${hex(address, 8)} is ${actual}`);
  }

  remove<T>(kind: Kind<T>, address: number, how: 'delete' | 'detach'): void {
    const object = this.get(kind, address);

    if (this.#entries.get(address)?.isStatic !== (how === 'detach')) {
      throw new Trap(
        `this ${kind.noun} cannot take a ${how}: create goes with delete, and init with detach`,
      );
    }
    kind.dispose(object, this.#system);
    this.forget(address, object);
  }

  /** For an object that has ended by itself. */
  forget(address: number, object: unknown): void {
    const entry = this.#entries.get(address);
    if (!entry || entry.object !== object) return;

    this.#entries.delete(address);
    if (!entry.isStatic) this.#heap.free(address);
  }

  typeOf(address: number): number {
    return this.#structs.rt_object.get(address, 'type') & ~STATIC_OBJECT;
  }

  isStatic(address: number): boolean {
    return (this.#structs.rt_object.get(address, 'type') & STATIC_OBJECT) !== 0;
  }

  /** Fills in a `struct rt_object`. */
  label(address: number, name: Uint8Array, type: number): void {
    const { rt_object } = this.#structs;

    this.#ram.setPadded(address, name, this.#sizes.name);
    rt_object.set(address, { type, flag: 0 });
    linkList(this.#ram, rt_object.addressOf(address, 'list'), []);
  }

  #add<T>(
    kind: Kind<T>,
    address: number,
    name: number,
    make: Maker<T>,
    isStatic: boolean,
  ): boolean {
    // The name may lie in the struct itself.
    const bytes = this.#ram.stringView(name).slice();
    const text = this.#ram.text(name);

    this.#ram.clear(address, this.#structs[kind.struct].size);
    this.label(address, bytes, kind.type | (isStatic ? STATIC_OBJECT : 0));

    const object = make(text, address, isStatic);
    if (object !== undefined) this.#entries.set(address, { kind, object, isStatic });
    return object !== undefined;
  }
}
