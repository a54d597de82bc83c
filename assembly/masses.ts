import { address, get, put } from "./heap";
import { breakupProduct } from "./kinematics";
import { both, larger, minus, openUnit, over, plus, plusTimes, smaller, times } from "./lanes";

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

// Table look-ups have no two-lane form, so this pass alone takes one draw at a time. It is kept short, so that
// many draws can wait for the cache at once.
export function pickCell(count: i32, cell: i32, bound: i32, rowWord: i32, bits: i32, table: i32, cellsLog2: i32): void {
  let i = 0;
  do {
    const draw = load<u64>(address(bits, i));
    const row = load<i32>(usize((rowWord << 2) + (i << 3))) << cellsLog2;
    const slot = i32(draw >>> 56) & ((1 << cellsLog2) - 1);
    const entry = address(table, (row + slot) << 1);
    const key = load<u64>(entry);
    const takesAlias = i32(draw << 12 >= key << 12);
    const chosen = slot ^ ((slot ^ (i32(key) & 255)) & -takesAlias);
    store<i32>(address(cell, i), chosen);
    store<i32>(address(cell, i), row + chosen, 4);
    store<f64>(address(bound, i), load<f32>(entry + (takesAlias << 2), 8));
  } while ((i += 1) < count);
}

export function placeInCell(
  count: i32,
  excess: i32,
  out: i32,
  squaredWeight: i32,
  cell: i32,
  bound: i32,
  bits: i32,
  cells: i32,
): void {
  let i = 0;
  do {
    const first = address(cells, load<i32>(address(cell, i)) << 2);
    const second = address(cells, load<i32>(address(cell, i), 8) << 2);
    const low = f64x2.shuffle(v128.load(first), v128.load(second), 0, 2);
    const width = f64x2.shuffle(v128.load(first), v128.load(second), 1, 3);
    const wholeBound = times(get(bound, i), f64x2.shuffle(v128.load(first, 16), v128.load(second, 16), 0, 2));
    put(excess, i, plusTimes(low, width, openUnit(get(bits, i))));
    put(out, i, over(get(squaredWeight, i), times(wholeBound, wholeBound)));
  } while ((i += 2) < count);
}
