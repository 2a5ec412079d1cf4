// What VICAP does to a line on its way to memory.

import { swapPairs } from './lanes';

const STRIP = 64;

function evens(first: v128, second: v128, mask: v128): v128 {
  return i8x16.narrow_i16x8_u(v128.and(first, mask), v128.and(second, mask));
}

function odds(first: v128, second: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8));
}

function evenBytes(source: usize): v128 {
  return evens(v128.load(source), v128.load(source, 16), i16x8.splat(0xff));
}

/** Copies every second byte: the luma of a packed line, or its chroma. */
export function pickBytes(source: usize, target: usize, count: usize): void {
  let i: usize = 0;
  for (; i + 16 <= count; i += 16) v128.store(target + i, evenBytes(source + 2 * i));
  for (; i < count; i++) store<u8>(target + i, load<u8>(source + 2 * i));
}

/**
 * Splits a line into its even and its odd bytes, `count` of each. `count` must be at least `STRIP`:
 * the last strip overlaps the one before, so that nothing is written past the end.
 */
function splitLine(source: usize, even: usize, odd: usize, count: usize): void {
  const mask = i16x8.splat(0xff);

  for (let i: usize = 0; i < count; i += STRIP) {
    const at = min(i, count - STRIP);
    const from = source + 2 * at;
    const toEven = even + at;
    const toOdd = odd + at;

    const a = v128.load(from);
    const b = v128.load(from, 16);
    const c = v128.load(from, 32);
    const d = v128.load(from, 48);
    const e = v128.load(from, 64);
    const f = v128.load(from, 80);
    const g = v128.load(from, 96);
    const h = v128.load(from, 112);

    // Stores that alternate between the rows are a quarter slower, where rows straddle cache lines.
    v128.store(toEven, evens(a, b, mask));
    v128.store(toEven, evens(c, d, mask), 16);
    v128.store(toEven, evens(e, f, mask), 32);
    v128.store(toEven, evens(g, h, mask), 48);

    v128.store(toOdd, odds(a, b));
    v128.store(toOdd, odds(c, d), 16);
    v128.store(toOdd, odds(e, f), 32);
    v128.store(toOdd, odds(g, h), 48);
  }
}

/** As `splitLine`, but it keeps only the even bytes. */
function pickLine(source: usize, target: usize, count: usize): void {
  const mask = i16x8.splat(0xff);

  for (let i: usize = 0; i < count; i += STRIP) {
    const at = min(i, count - STRIP);
    const from = source + 2 * at;
    const to = target + at;

    v128.store(to, evens(v128.load(from), v128.load(from, 16), mask));
    v128.store(to, evens(v128.load(from, 32), v128.load(from, 48), mask), 16);
    v128.store(to, evens(v128.load(from, 64), v128.load(from, 80), mask), 32);
    v128.store(to, evens(v128.load(from, 96), v128.load(from, 112), mask), 48);
  }
}

/**
 * Splits lines of 4:2:2 into luma and chroma in one pass. Bit 0 of `chromaRows` is set if even rows
 * keep their chroma, and bit 1 if odd ones do.
 */
export function splitRows(
  source: usize,
  sourceStride: usize,
  rows: i32,
  count: usize,
  luma: usize,
  chroma: usize,
  stride: usize,
  lumaIsOdd: bool,
  chromaRows: i32,
): void {
  for (let row = 0; row < rows; row++) {
    if ((chromaRows >> (row & 1)) & 1) {
      splitLine(source, lumaIsOdd ? chroma : luma, lumaIsOdd ? luma : chroma, count);
      chroma += stride;
    } else {
      pickLine(source + <usize>lumaIsOdd, luma, count);
    }
    source += sourceStride;
    luma += stride;
  }
}

/** As `pickBytes`, with the two bytes of each pair exchanged. */
export function pickBytesSwapped(source: usize, target: usize, count: usize): void {
  let i: usize = 0;
  for (; i + 16 <= count; i += 16) v128.store(target + i, swapPairs(evenBytes(source + 2 * i)));
  for (; i < count; i++) store<u8>(target + i, load<u8>(source + 2 * (i ^ 1)));
}

/**
 * Stores bytes as words of `bits` bits. A byte's own top bits fill the bits below it, so that white
 * is all ones. `mask` then clears those that the sensor has no pins for.
 */
export function widenSamples(
  source: usize,
  target: usize,
  count: usize,
  bits: i32,
  mask: i32,
  bigEndian: bool,
): void {
  let i: usize = 0;

  for (; i + 8 <= count; i += 8) {
    const repeated = i16x8.mul(v128.load8x8_u(source + i), i16x8.splat(0x101));
    const words = v128.and(i16x8.shr_u(repeated, 16 - bits), i16x8.splat(<i16>mask));
    v128.store(target + 2 * i, bigEndian ? swapPairs(words) : words);
  }

  for (; i < count; i++) {
    const word = <u16>(((<i32>load<u8>(source + i) * 0x101) >> (16 - bits)) & mask);
    store<u16>(target + 2 * i, bigEndian ? bswap<u16>(word) : word);
  }
}
