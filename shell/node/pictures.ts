// Picture files, by way of sharp. It is imported on first use, because it is slow to load.

import type { Picture } from '../../bsp/scenes/scene.js';
import { toError } from '../../kernel/errors.js';
import { FileError } from '../files/errors.js';
import { sceneSize } from '../scene-size.js';

const JPEG_QUALITY = 92;

/** Above the 200 megapixels of the largest phone cameras. */
const MAX_PIXELS = 256_000_000;

/** What libjpeg says of some cameras' files, whose pictures are whole. */
const HARMLESS_WARNING = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision/i;

async function decode(path: string, failOn: 'warning' | 'error'): Promise<Picture> {
  const { default: sharp } = await import('sharp');
  const image = sharp(path, { autoOrient: true, failOn, limitInputPixels: MAX_PIXELS });

  const { data, info } = await image
    .resize({ ...sceneSize((await image.metadata()).autoOrient), fit: 'cover' })
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });

  return { width: info.width, height: info.height, data };
}

function explain(message: string): string {
  if (/unsupported image format/i.test(message)) {
    return 'it is not a picture in a known format: use PNG, JPEG, WebP, TIFF, GIF, AVIF or SVG';
  }
  if (/pixel limit/i.test(message)) return `it has more than ${MAX_PIXELS / 1e6} million pixels`;

  return `the picture is damaged (${message.trim().split('\n')[0]}): save it again`;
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

export async function encodePicture(picture: Picture, type: 'png' | 'jpeg'): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const { width, height, data } = picture;
  const image = sharp(data, { raw: { width, height, channels: 4 } }).removeAlpha();

  return (type === 'png' ? image.png() : image.jpeg({ quality: JPEG_QUALITY })).toBuffer();
}
