// The user's files as one build sees them. Sources share most headers, so each is read only once.

import { createHash } from 'node:crypto';
import { type Stats, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { FileError, fileError } from '../../bsp/files/errors.js';
import { detectEncoding } from '../../shell/text-files.js';
import { toFileError } from '../node/system-errors.js';
import { showPath } from './paths.js';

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
    hash: createHash('sha256').update(bytes).digest('hex'),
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

function remember<Value>(known: Map<string, Value>, path: string, find: () => Value): Value {
  if (!known.has(path)) known.set(path, find());
  return known.get(path) as Value;
}

export class Disk {
  readonly #stats = new Map<string, Stats | undefined>();
  readonly #listings = new Map<string, string[]>();
  readonly #files = new Map<string, SourceFile>();

  /** The files and folders that have been looked at, or looked for. A change to one may matter. */
  get consulted(): string[] {
    return [...new Set([...this.#stats.keys(), ...this.#files.keys()])];
  }

  isFile(path: string): boolean {
    return this.#stat(path)?.isFile() ?? false;
  }

  isFolder(path: string): boolean {
    return this.#stat(path)?.isDirectory() ?? false;
  }

  read(path: string): SourceFile {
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
    return this.list(folder)
      .filter((name) => /^[^.].*\.c$/i.test(name))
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

  #stat(path: string): Stats | undefined {
    return remember(this.#stats, path, () => statOf(path));
  }
}
