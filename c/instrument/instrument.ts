// Puts the checks of c/support/ into a module. It runs before the optimiser, which would otherwise
// remove or exploit the mistakes that they look for.

import { withoutMetadata } from './debug-info.js';
import { instrumentFunction } from './function.js';
import { guardGlobal } from './globals.js';
import { parseDefinition } from './ir.js';
import { Module } from './module.js';
import { CHECK_PREFIX } from './output.js';
import type { Sites } from './sites.js';

/** With its checks, no function is pure: a call must be made even if its result is not used. */
function withoutPurity(line: string): string {
  return line.startsWith('attributes #') ? line.replace(/ memory\([^)]*\)/, '') : line;
}

/** `showPath` turns a path of the compiler's into one that the user knows. */
export function instrument(
  lines: readonly string[],
  sites: Sites,
  showPath: (path: string) => string,
  isForCheck = false,
): string[] {
  const module = new Module(lines, sites, showPath, isForCheck);
  const pieces: string[][] = [];

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const name = parseDefinition(line)?.name;

    if (name === undefined || name.startsWith(CHECK_PREFIX)) {
      pieces.push([withoutPurity(guardGlobal(line, module))]);
    } else {
      const end = lines.indexOf('}', index);
      pieces.push(instrumentFunction(module, name, lines.slice(index, end)));
      index = end - 1;
    }
  }
  return withoutMetadata(pieces.flat());
}

export function hasCode(lines: readonly string[]): boolean {
  return lines.some(
    (line) => /^(define |@\w+ = )/.test(line) && !line.includes(`@${CHECK_PREFIX}`),
  );
}
