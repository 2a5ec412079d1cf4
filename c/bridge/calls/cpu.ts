// What the checks in compiled code call: register accesses, the end of a slice, and traps.

import { MICROSECOND } from '../../../kernel/clock.js';
import { hex } from '../../../util/text.js';
import { TRAPS, MAX_CALL_DEPTH } from '../abi.js';
import type { Bridge, Calls } from '../bridge.js';
import { badCall } from '../cpu.js';
import { Trap } from '../errors.js';
import type { Verb } from '../ram.js';

/** Where the SoC has its peripherals. The bus explains a miss in there. */
const PERIPHERALS = { start: 0x40000000, end: 0x50000000 };

/** Once so many reads in a row have found no change, each waits for the next event, up to a limit. */
const FAST_POLLS = 1000;
const SLOW_POLL_NS = 100 * MICROSECOND;

const isPeripheral = (address: number): boolean =>
  address >= PERIPHERALS.start && address < PERIPHERALS.end;

/** C's register accesses. A long poll slows down, so that it neither takes long nor floods a trace. */
export class Bus {
  readonly #c: Bridge;
  readonly #lastValues = new Map<number, number>();
  #unchangedReads = 0;

  constructor(c: Bridge) {
    this.#c = c;
  }

  read(address: number): number {
    const { os, kernel, cpu } = this.#c;
    const { clock } = kernel;

    if (this.#unchangedReads > FAST_POLLS) {
      kernel.spend(Math.min(SLOW_POLL_NS, clock.nextTime - clock.now));
      cpu.context.loopDetector.noteSpin();
    }

    const value = os.READ_REG(this.#check('read', address));
    this.#unchangedReads = this.#lastValues.get(address) === value ? this.#unchangedReads + 1 : 0;
    this.#lastValues.set(address, value);
    return value;
  }

  write(address: number, value: number): void {
    this.#unchangedReads = 0;
    this.#c.noteProgress();
    this.#c.os.WRITE_REG(this.#check('write', address), value);
  }

  #check(verb: Verb, address: number): number {
    if (isPeripheral(address)) return address;
    throw this.#c.ram.badAccess(verb, address, 4);
  }
}

function badAccess(c: Bridge, verb: Verb, address: number, size: number): Trap {
  if (!isPeripheral(address)) return c.ram.badAccess(verb, address, size);
  return new Trap(
    `bus fault: a ${size}-byte ${verb} at ${hex(address, 8)}, where registers take 32-bit words`,
  );
}

function describeTrap(c: Bridge, kind: number, address: number, size: number): Trap {
  switch (kind) {
    case TRAPS.READ:
      return badAccess(c, 'read', address, size);
    case TRAPS.WRITE:
      return badAccess(c, 'write', address, size);
    case TRAPS.CALL:
      return badCall(address);
    case TRAPS.STACK:
      return c.cpu.stackOverflow();
    case TRAPS.DEPTH:
      return new Trap(`stack overflow: calls are nested more than ${MAX_CALL_DEPTH} deep`);
    case TRAPS.DIVISION:
      return new Trap('trap: division by zero');
    default:
      return new Trap('trap: it has reached code that is declared unreachable');
  }
}

export const CPU_CALLS: Calls = {
  trap(c, kind, address, size) {
    throw describeTrap(c, kind, address, size);
  },

  bus_read: (c, address) => c.use(Bus).read(address),
  bus_write: (c, address, value) => c.use(Bus).write(address, value),
  end_slice: (c) => c.cpu.endSlice(),
};
