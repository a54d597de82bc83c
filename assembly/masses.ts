import { address, get, put } from "./heap";
import { breakupProduct } from "./kinematics";
import { BELOW_ONE, both, larger, minus, openUnit, over, plus, smaller, times } from "./lanes";

export function uniform(count: i32, out: i32, bits: i32, range: f64): void {
  const scale = both(range);
  let i = 0;
  do put(out, i, times(scale, openUnit(get(bits, i))));
  while ((i += 2) < count);
}

export function sortPair(count: i32, low: i32, high: i32): void {
  let i = 0;
  do {
    const a = get(low, i);
    const b = get(high, i);
    put(low, i, smaller(a, b));
    put(high, i, larger(a, b));
  } while ((i += 2) < count);
}

export function weigh(
  count: i32,
  out: i32,
  squaredWeight: i32,
  excess: i32,
  excessA: i32,
  excessB: i32,
  thresholdA: f64,
  thresholdB: f64,
  scale: f64,
): void {
  const baseA = both(thresholdA);
  const baseB = both(thresholdB);
  const factor = both(scale / 4);
  let i = 0;
  do {
    const overA = get(excessA, i);
    const overB = get(excessB, i);
    const released = larger(both(0), minus(minus(get(excess, i), overA), overB));
    const a = plus(baseA, overA);
    const b = plus(baseB, overB);
    const mass = plus(plus(a, b), released);
    const squaredMomentum = over(breakupProduct(released, a, b), times(mass, mass));
    put(out, i, times(get(squaredWeight, i), times(factor, squaredMomentum)));
  } while ((i += 2) < count);
}

// Each p*² is a product of four linear factors in the excess, over 4M².
export function drawThreeBodies(
  count: i32,
  excess: i32,
  squaredWeight: i32,
  bits: i32,
  qValue: f64,
  massA: f64,
  massB: f64,
  massC: f64,
  scale: f64,
): void {
  const q = both(qValue);
  const threshold = massA + massB;
  const parentMass = threshold + massC + qValue;
  const factor = both(scale / (16 * parentMass * parentMass));
  const pairThreshold = both(threshold);
  const twiceA = both(2 * massA);
  const twiceB = both(2 * massB);
  const twiceC = both(2 * massC);
  const belowParent = both(qValue + 2 * threshold);
  const aboveParent = both(qValue + 2 * threshold + 2 * massC);
  // The two breakup products, each factor one sum away from the excess, so that few steps wait on others.
  let i = 0;
  do {
    const inner = times(q, openUnit(get(bits, i)));
    const outer = minus(q, inner);
    const pairMass = plus(inner, pairThreshold);
    const ofPair = times(times(inner, plus(inner, twiceA)), times(plus(inner, twiceB), plus(pairMass, pairThreshold)));
    const ofParent = times(
      times(outer, plus(outer, twiceC)),
      times(plus(inner, belowParent), plus(inner, aboveParent)),
    );
    put(excess, i, inner);
    put(squaredWeight, i, times(times(ofPair, ofParent), over(factor, times(pairMass, pairMass))));
  } while ((i += 2) < count);
}

// Table look-ups have no two-lane form, so this pass alone takes one draw at a time.
export function drawFromCells(
  count: i32,
  excess: i32,
  cell: i32,
  out: i32,
  squaredWeight: i32,
  rowWord: i32,
  cellBits: i32,
  placeBits: i32,
  table: i32,
  cellsLog2: i32,
  edges: i32,
): void {
  let i = 0;
  do {
    const bits = load<u64>(address(cellBits, i));
    const row = load<i32>(usize((rowWord << 2) + (i << 3))) << cellsLog2;
    const slot = i32(bits >>> u64(64 - cellsLog2));
    const entry = address(table, 3 * (row + slot));
    const takesAlias = i32(scalarOneToTwo(bits) >= load<f64>(entry));
    const chosen = slot ^ ((slot ^ load<i32>(entry, 8)) & -takesAlias);
    store<i32>(address(cell, i), chosen);
    store<i32>(address(cell, i), row + chosen, 4);

    const low = load<f64>(address(edges, chosen));
    const width = load<f64>(address(edges, chosen), 8) - low;
    const place = scalarOneToTwo(load<u64>(address(placeBits, i))) - BELOW_ONE;
    store<f64>(address(excess, i), low + width * place);
    const inverseSquaredBound = load<f64>(address(table, 3 * (row + chosen)), 16);
    store<f64>(address(out, i), load<f64>(address(squaredWeight, i)) * inverseSquaredBound);
  } while ((i += 1) < count);
}

function scalarOneToTwo(bits: u64): f64 {
  return reinterpret<f64>((bits & 0xfffffffffffff) | (u64(0x3ff) << 52));
}
