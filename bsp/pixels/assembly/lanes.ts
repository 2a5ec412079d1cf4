// Small steps that several loops share. The compiler inlines them.

export function swapPairs(bytes: v128): v128 {
  return v128.or(i16x8.shl(bytes, 8), i16x8.shr_u(bytes, 8));
}

/** One byte of each of four RGBA pixels, as 32-bit lanes. */
export function channel(pixels: v128, index: i32): v128 {
  return v128.and(i32x4.shr_u(pixels, 8 * index), i32x4.splat(0xff));
}

/** Sixteen 32-bit lanes as bytes, clamped. */
export function packBytes(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** Writes sixteen opaque RGBA pixels from a vector for each colour. */
export function storeRgba(target: usize, red: v128, green: v128, blue: v128): void {
  const opaque = i8x16.splat(-1);
  storeEight(target, zipLow(red, green), zipLow(blue, opaque));
  storeEight(target + 32, zipHigh(red, green), zipHigh(blue, opaque));
}

export function zipLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function storeEight(target: usize, redGreen: v128, blueAlpha: v128): void {
  v128.store(target, i16x8.shuffle(redGreen, blueAlpha, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(target, i16x8.shuffle(redGreen, blueAlpha, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

/**
 * Rounds floats within ±4 million to integers. Adding 1.5 × 2^23 leaves the result in the low bits.
 */
export function nearest(values: v128): v128 {
  const rounder = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, rounder), rounder);
}
