// A .y4m file as a scene. Each frame is read from disk when the sensor needs it.

import type { Scene, YuvPicture } from '../../../bsp/scenes/scene.js';
import { Y4M_SIGNATURE, indexY4m } from '../../y4m.js';
import { readAt } from '../read-file.js';
import { toFileError } from '../system-errors.js';
import type { SceneFile } from './scene-file.js';

export function isY4m(path: string): boolean {
  return readAt(path, 0, Buffer.alloc(Y4M_SIGNATURE.length)).toString('latin1') === Y4M_SIGNATURE;
}

/** Undefined if its samples are of a kind that only ffmpeg can read. */
export async function loadY4m({ path, name }: SceneFile, size: number): Promise<Scene | undefined> {
  const file = await indexY4m(
    (position, length) => readAt(path, position, Buffer.alloc(length)),
    size,
    name,
  );
  if (!file) return undefined;

  const read = (index: number, buffer: Buffer): YuvPicture =>
    file.pictureOf(index, readAt(path, file.positionOf(index), buffer));

  const play = (): Scene => {
    const buffer = Buffer.alloc(file.stride);
    let current: { index: number; picture: YuvPicture } | undefined;

    return {
      fork: play,

      frameAt(time) {
        const index = file.frameAt(time);

        try {
          if (current?.index !== index) current = { index, picture: read(index, buffer) };
          return current.picture;
        } catch (error) {
          current = undefined;
          throw toFileError(name, error);
        }
      },
    };
  };

  const scene = play();
  scene.frameAt(0);
  return scene;
}
