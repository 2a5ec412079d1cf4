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

/** Applies a row of the matrix to the sums of 2 to the `pairs` pixels, and gives their mean. */
function applyRow(redBlue: v128, greenAlpha: v128, row: usize, pairs: i32): v128 {
  const sum = i32x4.add(
    i32x4.dot_i16x8_s(redBlue, v128.load32_splat(row)),
    i32x4.dot_i16x8_s(greenAlpha, v128.load32_splat(row, 4)),
  );
  const offset = i32x4.shl(v128.load32_splat(row, 8), pairs);
  return i32x4.shr_s(i32x4.add(sum, offset), FRACTION_BITS + pairs);
}

function luma(pixels: v128, matrix: usize): v128 {
  return applyRow(redBlueOf(pixels), greenAlphaOf(pixels), matrix, 0);
}

/** `places` says, for each of a group's four bytes, which it is: 0 and 4 Y, 8 U, 12 V. */
export function encodeYuv422(
  source: usize,
  target: usize,
  count: usize,
  matrix: usize,
  places: i32,
): void {
  const order = i8x16.add(i32x4.splat(places), i32x4(0, 0x01010101, 0x02020202, 0x03030303));

  for (let i: usize = 0; i < count; i += 8) {
    const first = v128.load(source + 4 * i);
    const second = v128.load(source + 4 * i, 16);
    const left = i32x4.shuffle(first, second, 0, 2, 4, 6);
    const right = i32x4.shuffle(first, second, 1, 3, 5, 7);

    const redBlue = i16x8.add(redBlueOf(left), redBlueOf(right));
    const greenAlpha = i16x8.add(greenAlphaOf(left), greenAlphaOf(right));
    const u = applyRow(redBlue, greenAlpha, matrix + ROW_SIZE, 1);
    const v = applyRow(redBlue, greenAlpha, matrix + 2 * ROW_SIZE, 1);

    const bytes = packBytes(luma(left, matrix), luma(right, matrix), u, v);
    v128.store(target + 2 * i, i8x16.swizzle(bytes, order));
  }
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

/** `high` is the colour in the top five bits: 0 for red, 2 for blue. */
function rgb16(pixels: v128, high: i32, greenBits: i32): v128 {
  const top = i32x4.shl(i32x4.shr_u(channel(pixels, high), 3), 5 + greenBits);
  const green = i32x4.shl(i32x4.shr_u(channel(pixels, 1), 8 - greenBits), 5);
  return v128.or(v128.or(top, green), i32x4.shr_u(channel(pixels, 2 - high), 3));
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
    v128.store(
      target + i,
      i8x16.shuffle(
        pixels,
        i8x16.splat(fourth),
        2,
        1,
        0,
        16,
        6,
        5,
        4,
        16,
        10,
        9,
        8,
        16,
        14,
        13,
        12,
        16,
      ),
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
