// Whether a driver gives back what it takes.

import {
  type Holding,
  describeContents,
  describeMaker,
  findHoldings,
} from '../../bsp/doctor/holdings.js';
import type { Bench } from './bench.js';

const placeOf = ({ madeBy }: Holding): string => describeMaker(madeBy).join('\n  ');
const countOf = ({ blocks, objects }: Holding): number => blocks.length + objects.length;

/**
 * Notes what is held now, and returns a function that fails the case if more is held later. A driver
 * may keep what it makes at its first use, so call this after one.
 */
export function watchForLeaks(bench: Bench): (when: string) => void {
  const { heap, kernel } = bench.board;
  const before = findHoldings(heap, kernel);

  function countAt(place: string, holdings: readonly Holding[]): number {
    const here = holdings.filter((holding) => placeOf(holding) === place);
    return here.reduce((sum, holding) => sum + countOf(holding), 0);
  }

  return (when) => {
    const now = findHoldings(heap, kernel);
    const leak = now.find((each) => countAt(placeOf(each), now) > countAt(placeOf(each), before));
    if (!leak) return;

    bench.fail(
      `${when}, the driver still holds ${describeContents(leak)}, made ${placeOf(leak)}`,
      `leak ${describeMaker(leak.madeBy)[0]}`,
    );
  };
}
