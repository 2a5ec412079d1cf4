// One source, with all that it takes to compile it.

import { join } from 'node:path';

import { keyOf } from './cache.js';
import type { Disk } from './disk.js';
import { type Include, Includes, type Search, headerNamesIn } from './includes.js';
import { OWN_FOLDER, showPath } from './paths.js';

export const CHECKS_HEADER = join(OWN_FOLDER, 'support', 'checks.h');

/** Glue is a layer's own C. It gets the same checks as the user's, and the support gets none. */
export type Role = 'user' | 'glue' | 'support';

interface UnitSpec {
  readonly source: string;
  readonly role: Role;
  /** Its place in the program. */
  readonly index: number;
  readonly search: Search;
  /** The text that comes before the source. */
  readonly prelude: string;
  /** Whether its lines are counted, and its threads can be held up. */
  readonly isForCheck?: boolean;
  /** Headers that come between that text and the source. */
  readonly firstHeaders?: readonly string[];
}

/** A unit as the compiler's process gets it. */
export interface UnitFiles extends Omit<UnitSpec, 'search'> {
  readonly searchPath: readonly string[];
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export class Unit {
  readonly source: string;
  readonly role: Role;
  readonly firstHeaders: readonly string[];

  readonly #spec: UnitSpec;
  readonly #includes: Includes;

  constructor(disk: Disk, spec: UnitSpec) {
    this.source = spec.source;
    this.role = spec.role;
    this.firstHeaders = spec.firstHeaders ?? [];
    this.#spec = spec;
    this.#includes = new Includes(disk, spec.search);

    this.#includes.addFile(spec.source);
    for (const path of [CHECKS_HEADER, ...this.firstHeaders]) this.#includes.addFile(path);
    for (const name of headerNamesIn(spec.prelude)) this.addHeader({ name, folder: OWN_FOLDER });
  }

  /** The source and its headers. */
  get paths(): string[] {
    return [...this.#includes.files.keys()];
  }

  /** It has paths as messages show them, because the compiled code holds them so. */
  get key(): string {
    const { index, role, prelude, isForCheck } = this.#spec;
    const files = [...this.#includes.files].map(([path, { hash }]) => [showPath(path), hash]);
    const searchPath = this.#includes.searchPath.map(showPath);

    return keyOf({ index, role, isForCheck, searchPath, prelude, files });
  }

  get files(): UnitFiles {
    const { source, role, index, prelude, firstHeaders, isForCheck } = this.#spec;
    const { searchPath } = this.#includes;
    const files = [...this.#includes.files].map(([path, { bytes }]) => [path, bytes] as const);

    return {
      source,
      role,
      index,
      prelude,
      firstHeaders,
      isForCheck,
      searchPath,
      files: new Map(files),
    };
  }

  /** Returns whether that has added any file. */
  addHeader(include: Include): boolean {
    const count = this.#includes.files.size;

    this.#includes.addHeader(include);
    return this.#includes.files.size > count;
  }
}
