import { integrate } from "../numerics/integral.js";
import type { FinalState } from "./dalitz.js";

const MOST_NEWTON_STEPS = 60;

/**
 * The density, up to a factor, of the angle between two of three daughters: sin θ ∫ a²b² da db δ(ΣT − Q) / ΠE over
 * their momenta. With a = r(1 − s) and b = rs, ΣT is convex and rising in r, so the δ has one root, which Newton's
 * method reaches from above. Solving for b at fixed a would meet double roots instead.
 */
export function openingAngleDensity(
  { masses, qValue }: FinalState,
  first: number,
  second: number,
  angle: number,
): number {
  // In units of Q.
  const [massA, massB, massC] = [first, second, 3 - first - second].map((index) => masses[index] / qValue);
  const closeness = 4 * Math.cos(angle / 2) ** 2;

  function along(s: number): number {
    const [a2, b2, c2] = [(1 - s) * (1 - s), s * s, (1 - 2 * s) * (1 - 2 * s) + closeness * s * (1 - s)];
    if (a2 * b2 * c2 === 0) return 0;
    // The least r at which one particle alone would take all of Q.
    let r = Math.sqrt(Math.min((1 + 2 * massA) / a2, (1 + 2 * massB) / b2, (1 + 2 * massC) / c2));
    for (let step = 0; ; step++) {
      const r2 = r * r;
      const energyA = Math.sqrt(r2 * a2 + massA * massA);
      const energyB = Math.sqrt(r2 * b2 + massB * massB);
      const energyC = Math.sqrt(r2 * c2 + massC * massC);
      const surplus = r2 * (a2 / (energyA + massA) + b2 / (energyB + massB) + c2 / (energyC + massC)) - 1;
      const slope = r * (a2 / energyA + b2 / energyB + c2 / energyC);
      if (surplus < 1e-11 || step === MOST_NEWTON_STEPS) {
        return (r * r2 * r2 * a2 * b2) / (energyA * energyB * energyC * slope);
      }
      r -= surplus / slope;
    }
  }
  // The third particle is slowest at s = ½, where the pieces meet.
  return Math.sin(angle) * integrate(along, 0, 1, 2);
}
