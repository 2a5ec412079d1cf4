// Wherever interrupts are enabled, more urgent work can hold a real thread up for any time. This
// does so at accesses of C to shared memory, which a schedule picks.

import { type Site, lineOf } from '../../kernel/backtrace.js';
import { MILLISECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import { Random } from '../../util/random.js';
import type { TestPoints } from '../test-points.js';

/** A thread goes on after this long, even if the interrupts that it waits for have not come. */
const LONGEST_HOLD_NS = 150 * MILLISECOND;

/** After so many holds with no interrupt, they are kept short: a table of writes would take minutes. */
const MAX_QUIET_HOLDS = 2;
const SHORT_HOLD_NS = MILLISECOND;

const MEAN_GAPS = [10, 30, 100, 300];
const MAX_GAP = 2 ** 16;
const MAX_HOLDS_AT_A_LINE = 40;
const MAX_INTERRUPTS = 3;

/** Is asked at each access, and answers how many interrupts to wait for. 0 lets the thread go on. */
export type Schedule = (sites: () => readonly Site[]) => number;

export interface Hold {
  readonly sites: readonly Site[];
  readonly durationNs: number;
}

export function seededSchedule(seed: number): Schedule {
  const random = new Random(seed);
  const meanGap = random.pick(MEAN_GAPS);
  const holdsAtLine = new Map<string, number>();

  let gap = meanGap;
  let accessesLeft = random.between(1, 2 * gap);

  return (sites) => {
    if (--accessesLeft > 0) return 0;

    const line = sites().slice(0, 1).map(lineOf).join();
    const holds = (holdsAtLine.get(line) ?? 0) + 1;
    const hasHadEnough = holds > MAX_HOLDS_AT_A_LINE;

    // A loop over pixels would otherwise never get to its end.
    gap = hasHadEnough ? Math.min(2 * gap, MAX_GAP) : meanGap;
    accessesLeft = random.between(1, 2 * gap);

    holdsAtLine.set(line, holds);
    return hasHadEnough ? 0 : random.between(1, MAX_INTERRUPTS);
  };
}

export class Races {
  schedule: Schedule | undefined;
  onHold: ((hold: Hold) => void) | undefined;

  /** How long threads have been held up, in all. */
  heldNs = 0;

  readonly #kernel: Kernel;
  #interrupts = 0;
  #quietHolds = 0;

  constructor(kernel: Kernel, testPoints: TestPoints, seed: number) {
    this.#kernel = kernel;
    this.schedule = seededSchedule(seed);

    testPoints.on('captureEnabled', () => (this.#quietHolds = 0));
    kernel.observers.push({
      threadRuns: () => {},
      threadStops: () => {},
      handlerReturns: () => {
        this.#interrupts++;
        this.#quietHolds = 0;
      },
    });
  }

  /** C is about to access shared memory. Returns what its thread must go through first, if anything. */
  atAccess(): (() => Promise<void>) | undefined {
    const { interrupts } = this.#kernel;
    if (!this.schedule || interrupts.masked || interrupts.inInterrupt) return undefined;

    const count = this.schedule(this.#kernel.runningSites);
    return count > 0 ? () => this.#hold(count) : undefined;
  }

  /** The thread stays ready, so higher threads run meanwhile, and lower ones do not. */
  async #hold(interrupts: number): Promise<void> {
    const kernel = this.#kernel;
    const { clock, scheduler } = kernel;
    const sites = kernel.runningSites();
    const start = clock.now;

    const goal = this.#interrupts + interrupts;
    const end = start + (this.#quietHolds < MAX_QUIET_HOLDS ? LONGEST_HOLD_NS : SHORT_HOLD_NS);
    this.#quietHolds++;

    while (this.#interrupts < goal && clock.now < end) {
      const step = Math.min(end, clock.nextTime) - clock.now;

      this.heldNs += step;
      kernel.spend(step);
      await scheduler.call('an access to shared memory', () => {});
    }
    this.onHold?.({ sites, durationNs: clock.now - start });
  }
}
