import { render } from 'preact';

import { SYSTEMS } from '../../../adapter/os.js';
import { BOARD_DEFAULTS } from '../../../bsp/board/options.js';
import { SENSORS } from '../../../bsp/board/sensors.js';
import { BUILT_IN_SCENES } from '../../../bsp/scenes/built-in.js';
import { toError } from '../../../kernel/errors.js';
import { chooseName } from '../../../kernel/options.js';
import { fetchBlob } from '../../browser/blobs.js';
import type { Preset } from '../protocol.js';
import { App, type Opening } from './app.js';
import { builtInFeed, fileFeed } from './scenes.js';

function fetchOwn(name: string): Promise<Blob> {
  return fetchBlob(name).catch((error: unknown) => {
    throw new Error(`${name} could not be fetched: ${toError(error).message}`);
  });
}

/** The address's own `os`, `sensor` and `scene` come before the preset's. */
async function readOpening(): Promise<Opening> {
  const query = new URLSearchParams(location.search);
  const preset = JSON.parse(await (await fetchOwn('preset.json')).text()) as Preset;
  const chosen = (key: 'os' | 'sensor' | 'scene', names: string[]): string =>
    chooseName(key, names, query.get(key) ?? preset[key]);

  const board = {
    os: chosen('os', Object.keys(SYSTEMS)),
    sensor: chosen('sensor', Object.keys(SENSORS)),
  };
  if (query.has('scene') || !preset.sceneIsFile)
    return { ...board, feed: builtInFeed(chosen('scene', BUILT_IN_SCENES)) };

  try {
    const blob = await fetchOwn('scene');
    return { ...board, feed: await fileFeed(new File([blob], preset.scene)) };
  } catch (error) {
    return { ...fallBack(error), ...board };
  }
}

function fallBack(error: unknown): Opening {
  return {
    ...BOARD_DEFAULTS,
    feed: builtInFeed(BOARD_DEFAULTS.scene),
    problem: toError(error).message,
  };
}

render(<App {...await readOpening().catch(fallBack)} />, document.body);
