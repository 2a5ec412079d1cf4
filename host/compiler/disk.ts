// The user's files as one build sees them. Sources share most headers, so each is read only once.

import { type Stats, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { FileError, fileError } from '../../bsp/files/errors.js';
import { detectEncoding } from '../../shell/text-files.js';
import { toFileError } from '../node/system-errors.js';
import { sha256 } from './cache.js';
import { isOurs, showPath } from './paths.js';

const MAX_FILE_MIB = 32;

export interface SourceFile {
  readonly bytes: Uint8Array;
  readonly text: string;
  readonly hash: string;
}

export function sourceFile(bytes: Uint8Array): SourceFile {
  return {
    bytes,
    text: new TextDecoder().decode(bytes),
    hash: sha256(bytes),
  };
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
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

function isSameFile(a: Stats | undefined, b: Stats | undefined): boolean {
  if (a?.isDirectory() || b?.isDirectory()) return a?.isDirectory() === b?.isDirectory();
  return a?.mtimeMs === b?.mtimeMs && a?.size === b?.size && a?.ino === b?.ino;
}

function remember<Value>(known: Map<string, Value>, path: string, find: () => Value): Value {
  if (!known.has(path)) known.set(path, find());
  return known.get(path) as Value;
}

export class Disk {
  readonly #stats = new Map<string, Stats | undefined>();
  readonly #listings = new Map<string, string[]>();
  readonly #files = new Map<string, SourceFile>();

  /** The user's folders in which a change may matter. */
  get folders(): string[] {
    const folders = [...this.#listings.keys(), ...[...this.#stats.keys()].map(dirname)];
    return [...new Set(folders)].filter((folder) => !isOurs(folder));
  }

  /** Whether a file that was read or looked for has changed, or a folder has other sources now. */
  get isStale(): boolean {
    const now = new Disk();
    const sourcesOf = (disk: Disk, folder: string): string => disk.#sourceNames(folder).join('/');

    return (
      [...this.#stats].some(([path, stats]) => !isOurs(path) && !isSameFile(stats, statOf(path))) ||
      [...this.#listings.keys()].some(
        (folder) => sourcesOf(this, folder) !== sourcesOf(now, folder),
      )
    );
  }

  isFile(path: string): boolean {
    return this.#stat(path)?.isFile() ?? false;
  }

  isFolder(path: string): boolean {
    return this.#stat(path)?.isDirectory() ?? false;
  }

  read(path: string): SourceFile {
    this.#stat(path);
    return remember(this.#files, path, () => sourceFile(readText(path)));
  }

  /** The names in a folder, in order. There are none if it cannot be read. */
  list(folder: string): readonly string[] {
    return remember(this.#listings, folder, () => {
      try {
        return readdirSync(folder).sort();
      } catch {
        return [];
      }
    });
  }

  /** The paths of the C sources in a folder. */
  sourcesIn(folder: string): string[] {
    return this.#sourceNames(folder)
      .map((name) => join(folder, name))
      .filter((path) => this.isFile(path));
  }

  /** Finds a file as Windows would, in any letter case and with either slash. */
  findLoosely(folder: string, name: string): string {
    return name.split(/[/\\]/).reduce((parent, part) => {
      const entry = this.list(parent).find((each) => each.toLowerCase() === part.toLowerCase());
      return join(parent, entry ?? part);
    }, folder);
  }

  #sourceNames(folder: string): string[] {
    return this.list(folder).filter((name) => /^[^.].*\.c$/i.test(name));
  }

  #stat(path: string): Stats | undefined {
    return remember(this.#stats, path, () => statOf(path));
  }
}
