// Finds the files that come with a driver: beside it, in a -I folder, or where its repository has them.

import { dirname, join } from 'node:path';

import { CamboardError } from '../../../util/errors.js';
import type { Disk } from '../disk.js';
import { headerNamesIn, withoutComments } from '../includes.js';
import type { Companion, DriverFiles } from './layer.js';

/** A function with its body, or a table with its values. */
const DEFINITION = /\b(\w+)\s*(?:\([^;{}()]*\)|(?:\[[^\][]*\]\s*)?=)\s*\{/g;

export const adviceOnDriverFile = (file: string): string =>
  `${file} comes with the driver: put it beside the driver, or give -I the folder that has it.`;

export class DriverTree {
  readonly #disk: Disk;
  readonly #files: DriverFiles;
  readonly #sources: string[];

  /** Those that the compiler searches anyway. */
  readonly #ownFolders: readonly string[];
  readonly #folders: readonly string[];

  constructor(
    disk: Disk,
    files: DriverFiles,
    sources: readonly string[],
    includeDirs: readonly string[],
  ) {
    this.#disk = disk;
    this.#files = files;
    this.#sources = [...sources];
    this.#ownFolders = [...new Set([...includeDirs, ...sources.map(dirname)])];

    const around = this.#ownFolders.flatMap((own) => files.layout.map((step) => join(own, step)));
    this.#folders = [...new Set([...this.#ownFolders, ...around])];

    for (const companion of files.sources) this.add(companion);
  }

  /** Those that the user has named, and their companions. */
  get sources(): readonly string[] {
    return this.#sources;
  }

  /** The folders of the headers that the sources include, directly or not. */
  get includeDirs(): string[] {
    const reached = new Set(this.#sources);

    // A set's iterator also visits what is added on the way.
    for (const path of reached) {
      for (const header of this.headersOf(path)) reached.add(header);
    }
    return [...new Set([...this.#ownFolders, ...[...reached].map(dirname)])];
  }

  /** It is left out if a source defines its names already. If it is missing, the link will say so. */
  add({ file, names }: Companion): void {
    const definesNames = (path: string): boolean =>
      this.namesDefinedIn(path).some((name) => names.test(name));
    if (this.#sources.some(definesNames)) return;

    const found = this.#findAll(file).find(definesNames);
    if (found) this.#sources.push(found);
  }

  find(name: string): string | undefined {
    return this.#findAll(name)[0];
  }

  /** For a header that the glue cannot do without. */
  require(name: string): string {
    const path = this.find(name);
    if (!path) throw new CamboardError(`${name} is not found.\n${adviceOnDriverFile(name)}`);
    return path;
  }

  /** Those of a file's includes that come with the driver. */
  headersOf(path: string): string[] {
    return headerNamesIn(this.#disk.read(path).text)
      .filter((name) => this.#files.headers.test(name))
      .flatMap((name) => this.find(name) ?? []);
  }

  /** A file's text, without its comments and strings. */
  codeOf(path: string): string {
    return withoutComments(this.#disk.read(path).text);
  }

  /** What other sources can link to. It takes no notice of `#if`. */
  namesDefinedIn(path: string): string[] {
    const code = this.codeOf(path);
    const isStatic = (index: number): boolean =>
      /\bstatic\b[\w\s*]*$/.test(code.slice(Math.max(0, index - 100), index));

    return [...code.matchAll(DEFINITION)].flatMap(({ 1: name = '', index }) =>
      isStatic(index) ? [] : name,
    );
  }

  #findAll(name: string): string[] {
    return this.#folders
      .map((folder) => join(folder, name))
      .filter((path) => this.#disk.isFile(path));
  }
}
