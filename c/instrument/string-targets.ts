// A string function that is given a member such as `sensor->name` must stay inside that member,
// as with _FORTIFY_SOURCE=2. `memcpy` and `memset` are left alone: they may rightly cross members.

import type { FunctionParts } from './accesses.js';
import { type CallInstruction, valueOf } from './ir.js';

const STRING_WRITER = /^@(r[tk]_)?(st[rp]n?cpy|strlcpy|str[nl]?cat|v?sn?printf)$/;

/** Clang folds the first member of a global into the global itself, so that one is missed. */
const MEMBER_OF_GLOBAL = /^getelementptr [\w ]*\((%struct\.[\w.]+), ptr .*, i32 0, i32 (\d+)\)$/;

/** An array of 0 or 1 may stand for a longer one at the end of a struct. */
const MIN_LENGTH = 2;

export interface StringTarget {
  readonly pointer: string;
  readonly length: number;
}

/** The type of the array that `pointer` stands for, if the source names one. */
function arrayTypeOf(pointer: string, { body, module }: FunctionParts): string | undefined {
  if (pointer.startsWith('%arraydecay')) return body.definitionOf(pointer)?.operands[0];

  const [, struct, index] = MEMBER_OF_GLOBAL.exec(pointer) ?? [];
  return struct && module.types.memberOf(struct, Number(index));
}

/** The array that a call writes a string to. */
export function stringTargetOf(
  call: CallInstruction,
  parts: FunctionParts,
): StringTarget | undefined {
  if (!STRING_WRITER.test(call.callee)) return undefined;

  const pointer = valueOf(call.args[0] ?? '');
  const length = Number(/^\[(\d+) x i8\]$/.exec(arrayTypeOf(pointer, parts) ?? '')?.[1]);

  return length >= MIN_LENGTH ? { pointer, length } : undefined;
}
