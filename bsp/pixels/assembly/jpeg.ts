// The entropy-coded part of a baseline 4:2:2 JPEG, from YUYV. ../jpeg.ts makes the tables.

import { transformBlock } from './dct';
import { nearest } from './lanes';

// The work area starts with a set of tables for luma, and one for chroma. A set is 64 float
// factors, and then the Huffman codes of DC and of AC symbols, each as code × 256 + length.
const DC_CODES = 256;
const AC_CODES = DC_CODES + 4 * 16;
const TABLES_SIZE = AC_CODES + 4 * 256;

// Then come the offset of each coefficient in zigzag order, the lookup table of `findNonZero`, and
// buffers for one block's samples, its coefficients, and an MCU at the picture's edge.
const ZIGZAG = 2 * TABLES_SIZE;
const ZIGZAG_BITS = ZIGZAG + 64;
const SAMPLES = ZIGZAG_BITS + 16 * 16 * 8;
const COEFFICIENTS = SAMPLES + 256;
const EDGE_MCU = COEFFICIENTS + 256;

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

    // Byte stuffing: a zero is written after every byte, and kept only after 0xFF.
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

/** Returns a mask with a bit for each AC coefficient that is not 0, in zigzag order. */
function findNonZero(coefficients: usize, work: usize): u64 {
  let found: u64 = 0;

  for (let i: usize = 0; i < 4; i++) {
    const at = coefficients + 64 * i;
    const bytes = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(v128.load(at), v128.load(at, 16)),
      i16x8.narrow_i32x4_s(v128.load(at, 32), v128.load(at, 48)),
    );
    const bits = ~i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
    const masks = work + ZIGZAG_BITS + 512 * i;

    for (let nibble = 0; nibble < 4; nibble++) {
      found |= load<u64>(masks + 128 * nibble + 8 * ((bits >> (4 * nibble)) & 15));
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
    const position = <i32>ctz(left);
    let zeros = position - last - 1;

    for (; zeros >= 16; zeros -= 16) put(tables + AC_CODES, SIXTEEN_ZEROS, 0, 0);
    putValue(
      tables + AC_CODES,
      zeros,
      load<i32>(coefficients + 4 * <usize>load<u8>(work + position, ZIGZAG)),
    );
    last = position;
  }

  if (last < 63) put(tables + AC_CODES, END_OF_BLOCK, 0, 0);
  return dc;
}

/** Fills a whole 16x8 MCU from one at the picture's edge, by repeating its last pair and row. */
function padEdgeMcu(source: usize, stride: usize, pairs: usize, rows: usize, target: usize): void {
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
  // Each component's previous DC value.
  let luma = 0;
  let blue = 0;
  let red = 0;
  let mcuCount = 0;

  output = target;
  pendingBits = 0;

  for (let y: usize = 0; y < height; y += 8) {
    for (let x: usize = 0; x < width; x += 16) {
      if (restartInterval > 0 && mcuCount > 0 && mcuCount % restartInterval == 0) {
        finishByte();
        store<u8>(output, 0xff);
        store<u8>(output + 1, FIRST_RESTART + ((mcuCount / restartInterval - 1) & 7));
        output += 2;
        luma = 0;
        blue = 0;
        red = 0;
      }
      mcuCount++;

      let mcu = source + y * stride + 2 * x;
      let mcuStride = stride;

      if (x + 16 > width || y + 8 > height) {
        padEdgeMcu(mcu, stride, (width - x + 1) >> 1, height - y, work + EDGE_MCU);
        mcu = work + EDGE_MCU;
        mcuStride = 32;
      }

      luma = encodeBlock(mcu, mcuStride, 2, work, luma);
      luma = encodeBlock(mcu + 16, mcuStride, 2, work, luma);
      blue = encodeBlock(mcu + 1, mcuStride, 4, work, blue);
      red = encodeBlock(mcu + 3, mcuStride, 4, work, red);
    }
  }

  finishByte();
  return output - target;
}
