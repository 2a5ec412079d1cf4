// The 8x8 discrete cosine transform, by the method of Arai, Agui and Nakajima. It leaves each
// coefficient scaled by a known factor, which the quantiser takes out.

const ROW = 32;

function times(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor));
}

/** Transforms four columns of a block of floats, in place. */
function transformColumns(at: usize): void {
  const sum07 = f32x4.add(v128.load(at), v128.load(at, 7 * ROW));
  const sum16 = f32x4.add(v128.load(at, ROW), v128.load(at, 6 * ROW));
  const sum25 = f32x4.add(v128.load(at, 2 * ROW), v128.load(at, 5 * ROW));
  const sum34 = f32x4.add(v128.load(at, 3 * ROW), v128.load(at, 4 * ROW));
  const diff07 = f32x4.sub(v128.load(at), v128.load(at, 7 * ROW));
  const diff16 = f32x4.sub(v128.load(at, ROW), v128.load(at, 6 * ROW));
  const diff25 = f32x4.sub(v128.load(at, 2 * ROW), v128.load(at, 5 * ROW));
  const diff34 = f32x4.sub(v128.load(at, 3 * ROW), v128.load(at, 4 * ROW));

  // The even frequencies come from the sums.
  const outer = f32x4.add(sum07, sum34);
  const inner = f32x4.add(sum16, sum25);
  const outerDiff = f32x4.sub(sum07, sum34);
  const rotated = times(f32x4.add(f32x4.sub(sum16, sum25), outerDiff), 0.70710678);

  v128.store(at, f32x4.add(outer, inner));
  v128.store(at, f32x4.add(outerDiff, rotated), 2 * ROW);
  v128.store(at, f32x4.sub(outer, inner), 4 * ROW);
  v128.store(at, f32x4.sub(outerDiff, rotated), 6 * ROW);

  // The odd ones come from the differences.
  const near = f32x4.add(diff34, diff25);
  const far = f32x4.add(diff16, diff07);
  const shared = times(f32x4.sub(near, far), 0.38268343);
  const nearRotated = f32x4.add(times(near, 0.5411961), shared);
  const farRotated = f32x4.add(times(far, 1.306563), shared);
  const middle = times(f32x4.add(diff25, diff16), 0.70710678);
  const above = f32x4.add(diff07, middle);
  const below = f32x4.sub(diff07, middle);

  v128.store(at, f32x4.add(above, farRotated), ROW);
  v128.store(at, f32x4.sub(below, nearRotated), 3 * ROW);
  v128.store(at, f32x4.add(below, nearRotated), 5 * ROW);
  v128.store(at, f32x4.sub(above, farRotated), 7 * ROW);
}

function transposeQuarter(source: usize, target: usize): void {
  const left01 = f32x4.shuffle(v128.load(source), v128.load(source, ROW), 0, 4, 1, 5);
  const right01 = f32x4.shuffle(v128.load(source), v128.load(source, ROW), 2, 6, 3, 7);
  const left23 = f32x4.shuffle(v128.load(source, 2 * ROW), v128.load(source, 3 * ROW), 0, 4, 1, 5);
  const right23 = f32x4.shuffle(v128.load(source, 2 * ROW), v128.load(source, 3 * ROW), 2, 6, 3, 7);

  v128.store(target, f32x4.shuffle(left01, left23, 0, 1, 4, 5));
  v128.store(target, f32x4.shuffle(left01, left23, 2, 3, 6, 7), ROW);
  v128.store(target, f32x4.shuffle(right01, right23, 0, 1, 4, 5), 2 * ROW);
  v128.store(target, f32x4.shuffle(right01, right23, 2, 3, 6, 7), 3 * ROW);
}

/** Overwrites `block`. The result is transposed: each of its rows is one horizontal frequency. */
export function transformBlock(block: usize, result: usize): void {
  transformColumns(block);
  transformColumns(block + 16);

  transposeQuarter(block, result);
  transposeQuarter(block + 16, result + 4 * ROW);
  transposeQuarter(block + 4 * ROW, result + 16);
  transposeQuarter(block + 4 * ROW + 16, result + 4 * ROW + 16);

  transformColumns(result);
  transformColumns(result + 16);
}
