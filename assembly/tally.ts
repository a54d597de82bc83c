// The column arithmetic under the host's histograms and moments. Each lane keeps its own sums.
import { get, put, SUMS } from "./heap";
import { both, choose, larger, minus, plus, plusTimes, smaller, times } from "./lanes";

/** Adding 2⁵² to a whole number leaves it in the low word of the double. */
const TO_INDEX: f64 = 4503599627370496;

export function tallyColumn(
  count: i32,
  index: i32,
  column: i32,
  weight: i32,
  shift: f64,
  low: f64,
  high: f64,
  bins: f64,
): void {
  const origin = both(shift);
  const from = both(low);
  const to = both(high);
  const scale = both(bins / (high - low));
  const lastBin = both(bins - 1);
  const belowFirst = both(-1);
  const toIndex = both(TO_INDEX + 1);
  let sum = both(0);
  let sumOfSquares = both(0);
  let least = origin;
  let most = origin;
  let i = 0;
  do {
    const x = get(column, i);
    const deviation = minus(x, origin);
    const weighted = times(get(weight, i), deviation);
    sum = plus(sum, weighted);
    sumOfSquares = plusTimes(sumOfSquares, weighted, deviation);
    least = smaller(least, x);
    most = larger(most, x);
    const bin = larger(smaller(f64x2.floor(times(minus(x, from), scale)), lastBin), belowFirst);
    put(index, i, i64x2.sub(plus(bin, toIndex), f64x2.gt(x, to)));
  } while ((i += 2) < count);
  put(SUMS, 0, sum);
  put(SUMS, 2, sumOfSquares);
  put(SUMS, 4, least);
  put(SUMS, 6, most);
}

export function tallyPair(count: i32, columnX: i32, columnY: i32, weight: i32, shiftX: f64, shiftY: f64): void {
  const originX = both(shiftX);
  const originY = both(shiftY);
  let sumX = both(0);
  let sumXX = both(0);
  let sumY = both(0);
  let sumYY = both(0);
  let sumXY = both(0);
  let i = 0;
  do {
    const x = minus(get(columnX, i), originX);
    const y = minus(get(columnY, i), originY);
    const weightedX = times(get(weight, i), x);
    const weightedY = times(get(weight, i), y);
    sumX = plus(sumX, weightedX);
    sumXX = plusTimes(sumXX, weightedX, x);
    sumY = plus(sumY, weightedY);
    sumYY = plusTimes(sumYY, weightedY, y);
    sumXY = plusTimes(sumXY, weightedX, y);
  } while ((i += 2) < count);
  put(SUMS, 0, sumX);
  put(SUMS, 2, sumXX);
  put(SUMS, 4, sumY);
  put(SUMS, 6, sumYY);
  put(SUMS, 8, sumXY);
}

function isWithin(x: v128, low: f64, high: f64): v128 {
  return v128.and(f64x2.ge(x, both(low)), f64x2.le(x, both(high)));
}

export function cellIndex(
  count: i32,
  index: i32,
  columnX: i32,
  columnY: i32,
  lowX: f64,
  highX: f64,
  binsX: f64,
  lowY: f64,
  highY: f64,
  binsY: f64,
): void {
  const scaleX = both(binsX / (highX - lowX));
  const scaleY = both(binsY / (highY - lowY));
  let i = 0;
  do {
    const x = get(columnX, i);
    const y = get(columnY, i);
    const across = smaller(f64x2.floor(times(minus(x, both(lowX)), scaleX)), both(binsX - 1));
    const up = smaller(f64x2.floor(times(minus(y, both(lowY)), scaleY)), both(binsY - 1));
    const cell = plus(plusTimes(across, up, both(binsX)), both(TO_INDEX + 1));
    put(index, i, v128.and(cell, v128.and(isWithin(x, lowX, highX), isWithin(y, lowY, highY))));
  } while ((i += 2) < count);
}

// Centres lie on two rectangular lattices, one in the middle of the other's cells. A point at (du, dv) from the
// nearest centre of the first is nearer to the second where |du| + 3|dv| > 1.
export function hexagonIndex(
  count: i32,
  index: i32,
  columnX: i32,
  columnY: i32,
  lowX: f64,
  highX: f64,
  binsX: f64,
  lowY: f64,
  highY: f64,
  binsY: f64,
): void {
  const scaleX = both(binsX / (highX - lowX));
  const scaleY = both(binsY / 2 / (highY - lowY));
  let i = 0;
  do {
    const x = get(columnX, i);
    const y = get(columnY, i);
    const u = times(minus(x, both(lowX)), scaleX);
    const v = times(minus(y, both(lowY)), scaleY);
    const nearU = f64x2.floor(plus(u, both(0.5)));
    const nearV = f64x2.floor(plus(v, both(0.5)));
    const isOddRow = f64x2.gt(plusTimes(f64x2.abs(minus(u, nearU)), both(3), f64x2.abs(minus(v, nearV))), both(1));
    const across = choose(isOddRow, f64x2.floor(u), nearU);
    const halfRow = choose(isOddRow, plus(f64x2.floor(v), both(0.5)), nearV);
    const cell = plus(plusTimes(across, halfRow, both(2 * (binsX + 1))), both(TO_INDEX + 1));
    put(index, i, v128.and(cell, v128.and(isWithin(x, lowX, highX), isWithin(y, lowY, highY))));
  } while ((i += 2) < count);
}
