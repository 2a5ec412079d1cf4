// What a sensor's picture controls do to pixels.

import { channel, nearest, packBytes } from './lanes';

/** One colour of four pixels. `row` is three factors and an offset, as floats. */
function mix(red: v128, green: v128, blue: v128, row: usize): v128 {
  let sum = v128.load32_splat(row, 12);
  sum = f32x4.add(sum, f32x4.mul(red, v128.load32_splat(row)));
  sum = f32x4.add(sum, f32x4.mul(green, v128.load32_splat(row, 4)));
  sum = f32x4.add(sum, f32x4.mul(blue, v128.load32_splat(row, 8)));
  return nearest(f32x4.pmin(f32x4.pmax(sum, f32x4.splat(0)), f32x4.splat(255)));
}

/** Multiplies RGBA pixels by a matrix of three such rows. */
export function transformColours(source: usize, target: usize, count: usize, matrix: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const pixels = v128.load(source + 4 * i);
    const red = f32x4.convert_i32x4_s(channel(pixels, 0));
    const green = f32x4.convert_i32x4_s(channel(pixels, 1));
    const blue = f32x4.convert_i32x4_s(channel(pixels, 2));

    const planes = packBytes(
      mix(red, green, blue, matrix),
      mix(red, green, blue, matrix + 16),
      mix(red, green, blue, matrix + 32),
      i32x4.splat(255),
    );
    v128.store(
      target + 4 * i,
      i8x16.shuffle(planes, planes, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15),
    );
  }
}

/** Inverts the bytes above the middle. */
export function solarize(source: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    const bytes = v128.load(source + i);
    v128.store(target + i, i8x16.min_u(bytes, v128.not(bytes)));
  }
}

export function averageBytes(first: usize, second: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    v128.store(target + i, i8x16.avgr_u(v128.load(first + i), v128.load(second + i)));
  }
}

/** Each limit is two bytes: the low one for even positions, and the high one for odd. */
export function clampBytes(bytes: usize, count: usize, lowPair: i16, highPair: i16): void {
  for (let i: usize = 0; i < count; i += 16) {
    const raised = i8x16.max_u(v128.load(bytes + i), i16x8.splat(lowPair));
    v128.store(bytes + i, i8x16.min_u(raised, i16x8.splat(highPair)));
  }
}

/** Inverts the same bits of every pair of bytes. */
export function flipBits(bytes: usize, count: usize, pairMask: i16): void {
  for (let i: usize = 0; i < count; i += 16) {
    v128.store(bytes + i, v128.xor(v128.load(bytes + i), i16x8.splat(pairMask)));
  }
}
