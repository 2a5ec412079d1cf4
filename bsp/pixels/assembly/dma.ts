// What VICAP does to a line on its way to memory.

import { swapPairs } from './lanes';

function evenBytes(source: usize): v128 {
  const low = v128.and(v128.load(source), i16x8.splat(0xff));
  const high = v128.and(v128.load(source, 16), i16x8.splat(0xff));
  return i8x16.narrow_i16x8_u(low, high);
}

/** Copies every second byte: the luma of a packed line, or its chroma. */
export function pickBytes(source: usize, target: usize, count: usize): void {
  let i: usize = 0;
  for (; i + 16 <= count; i += 16) v128.store(target + i, evenBytes(source + 2 * i));
  for (; i < count; i++) store<u8>(target + i, load<u8>(source + 2 * i));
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
