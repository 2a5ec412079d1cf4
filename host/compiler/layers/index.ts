// Chooses a program's layer, and says where that layer's files are.

import { dirname, join } from 'node:path';

import type { Api } from '../../../c/bridge/program.js';
import { CamboardError } from '../../../util/errors.js';
import type { Disk } from '../disk.js';
import type { Search } from '../includes.js';
import { OWN_FOLDER, showPath } from '../paths.js';
import { LIBC_HEADERS, SDK_SIGN } from '../sdk.js';
import { esp32 } from './esp32.js';
import type { Layer } from './layer.js';
import { linux } from './linux.js';
import { nxp } from './nxp.js';
import { st } from './st.js';
import { zephyr } from './zephyr.js';

export type LayerName = Exclude<Api, 'rockchip'>;

/** ST's sign is a header that others use too, so it comes last. */
export const LAYERS: Readonly<Record<LayerName, Layer>> = { linux, zephyr, esp32, nxp, st };

const LAYER_NAMES = Object.keys(LAYERS) as LayerName[];

/** The glue that all layers share lies in `common`. It is written against the SDK's headers. */
export const folderOf = (layer: LayerName | 'common'): string => join(OWN_FOLDER, 'layers', layer);

/** What a source includes, as `Includes.asked` has it. */
export interface Asked {
  readonly source: string;
  readonly headers: ReadonlyMap<string, boolean>;
}

const asksFor = ({ headers }: Asked, sign: RegExp): boolean =>
  [...headers.keys()].some((name) => sign.test(name));

/** Beside a foreign driver, a program may have an application or a VICAP driver for the SDK. */
export function isForSdk(asked: Asked, layer: LayerName): boolean {
  return asksFor(asked, SDK_SIGN) && !asksFor(asked, LAYERS[layer].sign);
}

/** Most of them is enough, as nobody supplies a header that is included under a false `#if`. */
function suppliesHeaders({ headers }: Asked, { sign, driverFiles }: Layer): boolean {
  const signs = [...headers.keys()].filter((name) => sign.test(name));
  const ofEcosystem = signs.filter((name) => !driverFiles?.headers.test(name));
  const isSupplied = (name: string): boolean => headers.get(name) === true;

  return signs.every(isSupplied) || 2 * ofEcosystem.filter(isSupplied).length > ofEcosystem.length;
}

/** Those who supply an ecosystem's headers, and glue for the SDK, have made a layer themselves. */
function hasOwnLayer(all: readonly Asked[], asked: Asked, layer: LayerName): boolean {
  return suppliesHeaders(asked, LAYERS[layer]) && all.some((each) => asksFor(each, SDK_SIGN));
}

export function chooseApi(all: readonly Asked[]): Api {
  const [first, ...others] = all.flatMap((asked) => {
    const layer = LAYER_NAMES.find((name) => asksFor(asked, LAYERS[name].sign));
    if (!layer || asksFor(asked, SDK_SIGN) || hasOwnLayer(all, asked, layer)) return [];

    return { layer, source: showPath(asked.source) };
  });
  if (!first) return 'rockchip';

  const other = others.find(({ layer }) => layer !== first.layer);
  if (!other) return first.layer;

  throw new CamboardError(
    `${first.source} is written for ${first.layer} and ${other.source} for ${other.layer}, ` +
      'but a program has one layer: run them one at a time, or choose with --api',
  );
}

/** The SDK's headers stay out of a foreign driver's sight. */
export function layerSearch(
  disk: Disk,
  layer: LayerName,
  includeDirs: readonly string[],
  sources: readonly string[],
): Search {
  const headers = join(folderOf(layer), 'include');
  const shared = join(folderOf('common'), 'include');

  return {
    path: [...new Set([...includeDirs, ...sources.map(dirname), headers, shared, LIBC_HEADERS])],
    isReplaced: (name) => name !== 'sdkconfig.h' && disk.isFile(join(headers, name)),
  };
}
