// Double-double arithmetic (Dekker): about 32 digits, so that long sums do not depend on how they were grouped.

/** The value high + low, where `low` is what `high` rounds away. */
export type Wide = readonly [high: number, low: number];

export const ZERO: Wide = [0, 0];

export function wide(value: number): Wide {
  return [value, 0];
}

function normalised(high: number, low: number): Wide {
  const sum = high + low;
  return [sum, low - (sum - high)];
}

/** What rounding took from a + b. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

function upperHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** What rounding took from a·b. */
export function productError(a: number, b: number): number {
  const upperA = upperHalf(a);
  const upperB = upperHalf(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - a * b + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

export function wideSum(a: Wide, b: Wide): Wide {
  return normalised(a[0] + b[0], sumError(a[0], b[0]) + (a[1] + b[1]));
}

export function wideProduct(a: Wide, b: Wide): Wide {
  return normalised(a[0] * b[0], productError(a[0], b[0]) + (a[0] * b[1] + a[1] * b[0]));
}

export function wideDifference(a: Wide, b: Wide): Wide {
  return wideSum(a, [-b[0], -b[1]]);
}
