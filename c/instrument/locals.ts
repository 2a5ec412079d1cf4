// Sorts a function's local variables into two kinds.
//
// A plain local is a number or a pointer whose address is never taken. The optimiser keeps it in a
// register, and all that can go wrong is a read before the first write. Every other local is
// guarded: it lives in RAM, with a redzone, and the shadow has its bounds.

import { type Body, type Instruction, accessOf, isZeroingAtDeclaration } from './body.js';
import type { Declaration } from './debug-info.js';
import { NAME } from './ir.js';
import type { Module } from './module.js';
import { isScalar } from './types.js';

const DECLARE_RECORD = new RegExp(`^\\s+#dbg_declare\\(ptr (%${NAME}),`);

export interface Local {
  readonly name: string;
  readonly type: string;
  /** For a variable-length array: the operand that says how many elements it has. */
  readonly count: string | undefined;
  readonly alignment: number;
  /** Unset for the compiler's temporaries. */
  readonly declaration: Declaration | undefined;
  readonly isPlain: boolean;
  /** Whether the compiler marks where its scope starts and ends. */
  readonly hasScope: boolean;
}

export const isScopeMarker = ({ line }: Instruction): boolean => line.includes('@llvm.lifetime.');

/** The store that is the only use of a loaded value, if it merely puts it elsewhere in memory. */
export function copyingStoreOf(
  load: Instruction,
  body: Body,
  module: Module,
): Instruction | undefined {
  const [store, ...otherUsers] = body.usersOf(load.result);
  if (!store || otherUsers.length > 0) return undefined;

  // On its way, a bool is cut to one bit and widened again.
  if (/^%(loadedv|storedv)/.test(store.result)) return copyingStoreOf(store, body, module);
  if (store.opcode !== 'store') return undefined;

  const { type, pointer, value, isVolatile } = accessOf(store);
  const isCopy = value === load.result && !isVolatile && !module.isScalarGlobal(pointer, type);
  return isCopy ? store : undefined;
}

export class Locals {
  readonly #body: Body;
  readonly #module: Module;
  readonly #declarations = new Map<string, Declaration>();
  readonly #locals = new Map<string, Local>();

  constructor(body: Body, module: Module) {
    this.#body = body;
    this.#module = module;

    for (const { line } of body.instructions) {
      const name = DECLARE_RECORD.exec(line)?.[1];
      if (name) this.#declarations.set(name, module.debugInfo.localOf(line));
    }
    for (const instruction of body.instructions) {
      if (instruction.opcode === 'alloca') this.#add(instruction);
    }
  }

  get all(): Local[] {
    return [...this.#locals.values()];
  }

  at(pointer: string): Local | undefined {
    return this.#locals.get(pointer);
  }

  /** The values that are ever assigned to a plain local. */
  valuesOf({ name }: Local): string[] {
    const stores = this.#body.usersOf(name).filter(({ opcode }) => opcode === 'store');
    return stores.map((store) => accessOf(store).value);
  }

  /** The loads of a plain local that some path reaches with no assignment on the way. */
  loadsThatMayBeUnset(local: Local): Set<Instruction> {
    const body = this.#body;
    const users = new Set(body.usersOf(local.name));
    const loads = new Set<Instruction>();
    if (!local.declaration || local.declaration.isParameter) return loads;

    // A set is visited in order, also where it grows meanwhile.
    const reached = new Set([...users].filter(isZeroingAtDeclaration));
    if (!local.hasScope) reached.add(body.definitionOf(local.name) as Instruction);

    for (const instruction of reached) {
      const opcode = users.has(instruction) ? instruction.opcode : '';
      if (opcode === 'store' && !isZeroingAtDeclaration(instruction)) continue;
      if (opcode === 'load' && this.#isUsed(instruction, local)) loads.add(instruction);

      for (const next of body.successorsOf(instruction)) reached.add(next);
    }
    return loads;
  }

  /** `(void)x` and `int x = x` are there to silence warnings, and use nothing. */
  #isUsed(load: Instruction, { name }: Local): boolean {
    const isAssignedToItself = (user: Instruction): boolean =>
      user.opcode === 'store' && accessOf(user).pointer === name;

    return !this.#body.usersOf(load.result).every(isAssignedToItself);
  }

  #add({ result: name, operands }: Instruction): void {
    const [type = '', ...rest] = operands;
    const count = rest.find((operand) => /^i\d+ /.test(operand));
    const users = this.#body.usersOf(name);
    const accesses = users.filter((user) => !isScopeMarker(user));

    const isWholeAccess = (user: Instruction): boolean => {
      if (user.opcode !== 'load' && user.opcode !== 'store') return false;

      const access = accessOf(user);
      return access.type === type && access.value !== name;
    };
    const isAddressPrivate = isScalar(type) && !count && accesses.every(isWholeAccess);

    this.#locals.set(name, {
      name,
      type,
      count,
      alignment: Number(/align (\d+)/.exec(rest.join())?.[1] ?? 1),
      declaration: this.#declarations.get(name),
      isPlain: isAddressPrivate && !this.#onlyCarriesBytes(name, accesses),
      hasScope: accesses.length < users.length,
    });
  }

  /**
   * Whether it is like the temporary of a swap, which is loaded from memory and stored there again.
   * It is guarded, so that the shadow can carry the state of its bytes along.
   */
  #onlyCarriesBytes(name: string, accesses: readonly Instruction[]): boolean {
    const body = this.#body;
    if (!this.#declarations.has(name)) return false;

    const isInMemory = (access: Instruction | undefined): boolean =>
      access !== undefined && body.definitionOf(accessOf(access).pointer)?.opcode !== 'alloca';

    const comesFromMemory = (store: Instruction): boolean => {
      const source = body.definitionOf(accessOf(store).value);
      return source?.opcode === 'load' && isInMemory(source);
    };

    const loads = accesses.filter(({ opcode }) => opcode === 'load');
    const stores = accesses.filter(({ opcode }) => opcode === 'store');

    return (
      loads.length > 0 &&
      loads.every((load) => isInMemory(copyingStoreOf(load, body, this.#module))) &&
      stores.some(comesFromMemory)
    );
  }
}
