// What a program is made from: the user's sources, a layer's glue, and our support.

import { join, resolve } from 'node:path';

import type { OsName } from '../../adapter/system.js';
import { FileError } from '../../bsp/files/errors.js';
import type { Api } from '../../c/bridge/program.js';
import { CamboardError, OptionError } from '../../util/errors.js';
import { DECLARATIONS_SOURCE, findOwnHeaders } from './declarations.js';
import type { Disk } from './disk.js';
import { Includes, type Search } from './includes.js';
import {
  type Asked,
  LAYERS,
  type LayerName,
  chooseApi,
  folderOf,
  isForSdk,
  layerSearch,
} from './layers/index.js';
import { OWN_FOLDER, showPath } from './paths.js';
import { SDK_SYSTEMS, sdkSearch } from './sdk.js';
import { type Role, Unit } from './unit.js';

const MAX_SOURCES = 1000;

const SUPPORT_SOURCE = join(OWN_FOLDER, 'support', 'support.c');
const RKOS_CLASSES = join(OWN_FOLDER, 'support', 'rkos-classes.c');

export interface Request {
  /** Files and folders. */
  readonly paths: readonly string[];
  readonly includeDirs: readonly string[];
  readonly defines: readonly string[];
  readonly os: OsName;
  readonly api: Api | undefined;
  /** Whether the user's lines are counted, and the user's threads can be held up. */
  readonly isForCheck: boolean;
}

export interface Plan {
  readonly os: OsName;
  readonly api: Api;
  /** The paths that the user has given, made absolute. */
  readonly named: readonly string[];
  /** In link order. */
  readonly units: readonly Unit[];
  /** Set if the program has camera headers of its own. It is compiled, but not linked. */
  readonly declarations: Unit | undefined;
}

/** Sources that are compiled in the same way. */
interface Group {
  readonly role: Role;
  readonly sources: readonly string[];
  readonly search: Search;
  readonly prelude: string;
}

function toDirective(define: string): string {
  const [, name, value = '1'] =
    /^([A-Za-z_]\w*(?:\([\w\s,.]*\))?)(?:=(.*[^\\]|))?$/.exec(define) ?? [];
  if (name === undefined || /[\r\n]/.test(define)) {
    throw new OptionError('a define', 'NAME or NAME=value', define);
  }

  return `#define ${name} ${value}\n`;
}

const nameOf = (define: string): string => /^\w*/.exec(define)?.[0] ?? '';

/** The user's defines take the place of ours. */
function preludeOf(ours: readonly string[], users: readonly string[]): string {
  const kept = ['CAMBOARD', ...ours].filter((each) => !users.map(nameOf).includes(nameOf(each)));
  return [...kept, ...users].map(toDirective).join('');
}

/** A folder stands for the sources in it, as in the SDK's own build. */
function expand(disk: Disk, path: string): string[] {
  if (!disk.isFolder(path)) return [path];

  const sources = disk.sourcesIn(path);
  if (sources.length === 0) throw new FileError(showPath(path), 'the folder has no .c file');
  return sources;
}

function findSources(disk: Disk, paths: readonly string[]): string[] {
  const sources = [...new Set(paths.flatMap((path) => expand(disk, resolve(path))))];
  if (sources.length > MAX_SOURCES) {
    throw new CamboardError(`the C program has over ${MAX_SOURCES} sources`);
  }

  const binary = sources.find((path) => disk.read(path).bytes.includes(0));
  if (binary) throw new FileError(showPath(binary), 'it is not text, so it cannot be a C source');

  return sources;
}

function findIncludeDirs(disk: Disk, folders: readonly string[]): string[] {
  const missing = folders.find((folder) => !disk.isFolder(resolve(folder)));
  if (missing !== undefined) {
    throw new OptionError('an include folder', 'a folder that exists', missing);
  }

  return folders.map((folder) => resolve(folder));
}

function askedBy(disk: Disk, source: string, search: Search): Asked {
  const includes = new Includes(disk, search);

  includes.addFile(source);
  return { source, headers: includes.asked };
}

class Planner {
  readonly #disk: Disk;
  readonly #request: Request;
  readonly #includeDirs: readonly string[];
  readonly #sources: readonly string[];

  constructor(disk: Disk, request: Request) {
    this.#disk = disk;
    this.#request = request;

    request.defines.forEach(toDirective);
    this.#includeDirs = findIncludeDirs(disk, request.includeDirs);
    this.#sources = findSources(disk, request.paths);
  }

  plan(): Plan {
    const { os, paths } = this.#request;
    const sdk = this.#sdkGroup(this.#sources, this.#includeDirs);
    const asked = this.#sources.map((source) => askedBy(this.#disk, source, sdk.search));
    const api = this.#request.api ?? chooseApi(asked);
    const groups =
      api === 'rockchip' ? [...this.#support(sdk), sdk] : this.#layerGroups(api, asked);

    // A unit's place is a part of its key in the cache, so ours come first, where they stay put.
    const units = groups
      .flatMap(({ sources, ...group }) => sources.map((source) => ({ ...group, source })))
      .map((spec, index) => {
        const isForCheck = this.#request.isForCheck && spec.role === 'user';
        return new Unit(this.#disk, { ...spec, index, isForCheck });
      });

    const named = paths.map((path) => resolve(path));
    return { os, api, named, units, declarations: this.#declarationsUnit(units, sdk) };
  }

  #declarationsUnit(units: readonly Unit[], { search, prelude }: Group): Unit | undefined {
    const firstHeaders = findOwnHeaders(this.#disk, units);
    if (firstHeaders.length === 0) return undefined;

    const spec = { source: DECLARATIONS_SOURCE, role: 'support', index: 0 } as const;
    return new Unit(this.#disk, { ...spec, search, prelude, firstHeaders });
  }

  #sdkGroup(sources: readonly string[], includeDirs: readonly string[]): Group {
    const { os, defines } = this.#request;

    return {
      role: 'user',
      sources,
      search: sdkSearch(this.#disk, os, includeDirs, sources),
      prelude: preludeOf([SDK_SYSTEMS[os].macro], defines),
    };
  }

  /** It is compiled like the sources for the SDK, whose switches and headers decide the layouts. */
  #support(sdk: Group): Group[] {
    return [
      { ...sdk, role: 'support', sources: [SUPPORT_SOURCE] },
      { ...sdk, role: 'glue', sources: this.#request.os === 'rkos' ? [RKOS_CLASSES] : [] },
    ];
  }

  #layerGroups(layer: LayerName, asked: readonly Asked[]): Group[] {
    const sdkSources = asked.filter((each) => isForSdk(each, layer)).map(({ source }) => source);
    const driver = this.#driverGroup(
      layer,
      this.#sources.filter((source) => !sdkSources.includes(source)),
    );

    // With no source for the SDK, every -I is the driver's, and its board.h must not replace ours.
    const sdk = this.#sdkGroup(sdkSources, sdkSources.length > 0 ? this.#includeDirs : []);

    return [
      ...this.#support(sdk),
      { ...sdk, role: 'glue', sources: this.#disk.sourcesIn(folderOf('common')) },
      { ...driver, role: 'glue', sources: this.#disk.sourcesIn(folderOf(layer)) },
      driver,
      sdk,
    ];
  }

  #driverGroup(layer: LayerName, named: readonly string[]): Group {
    const { defines } = this.#request;
    const added = LAYERS[layer].prepare?.(this.#disk, named, this.#includeDirs, defines) ?? {};
    const kept = named.filter((source) => !added.replaced?.includes(source));
    const sources = [...new Set([...kept, ...(added.sources ?? [])])];
    const includeDirs = [...this.#includeDirs, ...(added.includeDirs ?? [])];

    return {
      role: 'user',
      sources,
      search: layerSearch(this.#disk, layer, includeDirs, sources),
      prelude: preludeOf(added.defines ?? [], defines),
    };
  }
}

export function planProgram(disk: Disk, request: Request): Plan {
  return new Planner(disk, request).plan();
}
