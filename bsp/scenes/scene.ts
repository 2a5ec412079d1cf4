import type { Size } from '../../drivers/formats.js';

/** Above any photograph that a scene needs, and small enough for the scratch area. */
const MAX_SIDE = 8192;

/** 8-bit sRGB pixels as R, G, B, A, row after row. Alpha is ignored. */
export interface Picture extends Size {
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** What is in front of the lens. Boards can share one. */
export interface Scene {
  /**
   * The picture at a virtual time, in nanoseconds. A sensor draws again only for a different
   * object, so return the same one while nothing changes, and a new one when something does.
   */
  frameAt(time: number): Picture;

  /** Gets ready for `frameAt` calls up to a little after `time`. The board waits for the promise. */
  prepare?(time: number): Promise<void> | undefined;
}

export function checkPicture(picture: Picture): Picture {
  const { width, height, data } = picture;
  const isSide = (side: number): boolean => Number.isInteger(side) && side > 0 && side <= MAX_SIDE;

  if (!isSide(width) || !isSide(height)) {
    throw new RangeError(`a picture is 1 to ${MAX_SIDE} pixels each way, not ${width}x${height}`);
  }
  if (!ArrayBuffer.isView(data) || data.byteLength !== 4 * width * height) {
    throw new RangeError(
      `a ${width}x${height} picture needs ${4 * width * height} bytes of RGBA, not ${data?.length}`,
    );
  }
  return picture;
}

/** A scene that always shows one picture. */
export function stillScene(picture: Picture): Scene {
  checkPicture(picture);
  return { frameAt: () => picture };
}
