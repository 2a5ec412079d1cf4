import type { Board } from '../../../bsp/board/board.js';
import type { CheckReport } from '../../../shell/check/report/results.js';
import { checkOptionNames } from '../../../util/options.js';
import { NODE_BOARD_OPTIONS, type NodeBoardOptions, compileIfNeeded } from '../create-board.js';

export interface CheckOptions extends Omit<NodeBoardOptions, 'strict'> {
  /** Files of shell lines, which are run under the same faults and seeds as the drivers. */
  scripts?: string | readonly string[];
  /** Runs the case of this name, or else those that have it in their names. */
  only?: string;
  /** How many seeds each seeded case gets. Default: 6. */
  seeds?: number;
  /** Such as `2/4`, for the second of four parts. */
  shard?: string;
  /** Is called with each board after its boot. It can register a VICAP driver in TypeScript. */
  setUp?: (board: Board) => unknown;
}

const CHECK_OPTIONS = ['scripts', 'only', 'seeds', 'shard', 'setUp'];

/** As `camboard check`. A failed case is in the report. It rejects only if nothing can be tested. */
export async function checkDriver(options: CheckOptions = {}): Promise<CheckReport> {
  const boardOptions = NODE_BOARD_OPTIONS.filter((name) => name !== 'strict');
  checkOptionNames('checkDriver', options, [...boardOptions, ...CHECK_OPTIONS]);

  // Most programs never check a driver, so they do not wait for its cases to load.
  const { CheckSession } = await import('./session.js');
  const { toReport } = await import('../../../shell/check/report/results.js');

  const session = new CheckSession(options, await compileIfNeeded(options, { isForCheck: true }));
  try {
    return toReport(await session.run(await session.plan()));
  } finally {
    session.close();
  }
}
