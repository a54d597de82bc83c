import type { Heap } from "../heap.js";
import { openUnit } from "./random.js";

export function judge(
  { values, words }: Heap,
  count: number,
  margin: number,
  probability: number,
  squaredWeight: number,
  bits: number,
): number {
  let bounded = 1;
  for (let i = 0; i < count; i++) {
    const chance = Math.sqrt(values[squaredWeight + i]);
    if (!(chance <= 1)) bounded = 0;
    values[margin + i] = openUnit(words, bits + i) - chance;
    values[probability + i] = chance;
  }
  return bounded;
}

export function gather({ values, words }: Heap, count: number, out: number, column: number, indices: number): void {
  for (let i = 0; i < count; i++) values[out + i] = values[column + words[2 * indices + i]];
}
