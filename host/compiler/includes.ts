// Gathers the files that a source includes. The compiler sees nothing else, so they are also all
// that its result depends on.

import { dirname, relative, resolve, sep } from 'node:path';

import { CamboardError } from '../../util/errors.js';
import { type Disk, type SourceFile, sourceFile } from './disk.js';
import { isOurs, showPath } from './paths.js';

const MAX_FILES = 5000;

/** Any name in quotes or angle brackets on a line for the preprocessor may be a header's. */
const DIRECTIVE = /(?:^|\*\/)[ \t]*#[ \t]*(include|import|define|if|elif)(?:.*\\\r?\n)*.*/gm;
const HEADER_NAME = /"([^"\0\n]+)"|<([^<>\0\n]+)>/g;

/** Where headers are looked for. All paths are absolute. */
export interface Search {
  readonly path: readonly string[];
  /** Whether the user's copy of a header, in this folder, gives way to ours. */
  isReplaced(name: string, folder: string): boolean;
}

/** A header as a file in `folder` names it. */
export interface Include {
  readonly name: string;
  readonly folder: string;
}

/** It takes no notice of `#if`. A name that macros put together is left to the compiler to find. */
export function headerNamesIn(text: string): string[] {
  return [...text.matchAll(DIRECTIVE)].flatMap(([directive, keyword]) =>
    [...directive.matchAll(HEADER_NAME)]
      .map(([, quoted, bracketed]) => quoted ?? bracketed ?? '')
      .filter((name) => keyword === 'include' || keyword === 'import' || /\.(h|inc)$/i.test(name)),
  );
}

const scanned = new WeakMap<SourceFile, string[]>();

function headerNamesOf(file: SourceFile): string[] {
  const names = scanned.get(file) ?? headerNamesIn(file.text);

  scanned.set(file, names);
  return names;
}

export class Includes {
  readonly files = new Map<string, SourceFile>();

  /** The names that the user's files ask for, and whether a folder of the user's has each. */
  readonly asked = new Map<string, boolean>();

  readonly #usedFolders = new Set<string>();
  readonly #disk: Disk;
  readonly #search: Search;

  constructor(disk: Disk, search: Search) {
    this.#disk = disk;
    this.#search = search;
  }

  /** Only the folders that have a header, so that our own sources are cached for every project. */
  get searchPath(): string[] {
    return this.#search.path.filter((folder) => this.#usedFolders.has(folder));
  }

  addFile(path: string): void {
    if (this.files.has(path)) return;
    if (this.files.size >= MAX_FILES) {
      const [source = path] = this.files.keys();
      throw new CamboardError(`${showPath(source)} includes over ${MAX_FILES} files`);
    }

    const file = this.#disk.read(path);
    this.files.set(path, file);

    for (const name of headerNamesOf(file)) this.addHeader({ name, folder: dirname(path) });
  }

  /** It takes every match, as `#include_next` may need. */
  addHeader({ name, folder }: Include): void {
    const folders = [folder, ...this.#search.path];
    const matches = folders
      .map((each) => [each, resolve(each, name)] as const)
      .filter(([each, path]) => this.#isUsable(name, each, path))
      .map(([, path]) => path);

    if (!isOurs(folder)) {
      this.asked.set(name, this.asked.get(name) || !matches.every(isOurs));
    }

    for (const path of matches) this.addFile(path);
    if (matches.length === 0) this.#addLoosely(name, folders);
  }

  #isUsable(name: string, folder: string, path: string): boolean {
    if (!this.#disk.isFile(path)) return false;

    // With #include_next it does not take the place of ours, but adds to it.
    const isUsable =
      isOurs(path) ||
      !this.#search.isReplaced(name, folder) ||
      /^\s*#\s*include_next\b/m.test(this.#disk.read(path).text);

    if (isUsable) this.#usedFolders.add(folder);
    return isUsable;
  }

  /** The other spelling becomes a file that includes the real one, so that `#pragma once` holds. */
  #addLoosely(name: string, folders: readonly string[]): void {
    for (const folder of folders) {
      const real = this.#disk.findLoosely(folder, name);
      if (!this.#isUsable(relative(folder, real), folder, real)) continue;

      const alias = resolve(folder, name);
      const target = relative(dirname(alias), real).replaceAll(sep, '/');

      this.files.set(alias, sourceFile(Buffer.from(`#include "${target}"\n`)));
      this.addFile(real);
      return;
    }
  }
}

const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** C with a space for each comment, string and character constant. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, ' ');
}
