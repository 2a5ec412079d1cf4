// Lays out a function's guarded locals, and tells the shadow when each starts and ends.

import { CACHE_LINE } from '../../adapter/soc.js';
import { sizeWithRedzone } from '../bridge/abi.js';
import type { Instruction } from './body.js';
import type { Local } from './locals.js';
import type { Module } from './module.js';
import { type Output, check } from './output.js';
import { isScalar } from './types.js';

export class StackFrame {
  readonly #module: Module;
  readonly #output: Output;
  readonly #numbers = new Map<Local, number>();

  constructor(module: Module, output: Output) {
    this.#module = module;
    this.#output = output;
  }

  /** The number by which reports find the variable's name and line. */
  numberOf(local: Local): number {
    const { declaration, count } = local;
    const number =
      this.#numbers.get(local) ??
      this.#module.sites.addVariable({
        kind: 'local',
        name: declaration?.name,
        size: count ? undefined : this.#sizeOf(local),
        site: this.#module.siteAt(this.#output.functionName, declaration?.place),
      });

    this.#numbers.set(local, number);
    return number;
  }

  allocate(local: Local): void {
    const size = sizeWithRedzone(this.#sizeOf(local));
    this.#output.add(`  ${local.name} = alloca [${size} x i8], align ${this.#alignmentOf(local)}`);
  }

  /** For a variable-length array, or `alloca()`. */
  allocateAtRunTime(local: Local, origin: Instruction): void {
    const output = this.#output;
    const size = output.temporary();
    const room = output.temporary();

    // This is at least as much as `sizeWithRedzone` gives.
    output.addAt(
      origin,
      `  ${size} = mul ${local.count}, ${this.#sizeOf(local)}`,
      check('need_stack', `i32 ${size}`),
      `  ${room} = add i32 ${size}, ${2 * CACHE_LINE}`,
      `  ${local.name} = alloca i8, i32 ${room}, align ${this.#alignmentOf(local)}`,
      check('declare', `ptr ${local.name}`, `i32 ${size}`, `i32 ${this.numberOf(local)}`, 'i32 0'),
    );
  }

  startScope(local: Local, origin: Instruction): void {
    const stackBytes = this.#stackBytesOf(local);

    // With no marks for its scope it may share its room with others, so it is judged by itself.
    if (!local.hasScope && stackBytes > 0) {
      this.#output.addAt(origin, check('need_stack', `i32 ${stackBytes}`));
    }

    const [pointer, size, counted] = this.#argumentsFor(local);
    const variable = `i32 ${this.numberOf(local)}`;
    this.#output.addAt(origin, check('declare', pointer, size, variable, counted));
  }

  endScope(local: Local): void {
    this.#output.add(check('end_scope', ...this.#argumentsFor(local)));
  }

  #argumentsFor(local: Local): [pointer: string, size: string, counted: string] {
    const counted = local.hasScope ? this.#stackBytesOf(local) : 0;
    return [`ptr ${local.name}`, `i32 ${this.#sizeOf(local)}`, `i32 ${counted}`];
  }

  /** What it is sure to take on ARM too. A scalar or a temporary may be in a register there. */
  #stackBytesOf(local: Local): number {
    const { declaration, type } = local;
    const isSure = declaration !== undefined && !declaration.isParameter && !isScalar(type);
    return isSure ? this.#sizeOf(local) : 0;
  }

  #sizeOf({ type }: Local): number {
    return this.#module.types.sizeOf(type);
  }

  #alignmentOf({ alignment }: Local): number {
    return Math.max(alignment, CACHE_LINE);
  }
}
