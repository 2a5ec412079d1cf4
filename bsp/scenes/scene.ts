import type { Size } from '../../drivers/formats.js';
import { SECOND } from '../../kernel/clock.js';
import { OptionError } from '../../util/errors.js';

/** Above any photograph that a scene needs, and small enough for the scratch area. */
export const MAX_PICTURE_SIDE = 8192;

/** `meanColour` samples a grid of this many points in each direction. */
const METER_POINTS = 32;

/** 8-bit sRGB pixels as R, G, B, A, row after row. Alpha is ignored. */
export interface Picture extends Size {
  readonly data: Uint8Array | Uint8ClampedArray;
  /** A pixel's width over its height. Default: 1. */
  readonly pixelAspect?: number;
}

/** A frame of video as it is stored: 8-bit BT.601 planes of Y, U and V. */
export interface YuvPicture extends Picture {
  readonly sampling: '420' | '422' | '444' | 'mono';
  readonly range: 'full' | 'limited';
}

export type AnyPicture = Picture | YuvPicture;

/** What is in front of the lens. Boards can share one. */
export interface Scene {
  /**
   * The picture at a virtual time, in nanoseconds. A sensor draws again only for a different
   * object, so return the same one while nothing changes, and a new one when something does.
   */
  frameAt(time: number): AnyPicture;

  /**
   * Gets ready for `frameAt(time)`. It may be called often, and the board waits for its promise.
   */
  prepare?(time: number): Promise<void> | undefined;

  /**
   * For a scene that keeps a position in a stream: each board plays a copy of its own, and closes
   * it.
   */
  fork?(): Scene;
  close?(): void;

  /** @internal The host's file or folder that it is read from. No output may replace that. */
  path?: string;
}

export function chromaSize({ width, height, sampling }: Size & Pick<YuvPicture, 'sampling'>): Size {
  if (sampling === 'mono') return { width: 0, height: 0 };

  return {
    width: sampling === '444' ? width : Math.ceil(width / 2),
    height: sampling === '420' ? Math.ceil(height / 2) : height,
  };
}

export function yuvBytes(layout: Size & Pick<YuvPicture, 'sampling'>): number {
  const chroma = chromaSize(layout);
  return layout.width * layout.height + 2 * chroma.width * chroma.height;
}

export function checkPicture(picture: AnyPicture): AnyPicture {
  const { width, height, data } = picture;
  const isValidSide = (side: number): boolean =>
    Number.isInteger(side) && side > 0 && side <= MAX_PICTURE_SIDE;

  if (!isValidSide(width) || !isValidSide(height)) {
    throw new RangeError(
      `a picture is 1 to ${MAX_PICTURE_SIDE} pixels each way, not ${width}x${height}`,
    );
  }

  const isYuv = 'sampling' in picture;
  const bytes = isYuv ? yuvBytes(picture) : 4 * width * height;
  const kind = isYuv ? 'YUV' : 'RGBA';
  if (!ArrayBuffer.isView(data) || data.byteLength !== bytes) {
    throw new RangeError(
      `a ${width}x${height} picture needs ${bytes} bytes of ${kind}, not ${data?.length}`,
    );
  }
  return picture;
}

/** The mean red, green and blue of a grid of points. For YUV, all three are the mean luma. */
export function meanColour(picture: AnyPicture): [number, number, number] {
  const { width, height, data } = picture;
  const coordinate = (point: number, side: number): number =>
    Math.floor(((point + 0.5) * side) / METER_POINTS);

  const mean = (step: number, offset: number): number => {
    let sum = 0;
    for (let point = 0; point < METER_POINTS ** 2; point++) {
      const x = coordinate(point % METER_POINTS, width);
      const y = coordinate(Math.floor(point / METER_POINTS), height);
      sum += data[(y * width + x) * step + offset] ?? 0;
    }
    return sum / METER_POINTS ** 2;
  };
  if (!('sampling' in picture)) return [mean(4, 0), mean(4, 1), mean(4, 2)];

  const luma = mean(1, 0);
  const grey = picture.range === 'limited' ? Math.max(0, ((luma - 16) * 255) / 219) : luma;
  return [grey, grey, grey];
}

/** For a picture that a user passes in. Neither a frame nor a video's YUV picture will do. */
export function requireRgba(name: string, picture: Picture): Picture {
  if (!ArrayBuffer.isView(picture?.data) || 'format' in picture || 'sampling' in picture) {
    throw new OptionError(name, 'RGBA pixels, such as the awaited result of toPicture', picture);
  }
  return checkPicture(picture);
}

/** A scene that always shows one picture. */
export function stillScene(picture: AnyPicture): Scene {
  checkPicture(picture);
  return { frameAt: () => picture };
}

/** The frame that shows at a virtual time, in a video that started at boot and does not loop. */
export function frameIndexAt(time: number, fps: number): number {
  return Math.floor((time * fps) / SECOND);
}

/** A scene of numbered pictures that are read asynchronously. `first` is picture 0. */
export function sequenceScene(
  first: AnyPicture,
  indexAt: (time: number) => number,
  read: (index: number) => Promise<AnyPicture>,
): Scene {
  let shown = { index: 0, picture: first };

  return {
    fork: () => sequenceScene(first, indexAt, read),
    frameAt: () => shown.picture,

    prepare(time) {
      const index = indexAt(time);
      if (index === shown.index) return undefined;

      return read(index).then((picture) => {
        shown = { index, picture };
      });
    },
  };
}
