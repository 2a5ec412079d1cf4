// What the compiler knows of another ecosystem. Its headers and glue are in c/layers/<api>/.

import type { Disk } from '../disk.js';

/** What a layer adds to a program, beside its own headers and glue. Paths are absolute. */
export interface Additions {
  /** Folders of headers that come with the driver. */
  readonly includeDirs?: readonly string[];
  /** Sources that come with the driver. Those that the user has named may be among them. */
  readonly sources?: readonly string[];
  /** Named sources whose work the glue does, and which are left out. */
  readonly replaced?: readonly string[];
  /** Macros for the driver and the glue, each `NAME` or `NAME=value`. The user's own win. */
  readonly defines?: readonly string[];
}

/** A source that comes with the driver, and is linked whether or not the user names it. */
export interface Companion {
  readonly file: string;
  /** The functions and tables that it defines. */
  readonly names: RegExp;
}

/** The files that an ecosystem ships with a driver, so that the layer has none of them. */
export interface DriverFiles {
  readonly headers: RegExp;
  readonly sources: readonly Companion[];
  /** Where its repository has them, relative to a source's folder or to an include folder. */
  readonly layout: readonly string[];
}

export interface Layer {
  /** A source that includes such a header is written for this ecosystem. */
  readonly sign: RegExp;

  readonly driverFiles?: DriverFiles;

  /** Looks at the driver's sources, and around them. `defines` are the user's. */
  prepare?(
    disk: Disk,
    sources: readonly string[],
    includeDirs: readonly string[],
    defines: readonly string[],
  ): Additions;
}
