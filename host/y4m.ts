// YUV4MPEG2: the header of a stream, and the position of each frame in a file.

import { FileError } from '../bsp/files/errors.js';
import { MAX_PICTURE_SIDE, type YuvPicture, frameIndexAt, yuvBytes } from '../bsp/scenes/scene.js';

export const Y4M_SIGNATURE = 'YUV4MPEG2';
const FRAME_MARKER = 'FRAME';

const MAX_HEADER_BYTES = 4096;
const MAX_FRAME_HEADER_BYTES = 512;
const LINE_FEED = 0x0a;

/** Beyond this either way, the header's pixel aspect is taken for a mistake. */
const MAX_PIXEL_ASPECT = 16;

/** What players assume if the header gives no rate. */
const DEFAULT_FPS = 25;
const MAX_FPS = 10_000;

export interface Y4mFormat {
  readonly layout: Omit<YuvPicture, 'data'>;
  readonly frameBytes: number;
  readonly fps: number;
}

/** `0:0` says that it is not known. */
function parsePixelAspect(text = ''): number {
  const [width = 0, height = 0] = text.split(':').map(Number);
  const aspect = width / height;
  return aspect >= 1 / MAX_PIXEL_ASPECT && aspect <= MAX_PIXEL_ASPECT ? aspect : 1;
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
  const layout = {
    width,
    height,
    sampling,
    range,
    pixelAspect: parsePixelAspect(tag('A')),
  } as Y4mFormat['layout'];
  return { layout, fps, frameBytes: yuvBytes(layout) };
}

/** Where the frames of a file are. */
export interface Y4mIndex {
  /** The most bytes that a frame has, with its own header. */
  readonly stride: number;
  /** The frame that shows at a virtual time. The video loops. */
  frameAt(time: number): number;
  positionOf(frame: number): number;
  /** `bytes` are up to `stride` bytes from `positionOf(frame)`. */
  pictureOf(frame: number, bytes: Uint8Array): YuvPicture;
}

const ascii = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

type ReadAt = (position: number, length: number) => Uint8Array | Promise<Uint8Array>;

/** The length of the frame header that these bytes start with, or 0 if they start with none. */
function frameHeaderLength(bytes: Uint8Array): number {
  const isMarked = ascii(bytes.subarray(0, FRAME_MARKER.length)) === FRAME_MARKER;
  return isMarked ? bytes.subarray(0, MAX_FRAME_HEADER_BYTES).indexOf(LINE_FEED) + 1 : 0;
}

/** A recording that was cut off plays up to its last whole frame. */
async function findFrames(
  readAt: ReadAt,
  { start, size, frameBytes }: Record<'start' | 'size' | 'frameBytes', number>,
): Promise<{ count: number; positionOf: (frame: number) => number }> {
  const headerAt = async (position: number): Promise<number> =>
    frameHeaderLength(await readAt(position, MAX_FRAME_HEADER_BYTES));

  // Usually no frame has parameters. The last one is then where that puts it, and none is searched for.
  const bareHeader = FRAME_MARKER.length + 1;
  const count = Math.floor((size - start) / (bareHeader + frameBytes));
  const positionOf = (frame: number): number => start + frame * (bareHeader + frameBytes);
  if (count < 1 || (await headerAt(positionOf(count - 1))) === bareHeader) {
    return { count, positionOf };
  }

  const positions: number[] = [];

  for (let position = start; position + frameBytes < size;) {
    const header = await headerAt(position);
    if (position + header + frameBytes <= size) positions.push(position);

    // A damaged frame is reported when its turn comes.
    if (header === 0) break;
    position += header + frameBytes;
  }
  return { count: positions.length, positionOf: (frame) => positions[frame] ?? start };
}

/** Undefined as for `parseY4mHeader`. */
export async function indexY4m(
  readAt: ReadAt,
  size: number,
  name: string,
): Promise<Y4mIndex | undefined> {
  const [header = ''] = ascii(await readAt(0, MAX_HEADER_BYTES)).split('\n');
  const format = parseY4mHeader(header, name);
  if (!format) return undefined;

  const { frameBytes } = format;
  const { count, positionOf } = await findFrames(readAt, {
    start: header.length + 1,
    size,
    frameBytes,
  });
  if (count < 1) throw new FileError(name, 'it does not hold one whole frame');

  return {
    stride: MAX_FRAME_HEADER_BYTES + frameBytes,
    frameAt: (time) => frameIndexAt(time, format.fps) % count,
    positionOf,

    pictureOf(frame, bytes) {
      const start = frameHeaderLength(bytes);

      if (start === 0 || bytes.length < start + frameBytes) {
        throw new FileError(
          name,
          `frame ${frame + 1} is damaged, or is not where the header puts it`,
        );
      }
      return { data: bytes.subarray(start, start + frameBytes), ...format.layout };
    },
  };
}
