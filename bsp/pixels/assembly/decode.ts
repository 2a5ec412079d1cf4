// A row of a captured frame to RGBA pixels, for saving and showing.

import { storeRgba, swapPairs, zipHigh, zipLow } from './lanes';

export function decodeGrey(source: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    const grey = v128.load(source + i);
    storeRgba(target + 4 * i, grey, grey, grey);
  }
}

/** The `bits` bits of each word from `shift` up, stretched to 8. */
function stretch(words: v128, shift: i32, bits: i32): v128 {
  const mask: i32 = (1 << bits) - 1;
  const value = v128.and(i16x8.shr_u(words, shift), i16x8.splat(<i16>mask));
  return v128.or(i16x8.shl(value, 8 - bits), i16x8.shr_u(value, 2 * bits - 8));
}

function colour(low: v128, high: v128, shift: i32, bits: i32): v128 {
  return i8x16.narrow_i16x8_u(stretch(low, shift, bits), stretch(high, shift, bits));
}

export function decodeRgb16(
  source: usize,
  target: usize,
  count: usize,
  greenBits: i32,
  bigEndian: bool,
): void {
  const bits: i32 = greenBits < 5 ? greenBits : 5;

  for (let i: usize = 0; i < count; i += 16) {
    let low = v128.load(source + 2 * i);
    let high = v128.load(source + 2 * i, 16);

    if (bigEndian) {
      low = swapPairs(low);
      high = swapPairs(high);
    }
    storeRgba(
      target + 4 * i,
      colour(low, high, bits + greenBits, bits),
      colour(low, high, bits, greenBits),
      colour(low, high, 0, bits),
    );
  }
}

/** Keeps the top 8 of each word's `bits` bits. */
export function narrowSamples(source: usize, target: usize, count: usize, bits: i32): void {
  for (let i: usize = 0; i < count; i += 16) {
    const low = i16x8.shr_u(v128.load(source + 2 * i), bits - 8);
    const high = i16x8.shr_u(v128.load(source + 2 * i, 16), bits - 8);
    v128.store(target + i, i8x16.narrow_i16x8_u(low, high));
  }
}

export function decodeRgb888(source: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const bytes = v128.load(source + 3 * i);
    const opaque = i8x16.splat(-1);
    v128.store(
      target + 4 * i,
      i8x16.shuffle(bytes, opaque, 0, 1, 2, 16, 3, 4, 5, 16, 6, 7, 8, 16, 9, 10, 11, 16),
    );
  }
}

/** Makes `count` pairs from two rows of bytes. */
export function zipBytes(firsts: usize, seconds: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    const first = v128.load(firsts + i);
    const second = v128.load(seconds + i);
    v128.store(target + 2 * i, zipLow(first, second));
    v128.store(target + 2 * i, zipHigh(first, second), 16);
  }
}

export function swapBytes(source: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 16) {
    v128.store(target + i, swapPairs(v128.load(source + i)));
  }
}

function meanOfNeighbours(at: usize): v128 {
  return i8x16.avgr_u(v128.load(at - 1), v128.load(at + 1));
}

/**
 * Bilinear demosaic of one row, which needs a border of one sample all round.
 * A row holds green and one other colour.
 */
export function demosaic(
  row: usize,
  stride: usize,
  target: usize,
  count: usize,
  greenFirst: bool,
  otherIsRed: bool,
): void {
  const atGreen = i16x8.splat(greenFirst ? 0x00ff : <i16>0xff00);

  for (let i: usize = 0; i < count; i += 16) {
    const at = row + i;
    const centre = v128.load(at);
    const across = meanOfNeighbours(at);
    const down = i8x16.avgr_u(v128.load(at - stride), v128.load(at + stride));
    const diagonal = i8x16.avgr_u(meanOfNeighbours(at - stride), meanOfNeighbours(at + stride));

    const green = v128.bitselect(centre, i8x16.avgr_u(across, down), atGreen);
    const own = v128.bitselect(across, centre, atGreen);
    const missing = v128.bitselect(down, diagonal, atGreen);
    storeRgba(target + 4 * i, otherIsRed ? own : missing, green, otherIsRed ? missing : own);
  }
}
