// Gathers the files that a program is made from. The compiler sees nothing else, so they are also
// all that its result depends on.

import { readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';

import { FileError, fileError } from '../../bsp/files/errors.js';
import { detectEncoding } from '../../shell/text-files.js';
import { CamboardError, OptionError } from '../../util/errors.js';
import { isWithin } from '../node/host-paths.js';
import { packagePath } from '../node/package.js';
import { toFileError } from '../node/system-errors.js';

const MAX_FILE_MIB = 32;
const MAX_FILES = 5000;

export const OWN_FOLDER = packagePath('c');
export const SUPPORT_SOURCE = join(OWN_FOLDER, 'support', 'support.c');
export const CHECKS_HEADER = join(OWN_FOLDER, 'support', 'checks.h');

/** Any name in quotes or angle brackets on a line for the preprocessor may be a header's. */
const DIRECTIVE = /^[ \t]*#[ \t]*(?:include|import|define|if|elif).*/gm;
const HEADER_NAME = /"([^"\0]+)"|<([^<>\0]+)>/g;

/** All paths are absolute. */
export interface SourceSet {
  readonly sources: readonly string[];
  readonly searchPath: readonly string[];
  /** The text that comes before each source. */
  readonly prelude: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** A path as messages show it. */
export function showPath(path: string): string {
  if (isWithin(OWN_FOLDER, path)) return join('camboard', relative(OWN_FOLDER, path));
  return isWithin('.', path) ? relative('.', path) || '.' : path;
}

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** UTF-16 becomes UTF-8. Any other bytes stay, since comments come in every encoding. */
function readText(path: string): Uint8Array {
  const name = showPath(path);

  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw fileError(name, 'EISDIR');
    if (!stats.isFile()) throw new FileError(name, 'it is not an ordinary file');
    if (stats.size > MAX_FILE_MIB * 2 ** 20) {
      throw new FileError(name, `it is larger than ${MAX_FILE_MIB} MiB`);
    }

    const bytes = readFileSync(path);
    const encoding = bytes.length < 2 ? 'utf-8' : detectEncoding(bytes);
    return encoding === 'utf-8' ? bytes : Buffer.from(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    throw toFileError(name, error);
  }
}

/** Finds a header as Windows would, in any letter case and with either slash. */
function findLoosely(folder: string, name: string): string {
  return name.split(/[/\\]/).reduce((parent, part) => {
    const entries = statOf(parent)?.isDirectory() ? namesIn(parent) : [];
    return join(
      parent,
      entries.find((entry) => entry.toLowerCase() === part.toLowerCase()) ?? part,
    );
  }, folder);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

class Gatherer {
  readonly files = new Map<string, Uint8Array>();
  readonly #searchPath: readonly string[];

  constructor(searchPath: readonly string[]) {
    this.#searchPath = searchPath;
  }

  /** `path` is where the compiler will look, and `real` is where the file is. */
  add(path: string, real = path): void {
    if (this.files.has(path)) return;
    if (this.files.size === MAX_FILES) {
      throw new CamboardError(`the C program includes over ${MAX_FILES} files`);
    }

    const bytes = readText(real);
    this.files.set(path, bytes);
    this.scan(
      Buffer.from(bytes)
        .toString()
        .replace(/^\uFEFF/, ''),
      dirname(path),
    );
  }

  /** It takes no notice of `#if`, and takes every match, as `#include_next` may need. */
  scan(text: string, folder: string): void {
    for (const [directive] of text.matchAll(DIRECTIVE)) {
      for (const [, quoted, bracketed] of directive.matchAll(HEADER_NAME)) {
        const name = quoted ?? bracketed ?? '';
        const isInclude = /^\s*#\s*i[nm]/.test(directive);
        if (isInclude || /\.(h|inc)$/i.test(name)) {
          this.#addMatches(name, [folder, ...this.#searchPath]);
        }
      }
    }
  }

  #addMatches(name: string, folders: readonly string[]): void {
    const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
    const exact = folders.map((folder) => resolve(folder, name)).filter(isFile);

    for (const path of exact) this.add(path);
    if (exact.length > 0) return;

    const folder = folders.find((each) => isFile(findLoosely(each, name)));
    if (folder) this.add(resolve(folder, name), findLoosely(folder, name));
  }
}

/** Searched so that `"adapter.h"` finds the user's copy whenever `"adapter/adapter.h"` does. */
function sdkFoldersIn(folder: string): string[] {
  return ['adapter', 'camera', 'camera/adapter', 'vicap']
    .map((name) => join(folder, name))
    .filter((each) => statOf(join(each, `${basename(each)}.h`)));
}

function toDirective(define: string): string {
  const [, name, value = '1'] =
    /^([A-Za-z_]\w*(?:\([\w\s,.]*\))?)(?:=(.*[^\\]|))?$/.exec(define) ?? [];
  if (name === undefined || /[\r\n]/.test(define)) {
    throw new OptionError('a define', 'NAME or NAME=value', define);
  }

  return `#define ${name} ${value}\n`;
}

export function gatherSources(
  paths: readonly string[],
  includeDirs: readonly string[],
  defines: readonly string[],
): SourceSet {
  const missing = includeDirs.find((folder) => !statOf(folder)?.isDirectory());
  if (missing !== undefined) {
    throw new OptionError('an include folder', 'a folder that exists', missing);
  }

  const sources = [...new Set(paths.map((path) => resolve(path)))];
  const userFolders = [...includeDirs, ...sources.map(dirname)];
  const folders = [
    ...userFolders,
    ...userFolders.flatMap(sdkFoldersIn),
    join(OWN_FOLDER, 'include'),
  ];
  const searchPath = [...new Set(folders.map((folder) => resolve(folder)))];
  const prelude = ['__RT_THREAD__', ...defines].map(toDirective).join('');
  const gatherer = new Gatherer(searchPath);

  for (const path of [...sources, SUPPORT_SOURCE, CHECKS_HEADER]) gatherer.add(path);
  gatherer.scan(prelude, OWN_FOLDER);

  const binary = sources.find((path) => gatherer.files.get(path)?.includes(0));
  if (binary) throw new FileError(showPath(binary), 'it is not text, so it cannot be a C source');

  return { sources, searchPath, prelude, files: gatherer.files };
}
