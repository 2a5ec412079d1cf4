// What compiled code and the board agree on. c/support/ is the other side.

import { CACHE_LINE, RAM_BASE } from '../../adapter/soc.js';
import { SCRATCH_END } from '../../bsp/memory/ram.js';
import { roundUp } from '../../util/numbers.js';

/** The size of an int, a pointer and a register. */
export const WORD_SIZE = 4;

const cpuWord = (index: number): number => SCRATCH_END + WORD_SIZE * index;

/** The addresses of the words that the checks read. They lie below RAM, so C cannot damage them. */
export const CPU_WORDS = {
  /** How many function pointers there are. */
  FUNCTIONS: cpuWord(0),

  /** The room that the running context really has for its stack. */
  STACK_BASE: cpuWord(1),
  STACK_SIZE: cpuWord(2),
  /** The size that it asked for, less its live arrays and structs. */
  STACK_LEFT: cpuWord(3),

  /** The first free frame of the shadow call stack. */
  CALL_STACK_TOP: cpuWord(4),
  /** How many loop iterations are left before virtual time passes. */
  ITERATIONS_LEFT: cpuWord(5),
  /** Likewise for calls, so that a recursion with no loop takes time too. */
  CALLS_LEFT: cpuWord(6),

  /** How many cache lines RAM has, and where the shadow's tables are. */
  LINES: cpuWord(7),
  BOUNDS: cpuWord(8),
  WRITTEN: cpuWord(9),
  DIRTY: cpuWord(10),
  WATCHED: cpuWord(11),

  /** The last pointer that has escaped while outside the object that it was computed from. */
  STRAY_POINTER: cpuWord(12),

  /** Whether the board wants to hear of each access to shared memory. */
  HAS_SCHEDULE: cpuWord(13),

  /** The first of `STRUCT_ARGUMENTS` words, which point to the structs that a call passes by value. */
  STRUCTS_SENT: cpuWord(14),
};

export const STRUCT_ARGUMENTS = 4;

/** The ways in which a pointer can leave its function. */
export const ESCAPES = { ARGUMENT: 0, RESULT: 1, STORE: 2 };

/** The bits that say what kind of load or store a check is for. */
export const ACCESS = {
  /** The value is used as a number, and not just copied. */
  USE: 1,
  /** It is the unit that holds a bit-field, which on ARM is a whole word. */
  BIT_FIELD: 2,
};

/** A variable takes whole cache lines, and one more as its redzone. */
export function sizeWithRedzone(size: number): number {
  return roundUp(size, CACHE_LINE) + CACHE_LINE;
}

/** A global's redzone ends with these two words, its size, and its number. */
export const GLOBAL_LABEL_MAGIC = [0x6c6f6267, 0x1f3d5b79];
export const GLOBAL_LABEL_SIZE = 16;

export const MAX_CALL_DEPTH = 1000;

/** The shadow call stack has two words for each running function: its site and its loop count. */
export const CALL_FRAME_SIZE = 8;
export const CALL_STACK_BASE = SCRATCH_END + 0x100;
export const CALL_STACK_LIMIT = CALL_STACK_BASE + MAX_CALL_DEPTH * CALL_FRAME_SIZE;

/** Asyncify's two-word header, followed by the locals of a call that is being suspended. */
export const UNWIND_BASE = SCRATCH_END + 0x10000;
export const UNWIND_END = RAM_BASE;

export const TRAPS = { CALL: 0, STACK: 1, DEPTH: 2, UNREACHABLE: 3 };

export const CRU_BASE = 0x40050000;
export const GPIO_BASES = [0x40d00000, 0x40d10000];

/** Follows the arguments of every variadic call, so that a format can tell where they end. */
export const END_OF_ARGUMENTS = [0x5f3e9d71, 0x6c0ba4e3] as const;
