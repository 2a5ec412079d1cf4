// What each kind of output file holds.

import type { Board } from '../../bsp/board/board.js';
import type { RawFrame } from '../../bsp/pixels/converter.js';
import { type Frame, isJpeg, toPicture, toRawFrame } from '../capture/frame.js';

/** A .y4m must state a rate, even if the sensor's driver does not. */
const ASSUMED_FPS = 30;

/** The quantisation scale that other programs call a quality of 92. */
const JPEG_SCALE = 0.16;

export interface FrameEncoder {
  /** Whether each frame is a file of its own, or all go end to end in one. */
  readonly filePerFrame: boolean;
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

const y4m: FrameEncoder = {
  filePerFrame: false,

  async encode(board, frame, index) {
    const raw = await toRawFrame(board, frame);
    const header =
      `YUV4MPEG2 W${frame.width} H${frame.height} F${rateFraction(frame.fps ?? ASSUMED_FPS)} ` +
      `I${frame.interlaced ? 't' : 'p'} A1:1 C${chromaTag(raw)} XCOLORRANGE=${frame.range.toUpperCase()}\n`;

    return [ascii(`${index === 0 ? header : ''}FRAME\n`), board.converter.toPlanarYuv(raw)];
  },
};

const ppm: FrameEncoder = {
  filePerFrame: true,

  async encode(board, frame) {
    const rgb = board.converter.withoutAlpha(await toPicture(board, frame));
    return [ascii(`P6\n${frame.width} ${frame.height}\n255\n`), rgb];
  },
};

const png: FrameEncoder = {
  filePerFrame: true,
  encode: async (board, frame) => [await board.host.encodePng(await toPicture(board, frame))],
};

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
  ['.y4m', y4m],
  ['.ppm', ppm],
  ['.png', png],
  ['.jpg', jpeg],
  ['.jpeg', jpeg],
  ['.mjpeg', mjpeg],
  ['.mjpg', mjpeg],
]);

export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0] ?? '';
}

/** An extension that is not known gets the buffers' own bytes. */
export function encoderFor(path: string): FrameEncoder {
  return BY_EXTENSION.get(extensionOf(path).toLowerCase()) ?? raw;
}

export function isRawFile(path: string): boolean {
  return encoderFor(path) === raw;
}
