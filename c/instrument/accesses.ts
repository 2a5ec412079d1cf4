// Turns loads, stores and copies into calls to c/support/memory.c.

import { ACCESS, ESCAPES } from '../bridge/abi.js';
import type { Bases } from './bases.js';
import {
  type Access,
  type Body,
  type Instruction,
  accessOf,
  isZeroingAtDeclaration,
} from './body.js';
import { type CallInstruction, valueOf } from './ir.js';
import { type Locals, copyingStoreOf } from './locals.js';
import type { Module } from './module.js';
import { type Output, check, checkWithResult } from './output.js';
import { leadingType } from './types.js';

/** For each type that fits a register: the casts from a 32-bit word to it, and back. */
const WORD_CASTS: Readonly<Record<string, readonly [fromWord: string, toWord: string]>> = {
  i8: ['trunc', 'zext'],
  i16: ['trunc', 'zext'],
  i24: ['trunc', 'zext'],
  i32: ['bitcast', 'bitcast'],
  float: ['bitcast', 'bitcast'],
  ptr: ['inttoptr', 'ptrtoint'],
};

/** The state of this many bytes fits the value that carries it from a load to a store. */
const MAX_CARRIED = 8;

export interface FunctionParts {
  readonly module: Module;
  readonly body: Body;
  readonly locals: Locals;
  readonly bases: Bases;
  readonly output: Output;
}

export class Accesses {
  readonly #parts: FunctionParts;
  readonly #output: Output;

  /** For a store that copies what a load has read: the value that says which bytes were written. */
  readonly #carried = new Map<Instruction, string>();

  constructor(parts: FunctionParts) {
    this.#parts = parts;
    this.#output = parts.output;
  }

  load(instruction: Instruction): void {
    const output = this.#output;
    const access = accessOf(instruction);
    const { type, pointer, value } = access;
    if (this.#needsNoCheck(access)) return output.add(instruction.line);

    const size = this.#parts.module.types.accessSizeOf(type);
    const store = size <= MAX_CARRIED ? this.#copyingStoreOf(instruction) : undefined;
    const isUse = !store && this.#usesValue(instruction, access);
    const mode = this.#modeOf(access) | (isUse ? ACCESS.USE : 0);
    const args = [...this.#withBase(pointer), `i32 ${mode}`];
    const [fromWord] = WORD_CASTS[type] ?? [];

    if (fromWord) {
      const word = output.temporary();
      output.addAt(instruction, checkWithResult(word, 'i32', `load${size}`, ...args));
      output.add(`  ${value} = ${fromWord} i32 ${word} to ${type}`);
    } else {
      output.addAt(instruction, check('check_read', ...args, `i32 ${size}`), instruction.line);
    }
    if (!store) return;

    const state = output.temporary();
    output.add(checkWithResult(state, 'i64', 'get_written', `ptr ${pointer}`));
    this.#carried.set(store, state);
  }

  store(instruction: Instruction): void {
    const output = this.#output;
    const access = accessOf(instruction);
    const { type, pointer, value } = access;
    const size = this.#parts.module.types.accessSizeOf(type);

    if (type === 'ptr') this.checkEscape(instruction, value, ESCAPES.STORE, pointer);
    if (this.#needsNoCheck(access)) return output.add(instruction.line);
    if (isZeroingAtDeclaration(instruction)) return this.#zero(instruction, pointer, `${size}`);

    const isLoneBitField = this.#isLoneBitField(instruction, access);
    const mode = isLoneBitField ? ACCESS.BIT_FIELD : this.#modeOf(access);
    const args = [...this.#withBase(pointer), `i32 ${mode}`];

    // ARM reads the word, to keep the rest of it.
    if (isLoneBitField) {
      output.addAt(instruction, checkWithResult(output.temporary(), 'i32', `load${size}`, ...args));
    }

    const [, toWord] = WORD_CASTS[type] ?? [];

    if (toWord) {
      const word = output.temporary();
      output.add(`  ${word} = ${toWord} ${type} ${value} to i32`);
      output.addAt(instruction, check(`store${size}`, ...args, `i32 ${word}`));
    } else {
      output.addAt(instruction, check('check_write', ...args, `i32 ${size}`), instruction.line);
    }

    const state = this.#carried.get(instruction);
    if (state) output.add(check('set_written', `ptr ${pointer}`, `i32 ${size}`, `i64 ${state}`));
  }

  /** `atomicrmw` and `cmpxchg`. */
  readModifyWrite(instruction: Instruction): void {
    const [target = '', value = ''] = instruction.operands;
    const pointer = valueOf(target.slice(target.indexOf('ptr ')));
    const size = this.#parts.module.types.accessSizeOf(leadingType(value));

    this.checkRead(instruction, pointer, size, ACCESS.USE);
    this.checkWrite(instruction, pointer, `${size}`);
    this.#output.add(instruction.line);
  }

  /** The intrinsics that assign and initialise structs and arrays. */
  copyOrFill(instruction: Instruction, { callee, args }: CallInstruction): void {
    const [to = '', from = '', size = ''] = args.map(valueOf);
    if (isZeroingAtDeclaration(instruction)) return this.#zero(instruction, to, size);

    if (callee.includes('memset')) {
      const byte = this.#output.temporary();
      this.#output.add(`  ${byte} = zext i8 ${from} to i32`);
      this.#output.addAt(
        instruction,
        check('fill', ...this.#withBase(to), `i32 ${byte}`, `i32 ${size}`),
      );
    } else if (this.#isPassedAsVariableArgument(from)) {
      this.checkWrite(instruction, to, size);
      this.#output.add(instruction.line);
    } else {
      const ends = [...this.#withBase(to), ...this.#withBase(from)];
      this.#output.addAt(instruction, check('copy', ...ends, `i32 ${size}`));
    }
  }

  /** For a pointer that goes where its base does not follow. `slot` is where a store puts it. */
  checkEscape(origin: Instruction, pointer: string, how: number, slot = 'null'): void {
    const { bases } = this.#parts;
    if (!bases.mayHaveLeftObject(pointer) || bases.isVariableArgument(pointer)) return;

    const args = [...this.#withBase(pointer), `i32 ${how}`, `ptr ${slot}`];
    this.#output.addAt(origin, check('escape', ...args));
  }

  checkRead(origin: Instruction, pointer: string, size: number, mode = 0): void {
    const args = [...this.#withBase(pointer), `i32 ${mode}`, `i32 ${size}`];
    this.#output.addAt(origin, check('check_read', ...args));
  }

  checkWrite(origin: Instruction, pointer: string, size: string): void {
    const args = [...this.#withBase(pointer), 'i32 0', `i32 ${size}`];
    this.#output.addAt(origin, check('check_write', ...args));
  }

  /** A local's bytes are zero at its declaration, so that a run is repeatable, but count as unwritten. */
  #zero(instruction: Instruction, pointer: string, size: string): void {
    this.#output.add(instruction.line);

    const isJustDeclared = this.#parts.locals.at(pointer)?.hasScope;
    if (!isJustDeclared) this.#output.add(check('clear_written', `ptr ${pointer}`, `i32 ${size}`));
  }

  #withBase(pointer: string): [pointer: string, base: string] {
    return [`ptr ${pointer}`, `ptr ${this.#parts.bases.baseOf(pointer)}`];
  }

  #needsNoCheck({ pointer, type }: Access): boolean {
    const { module, bases } = this.#parts;
    return module.isScalarGlobal(pointer, type) || bases.isVariableArgument(pointer);
  }

  /** A struct among the variable arguments is passed as a pointer to a copy. */
  #isPassedAsVariableArgument(pointer: string): boolean {
    const { body, bases } = this.#parts;
    const load = body.definitionOf(pointer);
    return bases.isVariableArgument(load?.opcode === 'load' ? accessOf(load).pointer : pointer);
  }

  #copyingStoreOf(load: Instruction): Instruction | undefined {
    const { body, module, locals } = this.#parts;
    const store = copyingStoreOf(load, body, module);
    return store && !locals.at(accessOf(store).pointer)?.isPlain ? store : undefined;
  }

  /** Clang names the values of each construct, which tells these apart. */
  #usesValue(load: Instruction, { pointer, isVolatile }: Access): boolean {
    const { body } = this.#parts;
    const users = body.usersOf(load.result);

    const isStructPassedAsNumber = pointer.startsWith('%coerce.dive');
    const isBitFieldUpdate = users.some(
      ({ result }) =>
        result.startsWith('%bf.clear') &&
        body.usersOf(result).some((user) => user.result.startsWith('%bf.set')),
    );

    return (users.length > 0 || isVolatile) && !isStructPassedAsNumber && !isBitFieldUpdate;
  }

  /**
   * A bit-field of 8 or 16 bits with no other in its word is stored like a member of that size.
   * Only its alignment, and that the source has such a field, give it away.
   */
  #isLoneBitField({ line }: Instruction, { type, value, isVolatile }: Access): boolean {
    const isNarrow = (type === 'i8' || type === 'i16') && !value.startsWith('%bf.set');
    const looksLikeOne = isNarrow && isVolatile && line.includes(', align 4');
    return looksLikeOne && this.#parts.module.debugInfo.hasBitFieldOf(Number(type.slice(1)));
  }

  #modeOf({ value }: Access): number {
    return /^%bf\.(load|set)/.test(value) ? ACCESS.BIT_FIELD : 0;
  }
}
