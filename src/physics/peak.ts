// The true maximum of the Raubold-Lynch weight Π p*. Its logarithm is concave in each subsystem's mass, so a
// golden-section search cannot miss it along that mass. For three bodies there is only the one.
import { exp, log } from "../numerics/elementary.js";
import { breakupMomentum } from "./breakup.js";
import { logVolume } from "./volume.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const MOST_SWEEPS = 4000;

function highestPoint(f: (x: number) => number, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let step = 0; step < 40; step++) {
    const reach = GOLDEN * (high - low);
    if (f(high - reach) < f(low + reach)) low = high - reach;
    else high = low + reach;
  }
  return (low + high) / 2;
}

/** The p* of each split where their product is largest. Entry k is for daughter k + 1 splitting off. */
export function peakMomenta(masses: readonly number[], qValue: number): number[] {
  const splits = masses.length - 1;
  const thresholds = masses.map((_, k) => masses.slice(0, k + 1).reduce((sum, mass) => sum + mass));
  const excess = masses.map((_, k) => qValue * (k / splits));
  const momentum = (k: number, inner: number, outer: number): number =>
    breakupMomentum(outer - inner, thresholds[k] + inner, masses[k + 1]);
  const momenta = (): number[] => Array.from({ length: splits }, (_, k) => momentum(k, excess[k], excess[k + 1]));

  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const before = momenta();
    for (let k = 1; k < splits; k++) {
      const [inner, outer] = [excess[k - 1], excess[k + 1]];
      excess[k] = highestPoint((x) => momentum(k - 1, inner, x) * momentum(k, x, outer), inner, outer);
    }
    if (momenta().reduce((gain, value, k) => gain * (value / before[k]), 1) < 1 + 1e-13) break;
  }
  return momenta();
}

/** The mean of Π p* over Π `momenta`, for subsystem masses that are sorted uniform numbers. */
export function meanWeight(masses: readonly number[], qValue: number, momenta: readonly number[]): number {
  const parentMass = masses.reduce((sum, mass) => sum + mass, qValue);
  // Φₙ = ∫ Π p* dmⁿ⁻² / (4πM (4π²)ⁿ⁻²), over a simplex of volume Qⁿ⁻²/(n − 2)!.
  let logMean = logVolume(masses, qValue) + log(4 * Math.PI * parentMass);
  for (let k = 1; k <= masses.length - 2; k++) logMean += log((4 * Math.PI * Math.PI * k) / qValue);
  return exp(momenta.reduce((rest, value) => rest - log(value), logMean));
}
