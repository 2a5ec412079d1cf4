import { render } from 'preact';

import { SYSTEMS } from '../../../adapter/os.js';
import { SENSORS } from '../../../bsp/board/sensors.js';
import { BUILT_IN_SCENES } from '../../../bsp/scenes/built-in.js';
import { toError } from '../../../kernel/errors.js';
import { chooseName } from '../../../kernel/options.js';
import { DEFAULT_PRESET, type Preset } from '../protocol.js';
import { App, type Opening } from './app.js';
import { builtInFeed, fileFeed } from './scenes.js';

async function fetchOwn(name: string): Promise<Response> {
  const response = await fetch(name);
  if (response.ok) return response;

  throw new Error(`${name} could not be fetched: the server answered ${response.status}`);
}

/** The address's own `os`, `sensor` and `scene` come before the preset's. */
async function readOpening(): Promise<Opening> {
  const query = new URLSearchParams(location.search);
  const preset = (await (await fetchOwn('preset.json')).json()) as Preset;
  const chosen = (key: 'os' | 'sensor' | 'scene', names: string[]): string =>
    chooseName(key, names, query.get(key) ?? preset[key]);

  const board = {
    os: chosen('os', Object.keys(SYSTEMS)),
    sensor: chosen('sensor', Object.keys(SENSORS)),
  };
  if (query.has('scene') || !preset.sceneIsFile)
    return { ...board, feed: builtInFeed(chosen('scene', BUILT_IN_SCENES)) };

  try {
    const blob = await (await fetchOwn('scene')).blob();
    return { ...board, feed: await fileFeed(new File([blob], preset.scene)) };
  } catch (error) {
    return { ...fallBack(error), ...board };
  }
}

function fallBack(error: unknown): Opening {
  return {
    ...DEFAULT_PRESET,
    feed: builtInFeed(DEFAULT_PRESET.scene),
    problem: toError(error).message,
  };
}

render(<App {...await readOpening().catch(fallBack)} />, document.body);
