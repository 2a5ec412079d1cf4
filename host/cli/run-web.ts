// `camboard web`.

import { readdir, stat } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join, resolve } from 'node:path';

import { SYSTEMS } from '../../adapter/os.js';
import { BOARD_DEFAULTS } from '../../bsp/board/options.js';
import { SENSORS } from '../../bsp/board/sensors.js';
import { FileError } from '../../bsp/files/errors.js';
import { BUILT_IN_SCENES } from '../../bsp/scenes/built-in.js';
import { chooseName } from '../../util/options.js';
import { packagePath } from '../node/package.js';
import { encodePng } from '../node/pictures.js';
import { loadScene } from '../node/scenes.js';
import { ifPresent, withFileErrors } from '../node/system-errors.js';
import { isY4m } from '../node/video/y4m-file.js';
import type { Preset } from '../workbench/protocol.js';
import { onStopSignal } from './signals.js';
import { EXIT_OK } from './stdio.js';
import { LOOPBACK, PortInUse, type Site, serve } from './web-server.js';

const DEFAULT_PORT = 2108;

/** What browsers may be able to play. */
const BROWSER_VIDEO = /\.(mp4|m4v|mov|webm|mkv|ogv)$/i;

export interface WebOptions extends Partial<Pick<Preset, 'os' | 'sensor' | 'scene'>> {
  readonly port?: number;
}

/**
 * A video is served as it is. A picture is converted to PNG, since browsers read fewer formats than
 * we do.
 */
async function sceneFile(path: string): Promise<Uint8Array | string> {
  const stats = await withFileErrors(path, () => ifPresent(stat(path)));
  const isFile = stats?.isFile();
  if (isFile && BROWSER_VIDEO.test(path)) return resolve(path);

  const scene = await loadScene(path);
  if (isFile && isY4m(path)) return resolve(path);

  // Only a moving scene has `fork`.
  if (!scene.fork) return encodePng(scene.frameAt(0));

  scene.close?.();
  throw new FileError(path, 'a browser cannot play this: make an MP4, WebM or .y4m file of it');
}

async function createSite(options: WebOptions): Promise<Site> {
  const { scene = BOARD_DEFAULTS.scene } = options;
  const sceneIsFile = !BUILT_IN_SCENES.includes(scene.toLowerCase());

  const preset: Preset = {
    os: chooseName('os', Object.keys(SYSTEMS), options.os ?? BOARD_DEFAULTS.os),
    sensor: chooseName('sensor', Object.keys(SENSORS), options.sensor ?? BOARD_DEFAULTS.sensor),
    scene: basename(scene),
    sceneIsFile,
  };

  const folder = packagePath('dist/web');
  const site = new Map<string, Uint8Array | string>(
    (await readdir(folder)).map((name) => [name, join(folder, name)]),
  );

  site.set('preset.json', Buffer.from(JSON.stringify(preset)));
  if (sceneIsFile) site.set('scene', await sceneFile(scene));
  return site;
}

function listen(site: Site, port: number | undefined): Promise<Server> {
  return serve(site, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port === undefined && error instanceof PortInUse) return serve(site, 0);
    throw error;
  });
}

export async function runWeb(options: WebOptions): Promise<number> {
  const server = await listen(await createSite(options), options.port);
  const stopped = new Promise<void>((resolve) => onStopSignal(resolve));

  const { port } = server.address() as AddressInfo;
  process.stdout.write(
    `The workbench is at http://${LOOPBACK}:${port}/ (Ctrl-C stops the server)\n`,
  );
  await stopped;

  server.close();
  server.closeAllConnections();
  return EXIT_OK;
}
