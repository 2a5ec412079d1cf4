// The entropy-coded part of a baseline 4:2:2 JPEG, from YUYV. ../jpeg.ts makes the tables.

import { transformBlock } from './dct';
import { nearest } from './lanes';

// The work area starts with a set of tables for luma, and one for chroma. A set is 64 float
// factors, and then the Huffman codes of DC and of AC symbols, each as code × 256 + length.
const DC_CODES = 256;
const AC_CODES = DC_CODES + 4 * 16;
const TABLES_SIZE = AC_CODES + 4 * 256;

// Then comes where each coefficient of the zigzag is; for each four coefficients, and each choice
// among them, their bits in the order of the zigzag; and room for the steps in between.
const ZIGZAG = 2 * TABLES_SIZE;
const ZIGZAG_BITS = ZIGZAG + 64;
const SAMPLES = ZIGZAG_BITS + 16 * 16 * 8;
const COEFFICIENTS = SAMPLES + 256;
const EDGE_UNIT = COEFFICIENTS + 256;

const FIRST_RESTART = 0xd0;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;

// The bit stream. These hold nothing from one call to the next.
let output: usize = 0;
let pending: u64 = 0;
let pendingBits: i32 = 0;

function flushBytes(): void {
  for (; pendingBits >= 8; pendingBits -= 8) {
    const byte = <u8>(pending >> (pendingBits - 8));

    // The zero after it is kept only behind 0xFF, which would else start a marker.
    store<u16>(output, byte);
    output += byte == 0xff ? 2 : 1;
  }
}

/** Fills the last byte up with ones. */
function finishByte(): void {
  pending = (pending << 7) | 0x7f;
  pendingBits += 7;
  flushBytes();
  pendingBits = 0;
}

/** Writes a symbol's code, and then `extraBits` bits of `extra`. */
function put(codes: usize, symbol: i32, extra: i32, extraBits: i32): void {
  const entry = load<u32>(codes + 4 * symbol);
  const length = <i32>(entry & 0xff) + extraBits;

  pending = (pending << length) | (((entry >> 8) << extraBits) | extra);
  pendingBits += length;
  if (pendingBits >= 32) flushBytes();
}

function putValue(codes: usize, zeros: i32, value: i32): void {
  const bits = 32 - clz(abs(value));
  put(codes, (zeros << 4) | bits, (value + (value >> 31)) & ((1 << bits) - 1), bits);
}

/** Takes eight rows of every `step`th byte, centred on 0. */
function loadSamples(source: usize, stride: usize, step: i32, target: usize): void {
  const left = i32x4.add(i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(step)), i32x4.splat(0x80808000));

  for (let half: usize = 0; half < 16; half++) {
    const bytes = v128.load(source + (half >> 1) * stride + (half & 1) * 4 * step);
    const values = i32x4.sub(i8x16.swizzle(bytes, left), i32x4.splat(128));
    v128.store(target + 16 * half, f32x4.convert_i32x4_s(values));
  }
}

function quantise(coefficients: usize, factors: usize): void {
  for (let i: usize = 0; i < 256; i += 16) {
    const scaled = f32x4.mul(v128.load(coefficients + i), v128.load(factors + i));
    v128.store(coefficients + i, nearest(scaled));
  }
}

/** Has a bit for each AC coefficient that is not 0, at its place in the zigzag. */
function findNonZero(coefficients: usize, work: usize): u64 {
  let found: u64 = 0;

  for (let i: usize = 0; i < 4; i++) {
    const at = coefficients + 64 * i;
    const bytes = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(v128.load(at), v128.load(at, 16)),
      i16x8.narrow_i32x4_s(v128.load(at, 32), v128.load(at, 48)),
    );
    const bits = ~i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
    const places = work + ZIGZAG_BITS + 512 * i;

    for (let nibble = 0; nibble < 4; nibble++) {
      found |= load<u64>(places + 128 * nibble + 8 * ((bits >> (4 * nibble)) & 15));
    }
  }
  return found & ~1;
}

/** Returns the block's DC value, which the next block of its component is coded against. */
function encodeBlock(source: usize, stride: usize, step: i32, work: usize, previous: i32): i32 {
  const tables = step == 2 ? work : work + TABLES_SIZE;
  const coefficients = work + COEFFICIENTS;

  loadSamples(source, stride, step, work + SAMPLES);
  transformBlock(work + SAMPLES, coefficients);
  quantise(coefficients, tables);

  const dc = load<i32>(coefficients);
  putValue(tables + DC_CODES, 0, dc - previous);

  // Most coefficients are 0, so only the others are visited.
  let last = 0;
  for (let left = findNonZero(coefficients, work); left != 0; left &= left - 1) {
    const place = <i32>ctz(left);
    let zeros = place - last - 1;

    for (; zeros >= 16; zeros -= 16) put(tables + AC_CODES, SIXTEEN_ZEROS, 0, 0);
    putValue(
      tables + AC_CODES,
      zeros,
      load<i32>(coefficients + 4 * <usize>load<u8>(work + place, ZIGZAG)),
    );
    last = place;
  }

  if (last < 63) put(tables + AC_CODES, END_OF_BLOCK, 0, 0);
  return dc;
}

/** Fills a whole 16x8 unit from one at the picture's edge, by repeating its last pair and row. */
function completeUnit(
  source: usize,
  stride: usize,
  pairs: usize,
  rows: usize,
  target: usize,
): void {
  for (let row: usize = 0; row < 8; row++) {
    for (let pair: usize = 0; pair < 8; pair++) {
      const from = source + min(row, rows - 1) * stride + 4 * min(pair, pairs - 1);
      store<u32>(target + 32 * row + 4 * pair, load<u32>(from));
    }
  }
}

/** Returns the number of bytes written. */
export function encodeJpegScan(
  source: usize,
  stride: usize,
  width: usize,
  height: usize,
  restartInterval: i32,
  work: usize,
  target: usize,
): usize {
  let luma = 0;
  let blue = 0;
  let red = 0;
  let units = 0;

  output = target;
  pendingBits = 0;

  for (let y: usize = 0; y < height; y += 8) {
    for (let x: usize = 0; x < width; x += 16) {
      if (restartInterval > 0 && units > 0 && units % restartInterval == 0) {
        finishByte();
        store<u8>(output++, 0xff);
        store<u8>(output++, FIRST_RESTART + ((units / restartInterval - 1) & 7));
        luma = blue = red = 0;
      }
      units++;

      let unit = source + y * stride + 2 * x;
      let unitStride = stride;

      if (x + 16 > width || y + 8 > height) {
        completeUnit(unit, stride, (width - x + 1) >> 1, height - y, work + EDGE_UNIT);
        unit = work + EDGE_UNIT;
        unitStride = 32;
      }

      luma = encodeBlock(unit, unitStride, 2, work, luma);
      luma = encodeBlock(unit + 16, unitStride, 2, work, luma);
      blue = encodeBlock(unit + 1, unitStride, 4, work, blue);
      red = encodeBlock(unit + 3, unitStride, 4, work, red);
    }
  }

  finishByte();
  return output - target;
}
