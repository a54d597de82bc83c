// Φₙ by the recursion Φₖ₊₁(M) = ∫ dm 2m/2π · Φₖ(m) · p*(M; m, mₖ₊₁)/4πM, in logarithms, since Φ₃₂ spans hundreds
// of decades. As a function of the logarithm of the excess over threshold, log Φₖ is smooth and nearly straight.
import { evaluateSeries, fitSeries } from "../numerics/chebyshev.js";
import { exp, log } from "../numerics/elementary.js";
import { UNIT_RULE } from "../numerics/quadrature.js";
import { breakupMomentum } from "./breakup.js";

/** log Φ at the logarithm of an excess. */
export type LogVolume = (logExcess: number) => number;

const PIECE = 4;
const TERMS = 20;
/** A table reaches this many e-folds below the excesses of interest. What lies lower adds less than 10⁻²⁰. */
const REACH = 16;
const LOG_POINTS = UNIT_RULE.map(({ point }) => log(point));

function tabulate(f: LogVolume, low: number, high: number): LogVolume {
  const count = Math.ceil((high - low) / PIECE - 1e-9);
  const width = (high - low) / count;
  const pieces = Array.from({ length: count }, (_, k) => fitSeries(f, low + k * width, low + (k + 1) * width, TERMS));
  const start = evaluateSeries(pieces[0], low);
  const slope = (evaluateSeries(pieces[0], low + 0.01) - start) / 0.01;
  return (x) =>
    x < low ? start + slope * (x - low) : evaluateSeries(pieces[Math.min(Math.floor((x - low) / width), count - 1)], x);
}

function withDaughter(inner: LogVolume, threshold: number, mass: number): LogVolume {
  return (logExcess) => {
    const excess = exp(logExcess);
    const top = inner(logExcess);
    let sum = 0;
    for (let k = 0; k < UNIT_RULE.length; k++) {
      const { point, complement, weight } = UNIT_RULE[k];
      const subsystem = threshold + excess * point;
      const momentum = breakupMomentum(excess * complement, subsystem, mass);
      sum += weight * subsystem * momentum * exp(inner(logExcess + LOG_POINTS[k]) - top);
    }
    return top + log((sum * excess) / (4 * Math.PI * Math.PI * (threshold + mass + excess)));
  };
}

/** log Φ of the given daughters, good for excesses from `least` to `most`. */
export function logVolumeCurve(masses: readonly number[], least: number, most: number): LogVolume {
  const [a, b] = masses;
  let curve: LogVolume = (logExcess) => {
    const excess = exp(logExcess);
    return log(breakupMomentum(excess, a, b) / (4 * Math.PI * (a + b + excess)));
  };
  let threshold = a + b;
  for (let k = 2; k < masses.length; k++) {
    curve = withDaughter(k === 2 ? curve : tabulate(curve, log(least) - REACH, log(most)), threshold, masses[k]);
    threshold += masses[k];
  }
  return curve;
}

export function logVolume(masses: readonly number[], qValue: number): number {
  return logVolumeCurve(masses, qValue, qValue)(log(qValue));
}
