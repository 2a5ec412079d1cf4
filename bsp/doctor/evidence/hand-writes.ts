import type { Finding } from '../../../adapter/monitor.js';
import { maskOf, registerAt } from '../../../drivers/registers.js';
import { hex } from '../../../util/text.js';
import type { RegisterHistory, Write } from './register-history.js';
import { describeWriter, isByHand } from './writer.js';

const MAX_LISTED = 4;

/** Notices registers that were written from the shell, and that a driver's start has discarded. */
export class HandWrites {
  readonly #history: RegisterHistory;

  /** By address: those since the last start, and those before it that are yet to be checked. */
  #recent = new Map<number, Write>();
  #beforeStart = new Map<number, Write>();

  constructor(history: RegisterHistory) {
    this.#history = history;
  }

  noteWrite(write: Write): void {
    if (!isByHand(write.writer)) return;

    this.#recent.set(write.address, write);
    this.#beforeStart.delete(write.address);
  }

  noteStart(): void {
    if (this.#recent.size === 0) return;

    this.#beforeStart = this.#recent;
    this.#recent = new Map();
  }

  /** Call it when the start is complete. A line for each write that is no longer in effect. */
  takeDiscarded(): string[] {
    const history = this.#history;
    const discarded = [...this.#beforeStart.values()].filter((write) => this.#isDiscarded(write));

    this.#beforeStart.clear();
    return discarded.map(
      ({ address, value, writer }) =>
        `${history.nameAt(address)} was set to ${hex(value, 2)} ${describeWriter(writer)}, and is now ${hex(history.chip.peek(address), 2)}`,
    );
  }

  #isDiscarded(write: Write): boolean {
    const history = this.#history;
    const { address, value } = write;
    const register = registerAt(history.chip.map, address);

    // Commands, status bits and the page are not settings.
    const parts = register?.fields.length ? register.fields : [register];
    const commandBits = parts.reduce(
      (bits, part) => (part && part.access !== 'rw' ? bits | maskOf(part) : bits),
      0,
    );
    if (value & commandBits) return false;
    if (address === history.chip.pageSelect?.address) return false;

    return history.writesTo(address).at(-1) !== write && history.chip.peek(address) !== value;
  }
}

export function explainDiscarded(lines: readonly string[]): Finding | undefined {
  if (lines.length === 0) return undefined;

  const rest = lines.length - MAX_LISTED;
  return {
    code: 'hand-writes-discarded',
    severity: 'note',
    cause:
      'this capture does not have what was written by hand before it, as the driver has set the chip up anew',
    fix: 'Write such registers after the start, while a preview runs',
    details: rest > 0 ? [...lines.slice(0, MAX_LISTED), `and ${rest} more`] : lines,
  };
}
