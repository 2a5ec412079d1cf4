// BT.601 to RGBA pixels.

import { decodeGrey } from './decode';
import { storeRgba } from './lanes';

// 255 / 219 and 255 / 224, times 2 to the 14th.
const LUMA_STRETCH: i16 = 19077;
const CHROMA_STRETCH: i16 = 18651;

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

/**
 * What a row of U, V pairs adds to red, green and blue in full-range BT.601: 48 bytes for each 16.
 */
function chromaTerms(chromas: usize, terms: usize, count: usize): void {
  const end = chromas + count;

  do {
    const pairs = v128.load(chromas);
    const u = i16x8.sub(v128.and(pairs, i16x8.splat(0xff)), i16x8.splat(128));
    const v = i16x8.sub(i16x8.shr_u(pairs, 8), i16x8.splat(128));

    v128.store(terms, toWhole(scaled(v, 5743)));
    v128.store(terms, toWhole(i16x8.add(scaled(u, -1410), scaled(v, -2925))), 16);
    v128.store(terms, toWhole(scaled(u, 7258)), 32);
    terms += 48;
    chromas += 16;
  } while (chromas < end);
}

/** From a row of luma, and the terms of its chroma. */
function decodeRow(lumas: usize, terms: usize, target: usize, count: usize): void {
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
    lumas += 16;
  } while (lumas < end);
}

function stretchWords(words: v128, from: i16, to: i16, factor: i16): v128 {
  const centred = i16x8.shl(i16x8.sub(words, i16x8.splat(from)), 1);
  return i16x8.add(i16x8.q15mulr_sat_s(centred, i16x8.splat(factor)), i16x8.splat(to));
}

/** (value - `from`) × `factor` / 2 to the 14th + `to`: from limited range to full. */
function stretchRange(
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
    i += 16;
  } while (i < count);
}

/**
 * `chroma` has rows of U, V pairs, each for `rowsPerChroma` rows of `luma`; for grey, that is 0.
 * `work` is room for 4 bytes a pixel of one row, and 256 more.
 */
export function decodeYuv(
  luma: usize,
  lumaStride: usize,
  chroma: usize,
  chromaStride: usize,
  rowsPerChroma: i32,
  isLimited: bool,
  work: usize,
  target: usize,
  width: usize,
  height: i32,
): void {
  const terms = work + (width & ~63) + 128;

  for (let row = 0; row < height; row++) {
    if (rowsPerChroma > 0 && (row & (rowsPerChroma - 1)) == 0) {
      if (isLimited) stretchRange(chroma, work, width + 1, 128, 128, CHROMA_STRETCH);
      chromaTerms(isLimited ? work : chroma, terms, width);
      chroma += chromaStride;
    }

    if (isLimited) stretchRange(luma, work, width, 16, 0, LUMA_STRETCH);

    if (rowsPerChroma > 0) decodeRow(isLimited ? work : luma, terms, target, width);
    else decodeGrey(isLimited ? work : luma, target, width);

    luma += lumaStride;
    target += 4 * width;
  }
}
