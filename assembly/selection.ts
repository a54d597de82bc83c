import { address, get, put } from "./heap";
import { both, minus, openUnit } from "./lanes";

export function judge(count: i32, margin: i32, probability: i32, squaredWeight: i32, bits: i32): i32 {
  let bounded = i64x2.splat(-1);
  let i = 0;
  do {
    const chance = f64x2.sqrt(get(squaredWeight, i));
    bounded = v128.and(bounded, f64x2.le(chance, both(1)));
    put(margin, i, minus(openUnit(get(bits, i)), chance));
    put(probability, i, chance);
  } while ((i += 2) < count);
  return i32(i64x2.all_true(bounded));
}

export function gather(count: i32, out: i32, column: i32, indices: i32): void {
  let i = 0;
  do {
    const pair = usize((indices << 3) + (i << 2));
    const first = v128.load64_zero(address(column, load<i32>(pair)));
    put(out, i, v128.load64_lane(address(column, load<i32>(pair, 4)), first, 1));
  } while ((i += 2) < count);
}
