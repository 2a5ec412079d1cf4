// A row of RGBA pixels to the samples that a sensor sends. YUV is full-range BT.601.

import { channel, factorPair, packBytes, swapPairs } from './lanes';

/** The sum of each pixel's colours, weighted. `redBlue` and `greenAlpha` hold 16-bit lanes. */
function weigh(redBlue: v128, greenAlpha: v128, red: i32, green: i32, blue: i32): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(redBlue, factorPair(red, blue)),
    i32x4.dot_i16x8_s(greenAlpha, factorPair(green, 0)),
  );
}

function redBlueOf(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

function greenAlphaOf(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

// The factors are BT.601's, times 2 to the 15th.

function luma(pixels: v128): v128 {
  const sum = weigh(redBlueOf(pixels), greenAlphaOf(pixels), 9798, 19235, 3735);
  return i32x4.shr_u(i32x4.add(sum, i32x4.splat(1 << 14)), 15);
}

/** Turns the weighted sum of two pixels into their mean, centred on 128. */
function chroma(sum: v128): v128 {
  const value = i32x4.shr_s(i32x4.add(sum, i32x4.splat((128 << 16) + (1 << 15))), 16);
  return i32x4.min_s(value, i32x4.splat(255));
}

/** `yAt`, `uAt` and `vAt` are positions in each group of four bytes. The second Y is 2 further. */
export function encodeYuv422(
  source: usize,
  target: usize,
  count: usize,
  yAt: i32,
  uAt: i32,
  vAt: i32,
): void {
  for (let i: usize = 0; i < count; i += 8) {
    const first = v128.load(source + 4 * i);
    const second = v128.load(source + 4 * i, 16);
    const left = i32x4.shuffle(first, second, 0, 2, 4, 6);
    const right = i32x4.shuffle(first, second, 1, 3, 5, 7);

    const redBlue = i16x8.add(redBlueOf(left), redBlueOf(right));
    const greenAlpha = i16x8.add(greenAlphaOf(left), greenAlphaOf(right));
    const u = chroma(weigh(redBlue, greenAlpha, -5529, -10855, 16384));
    const v = chroma(weigh(redBlue, greenAlpha, 16384, -13720, -2664));

    const lumas = i32x4.shl(v128.or(luma(left), i32x4.shl(luma(right), 16)), 8 * yAt);
    const chromas = v128.or(i32x4.shl(u, 8 * uAt), i32x4.shl(v, 8 * vAt));
    v128.store(target + 2 * i, v128.or(lumas, chromas));
  }
}

export function encodeGrey(source: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    const at = source + 4 * i;
    const bytes = packBytes(
      luma(v128.load(at)),
      luma(v128.load(at, 16)),
      luma(v128.load(at, 32)),
      luma(v128.load(at, 48)),
    );
    v128.store(target + i, bytes);
  }
}

function rgb565(pixels: v128): v128 {
  const red = i32x4.shl(i32x4.shr_u(channel(pixels, 0), 3), 11);
  const green = i32x4.shl(i32x4.shr_u(channel(pixels, 1), 2), 5);
  return v128.or(v128.or(red, green), i32x4.shr_u(channel(pixels, 2), 3));
}

export function encodeRgb565(source: usize, target: usize, count: usize, bigEndian: bool): void {
  for (let i: usize = 0; i < count; i += 8) {
    const at = source + 4 * i;
    const words = i16x8.narrow_i32x4_u(rgb565(v128.load(at)), rgb565(v128.load(at, 16)));
    v128.store(target + 2 * i, bigEndian ? swapPairs(words) : words);
  }
}

/** Keeps one colour of each pixel: `even` and `odd` are 0 for red, 1 for green, 2 for blue. */
export function encodeBayer(source: usize, target: usize, count: usize, even: i32, odd: i32): void {
  const kept = i32x4.splat(even | ((4 + odd) << 8) | ((8 + even) << 16) | ((12 + odd) << 24));

  for (let i: usize = 0; i < count; i += 4) {
    v128.store32_lane(target + i, i8x16.swizzle(v128.load(source + 4 * i), kept), 0);
  }
}
