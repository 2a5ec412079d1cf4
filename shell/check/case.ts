// What `check` is made of: groups, which look at the driver and then list their cases.

import type { Board } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import type { SensorKit } from '../../bsp/board/sensors.js';
import type { Api } from '../../c/bridge/program.js';
import type { Outcome, Run } from './outcome.js';

export interface Script {
  readonly name: string;
  readonly lines: readonly string[];
}

/** What is being checked. It is plain data, because each worker gets a copy. */
export interface Subject {
  /** Whether `sensor_0` and `vicap_0` are under test. */
  readonly sensor: boolean;
  readonly vicap: boolean;
  /** Unset if there is no C. */
  readonly api: Api | undefined;
  readonly scripts: readonly Script[];
  /** How many seeds each seeded case gets. */
  readonly seeds: number;
}

export interface Lab {
  readonly subject: Subject;
  /** The user's chip, and the driver that it has if none is in C. */
  readonly kit: SensorKit;

  /** A board that has not booted yet, with these options in place of the user's. */
  createBoard(options: BoardOptions): Promise<Board>;
  /** Lets a user's drivers in TypeScript take the place of ours, on a board that has booted. */
  setUp(board: Board): Promise<void>;
}

/** It uses only the public device calls, so it judges a driver in C and in TypeScript alike. */
export interface Case {
  /** Such as `capture/restart`. It is the same in every run. */
  readonly name: string;
  run(lab: Lab): Promise<Outcome>;
}

export interface Group<Facts = unknown> {
  /** What its cases' names start with, before the slash. */
  readonly name: string;

  appliesTo(subject: Subject): boolean;

  /** Finds out what the cases depend on, such as the modes. The result must be plain data. */
  survey(lab: Lab): Promise<Run<Facts>>;

  cases(facts: Facts, subject: Subject): Case[];
}

export function seedsOf({ seeds }: Subject): number[] {
  return Array.from({ length: seeds }, (_, index) => index + 1);
}
