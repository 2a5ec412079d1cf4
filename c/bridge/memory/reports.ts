// The words of the memory checker's diagnoses.

import type { Finding } from '../../../adapter/monitor.js';
import type { GuardedHeap } from '../../../bsp/memory/guarded-heap.js';
import type { Bounds, MemoryObject } from '../../../bsp/memory/shadow.js';
import { describeBacktrace, lineOf } from '../../../kernel/backtrace.js';
import { counted, hex } from '../../../util/text.js';
import type { Variable } from '../program.js';

export type { MemoryObject };

export type Verb = 'read' | 'write';

export interface MemoryAccess {
  readonly verb: Verb;
  readonly address: number;
  readonly size: number;
}

const countBytes = (count: number): string => counted(count, 'byte');

function nameOf({ kind, name }: Variable): string {
  if (kind === 'constant') return 'a string constant';
  return name ? `the ${kind} ${name}` : 'an unnamed local';
}

function declarationOf({ site }: Variable): string[] {
  if (!site) return [];
  return [site[0] ? `declared in ${site[0]} at ${lineOf(site)}` : `defined at ${lineOf(site)}`];
}

export function describeVariable({ address, size }: Bounds, variable: Variable): MemoryObject {
  const hasEnded = variable.kind === 'local' && size === 0 && variable.size !== 0;
  const fullSize = variable.size ?? size;

  return {
    address,
    size: fullSize,
    noun: `${nameOf(variable)} (${countBytes(fullSize)})`,
    state: hasEnded ? 'out of scope' : 'live',
    history: declarationOf(variable),
  };
}

export function describeBlock({ address, size }: Bounds, heap: GuardedHeap): MemoryObject {
  const block = heap.recordOf(address);
  const state = size === 0 ? 'freed' : 'live';

  // Neither the arguments that the board puts on a stack nor a block freed long ago has a record.
  if (!block) {
    const noun = size === 0 ? 'a heap block' : 'the arguments of the call';
    return { address, size, noun, state, history: [] };
  }

  const { purpose, bytes, allocatedBy, freedBy } = block;
  const freed = freedBy ? [`freed ${describeBacktrace(freedBy)}`] : [];

  return {
    address,
    size: bytes,
    noun: purpose ?? `a heap block of ${countBytes(bytes)}`,
    state,
    history: [`allocated ${describeBacktrace(allocatedBy)}`, ...freed],
  };
}

function describeAccess({ verb, address, size }: MemoryAccess, object: MemoryObject): string {
  return `a ${verb} of ${countBytes(size)} at offset ${(address - object.address) | 0}`;
}

/** For an access that is not inside a live object. */
export function explainBadAccess(access: MemoryAccess, object: MemoryObject): Finding {
  const { noun, state, history: details } = object;
  const subject = describeAccess(access, object);

  if (state === 'freed') {
    return {
      code: 'use-after-free',
      cause: `${subject} in ${noun}, which has been freed`,
      fix: 'Free it after its last use, and after a realloc use only the new pointer',
      details,
    };
  }

  if (state === 'out of scope') {
    return {
      code: 'use-after-scope',
      cause: `${subject} in ${noun}, whose block or function has ended`,
      fix: 'Make it static, or allocate it',
      details,
    };
  }

  const offset = (access.address - object.address) | 0;
  const excess = countBytes(offset + access.size - object.size);
  const place = offset < 0 ? 'is before the start' : `runs ${excess} past the end`;

  return {
    code: 'out-of-bounds',
    cause: `${subject} ${place} of ${noun}`,
    fix: 'Check the index or the length against that size',
    details,
  };
}

export function explainNoObject({ verb, address, size }: MemoryAccess): Finding {
  return {
    code: 'out-of-bounds',
    cause: `a ${verb} of ${countBytes(size)} at ${hex(address, 8)} is in no heap block and no variable`,
    fix: 'Check where the pointer comes from: all of RAM belongs to the heap',
  };
}

export function explainUnwritten(
  access: MemoryAccess,
  object: MemoryObject,
  first: number,
): Finding {
  return {
    code: 'uninitialised-read',
    cause: `${describeAccess(access, object)} in ${object.noun} takes byte ${first - object.address}, which was never written`,
    fix: 'Set it first: on a board it holds whatever was there before',
    details: object.history,
  };
}

export function explainUnset(variable: Variable): Finding {
  return {
    code: 'uninitialised-read',
    cause: `${nameOf(variable)} is read, but was never set`,
    fix: 'Set it on every path to here: on a board it holds whatever was there before',
    details: declarationOf(variable),
  };
}

export function explainLongString(size: number, length: number, object: MemoryObject): Finding {
  return {
    code: 'out-of-bounds',
    cause: `a string function writes ${countBytes(size)} to an array of ${length}, in ${object.noun}`,
    fix: "Limit it to the array's size, the final zero included",
    details: object.history,
  };
}

/** `length` is negative for an array of variable length. */
export function explainBadIndex(index: number, length: number, object?: MemoryObject): Finding {
  const array = length < 0 ? 'an array' : `an array of ${length}`;

  return {
    code: 'index-out-of-bounds',
    cause: `index ${index} is outside ${array}${object ? `, in ${object.noun}` : ''}`,
    fix: length > 0 ? `Keep it from 0 to ${length - 1}` : 'Check it against the length',
    details: object?.history,
  };
}

export function explainBadShift(amount: number, width: number): Finding {
  return {
    code: 'shift-too-wide',
    severity: 'warning',
    cause: `a ${width}-bit number is shifted by ${amount}, and the result then differs between compilers and CPUs`,
    fix: `Keep the count from 0 to ${width - 1}`,
  };
}

export function explainOverlap(shared: number): Finding {
  return {
    code: 'overlapping-copy',
    severity: 'warning',
    cause: `the source and the destination of a copy share ${countBytes(shared)}, so on a board it may read what it has already overwritten`,
    fix: 'Use memmove',
  };
}

export function explainCallocOverflow(count: number, size: number): Finding {
  return {
    code: 'calloc-overflow',
    cause: `${count} times ${countBytes(size)} does not fit 32 bits. The call gives null here, but a board may give a block that is too small`,
    fix: 'Check the count first',
  };
}
