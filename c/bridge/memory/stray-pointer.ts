import type { Site } from '../../../kernel/backtrace.js';
import { ESCAPES } from '../abi.js';
import type { Bridge } from '../bridge.js';

/**
 * The last pointer that has left its function while it pointed outside its object. That is no
 * mistake yet, but an access through it must be judged by that object, not by the one it is in.
 */
export class StrayPointer {
  readonly #c: Bridge;
  #stray: { pointer: number; base: number; isInUse: () => boolean } | undefined;

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** `how` is one of `ESCAPES`, and `slot` is where a store puts it. */
  note(pointer: number, base: number, how: number, slot: number): void {
    const { cpu, board } = this.#c;

    // Right pointers to the start of the other object are too common to be mistaken for this one.
    const isStart = board.memory.shadow.boundsAt(pointer)?.address === pointer;
    if (isStart && how !== ESCAPES.ARGUMENT) return;

    this.#stray = {
      pointer,
      base: this.baseOf(base),
      isInUse: this.#lifetimeOf(pointer, how, slot),
    };
    cpu.strayPointer = pointer;
  }

  /** The pointer that `pointer` was computed from, if it is the stray one. Otherwise itself. */
  baseOf(pointer: number): number {
    const stray = this.#stray;
    if (stray?.pointer !== pointer) return pointer;
    if (stray.isInUse()) return stray.base;

    this.#stray = undefined;
    this.#c.cpu.strayPointer = 0;
    return pointer;
  }

  #lifetimeOf(pointer: number, how: number, slot: number): () => boolean {
    const { cpu, ram, board } = this.#c;
    if (how === ESCAPES.STORE) {
      return () => board.memory.contains(slot, 4) && ram.peek(slot) === pointer;
    }

    // An argument lasts while its call runs, and a result while the caller does.
    const sites = cpu.runningSites();
    if (how === ESCAPES.ARGUMENT) return () => this.#isInside(sites);

    const [, caller, ...outer] = sites;
    return () => this.#isInside(outer) && cpu.runningSites().some(([name]) => name === caller?.[0]);
  }

  #isInside(outer: readonly Site[]): boolean {
    const running = this.#c.cpu.runningSites();
    return outer.every((site, index) => site === running[running.length - outer.length + index]);
  }
}
