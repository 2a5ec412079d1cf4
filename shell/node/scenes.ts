import { access, constants, stat } from 'node:fs/promises';

import { BUILT_IN_SCENES, findBuiltInScene } from '../../bsp/scenes/built-in.js';
import { type Scene, stillScene } from '../../bsp/scenes/scene.js';
import { OptionError } from '../../kernel/errors.js';
import { oneOf } from '../../kernel/text.js';
import { FileError } from '../files/errors.js';
import { readPicture } from './pictures.js';
import { ifPresent, withFileErrors } from './system-errors.js';

const WHAT_WORKS = `a scene is a picture file, or ${oneOf(BUILT_IN_SCENES)}`;

/** Loads a picture file, or the built-in `chart`, `bars` or `moving`. */
export async function loadScene(source: string): Promise<Scene> {
  if (typeof source !== 'string' || source === '') {
    throw new OptionError('the scene', "a file's path or a built-in's name", source);
  }

  return findBuiltInScene(source) ?? withFileErrors(source, () => loadFile(source));
}

async function loadFile(path: string): Promise<Scene> {
  const stats = await ifPresent(stat(path));

  if (!stats) throw new FileError(path, `no such file; ${WHAT_WORKS}`);
  if (!stats.isFile()) throw new FileError(path, `it is not a file; ${WHAT_WORKS}`);
  if (stats.size === 0) throw new FileError(path, `the file is empty; ${WHAT_WORKS}`);

  await access(path, constants.R_OK);
  return stillScene(await readPicture(path));
}
