import { type CImage, CProgram } from '../../c/bridge/program.js';
import { OptionError } from '../../util/errors.js';
import { checkOptionNames } from '../../util/options.js';

export interface CompileOptions {
  /** Folders to search for headers, before those of the sources and ours. As `-I`. */
  includeDirs?: readonly string[];
  /** Each is `NAME` or `NAME=value`. As `-D`. */
  defines?: readonly string[];
}

export const COMPILE_OPTIONS = ['includeDirs', 'defines'];

function listOf(option: string, accepted: string, value: unknown): string[] {
  const list: unknown[] = [value].flat();
  if (list.every((each) => typeof each === 'string')) return list;

  throw new OptionError(option, accepted, value);
}

/** Most boards run no C, so none of this is loaded before it is needed. */
async function loadOrBuild(
  paths: string[],
  includeDirs: string[],
  defines: string[],
): Promise<CImage> {
  const { gatherSources } = await import('./sources.js');
  const { entryFor, readEntry, writeEntry } = await import('./cache.js');

  const set = gatherSources(paths, includeDirs, defines);
  const entry = await entryFor(set);
  const cached = await readEntry(entry);
  if (cached) return cached;

  const { buildInChildProcess } = await import('./start-build.js');
  const image = await buildInChildProcess(set);

  await writeEntry(entry, image);
  return image;
}

/** Compiles C sources for `createBoard`. A mistake in them is thrown as a `CError`. */
export async function compileC(
  sources: string | readonly string[],
  options: CompileOptions = {},
): Promise<CProgram> {
  checkOptionNames('compileC', options, COMPILE_OPTIONS);

  const image = await loadOrBuild(
    listOf('the C sources', 'a path, or a list of paths', sources),
    listOf('includeDirs', 'a list of folders', options.includeDirs ?? []),
    listOf('defines', 'a list such as ["NAME", "NAME=value"]', options.defines ?? []),
  );
  return new CProgram(image, await WebAssembly.compile(new Uint8Array(image.binary)));
}
