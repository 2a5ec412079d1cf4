// Whether a driver gives back what it takes.

import { type Holding, describeContents, findHoldings } from '../../bsp/doctor/holdings.js';
import { describeMaker } from '../../kernel/backtrace.js';
import type { Bench } from './bench.js';

/** How many blocks and kernel objects are alive, by the line that has made them. */
export type Inventory = Readonly<Record<string, number>>;

const lineOf = ({ madeBy }: Holding): string => describeMaker(madeBy)[0];

/** A driver may keep what it makes at its first use, so take this after one. */
export function takeInventory({ board }: Bench): Inventory {
  const counts: Record<string, number> = {};

  for (const holding of findHoldings(board.heap, board.kernel)) {
    const line = lineOf(holding);
    counts[line] = (counts[line] ?? 0) + holding.blocks.length + holding.objects.length;
  }
  return counts;
}

/** `when` starts the sentence of a failure, as in "After the last close". */
export function checkForLeaks(bench: Bench, usual: Inventory, when: string): void {
  const { heap, kernel } = bench.board;
  const now = takeInventory(bench);
  const isMore = (line: string): boolean => (now[line] ?? 0) > (usual[line] ?? 0);

  const leak = findHoldings(heap, kernel).find((holding) => isMore(lineOf(holding)));
  if (!leak) return;

  const maker = describeMaker(leak.madeBy).join('\n  ');
  bench.report(
    'fail',
    `${when}, there is a leak: the driver still holds ${describeContents(leak)}, made ${maker}`,
    `leak ${lineOf(leak)}`,
  );
}
