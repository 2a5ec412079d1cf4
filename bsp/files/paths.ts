// Paths on the board: absolute, separated by `/`, with no `.` or `..`.

import { quote } from '../../util/text.js';
import { FileError } from './errors.js';

/** Resolves `path` against the directory `from`. */
export function resolvePath(from: string, path: string): string {
  if (/\p{Cc}/u.test(path)) {
    throw new FileError(quote(path), 'a name cannot hold control characters');
  }

  const absolute = path.startsWith('/') ? path : `${from}/${path}`;
  const parts: string[] = [];

  for (const part of absolute.split('/')) {
    if (part === '' || part === '.') continue;

    if (part !== '..') {
      parts.push(part);
    } else if (parts.length > 0) {
      parts.pop();
    } else {
      throw new FileError(path, "it leads out of the board's folder; --dir chooses another");
    }
  }
  return `/${parts.join('/')}`;
}

/** As `resolvePath`, for a path of RKOS's. The board's folder is drive A:. */
export function resolveOnDrive(from: string, path: string): string {
  const [, drive, rest = ''] = /^(?:([a-z]):)?(.*)$/is.exec(path) ?? [];
  if (drive && drive.toUpperCase() !== 'A') throw new FileError(path, 'the only drive is A:');

  return resolvePath(drive ? '/' : from, rest.replaceAll('\\', '/'));
}

export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || '/';
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot, or else empty. It takes a path of the host's too. */
export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0] ?? '';
}
