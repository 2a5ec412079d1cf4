// Holds a thread up at each of its accesses to shared memory in turn, so that a race has a line.

import type { Races } from '../../../bsp/faults/races.js';
import { type Site, describeBacktrace, isOurFile, lineOf } from '../../../kernel/backtrace.js';
import type { Application } from '../capture/application.js';

/** A line in a loop is tried at its first rounds only. */
const MAX_ACCESSES_AT_A_PLACE = 12;
const MAX_POSITIONS = 600;

/** With the SDK's three interrupts to a frame, the third is the one that ends a buffer. */
const INTERRUPT_COUNTS = [1, 3];

/** The nth access that a piece of work makes at one line, for one chain of callers. */
interface Position {
  readonly place: string;
  readonly nth: number;
  readonly sites: readonly Site[];
}

/** Runs `work`, and tells `atAccess` of each access that an interrupt of VICAP's could come before. */
async function watchAccesses(
  app: Application,
  races: Races,
  work: () => Promise<unknown>,
  atAccess: (position: Position) => number,
): Promise<void> {
  const counts = new Map<string, number>();

  races.schedule = (findSites) => {
    if (!app.bench.board.instruments.isVicapEnabled) return 0;

    const sites = findSites();
    const place = sites.map(lineOf).join();
    const nth = (counts.get(place) ?? 0) + 1;

    counts.set(place, nth);
    return atAccess({ place, nth, sites });
  };

  try {
    await work();
  } finally {
    races.schedule = undefined;
  }
}

/** A race in a list's inline function is the caller's. */
function usersSites(sites: readonly Site[]): readonly Site[] {
  return sites.filter(([, file]) => !isOurFile(file));
}

/** `work` must make the same accesses each time, and `verify` must bring it back to its start. */
export async function holdAtEachAccess(
  app: Application,
  work: () => Promise<unknown>,
  verify: () => Promise<unknown>,
): Promise<void> {
  const { bench } = app;
  const { races } = bench.board;
  const positions: Position[] = [];
  if (!races) return;

  // What fails at a second round with no thread held up is no race.
  await work();
  await verify();

  await watchAccesses(app, races, work, (position) => {
    if (position.nth <= MAX_ACCESSES_AT_A_PLACE) positions.push(position);
    return 0;
  });
  await verify();

  if (bench.hasFailed) return;

  bench.expectsTrouble = true;

  for (const { place, nth, sites } of positions.slice(0, MAX_POSITIONS)) {
    const own = usersSites(sites);

    bench.provocation = {
      text:
        `The thread had been held up ${describeBacktrace({ context: 'the board', sites: own })}, while VICAP's handler ran. ` +
        'What both of them use there needs a critical section.',
      cause: `a race in ${own[0]?.[0]}`,
    };

    for (const interrupts of INTERRUPT_COUNTS) {
      await watchAccesses(app, races, work, (now) =>
        now.place === place && now.nth === nth ? interrupts : 0,
      );
      await verify();
      if (bench.hasFailed) bench.end();
    }
  }
  bench.provocation = undefined;
}
