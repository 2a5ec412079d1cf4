// A file has three names: on this machine, in messages, and in the compiler's own file system.

import { join, relative, sep } from 'node:path';

import { isWithin } from '../node/host-paths.js';
import { packagePath } from '../node/package.js';

export const OWN_FOLDER = packagePath('c');

export const isOurs = (path: string): boolean => isWithin(OWN_FOLDER, path);

/** A path as messages show it. */
export function showPath(path: string): string {
  if (isOurs(path)) return join('camboard', relative(OWN_FOLDER, path));
  return isWithin('.', path) ? relative('.', path) || '.' : path;
}

/** Where the compiler sees a file. It has a /usr and a /tmp of its own. */
export function mount(path: string): string {
  const inside = isOurs(path) ? join('camboard', relative(OWN_FOLDER, path)) : join('host', path);
  return `/${inside.split(sep).filter(Boolean).join('/')}`;
}

/** Rewrites the compiler's paths in a text as the user knows them. */
export function unmount(text: string): string {
  return text
    .replaceAll(`${mount(process.cwd())}/`, '')
    .replace(/(?<![\w/.])\/host\//g, '/')
    .replace(/(?<![\w/.])\/camboard\//g, 'camboard/');
}
