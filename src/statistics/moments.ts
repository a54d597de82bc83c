// Weighted sums about zero, in double-double. A block is summed about its own first value, so no digits are lost
// where the mean dwarfs the spread, and merging is plain addition.
import {
  productError,
  sumError,
  type Wide,
  wide,
  wideDifference,
  widePlus,
  wideProduct,
  wideSum,
  ZERO,
} from "../numerics/wide.js";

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
  // In scalars: this runs for every block, and pairs would keep the collector busy.
  const baseX = weight * shiftX;
  const baseY = weight * shiftY;
  const x = baseX + dx;
  const lowX = productError(weight, shiftX) + sumError(baseX, dx);
  const main = x * shiftY;
  const cross = dy * shiftX;
  const small = productError(x, shiftY) + lowX * shiftY + productError(dy, shiftX) + sumError(main, cross);
  into.weight = widePlus(into.weight, weight, 0);
  into.x = widePlus(into.x, x, lowX);
  into.y = widePlus(into.y, baseY + dy, productError(weight, shiftY) + sumError(baseY, dy));
  into.xy = widePlus(into.xy, main + cross + dxdy, small + sumError(main + cross, dxdy));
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
