// What to say of a source that compiles to nothing.

import { basename } from 'node:path';

import type { OsName } from '../../adapter/system.js';
import { isOurs, showPath } from './paths.js';
import { SDK_SYSTEMS } from './sdk.js';
import type { Unit } from './unit.js';

/** A source for both systems tests a switch of each. */
function forSystem(os: OsName, switches: readonly string[]): readonly string[] {
  const own = switches.filter((name) => SDK_SYSTEMS[os].switches.test(name));
  return own.length > 0 ? own : switches;
}

/** Continues a sentence about the source. `switches` are those that it waits for. */
export function explainEmpty(os: OsName, unit: Unit, switches: readonly string[]): string {
  const names = forSystem(os, switches);
  if (names.length === 0) return 'compiles to nothing: it defines no function and no variable';

  const config = unit.paths.find(
    (path) => basename(path) === SDK_SYSTEMS[os].config && !isOurs(path),
  );
  const flags = names.map((name) => `-D ${name}`).join(' ');
  const [verb, pronoun] = names.length === 1 ? ['is', 'it'] : ['are', 'them'];
  const inConfig = config ? `in ${showPath(config)}, or ` : '';

  return (
    `compiles to nothing, because ${names.join(' and ')} ${verb} off: ` +
    `turn ${pronoun} on ${inConfig}with ${flags}`
  );
}
