// A folder of pictures as a scene.

import { readdir } from 'node:fs/promises';

import { FileError } from '../../../bsp/files/errors.js';
import {
  type Picture,
  type Scene,
  frameIndexAt,
  sequenceScene,
} from '../../../bsp/scenes/scene.js';
import { readPicture } from '../pictures.js';
import { withFileErrors } from '../system-errors.js';
import type { SceneFile } from './scene-file.js';

/** ffmpeg's default rate for a sequence of pictures. */
const FPS = 25;

/** Hidden files, such as the `._` files that macOS leaves, are not frames. */
export const PICTURE_NAME = /^[^.].*\.(png|jpe?g|webp|tiff?|gif|avif|svg|p[gp]m)$/i;

/** So that frame9 comes before frame10. */
const byNumberInName = (a: string, b: string): number =>
  a.localeCompare(b, 'en', { numeric: true });

export async function loadFolder(folder: SceneFile): Promise<Scene> {
  const entries = await readdir(folder.path, { withFileTypes: true });
  const names = entries
    .filter((entry) => !entry.isDirectory() && PICTURE_NAME.test(entry.name))
    .map((entry) => entry.name)
    .sort(byNumberInName);

  if (names.length === 0) {
    throw new FileError(folder.name, 'the folder holds no PNG, JPEG or other picture');
  }

  const read = (index: number): Promise<Picture> => {
    const entry = names[index] ?? '';
    const name = `${folder.name}/${entry}`;
    return withFileErrors(name, async () => readPicture(await folder.locate(entry), name));
  };
  return sequenceScene(await read(0), (time) => frameIndexAt(time, FPS) % names.length, read);
}
