// The command line that checks the same drivers on the same board.

import { CProgram } from '../../../c/bridge/program.js';
import { requestBehind } from '../../compiler/compile.js';
import type { CheckOptions } from './check-driver.js';

/** An object, such as a driver in TypeScript, has no flag, and is left out. */
function flag(name: string, value: unknown): string[] {
  const values: unknown[] = [value].flat();
  const words = values.filter((each) => typeof each === 'string' || typeof each === 'number');

  return words.flatMap((word) => [name, String(word)]);
}

/** `--only` and a case's name complete it. */
export function argumentsFor(options: CheckOptions): string[] {
  const request = options.csrc instanceof CProgram ? requestBehind(options.csrc) : undefined;
  const { includeDirs, defines, api } = request ?? options;

  return [
    'check',
    ...[options.scripts ?? []].flat(),
    ...flag('--os', options.os),
    ...flag('--sensor', options.sensor),
    ...flag('--table', options.table),
    ...flag('--signal', options.signal),
    ...flag('--scene', options.scene),
    ...flag('--dir', options.dir),
    ...flag('--heap', options.heap),
    ...flag('--fault', options.faults),
    ...flag('--seed', options.seed),
    ...flag('--seeds', options.seeds),
    ...flag('--csrc', request?.paths ?? options.csrc),
    ...flag('--api', api),
    ...flag('-I', includeDirs),
    ...flag('-D', defines),
  ];
}
