// A .y4m file as a scene. Its frames lie at known places, so each is read when it is looked at.

import { closeSync, openSync, readSync } from 'node:fs';

import type { Scene, YuvPicture } from '../../../bsp/scenes/scene.js';
import { FileError } from '../../../bsp/files/errors.js';
import { toFileError } from '../system-errors.js';
import { type SceneFile, frameIndexAt } from './scene-file.js';
import { FRAME_MARKER, Y4M_SIGNATURE, parseY4mHeader } from './y4m.js';

const MAX_HEADER_BYTES = 4096;

/** No file stays open, so there is nothing to close. Opening costs little beside a frame. */
function readAt(path: string, position: number, target: Buffer): Buffer {
  const descriptor = openSync(path, 'r');

  try {
    return target.subarray(0, readSync(descriptor, target, { position }));
  } finally {
    closeSync(descriptor);
  }
}

export function isY4m(path: string): boolean {
  return readAt(path, 0, Buffer.alloc(Y4M_SIGNATURE.length)).toString('latin1') === Y4M_SIGNATURE;
}

/** Undefined if its samples are of a kind that only ffmpeg can read. */
export function loadY4m({ path, name }: SceneFile, size: number): Scene | undefined {
  const [header = '', frameHeader = ''] = readAt(path, 0, Buffer.alloc(MAX_HEADER_BYTES))
    .toString('latin1')
    .split('\n');
  const format = parseY4mHeader(header, name);
  if (!format) return undefined;

  const start = header.length + 1;
  const stride = frameHeader.length + 1 + format.frameBytes;

  // A recording that was cut off plays up to its last whole frame.
  const count = Math.floor((size - start) / stride);
  if (count < 1) throw new FileError(name, 'it does not hold one whole frame');

  const read = (index: number, buffer: Buffer): YuvPicture => {
    const frame = readAt(path, start + index * stride, buffer);

    if (
      frame.length < stride ||
      frame.toString('latin1', 0, FRAME_MARKER.length) !== FRAME_MARKER
    ) {
      throw new FileError(
        name,
        `frame ${index + 1} is damaged, or is not where the header puts it`,
      );
    }
    return { ...format.layout, data: frame.subarray(-format.frameBytes) };
  };

  const play = (): Scene => {
    const buffer = Buffer.alloc(stride);
    let shown: { index: number; picture: YuvPicture } | undefined;

    return {
      fork: play,

      frameAt(time) {
        const index = frameIndexAt(time, format.fps) % count;

        try {
          if (shown?.index !== index) shown = { index, picture: read(index, buffer) };
          return shown.picture;
        } catch (error) {
          shown = undefined;
          throw toFileError(name, error);
        }
      },
    };
  };

  const scene = play();
  scene.frameAt(0);
  return scene;
}
