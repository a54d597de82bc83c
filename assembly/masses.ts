import { address, get, put } from "./heap";
import { breakupProduct } from "./kinematics";
import { both, larger, minus, openUnit, over, plus, smaller, times } from "./lanes";

export function uniform(count: i32, out: i32, bits: i32, range: f64): void {
  const scale = both(range);
  for (let i = 0; i < count; i += 2) put(out, i, times(scale, openUnit(get(bits, i))));
}

export function sortPair(count: i32, low: i32, high: i32): void {
  for (let i = 0; i < count; i += 2) {
    const a = get(low, i);
    const b = get(high, i);
    put(low, i, smaller(a, b));
    put(high, i, larger(a, b));
  }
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
  for (let i = 0; i < count; i += 2) {
    const overA = get(excessA, i);
    const overB = get(excessB, i);
    const released = larger(both(0), minus(minus(get(excess, i), overA), overB));
    const a = plus(baseA, overA);
    const b = plus(baseB, overB);
    const mass = plus(plus(a, b), released);
    const squaredMomentum = over(breakupProduct(released, a, b), times(mass, mass));
    put(out, i, times(get(squaredWeight, i), times(factor, squaredMomentum)));
  }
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
  for (let i = 0; i < count; i++) {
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
    const place = scalarOneToTwo(load<u64>(address(placeBits, i))) - 0.9999999999999999;
    store<f64>(address(excess, i), low + width * place);
    const inverseSquaredBound = load<f64>(address(table, 3 * (row + chosen)), 16);
    store<f64>(address(out, i), load<f64>(address(squaredWeight, i)) * inverseSquaredBound);
  }
}

function scalarOneToTwo(bits: u64): f64 {
  return reinterpret<f64>((bits & 0xfffffffffffff) | (u64(0x3ff) << 52));
}
