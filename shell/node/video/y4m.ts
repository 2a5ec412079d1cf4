// The header of a YUV4MPEG2 stream.

import { MAX_PICTURE_SIDE, type YuvPicture, yuvBytes } from '../../../bsp/scenes/scene.js';
import { FileError } from '../../../bsp/files/errors.js';

export const Y4M_SIGNATURE = 'YUV4MPEG2';
export const FRAME_MARKER = 'FRAME';

/** What players take a stream with no rate to have. */
const DEFAULT_FPS = 25;
const MAX_FPS = 10_000;

export interface Y4mFormat {
  readonly layout: Omit<YuvPicture, 'data'>;
  readonly frameBytes: number;
  readonly fps: number;
}

/** Undefined for samples that are not 8 bits of 4:2:0, 4:2:2, 4:4:4 or grey. */
export function parseY4mHeader(line: string, name: string): Y4mFormat | undefined {
  const words = line.trim().split(/ +/).slice(1);
  const tag = (letter: string): string | undefined =>
    words.find((word) => word.startsWith(letter))?.slice(1);

  const [width, height] = [Number(tag('W')), Number(tag('H'))];
  if (
    ![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_PICTURE_SIDE)
  ) {
    throw new FileError(name, `its header must give a size of 1 to ${MAX_PICTURE_SIDE} each way`);
  }

  const [frames = 0, seconds = 0] = (tag('F') ?? '').split(':').map(Number);
  const fps = frames > 0 && seconds > 0 ? frames / seconds : DEFAULT_FPS;
  if (fps > MAX_FPS) throw new FileError(name, `its rate is above ${MAX_FPS} frames a second`);

  const [, sampling] = /^(420|422|444|mono)(?:jpeg|mpeg2|paldv)?$/.exec(tag('C') ?? '420') ?? [];
  if (!sampling) return undefined;

  const range = words.includes('XCOLORRANGE=FULL') ? 'full' : 'limited';
  const layout = { width, height, sampling, range } as Y4mFormat['layout'];
  return { layout, fps, frameBytes: yuvBytes(layout) };
}
