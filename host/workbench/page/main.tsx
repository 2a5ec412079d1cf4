import { render } from 'preact';

import { SYSTEMS } from '../../../adapter/os.js';
import { BOARD_DEFAULTS } from '../../../bsp/board/options.js';
import { SENSORS } from '../../../bsp/board/sensors.js';
import { BUILT_IN_SCENES } from '../../../bsp/scenes/built-in.js';
import { detectEncoding } from '../../../shell/text-files.js';
import { toError } from '../../../util/errors.js';
import { chooseName } from '../../../util/options.js';
import { fetchBlob } from '../../browser/blobs.js';
import type { Preset } from '../protocol.js';
import { App, type InitialState } from './app.js';
import { type SceneFeed, builtInFeed, fileFeed } from './scenes.js';

function fetchSiteFile(name: string): Promise<Blob> {
  return fetchBlob(name).catch((error: unknown) => {
    throw new Error(`${name} could not be fetched: ${toError(error).message}`);
  });
}

async function fetchPreset(): Promise<Preset> {
  const file = await fetchSiteFile('preset.json');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);

  try {
    return { ...BOARD_DEFAULTS, ...(JSON.parse(text) as Partial<Preset>) };
  } catch (error) {
    throw new Error(`preset.json is not JSON: ${toError(error).message}`, { cause: error });
  }
}

async function fetchScene(name: string): Promise<SceneFeed> {
  return fileFeed(new File([await fetchSiteFile('scene')], name));
}

/**
 * `os`, `sensor` and `scene` in the URL override the preset. A bad value is reported, and the
 * default used.
 */
async function readInitialState(): Promise<InitialState> {
  const problems: string[] = [];

  async function orElse<Value>(fallback: Value, get: () => Value | Promise<Value>): Promise<Value> {
    try {
      return await get();
    } catch (error) {
      problems.push(toError(error).message);
      return fallback;
    }
  }

  const query = new URLSearchParams(location.search);
  const preset = await orElse<Preset>(BOARD_DEFAULTS, fetchPreset);
  const chosen = (key: keyof typeof BOARD_DEFAULTS, names: string[]): Promise<string> =>
    orElse<string>(names.length === 1 ? preset[key] : BOARD_DEFAULTS[key], () =>
      chooseName(key, names, query.get(key) ?? preset[key]),
    );

  // A C program is compiled for one system.
  const os = await chosen('os', preset.program ? [preset.os] : Object.keys(SYSTEMS));
  const sensor = await chosen('sensor', Object.keys(SENSORS));
  const feed =
    preset.sceneIsFile && !query.has('scene')
      ? await orElse(builtInFeed(BOARD_DEFAULTS.scene), () => fetchScene(preset.scene))
      : builtInFeed(await chosen('scene', BUILT_IN_SCENES));

  return { os, sensor, feed, program: preset.program, problem: problems[0] };
}

const initial = await readInitialState();
render(<App {...initial} />, document.body);
