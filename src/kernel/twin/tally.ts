// Even and odd events are summed apart, as the two lanes do, so that the sums round alike.
import { type Heap, SUMS } from "../heap.js";

export function tallyColumn(
  { values, words }: Heap,
  count: number,
  index: number,
  column: number,
  weight: number,
  shift: number,
  low: number,
  high: number,
  bins: number,
): void {
  const scale = bins / (high - low);
  for (let lane = 0; lane < 2; lane++) {
    let sum = 0;
    let sumOfSquares = 0;
    let least = shift;
    let most = shift;
    for (let i = lane; i < count; i += 2) {
      const x = values[column + i];
      const deviation = x - shift;
      const weighted = values[weight + i] * deviation;
      sum += weighted;
      sumOfSquares += weighted * deviation;
      if (x < least) least = x;
      if (x > most) most = x;
      words[2 * (index + i)] = Math.max(Math.min(Math.floor((x - low) * scale), bins - 1), -1) + 1 + +(x > high);
    }
    values[SUMS + lane] = sum;
    values[SUMS + 2 + lane] = sumOfSquares;
    values[SUMS + 4 + lane] = least;
    values[SUMS + 6 + lane] = most;
  }
}

export function tallyPair(
  { values }: Heap,
  count: number,
  columnX: number,
  columnY: number,
  weight: number,
  shiftX: number,
  shiftY: number,
): void {
  for (let lane = 0; lane < 2; lane++) {
    let sumX = 0;
    let sumXX = 0;
    let sumY = 0;
    let sumYY = 0;
    let sumXY = 0;
    for (let i = lane; i < count; i += 2) {
      const x = values[columnX + i] - shiftX;
      const y = values[columnY + i] - shiftY;
      const weightedX = values[weight + i] * x;
      const weightedY = values[weight + i] * y;
      sumX += weightedX;
      sumXX += weightedX * x;
      sumY += weightedY;
      sumYY += weightedY * y;
      sumXY += weightedX * y;
    }
    values[SUMS + lane] = sumX;
    values[SUMS + 2 + lane] = sumXX;
    values[SUMS + 4 + lane] = sumY;
    values[SUMS + 6 + lane] = sumYY;
    values[SUMS + 8 + lane] = sumXY;
  }
}

function isWithin(x: number, low: number, high: number): boolean {
  return x >= low && x <= high;
}

export function cellIndex(
  { values, words }: Heap,
  count: number,
  index: number,
  columnX: number,
  columnY: number,
  lowX: number,
  highX: number,
  binsX: number,
  lowY: number,
  highY: number,
  binsY: number,
): void {
  const scaleX = binsX / (highX - lowX);
  const scaleY = binsY / (highY - lowY);
  for (let i = 0; i < count; i++) {
    const x = values[columnX + i];
    const y = values[columnY + i];
    const across = Math.min(Math.floor((x - lowX) * scaleX), binsX - 1);
    const up = Math.min(Math.floor((y - lowY) * scaleY), binsY - 1);
    words[2 * (index + i)] = isWithin(x, lowX, highX) && isWithin(y, lowY, highY) ? across + up * binsX + 1 : 0;
  }
}

export function hexagonIndex(
  { values, words }: Heap,
  count: number,
  index: number,
  columnX: number,
  columnY: number,
  lowX: number,
  highX: number,
  binsX: number,
  lowY: number,
  highY: number,
  binsY: number,
): void {
  const scaleX = binsX / (highX - lowX);
  const scaleY = binsY / 2 / (highY - lowY);
  for (let i = 0; i < count; i++) {
    const x = values[columnX + i];
    const y = values[columnY + i];
    const u = (x - lowX) * scaleX;
    const v = (y - lowY) * scaleY;
    const nearU = Math.floor(u + 0.5);
    const nearV = Math.floor(v + 0.5);
    const isOddRow = Math.abs(u - nearU) + 3 * Math.abs(v - nearV) > 1;
    const across = isOddRow ? Math.floor(u) : nearU;
    const halfRow = isOddRow ? Math.floor(v) + 0.5 : nearV;
    const cell = across + halfRow * (2 * (binsX + 1)) + 1;
    words[2 * (index + i)] = isWithin(x, lowX, highX) && isWithin(y, lowY, highY) ? cell : 0;
  }
}
