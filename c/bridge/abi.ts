// What compiled code and the board agree on. c/support/checks.h is the other side.

import { RAM_BASE } from '../../adapter/soc.js';
import { SCRATCH_END } from '../../bsp/ram.js';

/** The addresses of the words that the checks read. They lie below RAM, so C cannot damage them. */
export const CPU_WORDS = {
  RAM_SIZE: SCRATCH_END,
  /** How many function pointers there are. */
  FUNCTIONS: SCRATCH_END + 4,
  STACK_BASE: SCRATCH_END + 8,
  STACK_SIZE: SCRATCH_END + 12,
  /** The first free frame of the shadow call stack. */
  CALL_STACK_TOP: SCRATCH_END + 16,
  /** How many loop iterations are left before virtual time passes. */
  ITERATIONS_LEFT: SCRATCH_END + 20,
};

export const MAX_CALL_DEPTH = 1000;

/** The shadow call stack has two words for each running function: its site and its loop count. */
export const CALL_FRAME_SIZE = 8;
export const CALL_STACK_BASE = SCRATCH_END + 0x100;
export const CALL_STACK_LIMIT = CALL_STACK_BASE + MAX_CALL_DEPTH * CALL_FRAME_SIZE;

/** Asyncify's two-word header, followed by the locals of a call that is being suspended. */
export const UNWIND_BASE = SCRATCH_END + 0x10000;
export const UNWIND_END = RAM_BASE;

export const TRAPS = {
  READ: 0,
  WRITE: 1,
  CALL: 2,
  STACK: 3,
  DEPTH: 4,
  DIVISION: 5,
  UNREACHABLE: 6,
};

export const CRU_BASE = 0x40050000;
export const GPIO_BASES = [0x40d00000, 0x40d10000];
