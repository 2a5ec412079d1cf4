// A layer has the names that known drivers use. This says what to do about one that it lacks.

import { adviceOnDriverFile } from './driver-tree.js';
import { LAYERS, type LayerName } from './index.js';

/** How the compiler and the linker complain of a name, and how the user can supply it. */
const REMEDIES: readonly [complaint: RegExp, remedy: (name: string) => string][] = [
  [/'([^']+)' file not found/g, () => 'give -I a folder that has it; an empty file will often do'],
  [
    /use of undeclared identifier '(\w+)'|unknown type name '(\w+)'/g,
    (name) => `define it with -D ${name}=...`,
  ],
  [
    /(\w+) is not defined in any source/g,
    () => 'write it in a source of your own, and add that to --csrc',
  ],
  [
    /no member named '(\w+)'|field designator '(\w+)' does not refer|incomplete (?:definition of )?type '(?:const )?(struct \w+)'/g,
    () => 'take out its use, or declare it in a header of your own that ends with #include_next',
  ],
];

const MAX_NAMES = 10;

/** The file of the driver's own that a name is, or that defines it. */
function driverFileOf(layer: LayerName, name: string): string | undefined {
  const files = LAYERS[layer].driverFiles;

  if (name.endsWith('.h')) return files?.headers.test(name) ? name : undefined;
  return files?.sources.find(({ names }) => names.test(name))?.file;
}

/** The lines to add to a build's error message. */
export function adviseOnMissingNames(layer: LayerName, message: string): string[] {
  const lines = REMEDIES.flatMap(([complaint, remedy]) =>
    [...message.matchAll(complaint)].map(([text, ...names]) => {
      const name = names.find(Boolean) ?? '';
      const file = /not found|not defined/.test(text) ? driverFileOf(layer, name) : undefined;

      return file
        ? adviceOnDriverFile(file)
        : `The ${layer} layer does not have ${name}: ${remedy(name)}.`;
    }),
  );
  return [...new Set(lines)].slice(0, MAX_NAMES);
}
