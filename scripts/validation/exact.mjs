// Flat three-body phase space. `own` is the mass of one daughter, and `others` those of the remaining two.

/** The momentum of each product when `mass` splits in two. */
function breakupMomentum(mass, a, b) {
  return Math.sqrt(Math.max((mass - a - b) * (mass + a + b) * (mass - a + b) * (mass + a - b), 0)) / (2 * mass);
}

/** The momentum of the daughter when the other two have the mass `pairMass`. */
export function recoilMomentum({ parent, own }, pairMass) {
  return breakupMomentum(parent, own, pairMass);
}

export function largestMomentum(masses) {
  return recoilMomentum(masses, masses.others[0] + masses.others[1]);
}

/** The area of the Dalitz plot, in squared masses, per unit of the daughter's momentum. */
function areaDensity({ parent, own, others }, momentum) {
  const energy = Math.hypot(momentum, own);
  const pairMass = Math.sqrt((parent - energy) ** 2 - momentum ** 2);
  return (8 * parent ** 2 * momentum ** 2 * breakupMomentum(pairMass, ...others)) / (energy * pairMass);
}

/**
 * The area of the Dalitz plot between two momenta, by Simpson's rule. The density ends in a square root, which is
 * smooth in u = √(largest − momentum).
 */
export function areaBetween(masses, low, high, steps = 32) {
  const largest = largestMomentum(masses);
  const [from, to] = [high, low].map((momentum) => Math.sqrt(Math.max(largest - momentum, 0)));
  let total = 0;
  for (let k = 0; k <= steps; k++) {
    const u = from + ((to - from) * k) / steps;
    const weight = k === 0 || k === steps ? 1 : 2 + 2 * (k % 2);
    total += weight * 2 * u * areaDensity(masses, largest - u * u);
  }
  return (total * (to - from)) / (3 * steps);
}

export function dalitzArea(masses) {
  return areaBetween(masses, 0, largestMomentum(masses), 2000);
}

/** Whether daughters 1, 2 and 3 can have these squared masses m²(1,2) and m²(2,3): their momenta must form a triangle. */
export function isInDalitzPlot(parent, daughters, squared12, squared23) {
  const first = (parent ** 2 + daughters[0] ** 2 - squared23) / (2 * parent);
  const third = (parent ** 2 + daughters[2] ** 2 - squared12) / (2 * parent);
  const energies = [first, parent - first - third, third];
  if (energies.some((energy, k) => energy < daughters[k])) return false;
  const [a, b, c] = energies.map((energy, k) => Math.sqrt(energy ** 2 - daughters[k] ** 2));
  return Math.abs(a - b) < c && c < a + b;
}
