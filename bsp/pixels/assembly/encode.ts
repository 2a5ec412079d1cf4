// A row of RGBA pixels to the samples that a sensor sends.

import { channel, packBytes, swapPairs } from './lanes';

// A YUV matrix has a row for each of Y, U and V. A row is the 16-bit factors of red, blue, green
// and alpha, and then a 32-bit offset, all times 2 to the 12th.
const ROW_SIZE = 12;
const FRACTION_BITS = 12;

function redBlueOf(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

function greenAlphaOf(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

function weightedSum(
  redBlue: v128,
  greenAlpha: v128,
  forRedBlue: v128,
  forGreen: v128,
  offset: v128,
): v128 {
  return i32x4.add(
    i32x4.add(i32x4.dot_i16x8_s(redBlue, forRedBlue), offset),
    i32x4.dot_i16x8_s(greenAlpha, forGreen),
  );
}

function luma(pixels: v128, matrix: usize): v128 {
  const sum = weightedSum(
    redBlueOf(pixels),
    greenAlphaOf(pixels),
    v128.load32_splat(matrix),
    v128.load32_splat(matrix, 4),
    v128.load32_splat(matrix, 8),
  );
  return i32x4.shr_s(sum, FRACTION_BITS);
}

/** `byteOrder` says, for each of a group's four bytes, which it is: 0 and 4 Y, 8 U, 12 V. */
export function encodeYuv422(
  source: usize,
  target: usize,
  count: usize,
  matrix: usize,
  byteOrder: i32,
): void {
  const order = i8x16.add(i32x4.splat(byteOrder), i32x4(0, 0x01010101, 0x02020202, 0x03030303));
  const end = source + 4 * count;

  // Loading the matrix before the loop keeps it in registers. Chroma is made from the sums of two
  // pixels.
  const yRedBlue = v128.load32_splat(matrix);
  const yGreen = v128.load32_splat(matrix, 4);
  const yOffset = v128.load32_splat(matrix, 8);
  const uRedBlue = v128.load32_splat(matrix, ROW_SIZE);
  const uGreen = v128.load32_splat(matrix, ROW_SIZE + 4);
  const uOffset = i32x4.shl(v128.load32_splat(matrix, ROW_SIZE + 8), 1);
  const vRedBlue = v128.load32_splat(matrix, 2 * ROW_SIZE);
  const vGreen = v128.load32_splat(matrix, 2 * ROW_SIZE + 4);
  const vOffset = i32x4.shl(v128.load32_splat(matrix, 2 * ROW_SIZE + 8), 1);

  do {
    const first = v128.load(source);
    const second = v128.load(source, 16);
    const left = i32x4.shuffle(first, second, 0, 2, 4, 6);
    const right = i32x4.shuffle(first, second, 1, 3, 5, 7);
    const redBlue = i16x8.add(redBlueOf(left), redBlueOf(right));
    const greenAlpha = i16x8.add(greenAlphaOf(left), greenAlphaOf(right));

    const bytes = packBytes(
      i32x4.shr_s(
        weightedSum(redBlueOf(left), greenAlphaOf(left), yRedBlue, yGreen, yOffset),
        FRACTION_BITS,
      ),
      i32x4.shr_s(
        weightedSum(redBlueOf(right), greenAlphaOf(right), yRedBlue, yGreen, yOffset),
        FRACTION_BITS,
      ),
      i32x4.shr_s(weightedSum(redBlue, greenAlpha, uRedBlue, uGreen, uOffset), FRACTION_BITS + 1),
      i32x4.shr_s(weightedSum(redBlue, greenAlpha, vRedBlue, vGreen, vOffset), FRACTION_BITS + 1),
    );
    v128.store(target, i8x16.swizzle(bytes, order));
    target += 16;
    source += 32;
  } while (source < end);
}

export function encodeGrey(source: usize, target: usize, count: usize, matrix: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    const at = source + 4 * i;
    const bytes = packBytes(
      luma(v128.load(at), matrix),
      luma(v128.load(at, 16), matrix),
      luma(v128.load(at, 32), matrix),
      luma(v128.load(at, 48), matrix),
    );
    v128.store(target + i, bytes);
  }
}

/** `first`, `second` and `third` are 0 for red, 1 for green, 2 for blue. */
export function encodeRgb888(
  source: usize,
  target: usize,
  count: usize,
  first: i32,
  second: i32,
  third: i32,
): void {
  const pixel = i32x4.splat(first | (second << 8) | (third << 16));
  const colours = i8x16.shuffle(pixel, pixel, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 0, 0, 0);
  const order = i8x16.add(colours, i8x16(0, 0, 0, 4, 4, 4, 8, 8, 8, 12, 12, 12, 0, 0, 0, 0));

  for (let i: usize = 0; i < count; i += 4) {
    v128.store(target + 3 * i, i8x16.swizzle(v128.load(source + 4 * i), order));
  }
}

/** `high` is the colour in the top bits: 0 for red, 2 for blue. */
function rgb16(pixels: v128, high: i32, greenBits: i32): v128 {
  const bits: i32 = greenBits < 5 ? greenBits : 5;
  const top = i32x4.shl(i32x4.shr_u(channel(pixels, high), 8 - bits), bits + greenBits);
  const green = i32x4.shl(i32x4.shr_u(channel(pixels, 1), 8 - greenBits), bits);
  return v128.or(v128.or(top, green), i32x4.shr_u(channel(pixels, 2 - high), 8 - bits));
}

export function encodeRgb16(
  source: usize,
  target: usize,
  count: usize,
  high: i32,
  greenBits: i32,
  bigEndian: bool,
): void {
  for (let i: usize = 0; i < count; i += 8) {
    const at = source + 4 * i;
    const words = i16x8.narrow_i32x4_u(
      rgb16(v128.load(at), high, greenBits),
      rgb16(v128.load(at, 16), high, greenBits),
    );
    v128.store(target + 2 * i, bigEndian ? swapPairs(words) : words);
  }
}

/** Exchanges red and blue, and replaces the fourth byte: from RGBA to BGRX, or back. */
export function swapRedAndBlue(source: usize, target: usize, count: usize, fourth: i8): void {
  for (let i: usize = 0; i < 4 * count; i += 16) {
    const pixels = v128.load(source + i);
    const fill = i8x16.splat(fourth);
    v128.store(
      target + i,
      i8x16.shuffle(pixels, fill, 2, 1, 0, 16, 6, 5, 4, 16, 10, 9, 8, 16, 14, 13, 12, 16),
    );
  }
}

/** Keeps one colour of each pixel: `even` and `odd` are 0 for red, 1 for green, 2 for blue. */
export function encodeBayer(source: usize, target: usize, count: usize, even: i32, odd: i32): void {
  const kept = i32x4.splat(even | ((4 + odd) << 8) | ((8 + even) << 16) | ((12 + odd) << 24));

  for (let i: usize = 0; i < count; i += 4) {
    v128.store32_lane(target + i, i8x16.swizzle(v128.load(source + 4 * i), kept), 0);
  }
}
