import { UNIT_RULE } from "./quadrature.js";

/** Every fourth point of the rule is a rule too, and every eighth a rougher one that checks it. */
const RULE = UNIT_RULE.filter((_, k) => k % 4 === 0);
/** The error of the finer rule is about the square of this difference. */
const AGREEMENT = 1e-4;
const MOST_HALVINGS = 6;

function refined(f: (x: number) => number, low: number, high: number, halvings: number): number {
  let fine = 0;
  let rough = 0;
  for (let k = 0; k < RULE.length; k++) {
    const term = RULE[k].weight * f(low + (high - low) * RULE[k].point);
    fine += 4 * term;
    if (k % 2 === 0) rough += 8 * term;
  }
  if (halvings === 0 || !(Math.abs(fine - rough) > AGREEMENT * Math.abs(fine))) return fine * (high - low);
  const middle = (low + high) / 2;
  return refined(f, low, middle, halvings - 1) + refined(f, middle, high, halvings - 1);
}

/** ∫ f over equal pieces, each halved where it needs to be. Square roots at the ends do no harm. */
export function integrate(f: (x: number) => number, low: number, high: number, pieces = 1): number {
  if (!(high > low)) return 0;
  const width = (high - low) / pieces;
  let sum = 0;
  for (let k = 0; k < pieces; k++) sum += refined(f, low + k * width, low + (k + 1) * width, MOST_HALVINGS);
  return sum;
}
