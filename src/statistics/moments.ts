// Weighted sums about zero, in double-double. A block is summed about its own first value, so no digits are lost
// where the mean dwarfs the spread, and merging is plain addition.
import { productError, sumError, type Wide, wide, wideDifference, wideProduct, wideSum } from "../numerics/wide.js";

/** Σw, Σwx, Σwy and Σwxy, each as a high and a low part. For the moments of one quantity, y is x. */
export type Products = Float64Array;

const WEIGHT = 0;
const X = 2;
const Y = 4;
const XY = 6;

export function emptyProducts(): Products {
  return new Float64Array(8);
}

/** In place: this runs for every block, and fresh pairs would keep the collector busy. */
function addAt(into: Products, at: number, high: number, low: number): void {
  const rough = into[at] + high;
  const rest = sumError(into[at], high) + (into[at + 1] + low);
  into[at] = rough + rest;
  into[at + 1] = rest - (into[at] - rough);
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
  const baseX = weight * shiftX;
  const baseY = weight * shiftY;
  const x = baseX + dx;
  const lowX = productError(weight, shiftX) + sumError(baseX, dx);
  const main = x * shiftY;
  const cross = dy * shiftX;
  const small = productError(x, shiftY) + lowX * shiftY + productError(dy, shiftX) + sumError(main, cross);
  addAt(into, WEIGHT, weight, 0);
  addAt(into, X, x, lowX);
  addAt(into, Y, baseY + dy, productError(weight, shiftY) + sumError(baseY, dy));
  addAt(into, XY, main + cross + dxdy, small + sumError(main + cross, dxdy));
}

export function mergeProducts(into: Products, from: Products): void {
  for (const at of [WEIGHT, X, Y, XY]) addAt(into, at, from[at], from[at + 1]);
}

export function weightOf(products: Products): number {
  return products[WEIGHT];
}

export function meanOf(products: Products): number {
  return products[X] / products[WEIGHT];
}

/** Σw (x − x̄)(y − ȳ) / Σw. */
export function covarianceOf(products: Products): number {
  const [weight, x, y, xy] = [WEIGHT, X, Y, XY].map((at): Wide => [products[at], products[at + 1]]);
  // Two steps of long division give ȳ all its digits; Σw·Σwxy could overflow where these do not.
  const rough = wide(y[0] / weight[0]);
  const meanY = wideSum(rough, wide(wideDifference(y, wideProduct(rough, weight))[0] / weight[0]));
  return wideDifference(xy, wideProduct(x, meanY))[0] / weight[0];
}
