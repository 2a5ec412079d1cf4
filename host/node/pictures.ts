// Picture files, by way of sharp. It is imported on first use, because it is slow to load.

import { readFile, stat } from 'node:fs/promises';

import type { Sharp, SharpOptions } from 'sharp';

import { FileError } from '../../bsp/files/errors.js';
import type { PictureFormat } from '../../bsp/host-interface.js';
import type { Picture } from '../../bsp/scenes/scene.js';
import { toError } from '../../util/errors.js';
import { sceneSize } from '../scene-size.js';
import { isNetpbm, parseNetpbm } from './netpbm.js';
import { readAt } from './read-file.js';

/** Above the 200 megapixels of the largest phone cameras. */
export const MAX_PIXELS = 256_000_000;

/** Warnings that libjpeg gives for some cameras' files, although the picture is intact. */
const HARMLESS_WARNING = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision/i;

const UNKNOWN_FORMAT = /unsupported image format/i;

/** A larger file is a video, and is not read into memory to find that out. */
const MAX_PICTURE_BYTES = 1 << 30;

/** Enough to hold the chunks that come before a PNG's pixels. */
const HEAD_BYTES = 1 << 18;

/** The brands of HEIF whose pictures are compressed with HEVC. */
const HEIC = /^.{4}ftyp(.{4}){0,8}(hei[cxms]|hev[cx])/s;

const headOf = (path: string): Buffer => readAt(path, 0, Buffer.alloc(HEAD_BYTES));

export async function openImage(path: string, options: SharpOptions): Promise<Sharp> {
  const { default: sharp } = await import('sharp');

  // Its cache would keep the frames of a folder, and go on showing a file that has changed.
  sharp.cache(false);

  if (isNetpbm(headOf(path))) {
    const { samples, raw } = parseNetpbm(await readFile(path));
    return sharp(samples, { ...options, raw });
  }

  // libvips takes what a name has in brackets for options.
  const isMisread = path.includes('[') && (await stat(path)).size < MAX_PICTURE_BYTES;
  return sharp(isMisread ? await readFile(path) : path, options);
}

/** In sRGB, with anything transparent on white. */
export async function toRgba(image: Sharp): Promise<Picture> {
  const { data, info } = await image
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });

  return { width: info.width, height: info.height, data };
}

async function decode(path: string, failOn: 'warning' | 'error'): Promise<Picture> {
  const image = await openImage(path, { autoOrient: true, failOn, limitInputPixels: MAX_PIXELS });
  const { autoOrient: uprightSize } = await image.metadata();

  return toRgba(image.resize({ ...sceneSize(uprightSize), fit: 'cover' }));
}

export function explainFailure(path: string, error: unknown): string {
  const { message } = toError(error);

  if (HEIC.test(headOf(path).toString('latin1', 0, 64))) {
    return 'it is a HEIC photo, and camboard has no decoder for those: export it as JPEG, or convert it with heif-convert';
  }
  if (UNKNOWN_FORMAT.test(message)) {
    return 'it is not a picture in a known format: use PNG, JPEG, WebP, TIFF, GIF, AVIF or SVG';
  }
  if (/pixel limit/i.test(message)) return `it has more than ${MAX_PIXELS / 1e6} million pixels`;

  return `the picture is damaged (${message.trim().split('\n')[0]}): save it again`;
}

/** Its animation control chunk, of 8 bytes, comes before its pixels. */
function isAnimatedPng(head: string): boolean {
  const [beforePixels = ''] = head.split('IDAT');
  return head.startsWith('\x89PNG') && beforePixels.includes('\0\0\0\x08acTL');
}

/** sharp decodes an `animation`, and only the first frame of an animated PNG. */
type FileKind = 'picture' | 'animation' | 'animated PNG' | 'other';

/**
 * A file that only looks like a picture counts as one, so that the damage is what gets reported.
 */
export async function kindOfFile(path: string): Promise<FileKind> {
  const head = headOf(path).toString('latin1');

  if (HEIC.test(head)) return 'picture';
  if (isAnimatedPng(head)) return 'animated PNG';

  try {
    const { delay } = await (await openImage(path, { limitInputPixels: false })).metadata();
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
    throw new FileError(name, explainFailure(path, error));
  }
}

export async function decodeJpeg(file: Uint8Array): Promise<Picture> {
  const { default: sharp } = await import('sharp');
  return toRgba(sharp(file));
}

/** The pictures are looked at closely, so they lose nothing where the format allows. */
const ENCODER_OPTIONS = {
  png: {},
  gif: {},
  jpeg: { quality: 92 },
  avif: { quality: 90, effort: 1 },
  webp: { lossless: true },
  tiff: { compression: 'lzw' },
} as const;

export async function encodePicture(picture: Picture, format: PictureFormat): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const { width, height, data } = picture;

  return sharp(data, { raw: { width, height, channels: 4 } })
    .removeAlpha()
    .toFormat(format, ENCODER_OPTIONS[format])
    .toBuffer();
}

/** For a page that must need no other file. */
export async function toDataUrl(picture: Picture): Promise<string> {
  const jpeg = Buffer.from(await encodePicture(picture, 'jpeg'));
  return `data:image/jpeg;base64,${jpeg.toString('base64')}`;
}
