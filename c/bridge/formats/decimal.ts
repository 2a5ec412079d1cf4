// Doubles as decimal text, rounded as C does: from the exact value, and a tie to the even digit.
// JavaScript's `toFixed` rounds a tie up. All values here are finite, and not negative.

/** `value` times 10 to the `power`, as the nearest integer. */
function scale(value: number, power: number): bigint {
  let whole = value;
  let denominator = 10n ** BigInt(Math.max(0, -power));

  // Doubling is exact.
  while (!Number.isInteger(whole)) {
    whole *= 2;
    denominator *= 2n;
  }

  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(0, power));
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);

  if (twiceRest === denominator) return quotient + (quotient % 2n);
  return twiceRest > denominator ? quotient + 1n : quotient;
}

function withPoint(number: bigint, decimals: number): string {
  const digits = String(number).padStart(decimals + 1, '0');
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** The power of ten of the first digit, once the value is rounded to `decimals` more. */
function exponentOf(value: number, decimals: number): number {
  // No double is so close to a power of ten that 30 digits round up to it.
  const exponent = Number(value.toExponential(30).split('e')[1]);
  const hasCarried = String(scale(value, decimals - exponent)).length > decimals + 1;

  return hasCarried ? exponent + 1 : exponent;
}

/** `%f` */
export function fixed(value: number, decimals: number): string {
  return withPoint(scale(value, decimals), decimals);
}

/** `%e` */
export function exponential(value: number, decimals: number): string {
  const exponent = exponentOf(value, decimals);
  const mantissa = withPoint(scale(value, decimals - exponent), decimals);

  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** `%g` */
export function general(value: number, digits: number, keepsZeros: boolean): string {
  const exponent = exponentOf(value, digits - 1);
  const isPlain = exponent >= -4 && exponent < digits;
  const text = isPlain ? fixed(value, digits - 1 - exponent) : exponential(value, digits - 1);

  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '');
}
