// What the compiler knows of another ecosystem. Its headers and glue are in c/layers/<api>/.

import type { Disk } from '../disk.js';

/** What a layer adds to a program, beside its own headers and glue. Paths are absolute. */
export interface Additions {
  /** Folders of headers that come with the driver. */
  readonly includeDirs?: readonly string[];
  /** Sources that come with the driver. Those that the user has named may be among them. */
  readonly sources?: readonly string[];
  /** Macros for the driver and the glue, each `NAME` or `NAME=value`. The user's own win. */
  readonly defines?: readonly string[];
}

export interface Layer {
  /** A source that includes such a header is written for this ecosystem. */
  readonly sign: RegExp;

  /** Looks at the driver's sources, and around them. */
  prepare?(disk: Disk, sources: readonly string[], includeDirs: readonly string[]): Additions;
}
