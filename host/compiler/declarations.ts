// The SDK's versions differ in their structs and command numbers. Where a program has its own
// camera headers, the compiler is asked what they declare.

import { join } from 'node:path';

import type { Declarations } from '../../c/bridge/program.js';
import { readEntry, writeEntry } from './cache.js';
import type { Disk } from './disk.js';
import { OWN_FOLDER, isOurs, showPath } from './paths.js';
import type { GetTools } from './source.js';
import type { Unit } from './unit.js';

export const DECLARATIONS_SOURCE = join(OWN_FOLDER, 'support', 'declarations.c');

const NONE: Declarations = { structs: {}, commands: {} };

/** One for each of the SDK's headers, in the order in which they build on each other. */
const DEFINITIONS = [
  /\bstruct\s+rk_camera_device\s*\{/,
  /\bstruct\s+rk_vicap_device\s*\{/,
  /\bstruct\s+vicap_video_buf\s*\{/,
];

/** The user's files that take the place of our camera.h, vicap.h and drv_vicap.h. */
export function findOwnHeaders(disk: Disk, units: readonly Unit[]): string[] {
  const paths = [...new Set(units.flatMap((unit) => unit.paths))].filter(
    (path) => !isOurs(path) && disk.isFile(path),
  );
  const headers = DEFINITIONS.flatMap(
    (definition) => paths.find((path) => definition.test(disk.read(path).text)) ?? [],
  );
  return [...new Set(headers)];
}

/** `unit` is unset for a program that uses our headers. */
export async function findDeclarations(
  unit: Unit | undefined,
  tools: GetTools,
): Promise<{ declarations: Declarations; warning: string }> {
  if (!unit) return { declarations: NONE, warning: '' };

  const cached = await readEntry<Declarations>(unit.key);
  const declarations = cached ?? (await (await tools()).run('describe', unit.files));

  if (!declarations) {
    const names = unit.firstHeaders.map(showPath).join(' and ');
    const warning =
      `warning: ${names} cannot be compiled without what the sources put in front, ` +
      'so the structs and commands are taken to be those of the SDK of 2020\n';

    return { declarations: NONE, warning };
  }

  if (!cached) await writeEntry(unit.key, declarations);
  return { declarations, warning: '' };
}
