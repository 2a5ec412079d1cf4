// Which kind of scene a file is.

import { access, constants, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';

import { FileError } from '../../bsp/files/errors.js';
import { BUILT_IN_SCENES, findBuiltInScene } from '../../bsp/scenes/built-in.js';
import { type Scene, stillScene } from '../../bsp/scenes/scene.js';
import { OptionError } from '../../util/errors.js';
import { oneOf } from '../../util/text.js';
import { kindOfFile, readPicture } from './pictures.js';
import { ifPresent, withFileErrors } from './system-errors.js';
import { loadAnimation } from './video/animation.js';
import { loadWithFfmpeg } from './video/ffmpeg.js';
import { loadFolder } from './video/folder.js';
import type { SceneFile } from './video/scene-file.js';
import { isY4m, loadY4m } from './video/y4m-file.js';

const SCENE_HINT = `a scene is a picture, a video, a folder of pictures, or ${oneOf(BUILT_IN_SCENES)}`;

/** Videos that start like a still picture, so that only the extension tells them apart. */
const MOVING_PICTURE = /\.mjpe?g$/i;

/** ffmpeg would play these as a video of a terminal. */
const TEXT = /\.(txt|asc|ans|art|diz|ice|nfo|vt)$/i;

const RAW_FRAMES = /\.(yuv|raw|bin|y|nv12|nv21|nv16|yuyv|uyvy|rgb|rgba|rgb565|gr[ae]y)$/i;

const RAW_HINT =
  'raw frames do not say what size and format they have. Make a .y4m of them, as with: ' +
  'ffmpeg -f rawvideo -pixel_format nv12 -video_size 640x480 -i in.yuv out.y4m';

/** Loads a picture, a video, a folder of pictures, or the built-in `chart`, `bars` or `moving`. */
export async function loadScene(source: string): Promise<Scene> {
  if (typeof source !== 'string' || source === '') {
    throw new OptionError('the scene', "a file's path or a built-in's name", source);
  }

  const locate = (entry: string): Promise<string> => Promise.resolve(join(source, entry));
  return (
    findBuiltInScene(source) ??
    withFileErrors(source, () => loadSceneFile({ path: source, name: source, locate }))
  );
}

export async function loadSceneFile(file: SceneFile): Promise<Scene> {
  return Object.assign(await loadByKind(file), { path: resolve(file.path) });
}

async function loadByKind(file: SceneFile): Promise<Scene> {
  const { path, name } = file;
  const stats = await ifPresent(stat(path));

  if (!stats) throw new FileError(name, `no such file; ${SCENE_HINT}`);
  if (stats.isDirectory()) return loadFolder(file);
  if (!stats.isFile()) throw new FileError(name, `it is not an ordinary file; ${SCENE_HINT}`);
  if (stats.size === 0) throw new FileError(name, `the file is empty; ${SCENE_HINT}`);

  await access(path, constants.R_OK);
  if (isY4m(path)) return (await loadY4m(file, stats.size)) ?? loadWithFfmpeg(file);

  const kind = MOVING_PICTURE.test(path) ? 'other' : await kindOfFile(path);
  if (kind === 'picture') return stillScene(await readPicture(path, name));
  if (kind === 'animation') return loadAnimation(file);
  if (kind === 'animated PNG') return loadWithFfmpeg({ ...file, format: 'apng', hasAlpha: true });

  if (TEXT.test(path)) throw new FileError(name, `it is a text file; ${SCENE_HINT}`);
  if (RAW_FRAMES.test(path)) throw new FileError(name, RAW_HINT);
  return loadWithFfmpeg(file);
}
