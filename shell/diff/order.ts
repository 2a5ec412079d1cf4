// Where two sequences of writes part. Each chip's are compared by themselves, since a port may
// well set VICAP up before the sensor where the original did so after it.

import type { TraceWrite } from '../trace/reader.js';
import { differingFields, fullNameOf, isBufferAddress } from './registers.js';
import type { DifferentWrite, OrderDifference, Pair } from './report.js';

function describe(
  write: TraceWrite | undefined,
  other: TraceWrite | undefined,
): DifferentWrite | null {
  if (!write) return null;

  const names =
    other && fullNameOf(other) === fullNameOf(write) ? differingFields([write, other]) : [];
  const fields = Object.fromEntries(names.map((name) => [name, write.fields?.[name] ?? 0]));
  return { line: write.line, name: fullNameOf(write), value: write.value, fields };
}

/** It keeps only the writes by which one side is ahead. */
class ChipOrder {
  difference: OrderDifference | undefined;

  readonly #chip: string;
  readonly #ahead = new Map<number, TraceWrite>();
  readonly #counts: [number, number] = [0, 0];

  constructor(chip: string) {
    this.#chip = chip;
  }

  add(side: 0 | 1, write: TraceWrite, hasOtherEnded: boolean): void {
    if (this.difference) return;

    const number = ++this.#counts[side];
    const other = this.#ahead.get(number);

    if (!other) {
      this.#ahead.set(number, write);
      if (hasOtherEnded) this.end();
    } else if (
      write.address === other.address &&
      (write.value === other.value || isBufferAddress(write))
    ) {
      this.#ahead.delete(number);
    } else {
      this.#part(number, side === 0 ? [write, other] : [other, write]);
    }
  }

  end(): void {
    const [first, second] = this.#counts;
    const number = Math.min(first, second) + 1;
    const extra = this.#ahead.get(number);

    if (extra) this.#part(number, first > second ? [extra, undefined] : [undefined, extra]);
  }

  #part(number: number, [a, b]: Pair<TraceWrite | undefined>): void {
    const isStreaming = (a ?? b)?.isStreaming ?? false;

    this.difference = {
      chip: this.#chip,
      number,
      isStreaming,
      writes: [describe(a, b), describe(b, a)],
    };
    this.#ahead.clear();
  }
}

/** Reads both to their ends, in step, so that sides of any length take little memory. */
export async function compareOrder(
  sides: Pair<AsyncIterator<TraceWrite> | Iterator<TraceWrite>>,
): Promise<OrderDifference[]> {
  const chips = new Map([['sensor', new ChipOrder('sensor')]]);
  const hasEnded = [false, false];

  while (hasEnded.includes(false)) {
    for (const side of [0, 1] as const) {
      const next = await sides[side].next();

      hasEnded[side] = next.done === true;
      if (next.done) continue;

      const chip = chips.get(next.value.chip) ?? new ChipOrder(next.value.chip);

      chips.set(next.value.chip, chip);
      chip.add(side, next.value, hasEnded[1 - side] ?? false);
    }
  }

  for (const chip of chips.values()) chip.end();
  return [...chips.values()].flatMap(({ difference }) => difference ?? []);
}
