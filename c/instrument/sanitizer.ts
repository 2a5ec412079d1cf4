// Clang's own checks of array indices and shifts call handlers with pointers to descriptions. Those
// would take RAM, so they are read here, and the calls get plain numbers instead.

import type { FunctionParts } from './accesses.js';
import { type Body, type Instruction, accessOf } from './body.js';
import { type CallInstruction, GLOBAL_NAME, valueOf } from './ir.js';
import { check } from './output.js';

/** What can stand between a handler's call and the instruction that was checked. */
const OPCODES_BEFORE_CHECKED = ['br', '', 'zext', 'sext', 'trunc'];

interface CType {
  readonly name: string;
  readonly bits: number;
  readonly isSigned: boolean;
}

export function isSanitizerCall({ callee }: CallInstruction): boolean {
  return callee.startsWith('@__ubsan_handle_');
}

/** Both descriptions end with two types: the array and its index, or the two operands of a shift. */
function typesOf({ module }: FunctionParts, description: string): CType[] {
  const globals = module.contentOf(description).match(/@\d+/g) ?? [];

  return globals.slice(-2).map((global) => {
    const [, info, name = ''] = /, i16 (\d+), .* c"(.*)"/.exec(module.contentOf(global)) ?? [];
    return { name, bits: 2 ** (Number(info) >> 1), isSigned: Number(info) % 2 === 1 };
  });
}

/** A narrow number comes without its sign, and one wider than a pointer comes by its address. */
function decode({ output }: FunctionParts, handle: string, { bits, isSigned }: CType): string {
  if (bits === 32 || (bits < 32 && !isSigned)) return handle;

  const step = output.temporary();
  const number = output.temporary();

  if (bits > 32) {
    output.add(`  ${step} = inttoptr i32 ${handle} to ptr`, `  ${number} = load i32, ptr ${step}`);
  } else {
    output.add(`  ${step} = trunc i32 ${handle} to i${bits}`);
    output.add(`  ${number} = sext i${bits} ${step} to i32`);
  }
  return number;
}

function arrayOf({ opcode, operands, line }: Instruction): string {
  if (opcode === 'getelementptr') return valueOf(operands[1] ?? '');

  // With a constant index into a global, the address is a constant within the next instruction.
  return GLOBAL_NAME.exec(line.split('getelementptr')[1] ?? '')?.[0] ?? 'null';
}

/** Whether the element is read or written at once. `&rows[count][0]` only takes an address. */
function isAccessed(body: Body, instruction: Instruction): boolean {
  const { opcode, result } = instruction;
  if (opcode !== 'getelementptr') {
    const isAccess = opcode === 'load' || opcode === 'store';
    return isAccess && accessOf(instruction).pointer.startsWith('getelementptr');
  }

  return body.usersOf(result).some((user) => {
    if (user.opcode === 'getelementptr') return isAccessed(body, user);
    if (user.opcode === 'call') return user.line.includes('@llvm.mem');
    return (user.opcode === 'load' || user.opcode === 'store') && accessOf(user).pointer === result;
  });
}

export function replaceSanitizerCall(
  parts: FunctionParts,
  instruction: Instruction,
  { callee, args }: CallInstruction,
): void {
  const [description = '', ...handles] = args.map(valueOf);
  const [subject, operandType] = typesOf(parts, description);
  const checked = parts.body.instructions.find(
    ({ index, opcode }) => index > instruction.index && !OPCODES_BEFORE_CHECKED.includes(opcode),
  );
  if (!subject || !operandType || !checked) throw new Error(`cannot read ${instruction.line}`);

  const operand = `i32 ${decode(parts, handles.at(-1) ?? '', operandType)}`;
  if (callee.includes('shift')) {
    return parts.output.addAt(instruction, check('bad_shift', operand, `i32 ${subject.bits}`));
  }

  // `array + n` may point anywhere on a board. Only an access through it is a mistake.
  if (checked.result.startsWith('%add.ptr')) return;

  const isAccess = `i32 ${Number(isAccessed(parts.body, checked))}`;
  const length = /\[(\d*)/.exec(subject.name)?.[1] || '-1';
  const array = `ptr ${parts.bases.baseOf(arrayOf(checked))}`;
  parts.output.addAt(instruction, check('bad_index', operand, `i32 ${length}`, array, isAccess));
}
