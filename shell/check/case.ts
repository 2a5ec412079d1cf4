// What `check` is made of: groups, which look at the driver and then list their cases.

import type { Board } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import type { Bench } from './bench.js';

/** What is being checked. It is plain data, because each worker gets a copy. */
export interface Subject {
  /** Whether `sensor_0` and `vicap_0` are under test. */
  readonly sensor: boolean;
  readonly vicap: boolean;
  readonly hasC: boolean;
  readonly scripts: readonly { readonly name: string; readonly text: string }[];
  /** How many seeds each seeded case gets. */
  readonly seeds: number;
}

export interface Lab {
  readonly subject: Subject;
  /** A board that has not booted yet, with these options in place of the user's. */
  createBoard(options?: BoardOptions): Promise<Board>;
}

/** It uses only the public device calls, so it judges a driver in C and in TypeScript alike. */
export interface Case {
  /** Such as `capture/restart`. It has no space, and is the same in every run. */
  readonly name: string;
  /** How its board differs from the user's. */
  readonly board?: BoardOptions;
  run(bench: Bench): Promise<void>;
}

export interface Group<Facts = unknown> {
  /** What its cases' names start with, before the slash. */
  readonly name: string;

  appliesTo(subject: Subject): boolean;

  /** Finds out what the cases depend on, such as the modes. The result must be plain data. */
  survey(bench: Bench): Promise<Facts>;

  cases(facts: Facts, subject: Subject): Case[];
}
