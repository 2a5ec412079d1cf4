// `camboard web`.

import { createHash } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join, resolve } from 'node:path';

import { SYSTEMS } from '../../adapter/os.js';
import { BOARD_DEFAULTS } from '../../bsp/board/options.js';
import { SENSORS } from '../../bsp/board/sensors.js';
import { FileError } from '../../bsp/files/errors.js';
import { CError } from '../../c/bridge/errors.js';
import { chooseName } from '../../util/options.js';
import type { Compiler } from '../compiler/compile.js';
import { packagePath } from '../node/package.js';
import { encodePicture } from '../node/pictures.js';
import { loadScene } from '../node/scenes.js';
import { ifPresent, withFileErrors } from '../node/system-errors.js';
import { isY4m } from '../node/video/y4m-file.js';
import type { BuildStatus, Preset, ProgramInfo } from '../workbench/protocol.js';
import type { BoardFlags } from './board-flags.js';
import { LOOPBACK, PortInUse } from './loopback.js';
import { isStoppedByUser, onStopSignal, statusAfterSignal } from './signals.js';
import { EXIT_OK, printFailure } from './stdio.js';
import { runOnEachSave } from './watch.js';
import { type Site, serve } from './web-server.js';
import { build, sceneFileOf, withCompiler } from './with-board.js';

const DEFAULT_PORT = 2108;

/** What browsers may be able to play. */
const BROWSER_VIDEO = /\.(mp4|m4v|mov|webm|mkv|ogv)$/i;

export interface WebFlags extends BoardFlags {
  readonly port?: number;
}

type Files = Map<string, Uint8Array | string>;

const toJson = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));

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
  if (!scene.fork) return encodePicture(scene.frameAt(0), 'png');

  scene.close?.();
  throw new FileError(path, 'a browser cannot play this: make an MP4, WebM or .y4m file of it');
}

async function createSite(options: WebFlags): Promise<Files> {
  const { scene = BOARD_DEFAULTS.scene } = options;
  const sceneIsFile = sceneFileOf(options) !== undefined;

  const preset: Preset = {
    os: chooseName('os', Object.keys(SYSTEMS), options.os ?? BOARD_DEFAULTS.os),
    sensor: chooseName('sensor', Object.keys(SENSORS), options.sensor ?? BOARD_DEFAULTS.sensor),
    scene: basename(scene),
    sceneIsFile,
    ...(options.csrc && { program: options.watch ? 'watched' : 'fixed' }),
  };

  const folder = packagePath('dist/web');
  const site: Files = new Map((await readdir(folder)).map((name) => [name, join(folder, name)]));

  site.set('preset.json', toJson(preset));
  if (options.csrc) site.set('build.json', toJson({} satisfies BuildStatus));
  if (sceneIsFile) site.set('scene', await sceneFile(scene));
  return site;
}

function listen(site: Site, port: number | undefined): Promise<Server> {
  return serve(site, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port === undefined && error instanceof PortInUse) return serve(site, 0);
    throw error;
  });
}

/** A mistake in the sources goes to the page as well, with the version of the last good program. */
async function publishProgram(
  site: Files,
  flags: WebFlags,
  compiler: Compiler,
  last: BuildStatus,
): Promise<BuildStatus> {
  try {
    const program = await build(flags, compiler);
    if (!program) return last;

    const { binary, ...info } = program.image;
    const version = createHash('sha256').update(binary).update(toJson(info)).digest('hex');

    site.set('program.wasm', binary);
    site.set('program.json', toJson(info satisfies ProgramInfo));
    return { version };
  } catch (error) {
    const isForPage = error instanceof CError || (flags.watch && error instanceof FileError);
    if (!isForPage) throw error;

    printFailure(error);
    return { version: last.version, error: error.message };
  }
}

function announce(server: Server): void {
  const { port } = server.address() as AddressInfo;
  process.stdout.write(
    `The workbench is at http://${LOOPBACK}:${port}/ (Ctrl-C stops the server)\n`,
  );
}

export async function runWeb(flags: WebFlags): Promise<number> {
  const site = await createSite(flags);
  let status: BuildStatus = {};

  async function publish(compiler: Compiler): Promise<void> {
    status = await publishProgram(site, flags, compiler, status);
    if (flags.csrc) site.set('build.json', toJson(status));
  }

  if (!flags.watch) await withCompiler(publish);

  const server = await listen(site, flags.port);
  const stopped = flags.watch
    ? runOnEachSave([], publish)
    : new Promise<void>((resolve) => onStopSignal(resolve));

  announce(server);
  await stopped.finally(() => server.close().closeAllConnections());

  // Ctrl-C is how a server is meant to end.
  return isStoppedByUser() ? EXIT_OK : statusAfterSignal();
}
