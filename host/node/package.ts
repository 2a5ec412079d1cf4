import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/**
 * One of the package's own files. It is found by the package's name, since this file is also
 * bundled.
 */
export function packagePath(...parts: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve('camboard/package.json')), ...parts);
}
