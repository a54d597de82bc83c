// Weighted sums about zero, in double-double. A block is summed about its own first value, so no digits are lost
// where the mean dwarfs the spread, and merging is plain addition.
import { type Wide, wide, wideDifference, wideProduct, wideSum, ZERO } from "../numerics/wide.js";

/** Σw, Σwx, Σwy and Σwxy. For the moments of one quantity, y is x. */
export interface Products {
  weight: Wide;
  x: Wide;
  y: Wide;
  xy: Wide;
}

export function emptyProducts(): Products {
  return { weight: ZERO, x: ZERO, y: ZERO, xy: ZERO };
}

/** Adds the sums of w, w·dx, w·dy and w·dx·dy, where dx = x − shiftX and dy = y − shiftY. */
export function addShifted(
  into: Products,
  weight: number,
  shiftX: number,
  shiftY: number,
  dx: number,
  dy: number,
  dxdy: number,
): void {
  const x = wideSum(wideProduct(wide(weight), wide(shiftX)), wide(dx));
  const y = wideSum(wideProduct(wide(weight), wide(shiftY)), wide(dy));
  const xy = wideSum(wideSum(wideProduct(x, wide(shiftY)), wideProduct(wide(dy), wide(shiftX))), wide(dxdy));
  mergeProducts(into, { weight: wide(weight), x, y, xy });
}

export function mergeProducts(into: Products, from: Products): void {
  into.weight = wideSum(into.weight, from.weight);
  into.x = wideSum(into.x, from.x);
  into.y = wideSum(into.y, from.y);
  into.xy = wideSum(into.xy, from.xy);
}

export function meanOf({ x, weight }: Products): number {
  return x[0] / weight[0];
}

/** Σw (x − x̄)(y − ȳ) / Σw. */
export function covarianceOf({ weight, x, y, xy }: Products): number {
  // Two steps of long division give ȳ all its digits; Σw·Σwxy could overflow where these do not.
  const rough = wide(y[0] / weight[0]);
  const meanY = wideSum(rough, wide(wideDifference(y, wideProduct(rough, weight))[0] / weight[0]));
  return wideDifference(xy, wideProduct(x, meanY))[0] / weight[0];
}
