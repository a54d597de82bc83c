import { type Heap, STRIDE } from "../heap.js";

export function breakupProduct(released: number, a: number, b: number): number {
  const withA = released + (a + a);
  const twiceB = b + b;
  return released * (released + twiceB) * (withA * (withA + twiceB));
}

function restEnergy(released: number, own: number, other: number, halfInverseMass: number): number {
  return own + released * (released + (other + other)) * halfInverseMass;
}

function putFour(values: Float64Array, at: number, energy: number, x: number, y: number, z: number): void {
  values[at] = energy;
  values[at + STRIDE] = x;
  values[at + 2 * STRIDE] = y;
  values[at + 3 * STRIDE] = z;
}

export function splitAtRest(
  { values }: Heap,
  count: number,
  outA: number,
  outB: number,
  axis: number,
  excess: number,
  excessA: number,
  excessB: number,
  thresholdA: number,
  thresholdB: number,
  mass: number,
): void {
  const halfInverseMass = 0.5 / mass;
  for (let i = 0; i < count; i++) {
    const overA = values[excessA + i];
    const overB = values[excessB + i];
    const released = values[excess + i] - overA - overB;
    const a = thresholdA + overA;
    const b = thresholdB + overB;
    const momentum = Math.sqrt(breakupProduct(released, a, b)) * halfInverseMass;
    const x = momentum * values[axis + i];
    const y = momentum * values[axis + STRIDE + i];
    const z = momentum * values[axis + 2 * STRIDE + i];
    putFour(values, outA + i, restEnergy(released, a, b, halfInverseMass), -x, -y, -z);
    putFour(values, outB + i, restEnergy(released, b, a, halfInverseMass), x, y, z);
  }
}

export function splitInFlight(
  { values }: Heap,
  count: number,
  outA: number,
  outB: number,
  axis: number,
  excess: number,
  excessA: number,
  excessB: number,
  thresholdA: number,
  thresholdB: number,
  system: number,
): void {
  for (let i = 0; i < count; i++) {
    const overA = values[excessA + i];
    const overB = values[excessB + i];
    const released = values[excess + i] - overA - overB;
    const a = thresholdA + overA;
    const b = thresholdB + overB;
    const mass = a + b + released;
    const energy = values[system + i];
    const halfInverseMass = 0.5 / mass;
    const inverseMass = halfInverseMass + halfInverseMass;
    const inverseEnergyPlusMass = 1 / (Math.max(mass, energy) + mass);

    const momentum = Math.sqrt(breakupProduct(released, a, b)) * halfInverseMass;
    const restA = restEnergy(released, a, b, halfInverseMass);
    const restB = restEnergy(released, b, a, halfInverseMass);
    const x = momentum * values[axis + i];
    const y = momentum * values[axis + STRIDE + i];
    const z = momentum * values[axis + 2 * STRIDE + i];

    const px = values[system + STRIDE + i];
    const py = values[system + 2 * STRIDE + i];
    const pz = values[system + 3 * STRIDE + i];
    const along = px * x + py * y + pz * z;
    const energyA = (energy * restA - along) * inverseMass;
    const energyB = (energy * restB + along) * inverseMass;
    const pushA = (restA + energyA) * inverseEnergyPlusMass;
    const pushB = (restB + energyB) * inverseEnergyPlusMass;
    putFour(values, outA + i, energyA, pushA * px - x, pushA * py - y, pushA * pz - z);
    putFour(values, outB + i, energyB, x + pushB * px, y + pushB * py, z + pushB * pz);
  }
}

export function boost(
  { values }: Heap,
  count: number,
  out: number,
  vector: number,
  system: number,
  mass: number,
  sense: number,
): void {
  const inverseMass = 1 / mass;
  for (let i = 0; i < count; i++) {
    const energy = values[system + i];
    const px = sense * values[system + STRIDE + i];
    const py = sense * values[system + 2 * STRIDE + i];
    const pz = sense * values[system + 3 * STRIDE + i];
    const before = values[vector + i];
    const x = values[vector + STRIDE + i];
    const y = values[vector + 2 * STRIDE + i];
    const z = values[vector + 3 * STRIDE + i];
    const after = before + (px * x + py * y + pz * z + (energy - mass) * before) * inverseMass;
    const push = (before + after) / (energy + mass);
    putFour(values, out + i, after, x + push * px, y + push * py, z + push * pz);
  }
}
