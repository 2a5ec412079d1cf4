// A row of a captured frame to RGBA pixels, for saving and showing.

import { storeRgba, swapPairs, zipHigh, zipLow } from './lanes';

/** `difference` × `factor` / 2 to the 12th, in 1/16ths. The difference is from -128 to 127. */
function scaled(difference: v128, factor: i16): v128 {
  return i16x8.q15mulr_sat_s(i16x8.shl(difference, 7), i16x8.splat(factor));
}

function toWhole(sixteenths: v128): v128 {
  return i16x8.shr_s(i16x8.add(sixteenths, i16x8.splat(8)), 4);
}

/** Adds eight chroma terms to sixteen lumas, each term to two neighbours. */
function addToLuma(luma: v128, terms: v128): v128 {
  const low = i16x8.shuffle(terms, terms, 0, 0, 1, 1, 2, 2, 3, 3);
  const high = i16x8.shuffle(terms, terms, 4, 4, 5, 5, 6, 6, 7, 7);

  return i8x16.narrow_i16x8_u(
    i16x8.add(i16x8.extend_low_i8x16_u(luma), low),
    i16x8.add(i16x8.extend_high_i8x16_u(luma), high),
  );
}

/** What a row of U, V pairs adds to red, green and blue in full-range BT.601: 48 bytes for each 16. */
export function chromaTerms(chromas: usize, terms: usize, count: usize): void {
  const end = chromas + count;

  do {
    const pairs = v128.load(chromas);
    const u = i16x8.sub(v128.and(pairs, i16x8.splat(0xff)), i16x8.splat(128));
    const v = i16x8.sub(i16x8.shr_u(pairs, 8), i16x8.splat(128));

    v128.store(terms, toWhole(scaled(v, 5743)));
    v128.store(terms, toWhole(i16x8.add(scaled(u, -1410), scaled(v, -2925))), 16);
    v128.store(terms, toWhole(scaled(u, 7258)), 32);
    terms += 48;
  } while ((chromas += 16) < end);
}

/** From a row of luma, and the terms of its chroma. */
export function decodeYuv(lumas: usize, terms: usize, target: usize, count: usize): void {
  const end = lumas + count;

  do {
    const luma = v128.load(lumas);

    storeRgba(
      target,
      addToLuma(luma, v128.load(terms)),
      addToLuma(luma, v128.load(terms, 16)),
      addToLuma(luma, v128.load(terms, 32)),
    );
    terms += 48;
    target += 64;
  } while ((lumas += 16) < end);
}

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
  for (let i: usize = 0; i < count; i += 16) {
    let low = v128.load(source + 2 * i);
    let high = v128.load(source + 2 * i, 16);

    if (bigEndian) {
      low = swapPairs(low);
      high = swapPairs(high);
    }
    storeRgba(
      target + 4 * i,
      colour(low, high, 5 + greenBits, 5),
      colour(low, high, 5, greenBits),
      colour(low, high, 0, 5),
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

function stretchWords(words: v128, from: i16, to: i16, factor: i16): v128 {
  const centred = i16x8.shl(i16x8.sub(words, i16x8.splat(from)), 1);
  return i16x8.add(i16x8.q15mulr_sat_s(centred, i16x8.splat(factor)), i16x8.splat(to));
}

/** (value - `from`) × `factor` / 2 to the 14th + `to`: from limited range to full. */
export function stretchRange(
  source: usize,
  target: usize,
  count: usize,
  from: i16,
  to: i16,
  factor: i16,
): void {
  let i: usize = 0;

  do {
    const low = stretchWords(v128.load8x8_u(source + i), from, to, factor);
    const high = stretchWords(v128.load8x8_u(source + i, 8), from, to, factor);
    v128.store(target + i, i8x16.narrow_i16x8_u(low, high));
  } while ((i += 16) < count);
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
