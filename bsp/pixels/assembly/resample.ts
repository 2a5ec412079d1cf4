// A separable filter. The weights of each output sum to 256.
//
// The vertical pass makes a "blended row" for the horizontal pass. Its values are 8.8 fixed point,
// minus 128 to make them signed for the dot product, plus 0.5 so that the final shift rounds.

const BIAS = <i16>0x8080;

function addWeighted(sum: v128, values: v128, weight: v128): v128 {
  return i16x8.add(sum, i16x8.mul(values, weight));
}

function blendEight(upper: usize, lower: usize, first: v128, second: v128, bias: v128): v128 {
  return addWeighted(
    addWeighted(bias, v128.load8x8_u(upper), first),
    v128.load8x8_u(lower),
    second,
  );
}

/** Starts the sums with two rows. */
function blendTwoRows(
  source: usize,
  stride: usize,
  first: v128,
  second: v128,
  target: usize,
  count: usize,
): void {
  const bias = i16x8.splat(BIAS);
  const end = source + count;

  do {
    const lower = source + stride;
    v128.store(target, blendEight(source, lower, first, second, bias));
    v128.store(target, blendEight(source + 8, lower + 8, first, second, bias), 16);
    v128.store(target, blendEight(source + 16, lower + 16, first, second, bias), 32);
    v128.store(target, blendEight(source + 24, lower + 24, first, second, bias), 48);
    target += 64;
    source += 32;
  } while (source < end);
}

function addTwoRows(
  source: usize,
  stride: usize,
  first: v128,
  second: v128,
  target: usize,
  count: usize,
): void {
  const end = source + count;

  do {
    const lower = source + stride;
    v128.store(target, blendEight(source, lower, first, second, v128.load(target)));
    v128.store(target, blendEight(source + 8, lower + 8, first, second, v128.load(target, 16)), 16);
    target += 32;
    source += 16;
  } while (source < end);
}

/** Adds up `taps` rows of bytes, weighted, into a blended row. */
function blendRows(
  source: usize,
  stride: usize,
  weights: usize,
  taps: usize,
  target: usize,
  count: usize,
): void {
  for (let tap: usize = 0; tap < taps; tap += 2) {
    const hasSecond = tap + 1 < taps;
    const first = v128.load16_splat(weights + 2 * tap);
    const second = hasSecond ? v128.load16_splat(weights + 2 * tap, 2) : i16x8.splat(0);
    const next = hasSecond ? stride : 0;

    if (tap == 0) blendTwoRows(source, next, first, second, target, count);
    else addTwoRows(source + tap * stride, next, first, second, target, count);
  }
}

/** Two neighbouring pixels of a blended row, weighted and added. */
function blendTwo(pixels: usize, weights: v128): v128 {
  const left = v128.load64_zero(pixels);
  const right = v128.load64_zero(pixels, 8);
  const mixed = i16x8.shuffle(left, right, 0, 8, 1, 9, 2, 10, 3, 11);
  return i32x4.dot_i16x8_s(mixed, weights);
}

/** The top halves of the sums of two pixels, in turn. */
function topHalves(first: v128, second: v128): v128 {
  return i16x8.shuffle(i32x4.shr_u(first, 16), second, 0, 9, 2, 11, 4, 13, 6, 15);
}

function toPixels(a: v128, b: v128, c: v128, d: v128): v128 {
  const mixed = i8x16.narrow_i16x8_s(topHalves(a, b), topHalves(c, d));
  return v128.xor(
    i8x16.swizzle(mixed, i8x16(0, 2, 4, 6, 1, 3, 5, 7, 8, 10, 12, 14, 9, 11, 13, 15)),
    i8x16.splat(-128),
  );
}

// Loads limit the speed of the next two loops, so each load fetches the weights of four pixels.

/** Two taps for each pixel, which covers every enlargement. */
function blendOnePair(plan: usize, target: usize, count: usize): void {
  const end = target + 4 * count;

  do {
    const weights = v128.load(plan, 16);
    const a = blendTwo(load<usize>(plan), i32x4.shuffle(weights, weights, 0, 0, 0, 0));
    const b = blendTwo(load<usize>(plan, 4), i32x4.shuffle(weights, weights, 1, 1, 1, 1));
    const c = blendTwo(load<usize>(plan, 8), i32x4.shuffle(weights, weights, 2, 2, 2, 2));
    const d = blendTwo(load<usize>(plan, 12), i32x4.shuffle(weights, weights, 3, 3, 3, 3));

    v128.store(target, toPixels(a, b, c, d));
    plan += 32;
    target += 16;
  } while (target < end);
}

function blendFour(pixels: usize, near: v128, far: v128): v128 {
  return i32x4.add(blendTwo(pixels, near), blendTwo(pixels + 16, far));
}

/** Four taps for each pixel, which covers shrinking by up to three. */
function blendTwoPairs(plan: usize, target: usize, count: usize): void {
  const end = target + 4 * count;

  do {
    const near = v128.load(plan, 16);
    const far = v128.load(plan, 32);
    const a = blendFour(
      load<usize>(plan),
      i32x4.shuffle(near, near, 0, 0, 0, 0),
      i32x4.shuffle(far, far, 0, 0, 0, 0),
    );
    const b = blendFour(
      load<usize>(plan, 4),
      i32x4.shuffle(near, near, 1, 1, 1, 1),
      i32x4.shuffle(far, far, 1, 1, 1, 1),
    );
    const c = blendFour(
      load<usize>(plan, 8),
      i32x4.shuffle(near, near, 2, 2, 2, 2),
      i32x4.shuffle(far, far, 2, 2, 2, 2),
    );
    const d = blendFour(
      load<usize>(plan, 12),
      i32x4.shuffle(near, near, 3, 3, 3, 3),
      i32x4.shuffle(far, far, 3, 3, 3, 3),
    );

    v128.store(target, toPixels(a, b, c, d));
    plan += 48;
    target += 16;
  } while (target < end);
}

function blendManyPairs(plan: usize, pairs: usize, target: usize, count: usize): void {
  const end = target + 4 * count;

  while (target < end) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;

    for (let offset: usize = 0; offset < 16 * pairs; offset += 16) {
      const weights = plan + 16 + offset;
      a = i32x4.add(a, blendTwo(load<usize>(plan) + offset, v128.load32_splat(weights)));
      b = i32x4.add(b, blendTwo(load<usize>(plan, 4) + offset, v128.load32_splat(weights, 4)));
      c = i32x4.add(c, blendTwo(load<usize>(plan, 8) + offset, v128.load32_splat(weights, 8)));
      d = i32x4.add(d, blendTwo(load<usize>(plan, 12) + offset, v128.load32_splat(weights, 12)));
    }
    v128.store(target, toPixels(a, b, c, d));
    target += 16;
    plan += 16 + 16 * pairs;
  }
}

/**
 * Makes RGBA pixels from a blended row, four at a time. For each four, `plan` has the addresses of
 * their first taps, and then `pairs` times the weights of their next two taps.
 */
function blendColumns(plan: usize, pairs: usize, target: usize, count: usize): void {
  if (pairs == 1) blendOnePair(plan, target, count);
  else if (pairs == 2) blendTwoPairs(plan, target, count);
  else blendManyPairs(plan, pairs, target, count);
}

/**
 * Makes `rows` rows of `width` pixels, from rows of `sourceWidth`. `origin` is where row 0 of the
 * source would be. Each entry of `rowPlan` is the number of a row's first tap, and then the
 * weights.
 */
export function resampleRows(
  origin: usize,
  stride: usize,
  sourceWidth: usize,
  rowPlan: usize,
  taps: usize,
  blended: usize,
  columnPlan: usize,
  pairs: usize,
  target: usize,
  width: usize,
  rows: i32,
): void {
  for (; rows > 0; rows--) {
    blendRows(
      origin + stride * load<u16>(rowPlan),
      stride,
      rowPlan + 2,
      taps,
      blended,
      4 * sourceWidth,
    );
    blendColumns(columnPlan, pairs, target, width);

    rowPlan += 2 + 2 * taps;
    target += 4 * width;
  }
}
