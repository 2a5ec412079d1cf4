// What the checks in compiled code call. c/support/ declares them.

import { MAX_CALL_DEPTH, TRAPS } from '../abi.js';
import { blocking } from '../blocking.js';
import type { Bridge, Calls } from '../bridge.js';
import { SHARED_ACCESS, badCall } from '../cpu.js';
import { Trap } from '../errors.js';
import { copy, fill, load, store } from '../memory/accesses.js';
import { isPeripheral, wrongWidth } from '../memory/bus.js';
import { type Verb, explainBadShift } from '../memory/reports.js';

function describeTrap(c: Bridge, kind: number, value: number): Trap {
  switch (kind) {
    case TRAPS.CALL:
      return badCall(value);
    case TRAPS.STACK:
      return c.cpu.stackOverflow(value);
    case TRAPS.DEPTH:
      return new Trap(`stack overflow: calls are nested more than ${MAX_CALL_DEPTH} deep`);
    default:
      return new Trap('trap: it has reached code that is declared unreachable');
  }
}

/** For an access that C then makes itself, which therefore cannot be to a register. */
function checkWide(
  c: Bridge,
  verb: Verb,
  address: number,
  base: number,
  mode: number,
  size: number,
): void {
  if (size === 0) return;
  if (isPeripheral(address)) throw wrongWidth(verb, address, size);

  c.checker.check(verb, address, size, base, mode);
  if (verb === 'write') c.checker.noteWrite(address, size);
}

/** These never block, and take no virtual time of their own. */
export const CHECK_CALLS: Calls = {
  load: (c, address, base, mode, size) => load(c, { address, base }, size, mode),
  store: (c, address, base, mode, size, value) => store(c, { address, base }, size, mode, value),
  read: (c, address, base, mode, size) => checkWide(c, 'read', address, base, mode, size),
  write: (c, address, base, mode, size) => checkWide(c, 'write', address, base, mode, size),

  copy: (c, to, toBase, from, fromBase, size) =>
    copy(c, { address: to, base: toBase }, { address: from, base: fromBase }, size),
  fill: (c, address, base, byte, size) => fill(c, { address, base }, byte, size),

  stray: (c, pointer, base, how, slot) => c.checker.stray.note(pointer, base, how, slot),
  library_pointer: (c, pointer) => c.checker.checkLibraryPointer(pointer),
  string_target: (c, array, length) => c.checker.noteStringTarget(array, length),
  unset: (c, variable) => c.checker.reportUnset(variable),
  bad_index: (c, index, length, array) => c.checker.reportBadIndex(index | 0, length | 0, array),
  bad_shift: (c, amount, width) => c.diagnoses.report(explainBadShift(amount | 0, width)),

  line({ lineCounts }, site) {
    lineCounts.set(site, (lineCounts.get(site) ?? 0) + 1);
  },

  zero_divisor(c) {
    // A variable that was never set is zero only here. That is the mistake, and it has been named.
    if (!c.diagnoses.hasReportedHere('uninitialised-read')) {
      throw new Trap('trap: division by zero');
    }
  },

  trap(c, kind, value) {
    throw describeTrap(c, kind, value);
  },
};

export const CPU_CALLS: Calls = {
  end_slice: (c) => c.cpu.endSlice(),
  end_calls: (c) => c.cpu.endCalls(),

  [SHARED_ACCESS](c) {
    const hold = c.board.races?.atAccess();
    if (!hold) return undefined;

    // The time that passes now is not the fault of any loop.
    c.cpu.context.loopDetector.reset();
    return blocking(hold, 'yield');
  },
};
