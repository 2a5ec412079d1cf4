// What a build for `check` adds: a count for each line, and a point before each access to shared
// memory, at which a schedule of races can hold the thread up.

import type { FunctionParts } from './accesses.js';
import { type Instruction, accessOf, isZeroingAtDeclaration } from './body.js';
import { parseCall } from './ir.js';
import { isScopeMarker } from './locals.js';
import { check } from './output.js';
import { isSanitizerCall } from './sanitizer.js';

/** The compiler gives these the line of a closing brace, or of a declaration that does nothing. */
function isBookkeeping(instruction: Instruction): boolean {
  const { opcode, operands } = instruction;
  const isPlainJump = opcode === 'br' && operands[0]?.startsWith('label');

  return (
    isPlainJump ||
    ['', 'phi', 'alloca', 'unreachable', 'ret'].includes(opcode) ||
    isScopeMarker(instruction) ||
    isZeroingAtDeclaration(instruction) ||
    /%cleanup\.dest|%retval\b.*= load|= load .*%retval\b/.test(instruction.line)
  );
}

export class CheckPoints {
  readonly #parts: FunctionParts;

  /** The line that was counted last in this block. */
  #counted: number | undefined;

  constructor(parts: FunctionParts) {
    this.#parts = parts;
  }

  enterFunction(): void {
    this.#count(this.#parts.module.sites.numberOf(this.#parts.output.site));
  }

  startBlock(): void {
    this.#counted = undefined;
  }

  before(instruction: Instruction): void {
    const { module, output } = this.#parts;
    const site = isBookkeeping(instruction) ? undefined : output.siteOf(instruction.line);
    if (!site) return;

    this.#count(module.sites.numberOf(site));
    if (this.#mayBeShared(instruction)) output.addAt(instruction, check('race_point'));
  }

  #count(number: number): void {
    if (number === this.#counted) return;

    this.#counted = number;
    this.#parts.module.sites.countedLines.add(number);
    this.#parts.output.add(check('count_line', `i32 ${number}`));
  }

  /** A call counts too, since the board's own functions have no such points. */
  #mayBeShared(instruction: Instruction): boolean {
    const { bases, locals } = this.#parts;
    const { opcode, line } = instruction;

    if (opcode === 'load' || opcode === 'store') {
      return !locals.at(bases.baseOf(accessOf(instruction).pointer));
    }

    const call = opcode === 'call' ? parseCall(line) : undefined;
    return call !== undefined && !isSanitizerCall(call) && !/^@llvm\.(?!mem)/.test(call.callee);
  }
}
