// Puts the checks into one function.

import { describeSite } from '../../kernel/backtrace.js';
import { ESCAPES, STRUCT_ARGUMENTS, WORD_SIZE } from '../bridge/abi.js';
import { CError } from '../bridge/errors.js';
import { Accesses, type FunctionParts } from './accesses.js';
import { Bases } from './bases.js';
import { Body, type Instruction, accessOf } from './body.js';
import { CheckPoints } from './check-points.js';
import { type CallInstruction, LABEL, NAME, parseCall, typeOf, valueOf } from './ir.js';
import { type Local, Locals, isScopeMarker } from './locals.js';
import type { Module } from './module.js';
import { FRAME, Output, check } from './output.js';
import { PlainLocals } from './plain-locals.js';
import { isSanitizerCall, replaceSanitizerCall } from './sanitizer.js';
import { StackFrame } from './stack-frame.js';
import { stringTargetOf } from './string-targets.js';

const BY_VALUE_PARAMETER = new RegExp(`(byval\\(([^()]*)\\) align (\\d+) )(%${NAME})`, 'g');

/** Assembly that only keeps accesses in order, as they are here anyway. */
const BARRIER = /^(\s|;|\\0[9A]|nop|dsb|dmb|isb|sy|0xF)*$/i;

/** Any other instruction is refused, since it might reach memory unchecked. */
const OPCODES_WITHOUT_ACCESS = new Set(
  `br switch indirectbr select freeze fence getelementptr icmp fcmp add sub mul shl lshr ashr and
  or xor fneg fadd fsub fmul fdiv frem trunc zext sext fptrunc fpext fptoui fptosi uitofp sitofp
  ptrtoint inttoptr bitcast extractvalue insertvalue extractelement insertelement
  shufflevector`.split(/\s+/),
);

/** Likewise for intrinsics that take a pointer. */
const INTRINSICS_WITHOUT_ACCESS =
  /^@llvm\.(stackrestore|va_end|ptrmask|prefetch|objectsize|is\.constant|threadlocal|assume|clear_cache)/;

/** The copy that a caller makes of a struct is unknown to the shadow, so the callee makes its own. */
function copyStructParameters(heading: string, module: Module): [heading: string, ...string[]] {
  const allocas: string[] = [];
  const copies: string[] = [];

  const renamed = heading.replace(
    BY_VALUE_PARAMETER,
    (_, attributes: string, type: string, alignment: string, name: string) => {
      const passed = `%camboard.passed.${allocas.length}`;
      const size = module.types.sizeOf(type);
      const slot = allocas.length % STRUCT_ARGUMENTS;

      allocas.push(`  ${name} = alloca ${type}, align ${alignment}`);
      copies.push(check('receive', `ptr ${name}`, `ptr ${passed}`, `i32 ${size}`, `i32 ${slot}`));
      return attributes + passed;
    },
  );
  return [renamed, ...allocas, ...copies];
}

class FunctionInstrumenter {
  readonly #parts: FunctionParts;
  readonly #output: Output;
  readonly #frame: StackFrame;
  readonly #accesses: Accesses;
  readonly #plainLocals: PlainLocals;
  readonly #checkPoints: CheckPoints | undefined;

  /** The guarded locals that last for the whole call. */
  readonly #unscoped: Local[];

  constructor(module: Module, body: Body, output: Output) {
    const locals = new Locals(body, module);

    this.#parts = { module, body, locals, bases: new Bases(body, locals), output };
    this.#output = output;
    this.#frame = new StackFrame(module, output);
    this.#accesses = new Accesses(this.#parts);
    this.#plainLocals = new PlainLocals(this.#parts, this.#frame);
    this.#checkPoints = module.isForCheck ? new CheckPoints(this.#parts) : undefined;
    this.#unscoped = locals.all.filter((each) => !each.isPlain && !each.hasScope && !each.count);
  }

  run(): void {
    const { body, locals } = this.#parts;
    const [entry, ...rest] = body.instructions as [Instruction, ...Instruction[]];
    const isStatic = ({ result }: Instruction): boolean => {
      const local = locals.at(result);
      return local !== undefined && !local.count;
    };

    this.#output.add(entry.line);
    for (const alloca of rest.filter(isStatic)) this.#allocate(alloca);

    this.#output.enterFunction();
    this.#checkPoints?.enterFunction();
    for (const local of this.#unscoped) this.#frame.startScope(local, entry);

    const loops = this.#findLoops();
    let loopJump: Instruction | undefined;

    for (const instruction of rest.filter((each) => !isStatic(each))) {
      // A block's phi nodes must come first in it.
      if (loopJump && instruction.opcode !== 'phi') {
        this.#output.addAt(loopJump, check('iterate', `ptr ${FRAME}`));
        loopJump = undefined;
      }

      loopJump ??= loops.get(instruction);
      if (LABEL.test(instruction.line)) this.#checkPoints?.startBlock();

      this.#checkPoints?.before(instruction);
      this.#instruction(instruction);
    }
  }

  /** Every loop has a jump to a label that stands above it. Gives that jump, for each such label. */
  #findLoops(): Map<Instruction, Instruction> {
    const { body } = this.#parts;
    const jumps = new Map<Instruction, Instruction>();

    for (const jump of body.instructions) {
      for (const label of body.targetsOf(jump)) {
        if (label.index < jump.index) jumps.set(label, jump);
      }
    }
    return jumps;
  }

  #allocate(alloca: Instruction): void {
    const local = this.#parts.locals.at(alloca.result) as Local;

    if (local.count) this.#frame.allocateAtRunTime(local, alloca);
    else if (local.isPlain) this.#plainLocals.allocate(local, alloca);
    else this.#frame.allocate(local);
  }

  #instruction(instruction: Instruction): void {
    const { line, opcode } = instruction;
    if (LABEL.test(line)) return this.#output.startBlock(line);
    if (opcode === '' || OPCODES_WITHOUT_ACCESS.has(opcode)) return this.#output.add(line);

    switch (opcode) {
      case 'alloca':
        return this.#allocate(instruction);

      case 'phi':
        return this.#output.add(line, ...this.#parts.bases.phiOfBases(instruction));

      case 'load':
      case 'store':
        return this.#loadOrStore(opcode, instruction);

      case 'atomicrmw':
      case 'cmpxchg':
        return this.#accesses.readModifyWrite(instruction);

      case 'call':
        return this.#call(instruction);

      case 'sdiv':
      case 'udiv':
      case 'srem':
      case 'urem':
        return this.#divide(instruction);

      case 'unreachable':
        return this.#output.addAt(instruction, check('unreachable'), line);

      case 'ret':
        return this.#return(instruction);

      default:
        throw this.#refusal(instruction, `the memory checker cannot follow LLVM's ${opcode}`);
    }
  }

  #return(instruction: Instruction): void {
    const [result = ''] = instruction.operands;
    if (typeOf(result) === 'ptr') {
      this.#accesses.checkEscape(instruction, valueOf(result), ESCAPES.RESULT);
    }

    for (const local of this.#unscoped) this.#frame.endScope(local);
    this.#output.add(check('leave', `ptr ${FRAME}`), instruction.line);
  }

  #loadOrStore(opcode: 'load' | 'store', instruction: Instruction): void {
    const local = this.#parts.locals.at(accessOf(instruction).pointer);

    if (local?.isPlain) this.#plainLocals[opcode](local, instruction);
    else this.#accesses[opcode](instruction);
  }

  #divide(instruction: Instruction): void {
    const { result, opcode, operands, line } = instruction;
    const [dividend = '', divisor = ''] = operands;
    const type = typeOf(dividend);
    if (!/^i\d+$/.test(type) || /^-?[1-9]/.test(divisor)) return this.#output.add(line);

    // The check returns if the zero has already been reported as a variable that was never set.
    const isZero = this.#output.temporary();
    const safeDivisor = this.#output.temporary();

    this.#output.addAt(
      instruction,
      `  ${isZero} = icmp eq ${type} ${divisor}, 0`,
      check('check_divisor', `i1 ${isZero}`),
      `  ${safeDivisor} = select i1 ${isZero}, ${type} 1, ${type} ${divisor}`,
      `  ${result} = ${opcode} ${dividend}, ${safeDivisor}`,
    );
  }

  #call(instruction: Instruction): void {
    const { module } = this.#parts;
    const output = this.#output;
    if (/^[^"]*\basm [^"]*"/.test(instruction.line)) return this.#assembly(instruction);

    const call = parseCall(instruction.line);
    if (!call) throw this.#refusal(instruction, 'the memory checker cannot follow this call');

    if (isSanitizerCall(call)) return replaceSanitizerCall(this.#parts, instruction, call);
    if (call.callee.startsWith('@llvm.')) return this.#intrinsic(instruction, call);

    this.#checkArguments(instruction, call);

    if (call.callee.startsWith('@')) {
      output.addAt(instruction, ...this.#withStringTarget(instruction, call));
      module.sites.noteCall(call.callee.slice(1), output.site);
    } else {
      output.addAt(instruction, check('check_call', `ptr ${call.callee}`), instruction.line);
    }
  }

  /** The checker knows the array for as long as the call lasts. */
  #withStringTarget({ line }: Instruction, call: CallInstruction): string[] {
    const target = stringTargetOf(call, this.#parts);
    if (!target) return [line];

    const note = (length: number): string =>
      check('string_target', `ptr ${target.pointer}`, `i32 ${length}`);
    return [note(target.length), line, note(0)];
  }

  #checkArguments(instruction: Instruction, { args }: CallInstruction): void {
    let structs = 0;

    for (const argument of args.filter((each) => typeOf(each) === 'ptr')) {
      const pointer = valueOf(argument);
      const [, struct] = /\bbyval\(([^()]*)\)/.exec(argument) ?? [];

      if (struct) {
        this.#accesses.checkRead(instruction, pointer, this.#parts.module.types.sizeOf(struct));
        this.#output.add(check('send', `ptr ${pointer}`, `i32 ${structs % STRUCT_ARGUMENTS}`));
        structs++;
      } else {
        this.#accesses.checkEscape(instruction, pointer, ESCAPES.ARGUMENT);
      }
    }
  }

  #intrinsic(instruction: Instruction, call: CallInstruction): void {
    const { callee, args } = call;
    const first = valueOf(args[0] ?? '');

    if (isScopeMarker(instruction)) return this.#markScope(instruction, callee, first);
    if (/^@llvm\.mem(cpy|move|set)\./.test(callee)) {
      return this.#accesses.copyOrFill(instruction, call);
    }

    if (/^@llvm\.va_(start|copy)/.test(callee)) {
      this.#accesses.checkWrite(instruction, first, `${WORD_SIZE}`);
    } else if (
      args.some((each) => typeOf(each) === 'ptr') &&
      !INTRINSICS_WITHOUT_ACCESS.test(callee)
    ) {
      throw this.#refusal(instruction, `the memory checker cannot follow ${callee.slice(1)}`);
    }
    this.#output.addAt(instruction, instruction.line);
  }

  /** The marker itself is dropped, so that no two locals share their place on the stack. */
  #markScope(marker: Instruction, callee: string, pointer: string): void {
    const local = this.#parts.locals.at(pointer);
    if (!local || local.isPlain) return;

    if (callee.includes('.start')) this.#frame.startScope(local, marker);
    else this.#frame.endScope(local);
  }

  #assembly(instruction: Instruction): void {
    const text = /"([^"]*)"/.exec(instruction.line)?.[1] ?? '';
    if (instruction.result === '' && BARRIER.test(text)) return;

    throw this.#refusal(
      instruction,
      'inline assembly cannot run here, except for barriers and nop',
    );
  }

  #refusal({ line }: Instruction, cause: string): CError {
    return new CError(`${describeSite(this.#output.siteOf(line) ?? this.#output.site)}: ${cause}`);
  }
}

/** `lines` run from the function's heading to just before its closing brace. */
export function instrumentFunction(
  module: Module,
  name: string,
  lines: readonly string[],
): string[] {
  const [original = '', entry = '', ...rest] = lines;
  const [heading, ...prologue] = copyStructParameters(original, module);
  const output = new Output(module, name, heading);

  new FunctionInstrumenter(module, new Body([entry, ...prologue, ...rest]), output).run();
  return [heading, ...output.lines];
}
