// Picture files, by way of sharp. It is imported on first use, because it is slow to load.

import { FileError } from '../../bsp/files/errors.js';
import type { Picture } from '../../bsp/scenes/scene.js';
import { toError } from '../../util/errors.js';
import { sceneSize } from '../scene-size.js';

/** Above the 200 megapixels of the largest phone cameras. */
const MAX_PIXELS = 256_000_000;

/** Warnings that libjpeg gives for some cameras' files, although the picture is intact. */
const HARMLESS_WARNING = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision/i;

const UNKNOWN_FORMAT = /unsupported image format/i;

async function decode(path: string, failOn: 'warning' | 'error'): Promise<Picture> {
  const { default: sharp } = await import('sharp');

  // Its cache would keep the frames of a folder, and go on showing a file that has changed.
  sharp.cache(false);
  const image = sharp(path, { autoOrient: true, failOn, limitInputPixels: MAX_PIXELS });

  const { autoOrient: uprightSize } = await image.metadata();

  const { data, info } = await image
    .resize({ ...sceneSize(uprightSize), fit: 'cover' })
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });

  return { width: info.width, height: info.height, data };
}

function explain(message: string): string {
  if (UNKNOWN_FORMAT.test(message)) {
    return 'it is not a picture in a known format: use PNG, JPEG, WebP, TIFF, GIF, AVIF or SVG';
  }
  if (/pixel limit/i.test(message)) return `it has more than ${MAX_PIXELS / 1e6} million pixels`;

  return `the picture is damaged (${message.trim().split('\n')[0]}): save it again`;
}

/**
 * A file that only looks like a picture counts as one, so that the damage is what gets reported.
 */
export async function kindOfFile(path: string): Promise<'picture' | 'animation' | 'other'> {
  const { default: sharp } = await import('sharp');

  try {
    const { delay } = await sharp(path, { limitInputPixels: false }).metadata();
    return delay && delay.length > 1 ? 'animation' : 'picture';
  } catch (error) {
    return UNKNOWN_FORMAT.test(toError(error).message) ? 'other' : 'picture';
  }
}

/** Reads a picture upright, in sRGB, with anything transparent on white. */
export async function readPicture(path: string, name = path): Promise<Picture> {
  try {
    return await decode(path, 'warning').catch((error: unknown) => {
      if (HARMLESS_WARNING.test(toError(error).message)) return decode(path, 'error');
      throw error;
    });
  } catch (error) {
    throw new FileError(name, explain(toError(error).message));
  }
}

export async function decodeJpeg(file: Uint8Array): Promise<Picture> {
  const { default: sharp } = await import('sharp');
  const { data, info } = await sharp(file)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

export async function encodePng(picture: Picture): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const { width, height, data } = picture;

  return sharp(data, { raw: { width, height, channels: 4 } })
    .removeAlpha()
    .png()
    .toBuffer();
}

/** For a page that must need no other file. */
export async function toDataUrl({ width, height, data }: Picture): Promise<string> {
  const { default: sharp } = await import('sharp');
  const jpeg = await sharp(data, { raw: { width, height, channels: 4 } })
    .jpeg({ quality: 85 })
    .toBuffer();

  return `data:image/jpeg;base64,${jpeg.toString('base64')}`;
}
