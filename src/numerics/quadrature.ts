import { exp } from "./elementary.js";

/** A point of a rule on [0, 1]. `complement` is 1 − `point`, with all its digits even next to 1. */
export interface Node {
  readonly point: number;
  readonly complement: number;
  readonly weight: number;
}

const STEP = 1 / 16;
const HALF_COUNT = 48;

/** The tanh-sinh rule of Takahasi and Mori, which square-root end points do not slow down. */
export const UNIT_RULE: readonly Node[] = Array.from({ length: 2 * HALF_COUNT + 1 }, (_, k) => {
  const growth = exp((k - HALF_COUNT) * STEP);
  const odds = exp((Math.PI / 2) * (growth - 1 / growth));
  const point = odds / (1 + odds);
  const complement = 1 / (1 + odds);
  return { point, complement, weight: STEP * (Math.PI / 2) * (growth + 1 / growth) * point * complement };
});
