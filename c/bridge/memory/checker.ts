// Judges every access that C makes, or that the board makes for it. A mistake that would only corrupt
// a real board is a diagnosis, and the access is still made. One that would halt it is a trap.

import type { Finding } from '../../../adapter/monitor.js';
import type { Memory } from '../../../bsp/memory/ram.js';
import type { Bounds } from '../../../bsp/memory/shadow.js';
import { hex } from '../../../util/text.js';
import { ACCESS, WORD_SIZE } from '../abi.js';
import type { Bridge } from '../bridge.js';
import { Trap } from '../errors.js';
import type { Variable } from '../program.js';
import * as reports from './reports.js';
import type { MemoryAccess, MemoryObject, Verb } from './reports.js';
import { StrayPointer } from './stray-pointer.js';

/** An address below this is a null pointer plus an offset. */
const NULL_PAGE = 0x10000;

export function isNull(address: number): boolean {
  return address < NULL_PAGE;
}

function holds(bounds: Bounds | undefined, address: number, size: number): boolean {
  return !!bounds && address >= bounds.address && address + size <= bounds.address + bounds.size;
}

export class MemoryChecker {
  readonly stray: StrayPointer;

  readonly #c: Bridge;
  readonly #memory: Memory;
  readonly #variables: Readonly<Record<number, Variable>>;

  /** The array that the running string function has been given. */
  #stringTarget: { address: number; length: number } | undefined;

  constructor(c: Bridge, variables: Readonly<Record<number, Variable>>) {
    this.stray = new StrayPointer(c);
    this.#c = c;
    this.#memory = c.board.memory;
    this.#variables = variables;
    this.#memory.shadow.describe = (bounds) => this.describe(bounds);
  }

  /**
   * `base` is the pointer that the address was computed from, and `mode` has bits of `ACCESS`.
   * A write is not yet recorded: see `noteWrite`.
   */
  check(verb: Verb, address: number, size: number, base = address, mode = 0): void {
    const memory = this.#memory;
    const access = { verb, address, size };
    const bounds = this.#boundsFor(access, base);
    const isRight = holds(bounds, address, size);

    if (bounds && !isRight) this.#report(reports.explainBadAccess(access, this.describe(bounds)));

    const isRam = bounds ? memory.isInExtent(address, size) : memory.contains(address, size);
    if (!isRam) throw this.badAccess(verb, address, size);
    if (!bounds) this.#report(reports.explainNoObject(access));

    // What a wrong access has read must not be blamed again as never written.
    if (!bounds || !isRight) memory.shadow.markWritten(address, size);
    else if (mode & ACCESS.USE) this.#checkWritten(access, bounds, mode);

    if (verb === 'read') memory.traffic.read(address, size);
  }

  noteWrite(address: number, size: number): void {
    this.#memory.shadow.markWritten(address, size);
    this.#memory.traffic.write(address, size);
  }

  noteCopy(to: number, from: number, size: number): void {
    this.#memory.shadow.copyWritten(to, from, size);
    this.#memory.traffic.write(to, size);
  }

  /** A length of 0 ends the call. */
  noteStringTarget(address: number, length: number): void {
    this.#stringTarget = length > 0 ? { address, length } : undefined;
  }

  /** For a string that stays in its object, but runs from one member into the next. */
  checkStringTarget(address: number, size: number): void {
    const target = this.#stringTarget;
    if (!target) return;

    const offset = address - target.address;
    if (offset < 0 || offset >= target.length || offset + size <= target.length) return;

    const bounds = this.#memory.shadow.boundsAt(address);
    if (!bounds || !holds(bounds, address, size)) return;

    this.#report(reports.explainLongString(offset + size, target.length, this.describe(bounds)));
  }

  /** For an address outside RAM. */
  badAccess(verb: Verb, address: number, size: number): Trap {
    const { base, size: ramSize } = this.#memory;
    const access = `a ${size}-byte ${verb} at ${hex(address, 8)}`;
    if (isNull(address)) return new Trap(`null pointer: ${access}`);

    return new Trap(
      `wild pointer: ${access}, and RAM runs from ${hex(base)} to ${hex(base + ramSize - 1)}`,
    );
  }

  describe(bounds: Bounds): MemoryObject {
    const variable = this.#variables[bounds.variable];
    if (variable) return reports.describeVariable(bounds, variable);

    return reports.describeBlock(bounds, this.#c.heap);
  }

  reportUnset(number: number): void {
    const variable = this.#variables[number];
    if (variable) this.#report(reports.explainUnset(variable));
  }

  reportBadIndex(index: number, length: number, array: number): void {
    const bounds = this.#memory.shadow.boundsAt(array);
    const finding = reports.explainBadIndex(index, length, bounds && this.describe(bounds));

    // The access that follows is the same mistake.
    this.#c.diagnoses.report(finding, 'out-of-bounds');
  }

  /**
   * For a pointer given to a function of the C library, which has no checks. It may have written
   * anywhere up to the end of the object.
   */
  checkLibraryPointer(pointer: number): void {
    if (isNull(pointer)) return;

    const bounds = this.#memory.shadow.boundsAt(this.stray.baseOf(pointer));
    if (!bounds || bounds.size === 0 || !holds(bounds, pointer, 0)) {
      return this.check('read', pointer, 1);
    }

    // It may as well have only read, so the cache is told nothing.
    this.#memory.shadow.markWritten(pointer, bounds.address + bounds.size - pointer);
  }

  #report(finding: Finding): void {
    this.#c.diagnoses.report(finding);
  }

  /** The object that an access is meant for: that of its base, unless the base cannot be trusted. */
  #boundsFor({ address, size }: MemoryAccess, given: number): Bounds | undefined {
    const { shadow } = this.#memory;
    const base = this.stray.baseOf(given);
    const meant = shadow.boundsAt(base);
    if (holds(meant, address, size)) return meant;

    const reached = shadow.boundsAt(address);
    if (!meant) return reached;

    // These work on a board: a pointer that is moved to where realloc has put its block, one that
    // was stored while outside its array, and container_of on the head of a list.
    const isBaseOutside = meant.size === 0 || !holds(meant, base, 0);
    const isExcused = holds(reached, address, size) && (isBaseOutside || this.#isListLink(address));

    return isExcused ? reached : meant;
  }

  /** Whether the word at `address` is the `next` or the `prev` of a node in a doubly linked list. */
  #isListLink(address: number): boolean {
    const { ram } = this.#c;

    return [address, address - WORD_SIZE].some((node) => {
      const next = ram.peek(node);
      return this.#memory.contains(next, 2 * WORD_SIZE) && ram.peek(next + WORD_SIZE) === node;
    });
  }

  #checkWritten(access: MemoryAccess, bounds: Bounds, mode: number): void {
    const { shadow } = this.#memory;
    const { address, size } = access;
    const first = shadow.firstUnwritten(address, size);
    if (first === undefined) return;

    // The other bytes of a bit-field's unit may belong to other fields, or to none.
    const isPartlyWritten = shadow.isAnyWritten(address, size);
    if (isPartlyWritten && mode & ACCESS.BIT_FIELD) return;

    if (bounds.variable !== 0 && size === bounds.size && !isPartlyWritten) {
      this.reportUnset(bounds.variable);
    } else {
      this.#report(reports.explainUnwritten(access, this.describe(bounds), first));
    }
    shadow.markWritten(address, size);
  }
}
