// The transfers and allocations of a run, each of which a sweep makes fail in turn.

import { describeBacktrace } from '../../../kernel/backtrace.js';
import type { Bench } from '../bench.js';

export type SweptFault = 'i2c-nack' | 'alloc-fail';

export interface Opportunity {
  readonly fault: SweptFault;
  /** How many of its kind come before it. */
  readonly index: number;
  /** The line of C that makes it, with its callers. Unset for a driver in TypeScript. */
  readonly place: string | undefined;
}

/** As cases are named, and as a message calls one. */
const NOUNS = {
  'i2c-nack': { slug: 'i2c-transfer', noun: 'I2C transfer', mishap: 'got no ACK' },
  'alloc-fail': { slug: 'allocation', noun: 'Allocation', mishap: 'gave null' },
};

/** The list grows from now on. */
export function recordOpportunities({ board }: Bench): Opportunity[] {
  const all: Opportunity[] = [];
  const counts = { 'i2c-nack': 0, 'alloc-fail': 0 };

  board.faults.onOpportunity = (fault) => {
    if (fault !== 'i2c-nack' && fault !== 'alloc-fail') return;

    const backtrace = board.kernel.backtrace();
    const place = backtrace.sites.length > 0 ? describeBacktrace(backtrace) : undefined;

    all.push({ fault, index: counts[fault]++, place });
  };
  return all;
}

/** Up to about `limit` of one kind: the first and last from each place, and others evenly spread. */
export function sample(
  all: readonly Opportunity[],
  fault: SweptFault,
  limit: number,
): Opportunity[] {
  const ofKind = all.filter((each) => each.fault === fault);
  if (ofKind.length <= limit) return ofKind;

  const lasts = new Map(ofKind.map((each) => [each.place, each]));
  const firsts = new Map(ofKind.toReversed().map((each) => [each.place, each]));
  const ends = new Set([...firsts.values(), ...lasts.values()].slice(0, limit));
  const step = Math.ceil(ofKind.length / Math.max(1, limit - ends.size));

  return ofKind.filter((each, position) => ends.has(each) || position % step === 0);
}

export const nameOf = ({ fault, index }: Opportunity): string =>
  `${NOUNS[fault].slug}/${index + 1}`;

/** Makes that one fail, counting from now, and puts later failures down to it. */
export function provoke(bench: Bench, { fault, index, place }: Opportunity): void {
  const { noun, mishap } = NOUNS[fault];

  bench.expectsTrouble = true;
  bench.board.faults.inject(`${fault}:after=${index}`);
  bench.provocation = {
    text: `${noun} ${index + 1} ${mishap}${place ? `, ${place}` : ''}.`,

    // Transfers whose error is dropped at one place differ only in their inner callers.
    scope: `${fault} ${place?.split(' ').at(-1) ?? ''} `,
  };
}
