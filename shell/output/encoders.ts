// What each kind of output file holds.

import type { Board } from '../../bsp/board/board.js';
import { FileError } from '../../bsp/files/errors.js';
import { extensionOf } from '../../bsp/files/paths.js';
import type { VideoFormat } from '../../bsp/host-interface.js';
import type { RawFrame } from '../../bsp/pixels/converter.js';
import { type Frame, isJpeg, toPicture, toRawFrame } from '../capture/frame.js';
import { PICTURE_ENCODERS, type PictureEncoder, toPpm } from './picture-files.js';

/** A .y4m must state a rate, even if the sensor's driver does not. */
const ASSUMED_FPS = 30;

/** The quantisation scale that other programs call a quality of 92. */
const JPEG_SCALE = 0.16;

export interface FrameEncoder {
  /** Whether each frame is a file of its own, or all go end to end in one. */
  readonly filePerFrame: boolean;
  /** Set if what it encodes is a .y4m stream, of which the host then makes this. */
  readonly videoFormat?: VideoFormat;
  /** The pieces are valid until the next call. */
  encode(board: Board, frame: Frame, index: number): Uint8Array[] | Promise<Uint8Array[]>;
}

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

function chromaTag({ format: { encoding } }: RawFrame): string {
  if (encoding.kind === 'grey') return 'mono';
  return encoding.kind === 'semiplanar' && encoding.rowsPerChromaRow === 2 ? '420jpeg' : '422';
}

/** The rate as a reduced fraction, accurate to a thousandth. */
function rateFraction(fps: number): string {
  if (Math.abs(fps - 30000 / 1001) < 1e-6) return '30000:1001';

  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  const thousandths = Math.round(fps * 1000);
  const divisor = gcd(thousandths, 1000);
  return `${thousandths / divisor}:${1000 / divisor}`;
}

/** Interlaced video is analog television's, whose 720 columns make a picture of 4 to 3. */
function pixelAspectOf({ interlaced, width, height }: Frame): string {
  if (!interlaced || width !== 720) return '1:1';
  return { 480: '8:9', 576: '16:15' }[height] ?? '1:1';
}

const y4m: FrameEncoder = {
  filePerFrame: false,

  async encode(board, frame, index) {
    const raw = await toRawFrame(board, frame);
    const header =
      `YUV4MPEG2 W${frame.width} H${frame.height} F${rateFraction(frame.fps ?? ASSUMED_FPS)} ` +
      `I${frame.interlaced ? 't' : 'p'} A${pixelAspectOf(frame)} C${chromaTag(raw)} XCOLORRANGE=${frame.range.toUpperCase()}\n`;

    return [ascii(`${index === 0 ? header : ''}FRAME\n`), board.converter.toPlanarYuv(raw)];
  },
};

const ppm: FrameEncoder = {
  filePerFrame: true,

  async encode(board, frame) {
    const picture = await toPicture(board, frame);
    return toPpm(picture, board.converter.withoutAlpha(picture));
  },
};

function pictureFile(encode: PictureEncoder): FrameEncoder {
  return {
    filePerFrame: true,
    encode: async (board, frame) => encode(await toPicture(board, frame), board.host),
  };
}

const video = (videoFormat: VideoFormat): FrameEncoder => ({ ...y4m, videoFormat });

const jpeg: FrameEncoder = {
  filePerFrame: true,

  async encode(board, frame) {
    if (isJpeg(frame)) return [frame.data];

    const picture = await toPicture(board, frame);
    return [board.converter.encode(picture, { kind: 'jpeg' }, { jpeg: { scale: JPEG_SCALE } })];
  },
};

const mjpeg: FrameEncoder = { ...jpeg, filePerFrame: false };

const raw: FrameEncoder = { filePerFrame: false, encode: (_board, frame) => [frame.data] };

const BY_EXTENSION = new Map([
  ...Object.entries(PICTURE_ENCODERS).map(
    ([extension, encode]) => [extension, pictureFile(encode)] as const,
  ),

  // The board's own pixel loops make these faster, and a sensor's JPEG is kept as it is.
  ['.ppm', ppm],
  ['.pnm', ppm],
  ['.jpg', jpeg],
  ['.jpeg', jpeg],

  ['.y4m', y4m],
  ['.mjpeg', mjpeg],
  ['.mjpg', mjpeg],
  ['.mp4', video('mp4')],
  ['.m4v', video('mp4')],
  ['.mov', video('mov')],
  ['.mkv', video('mkv')],
  ['.webm', video('webm')],
  ['.avi', video('avi')],
]);

/** Other programs would take raw frames under one of these for a damaged file. */
const OTHER_FORMATS =
  /^\.(apng|dng|exr|hdr|hei[cf]|ico|jfif|jpe|jp2|jxl|pam|pbm|pcx|psd|qoi|svg|tga|3gp|flv|h?26[45]|hevc|m2ts|mpe?g|mts|og[gv]|ts|vob|wmv|gz|zip|pdf)$/;

/** An extension that is not known gets the buffers' own bytes. */
export function encoderFor(path: string): FrameEncoder {
  const extension = extensionOf(path).toLowerCase();
  if (!OTHER_FORMATS.test(extension)) return BY_EXTENSION.get(extension) ?? raw;

  throw new FileError(
    path,
    `camboard cannot write ${extension} files: use .png, .jpg, .y4m or .mp4, or .raw for the buffers' own bytes`,
  );
}

export function isRawFile(path: string): boolean {
  return encoderFor(path) === raw;
}
