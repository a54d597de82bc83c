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

export function wideSum(a: Wide, b: Wide): Wide {
  const sum = a[0] + b[0];
  const fromB = sum - a[0];
  return normalised(sum, a[0] - (sum - fromB) + (b[0] - fromB) + (a[1] + b[1]));
}

function upperHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

export function wideProduct(a: Wide, b: Wide): Wide {
  const product = a[0] * b[0];
  const upperA = upperHalf(a[0]);
  const upperB = upperHalf(b[0]);
  const lowerA = a[0] - upperA;
  const lowerB = b[0] - upperB;
  const error = upperA * upperB - product + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
  return normalised(product, error + (a[0] * b[1] + a[1] * b[0]));
}

export function wideDifference(a: Wide, b: Wide): Wide {
  return wideSum(a, [-b[0], -b[1]]);
}
