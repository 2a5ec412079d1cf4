// A separable filter. The weights of each output sum to 256.

/** Adds up `taps` rows of bytes, weighted, into a row of 8.8 fixed-point values. */
export function blendRows(
  source: usize,
  stride: usize,
  weights: usize,
  taps: usize,
  target: usize,
  count: usize,
): void {
  for (let i: usize = 0; i < count; i += 16) {
    let low = i16x8.splat(0);
    let high = low;

    for (let tap: usize = 0; tap < taps; tap++) {
      const bytes = v128.load(source + tap * stride + i);
      const weight = v128.load16_splat(weights + 2 * tap);
      low = i16x8.add(low, i16x8.mul(i16x8.extend_low_i8x16_u(bytes), weight));
      high = i16x8.add(high, i16x8.mul(i16x8.extend_high_i8x16_u(bytes), weight));
    }

    v128.store(target + 2 * i, low);
    v128.store(target + 2 * i, high, 16);
  }
}

/** Makes RGBA pixels from such a row. Each blends `taps` pixels, from its entry in `firsts` on. */
export function blendColumns(
  source: usize,
  firsts: usize,
  weights: usize,
  taps: usize,
  target: usize,
  count: usize,
): void {
  for (let i: usize = 0; i < count; i++) {
    const first = source + 8 * <usize>load<u16>(firsts + 2 * i);
    let sum = i32x4.splat(1 << 15);

    for (let tap: usize = 0; tap < taps; tap++) {
      const weight = v128.load16_splat(weights + 2 * (i * taps + tap));
      sum = i32x4.add(sum, i32x4.extmul_low_i16x8_u(v128.load64_zero(first + 8 * tap), weight));
    }

    const pixel = i8x16.shuffle(sum, sum, 2, 6, 10, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    v128.store32_lane(target + 4 * i, pixel, 0);
  }
}
