// Paths on the board: absolute, separated by `/`, with no `.` or `..`.

import { quote } from '../../util/text.js';
import { FileError } from './errors.js';

/** Resolves `path` against the directory `from`. */
export function resolvePath(from: string, path: string): string {
  if (/\p{Cc}/u.test(path))
    throw new FileError(quote(path), 'a name cannot hold control characters');

  const parts: string[] = [];

  for (const part of (path.startsWith('/') ? path : `${from}/${path}`).split('/')) {
    if (part === '..' && parts.pop() === undefined) {
      throw new FileError(path, "it leads out of the board's folder; --dir chooses another");
    }
    if (part !== '' && part !== '.' && part !== '..') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || '/';
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
