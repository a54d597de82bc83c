import { get, getPart, put, putFour, SPARE_COLUMN } from "./heap";
import { both, larger, minus, over, plus, plusTimes, scalarProduct, times } from "./lanes";

const LEAD: i32 = 16;

/** (2M·p*)² for M = a + b + released. Every factor is a sum of positive terms, so none cancels near threshold. */
export function breakupProduct(released: v128, a: v128, b: v128): v128 {
  const withA = plus(released, plus(a, a));
  const twiceB = plus(b, b);
  return times(times(released, plus(released, twiceB)), times(withA, plus(withA, twiceB)));
}

/** The rest-frame energy of the daughter of mass `own`, as its mass plus its kinetic energy. */
function restEnergy(released: v128, own: v128, other: v128, halfInverseMass: v128): v128 {
  return plusTimes(own, times(released, plus(released, plus(other, other))), halfInverseMass);
}

export function splitAtRest(
  count: i32,
  outA: i32,
  outB: i32,
  axis: i32,
  excess: i32,
  excessA: i32,
  excessB: i32,
  thresholdA: f64,
  thresholdB: f64,
  mass: f64,
): void {
  const baseA = both(thresholdA);
  const baseB = both(thresholdB);
  const halfInverseMass = both(0.5 / mass);
  let i = 0;
  do {
    const overA = get(excessA, i);
    const overB = get(excessB, i);
    const released = minus(minus(get(excess, i), overA), overB);
    const a = plus(baseA, overA);
    const b = plus(baseB, overB);
    const momentum = times(f64x2.sqrt(breakupProduct(released, a, b)), halfInverseMass);
    const x = times(momentum, getPart(axis, 0, i));
    const y = times(momentum, getPart(axis, 1, i));
    const z = times(momentum, getPart(axis, 2, i));
    putFour(outA, i, restEnergy(released, a, b, halfInverseMass), f64x2.neg(x), f64x2.neg(y), f64x2.neg(z));
    putFour(outB, i, restEnergy(released, b, a, halfInverseMass), x, y, z);
  } while ((i += 2) < count);
}

// Both daughters are boosted, with the system's four-momentum and mass. Taking one by subtraction would leave
// a light daughter off its shell, and a velocity would lose its digits for a fast system.
export function splitInFlight(
  count: i32,
  outA: i32,
  outB: i32,
  axis: i32,
  excess: i32,
  excessA: i32,
  excessB: i32,
  thresholdA: f64,
  thresholdB: f64,
  system: i32,
): void {
  let i = -LEAD;
  do {
    // The root and the divisions start LEAD events ahead, so that the boost below never waits for them.
    const next = i + LEAD;
    const overA = get(excessA, next);
    const overB = get(excessB, next);
    const released = minus(minus(get(excess, next), overA), overB);
    const a = plus(both(thresholdA), overA);
    const b = plus(both(thresholdB), overB);
    const mass = plus(plus(a, b), released);
    const halfInverseMass = over(both(0.5), mass);
    put(SPARE_COLUMN, next, plus(halfInverseMass, halfInverseMass));
    putFour(
      outB,
      next,
      restEnergy(released, a, b, halfInverseMass),
      restEnergy(released, b, a, halfInverseMass),
      times(f64x2.sqrt(breakupProduct(released, a, b)), halfInverseMass),
      over(both(1), plus(larger(mass, get(system, next)), mass)),
    );
    if (i < 0) continue;

    const restA = getPart(outB, 0, i);
    const restB = getPart(outB, 1, i);
    const momentum = getPart(outB, 2, i);
    const inverseEnergyPlusMass = getPart(outB, 3, i);
    const x = times(momentum, getPart(axis, 0, i));
    const y = times(momentum, getPart(axis, 1, i));
    const z = times(momentum, getPart(axis, 2, i));

    const energy = getPart(system, 0, i);
    const px = getPart(system, 1, i);
    const py = getPart(system, 2, i);
    const pz = getPart(system, 3, i);
    const along = scalarProduct(px, py, pz, x, y, z);
    const energyA = times(minus(times(energy, restA), along), get(SPARE_COLUMN, i));
    const energyB = times(plus(times(energy, restB), along), get(SPARE_COLUMN, i));
    const pushA = times(plus(restA, energyA), inverseEnergyPlusMass);
    const pushB = times(plus(restB, energyB), inverseEnergyPlusMass);
    putFour(outA, i, energyA, minus(times(pushA, px), x), minus(times(pushA, py), y), minus(times(pushA, pz), z));
    putFour(outB, i, energyB, plusTimes(x, pushB, px), plusTimes(y, pushB, py), plusTimes(z, pushB, pz));
  } while ((i += 2) < count);
}

export function boost(count: i32, out: i32, vector: i32, system: i32, systemMass: f64, sense: f64): void {
  const mass = both(systemMass);
  const inverseMass = both(1 / systemMass);
  const sign = both(sense);
  let i = 0;
  do {
    const energy = getPart(system, 0, i);
    const px = times(sign, getPart(system, 1, i));
    const py = times(sign, getPart(system, 2, i));
    const pz = times(sign, getPart(system, 3, i));
    const before = getPart(vector, 0, i);
    const x = getPart(vector, 1, i);
    const y = getPart(vector, 2, i);
    const z = getPart(vector, 3, i);
    // Written as a change of energy, so that a system at rest leaves every bit as it was.
    const gain = plusTimes(scalarProduct(px, py, pz, x, y, z), minus(energy, mass), before);
    const after = plusTimes(before, gain, inverseMass);
    const push = over(plus(before, after), plus(energy, mass));
    putFour(out, i, after, plusTimes(x, push, px), plusTimes(y, push, py), plusTimes(z, push, pz));
  } while ((i += 2) < count);
}
