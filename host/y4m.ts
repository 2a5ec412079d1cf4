// YUV4MPEG2: the header of a stream, and the position of each frame in a file.

import { FileError } from '../bsp/files/errors.js';
import { MAX_PICTURE_SIDE, type YuvPicture, frameIndexAt, yuvBytes } from '../bsp/scenes/scene.js';

export const Y4M_SIGNATURE = 'YUV4MPEG2';
const FRAME_MARKER = 'FRAME';

export const MAX_HEADER_BYTES = 4096;

/** What players assume if the header gives no rate. */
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

  const width = Number(tag('W'));
  const height = Number(tag('H'));
  const isValidSide = (side: number): boolean =>
    Number.isInteger(side) && side > 0 && side <= MAX_PICTURE_SIDE;

  if (!isValidSide(width) || !isValidSide(height)) {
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

/** Finds the frames of a file. They all have one size, so none has to be searched for. */
export interface Y4mIndex {
  /** The bytes of a frame, with its own header. */
  readonly stride: number;
  /** The frame that shows at a virtual time. The video loops. */
  frameAt(time: number): number;
  positionOf(frame: number): number;
  /** `bytes` are the `stride` bytes at `positionOf(frame)`. */
  pictureOf(frame: number, bytes: Uint8Array): YuvPicture;
}

const ascii = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** `head` is the start of a file of `size` bytes. Undefined as for `parseY4mHeader`. */
export function indexY4m(head: Uint8Array, size: number, name: string): Y4mIndex | undefined {
  const [header = '', frameHeader = ''] = ascii(head).split('\n');
  const format = parseY4mHeader(header, name);
  if (!format) return undefined;

  const start = header.length + 1;
  const stride = frameHeader.length + 1 + format.frameBytes;

  // A recording that was cut off plays up to its last whole frame.
  const count = Math.floor((size - start) / stride);
  if (count < 1) throw new FileError(name, 'it does not hold one whole frame');

  return {
    stride,
    frameAt: (time) => frameIndexAt(time, format.fps) % count,
    positionOf: (frame) => start + frame * stride,

    pictureOf(frame, bytes) {
      if (bytes.length < stride || ascii(bytes.subarray(0, FRAME_MARKER.length)) !== FRAME_MARKER) {
        throw new FileError(
          name,
          `frame ${frame + 1} is damaged, or is not where the header puts it`,
        );
      }
      return { data: bytes.subarray(-format.frameBytes), ...format.layout };
    },
  };
}
